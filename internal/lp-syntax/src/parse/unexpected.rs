//! The diagnostic for an unexpected token after an expression: a slip, or another language's habit.

use lp_closed::Diagnostic;

use super::keyword::{misspelt_keyword, sense, starts_relation};
use crate::help::{IFF, SUM};
use crate::token::{Delimiter, Token, TokenKind, snippet};

const FOR: &str =
    "add terms with `sum(x[i] for i in 0..n)`, and repeat a row with `x[i] <= 1 for i in 0..n;`";

/// Says why `rest`, which is not empty, cannot follow what has been `read`.
pub fn unexpected(read: &[Token], rest: &[Token]) -> Diagnostic {
    if let Some(diagnostic) = foreign_statement(read, rest) {
        return diagnostic;
    }
    let next = &rest[0];
    let last_length = match read {
        [.., name, Token { kind: TokenKind::Group(..), .. }] if name.ident().is_some() => 2,
        _ => 1,
    };
    let (last, found) =
        (snippet(&read[read.len().saturating_sub(last_length)..]), snippet(&rest[..1]));
    let is_doubled = |mark| next.is_joint(mark) && rest.get(1).is_some_and(|token| token.is(mark));
    let diagnostic = |problem: &str, help: &str| Diagnostic::new(next, problem, help);
    match &next.kind {
        _ if last == "if" || next.is_ident("if") => Diagnostic::new(
            if last == "if" { &read[read.len() - 1] } else { next },
            "`if` does not belong here",
            "write a choice of terms as `if t > 0 { x } else { y }`, a filter as `sum(x[i] for i in 0..n if i > 0)`, and a condition on variables with `implies`",
        ),
        TokenKind::Ident(_) if last == "sum" => diagnostic("a sum's terms go in parentheses", SUM),
        TokenKind::Ident(_) if last == "not" => Diagnostic::new(
            &read[read.len() - 1],
            "`not` makes a condition, and no number",
            "write `(1 - b)` for the opposite of a binary `b` among terms",
        ),
        TokenKind::Punct('^', _) => power(next),
        TokenKind::Punct(',', _) if rest.len() == 1 => {
            diagnostic("a comma does not belong here", "remove it")
        }
        TokenKind::Punct(',', _) if rest.get(2).is_some_and(|token| token.is_ident("in")) => {
            diagnostic("indices follow `for`, with no comma before them", FOR)
        }
        TokenKind::Punct(',', _) => diagnostic(
            "a comma does not belong here",
            "end a statement with `;`, write a number as `1_000`, and list only bare variables: `x, y >= 0`",
        ),
        TokenKind::Punct('&', _) => {
            diagnostic("`&&` does not join conditions", "write `and`, or end each with `;`")
        }
        TokenKind::Punct('|', _) if is_doubled('|') => {
            diagnostic("`||` does not join conditions", "write `or`")
        }
        TokenKind::Punct('%', _) => diagnostic(
            "`%` is not part of a linear expression",
            "write 5% as `0.05`, and put a Rust remainder in braces: `{a % b}`",
        )
        .helped_in_text("write 5% as `0.05`, and a remainder in braces: `{a % b}`"),
        TokenKind::Punct('.', _) if is_doubled('.') => {
            diagnostic("a range belongs after `in`", FOR)
        }
        TokenKind::Punct('.', _) if rest.get(1).is_some_and(|method| method.is_ident("abs")) => {
            diagnostic(
                "`.abs()` cannot follow parentheses here",
                "write `abs(x - y)` of variables, and put Rust in braces: `{(a - b).abs()}`",
            )
            .helped_in_text("write `abs(x - y)` of variables, and `{(a - b).abs()}` of data")
        }
        TokenKind::Punct('.' | '?', _) => diagnostic(
            &format!("`{found}` cannot follow `{last}` here"),
            "put the whole Rust expression in braces: `{(a + b).pow(2)}`",
        )
        .helped_in_text("remove it, or put arithmetic on data in braces: `{(i - j).abs()}`"),
        TokenKind::Punct(':', _) => diagnostic(
            "`:` belongs after a label, which is one name at the start of a row",
            "write `wood: x + y <= 4;`, or name an objective with `max profit = …;`",
        ),
        TokenKind::Punct(..) if starts_relation(next) => diagnostic(
            "a comparison is no number, so it does not go among terms",
            "close the parentheses before this; to count the comparisons that hold, add up a `bin` variable for each, as in `met implies x >= 1;`",
        ),
        TokenKind::Ident(word)
            if matches!(&**word, "AND" | "OR" | "IMPLIES" | "And" | "Or" | "Implies") =>
        {
            diagnostic(
                &format!("`{word}` is not an operator"),
                &format!("write `{}`", word.to_lowercase()),
            )
        }
        TokenKind::Ident(word) if word == "else" => diagnostic(
            "`else` follows only the braces of an `if`",
            "give the other case a statement of its own: `a implies b; not a implies c;`",
        ),
        TokenKind::Ident(word) if matches!(&**word, "when" | "where" | "unless") => diagnostic(
            &format!("`{word}` is not part of the notation"),
            "write `x <= 5 if limited;` for a condition on data, and `open implies x <= 5;` for one on variables",
        ),
        TokenKind::Ident(word) if word == "iff" => diagnostic("`iff` is not an operator", IFF),
        TokenKind::Ident(word) if word == "xor" => diagnostic(
            "`xor` is not an operator",
            "write `a != b` of two binary variables, and else `a or b; not (a and b);`",
        ),
        TokenKind::Ident(word) if matches!(&**word, "and" | "or" | "implies") => diagnostic(
            &format!("`{word}` stands between two conditions"),
            "write `x <= 2 or y <= 3;` as a statement of its own",
        ),
        TokenKind::Ident(word) if word == "as" => diagnostic(
            "a model needs no cast, since it takes every type of number exactly",
            "remove it, or put the cast in braces: `{n as f64}`",
        )
        .helped_in_text("remove it"),
        TokenKind::Ident(word) if word == "for" || word == "forall" => {
            diagnostic(&format!("`{word}` does not belong here"), FOR)
        }
        TokenKind::Ident(word) if word == "in" => diagnostic(
            "`in` does not give a variable its values",
            "write `bin x;`, `int x;` or `0 <= x <= 5;`",
        ),
        TokenKind::Group(Delimiter::Bracket, _) => {
            diagnostic("square brackets do not group terms", "write parentheses: `2(x + y)`")
        }
        TokenKind::Punct(..) => diagnostic(
            &format!("`{found}` does not belong after `{last}`"),
            "if a `;` is missing before this, add it",
        ),
        _ => diagnostic(
            &format!("expected an operator or `;` between `{last}` and `{found}`"),
            "end each statement with `;`, and write `+`, `-` or `*` between terms",
        )
        .helped_in_text(
            "write `+`, `-` or `*` between terms; end every statement with `;`, or else give each a line and none a `;`",
        ),
    }
}

