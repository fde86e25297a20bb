//! Any text or number as input that pdfLaTeX accepts with its default fonts.

use super::markup::{lowered, textbook_name};

/// A longer name or number is stacked in lines of this length, since TeX's dimensions are bounded.
const LONGEST: usize = 40;
/// Past this many lines, only its two ends and its length are given.
const MOST_LINES: usize = 8;

/// From `Α` to `Ω` and from `α` to `ω`. A single letter is its Latin twin.
const CAPITALS: &str =
    "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P ? Sigma T Upsilon Phi X Psi Omega";
const SMALL: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi \
    rho varsigma sigma tau upsilon varphi chi psi omega";

/// The accented Latin letters that the default font encoding cannot build.
const MISSING: &str = "ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// A Greek letter, for math mode.
fn greek(letter: char) -> Option<String> {
    let (list, first) = match letter {
        'Α'..='Ω' => (CAPITALS, 'Α'),
        'α'..='ω' => (SMALL, 'α'),
        _ => return None,
    };
    let name = list.split(' ').nth(letter as usize - first as usize)?;
    Some(if name.len() == 1 { name.into() } else { format!("\\{name}") })
}

/// Text, for text mode. A letter that has no glyph appears as its code point, such as `U+4E2D`.
pub(super) fn upright(text: &str) -> String {
    let mut out = String::new();
    let (mut previous, mut word_length) = ('\0', 0);
    for letter in text.chars() {
        match letter {
            '#' | '%' | '&' | '_' => out.extend(['\\', letter]),
            '$' => out += "\\ensuremath{\\mathdollar}",
            '{' | '}' => out += &format!("\\ensuremath{{\\{letter}}}"),
            '<' | '>' | '|' => out += &format!("\\ensuremath{{{{{letter}}}}}"),
            '\\' => out += "\\ensuremath{\\backslash}",
            '"' | '^' | '~' | '`' => out += &format!("\\texttt{{\\char{}}}", u32::from(letter)),
            // These would join the letter before in a ligature, or vanish.
            '-' | '\'' if previous == letter => out += &format!("{{}}{letter}"),
            ' ' if previous == ' ' => out += "\\ ",
            ' '..='~' => out.push(letter),
            'À'..='ſ' if !MISSING.contains(letter) => out.push(letter),
            _ => {
                out += &match (greek(letter), lowered(letter)) {
                    (Some(greek), _) => format!("\\ensuremath{{{greek}}}"),
                    (_, Some(lowered)) => format!("\\ensuremath{{{{}}^{{{lowered}}}}}"),
                    _ => format!("\\texttt{{\\scriptsize[U+{:04X}]}}", u32::from(letter)),
                }
            }
        }
        // TeX cannot read a very long line, or break a very long word.
        word_length = if letter == ' ' { 0 } else { word_length + 1 };
        if word_length > LONGEST {
            out += "\\allowbreak%\n{}";
            word_length = 0;
        }
        previous = letter;
    }
    out
}

/// Text, for math mode.
pub(super) fn label(text: &str) -> String {
    stacked(text, &|line| format!("\\text{{{}}}", upright(line)))
}

/// A variable's name, for math mode.
pub(super) fn name(text: &str) -> String {
    let Some((letter, index, marks)) = textbook_name(text) else {
        return label(text);
    };
    let mut out =
        letter.chars().find_map(greek).map_or(letter.into(), |name| format!("{{{name}}}"));
    if !index.is_empty() {
        out += &format!("_{{{index}}}");
    }
    if !marks.is_empty() {
        let mark = |mark| lowered(mark).map_or("\\prime".into(), String::from);
        out += &format!("^{{{}}}", marks.chars().map(mark).collect::<String>());
    }
    out
}

/// A number without its sign, for math mode.
pub(super) fn number(text: &str) -> String {
    let digits = |digits| stacked(digits, &str::to_owned);
    match text.split_once('/') {
        Some((above, below)) => format!("\\frac{{{}}}{{{}}}", digits(above), digits(below)),
        None => digits(text),
    }
}

fn stacked(text: &str, write: &dyn Fn(&str) -> String) -> String {
    if text.chars().count() <= LONGEST {
        return write(text);
    }
    let letters: Vec<char> = text.chars().collect();
    let line = |letters: &[char]| write(&String::from_iter(letters));
    let lines: Vec<String> = match letters.len() {
        length if length <= LONGEST * MOST_LINES => letters.chunks(LONGEST).map(line).collect(),
        length => vec![
            line(&letters[..LONGEST]),
            format!("\\ldots\\text{{ ({length} characters in all) }}\\ldots"),
            line(&letters[length - LONGEST..]),
        ],
    };
    format!("\\begin{{array}}{{@{{}}l@{{}}}}{}\\end{{array}}", lines.join("\\\\\n"))
}
