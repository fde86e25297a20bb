//! A start with a line for each variable, as HiGHS, SCIP and Gurobi write their solutions.

use super::{Draft, Fault};

const OTHER_STYLE: &str =
    "this style of solution file is not read; have HiGHS write its default style, 0";

pub(super) fn read(draft: &mut Draft) -> Result<(), Fault> {
    let lines: Vec<&str> =
        draft.text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    match lines[..] {
        ["Model status", ..] => highs_raw(draft, &lines),
        ["Columns", header, ref rest @ ..] if header.starts_with("Index") => {
            highs_pretty(draft, rest)
        }
        [first, ..]
            if first.starts_with("Problem:")
                || first.starts_with("c Problem:")
                || first.contains(": Number of columns and rows") =>
        {
            Err(draft.fault(first, OTHER_STYLE))
        }
        _ => lines.iter().try_for_each(|line| plain_line(draft, line)),
    }
}

/// Splits off the last word. What is before it may be a name with spaces, as in fixed MPS.
fn split_last<'a>(draft: &Draft, line: &'a str) -> Result<(&'a str, &'a str), Fault> {
    let parts = line.rsplit_once(char::is_whitespace).map(|(rest, last)| (rest.trim_end(), last));
    parts.ok_or_else(|| draft.fault(line, "expected a name and then its value, such as `x 1`"))
}

fn name_and_value(draft: &mut Draft, line: &str) -> Result<(), Fault> {
    let (name, value) = split_last(draft, line)?;
    if name.ends_with('=') && draft.model.variable(name).is_err() {
        return Err(draft.fault(line, "write a name and then its value without `=`, such as `x 1`"));
    }
    let variable = draft.variable(name, name)?;
    // SCIP's word for a variable that a partial solution leaves open.
    if value == "unknown" { Ok(()) } else { draft.set(variable, value) }
}

/// A line of SCIP's `.sol`, of Gurobi's `.sol` or `.mst`, or of MIPLIB's solutions.
fn plain_line(draft: &mut Draft, line: &str) -> Result<(), Fault> {
    let is_variable = |name| draft.model.variable(name).is_ok();
    match line {
        "no solution available" | "=infeas=" => Err(Fault::no_point()),
        _ if line.starts_with("solution status:") => Ok(()),
        _ if line.starts_with("objective value:") || line.starts_with("=obj=") => {
            draft.omits_zeros = true;
            Ok(())
        }
        _ if line.starts_with('#') && !line.split_whitespace().next().is_some_and(is_variable) => {
            Ok(())
        }
        _ => name_and_value(draft, line.rsplit_once("(obj:").map_or(line, |cut| cut.0.trim_end())),
    }
}

/// The styles 0 and 4. A negative count marks the second, whose lines end in a column's number.
fn highs_raw(draft: &mut Draft, lines: &[&str]) -> Result<(), Fault> {
    let mut primal = lines.iter().copied().take_while(|&line| line != "# Dual solution values");
    let heading = primal.find(|line| line.starts_with("# Columns")).ok_or_else(Fault::no_point)?;
    let word = heading.split_whitespace().nth(2).unwrap_or(heading);
    let count: isize =
        word.parse().map_err(|_| draft.fault(word, "expected the number of columns"))?;
    draft.omits_zeros = count <= 0;
    let entries: Vec<&str> = primal.take_while(|line| !line.starts_with("# Rows")).collect();
    if entries.len() != count.unsigned_abs() {
        let message = format!(
            "this announces {} values, but there are {}; correct it, or write the file again",
            count.unsigned_abs(),
            entries.len()
        );
        return Err(draft.fault(word, message));
    }
    entries.iter().try_for_each(|&line| {
        let line = if count < 0 { split_last(draft, line)?.0 } else { line };
        name_and_value(draft, line)
    })
}

/// The style 1: an index, perhaps a status, two bounds, the value, perhaps more, and the name.
fn highs_pretty(draft: &mut Draft, lines: &[&str]) -> Result<(), Fault> {
    for &line in lines.iter().take_while(|&&line| line != "Rows") {
        let (figures, name) = split_last(draft, line)?;
        let mut figures = figures.split_whitespace().filter(|word| word.parse::<f64>().is_ok());
        let value = figures.nth(3).ok_or_else(Fault::no_point)?;
        let variable = draft.variable(name, name)?;
        draft.set(variable, value)?;
    }
    Ok(())
}