/// Recognises a whole statement of Rust, of a textbook or of another modelling language.
fn foreign_statement(read: &[Token], rest: &[Token]) -> Option<Diagnostic> {
    let last = rest.last()?;
    let is_brief = rest.len() == 1
        || (rest.len() == 2 && matches!(rest[0].ident(), Some("and" | "is" | "are")));
    if is_brief
        && let Some(domain @ ("int" | "bin" | "free")) = last.ident().and_then(misspelt_keyword)
    {
        let problem = "a domain is a statement of its own, with its keyword first";
        return Some(Diagnostic::new(last, problem, format!("write `{domain} x, y;`")));
    }
    let (problem, help) = match (read, read.first()?.ident()?) {
        ([_], "let") => ("a `let` gives one name", "write `let profit = 3x + 2y;`"),
        ([_], "param" | "set") => {
            ("this does not start a statement", "for data, write `let n = 3;`")
        }
        ([_], word) if sense(word).is_some() => {
            ("an objective takes no label", "name it with `max profit = …;`")
        }
        ([_], "such") if rest[0].is_ident("that") => {
            ("`such that` does not start a statement", "write `s.t.` or `subject to`")
        }
        ([_, _, t], "s") if t.is_ident("t") && rest[0].punct().is_none() => {
            ("`s.t` lacks its last point", "write `s.t.`")
        }
        ([_], _) if rest[0].ident().is_some() && rest.get(1).is_some_and(|token| token.is(':')) => {
            ("a label is one name", "join its words with `_`")
        }
        ([_, indices], _)
            if indices
                .inside(Delimiter::Bracket)
                .is_some_and(|indices| indices.iter().any(|token| token.is_ident("in"))) =>
        {
            (
                "expected `:` after this label",
                "write `cap[i in 0..n]: x[i] <= 1;`, or put `var` before a declaration",
            )
        }
        _ => return None,
    };
    Some(Diagnostic::new(read, problem, help))
}

/// The error for `^` or `**`.
pub fn power(operator: &Token) -> Diagnostic {
    Diagnostic::new(
        operator,
        "a linear expression has no powers",
        "write a number out, as in `1e6`, or work it out in Rust: `{2_u32.pow(n)}`",
    )
    .helped_in_text("multiply variables by numbers only, and write a number out, as in `1e6`")
}
