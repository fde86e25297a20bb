//! The message for tokens that are left after an expression: a slip, or another language's habit.

use proc_macro2::Delimiter;

use super::comparison::starts_relation;
use super::expression::power;
use crate::mistake::Mistake;
use crate::token::{Kind, Token, quote};

pub const SUM: &str = "write `sum(x[i] for i in 0..n)`, or `x + y`";

pub const ABSOLUTE_VALUE: &str =
    "add a variable and bound it by each case: for `min abs(x)`, write `min t; t >= x; t >= -x;`";

const FOR: &str =
    "add terms with `sum(x[i] for i in 0..n)`, and repeat a row with `x[i] <= 1 for i in 0..n;`";

/// The keyword that other modelling languages spell as `word`.
pub fn misspelt_keyword(word: &str) -> Option<&'static str> {
    Some(match &*word.to_ascii_lowercase() {
        "max" | "maximize" | "maximise" => "max",
        "min" | "minimize" | "minimise" => "min",
        "int" | "integer" | "general" => "int",
        "bin" | "binary" | "bool" => "bin",
        "free" | "unrestricted" | "urs" => "free",
        "var" | "variable" | "variables" => "var",
        "st" | "subject" => "s.t.",
        _ => return None,
    })
}

/// Says why `rest`, which is not empty, cannot follow what has been `read`.
pub fn leftover(read: &[Token], rest: &[Token]) -> Mistake {
    if let Some(mistake) = foreign_statement(read, rest) {
        return mistake;
    }
    let next = &rest[0];
    let last_length = match read {
        [.., name, Token { kind: Kind::Group(..), .. }] if name.word().is_some() => 2,
        _ => 1,
    };
    let (last, found) = (quote(&read[read.len().saturating_sub(last_length)..]), quote(&rest[..1]));
    let is_doubled = |mark| next.is_joint(mark) && rest.get(1).is_some_and(|token| token.is(mark));
    let mistake = |problem: &str, help: &str| Mistake::new(next, problem, help);
    match &next.kind {
        _ if last == "if" || next.is_word("if") => Mistake::new(
            if last == "if" { &read[read.len() - 1] } else { next },
            "`if` does not belong here",
            "a filter follows a set: `x[i] <= 1 for i in 0..n if i > 0`; a choice of values goes in braces: `{if a { 1 } else { 2 }}`",
        ),
        Kind::Word(_) if last == "sum" => mistake("a sum's terms go in parentheses", SUM),
        Kind::Punct('^', _) => power(next),
        Kind::Punct(',', _) if rest.len() == 1 => {
            mistake("a comma does not belong here", "remove it")
        }
        Kind::Punct(',', _) if rest.get(2).is_some_and(|token| token.is_word("in")) => {
            mistake("indices follow `for`, with no comma before them", FOR)
        }
        Kind::Punct(',', _) => mistake(
            "a comma does not belong here",
            "end a statement with `;`, write a number as `1_000`, and list only bare variables: `x, y >= 0`",
        ),
        Kind::Punct('&', _) => mistake("`&&` does not join constraints", "end each with `;`"),
        Kind::Punct('|', _) if is_doubled('|') => mistake(
            "a linear program cannot say \"or\"",
            "let a `bin` variable switch each row off: `x <= 2 + 100b; y <= 3 + 100(1 - b); bin b;`",
        ),
        Kind::Punct('%', _) => mistake(
            "`%` is not part of a linear expression",
            "write 5% as `0.05`, and put a Rust remainder in braces: `{a % b}`",
        ),
        Kind::Punct('.', _) if is_doubled('.') => mistake("a range belongs after `in`", FOR),
        Kind::Punct('.' | '?', _) => mistake(
            &format!("`{found}` cannot follow `{last}` here"),
            "put the whole Rust expression in braces: `{(a + b).pow(2)}`",
        ),
        Kind::Punct(':', _) => mistake(
            "`:` belongs after a label, which is one name at the start of a row",
            "write `wood: x + y <= 4;`, or name an objective with `max profit = …;`",
        ),
        Kind::Punct(..) if starts_relation(next) => mistake(
            "a comparison does not go in parentheses",
            "close them before this, or remove them",
        ),
        Kind::Word(word) if word == "as" => mistake(
            "a model needs no cast, since it takes every type of number exactly",
            "remove it, or put the cast in braces: `{n as f64}`",
        ),
        Kind::Word(word) if word == "for" || word == "forall" => {
            mistake(&format!("`{word}` does not belong here"), FOR)
        }
        Kind::Word(word) if word == "in" => mistake(
            "`in` does not give a variable its values",
            "write `bin x;`, `int x;` or `0 <= x <= 5;`",
        ),
        Kind::Group(Delimiter::Bracket, _) => {
            mistake("square brackets do not group terms", "write parentheses: `2(x + y)`")
        }
        Kind::Punct(..) => mistake(
            &format!("`{found}` does not belong after `{last}`"),
            "if a `;` is missing before this, add it",
        ),
        _ => mistake(
            &format!("expected an operator or `;` between `{last}` and `{found}`"),
            "end each statement with `;`, and write `+`, `-` or `*` between terms",
        ),
    }
}

/// Recognises a whole statement of Rust, of a textbook or of another modelling language.
fn foreign_statement(read: &[Token], rest: &[Token]) -> Option<Mistake> {
    let last = rest.last()?;
    let is_brief = rest.len() == 1
        || (rest.len() == 2 && matches!(rest[0].word(), Some("and" | "is" | "are")));
    if is_brief
        && let Some(domain @ ("int" | "bin" | "free")) = last.word().and_then(misspelt_keyword)
    {
        let problem = "a domain is a statement of its own, with its keyword first";
        return Some(Mistake::new(last, problem, format!("write `{domain} x, y;`")));
    }
    let (problem, help) = match (read, read.first()?.word()?) {
        ([_], "let" | "param" | "set") => (
            "a model has no statement that defines data",
            "define it in Rust before `lp!`, and use it as `{name}`",
        ),
        ([_], word) if super::sense(word).is_some() => {
            ("an objective takes no label", "name it with `max profit = …;`")
        }
        ([_], "such") if rest[0].is_word("that") => {
            ("`such that` does not start a statement", "write `s.t.` or `subject to`")
        }
        ([_, _, t], "s") if t.is_word("t") && rest[0].punct().is_none() => {
            ("`s.t` lacks its last point", "write `s.t.`")
        }
        ([_], _) if rest[0].word().is_some() && rest.get(1).is_some_and(|token| token.is(':')) => {
            ("a label is one name", "join its words with `_`")
        }
        ([_, indices], _)
            if indices
                .inside(Delimiter::Bracket)
                .is_some_and(|indices| indices.iter().any(|token| token.is_word("in"))) =>
        {
            (
                "expected `:` after this label",
                "write `cap[i in 0..n]: x[i] <= 1;`, or put `var` before a declaration",
            )
        }
        _ => return None,
    };
    Some(Mistake::new(read, problem, help))
}
