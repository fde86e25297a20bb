//! Questions about the words of a text, whose keywords may be in any case.

use lp_closed::Span;

use crate::ast::Domain;
use crate::ir::Program;
use crate::token::{Delimiter, Token, TokenKind};

pub const MAXIMIZE: &[&str] = &["max", "maximize", "maximise"];
pub const MINIMIZE: &[&str] = &["min", "minimize", "minimise"];

/// The words that stand between two operands.
pub const INFIX: &[&str] = &["for", "in", "if", "else", "and", "or", "implies"];

/// The words that start a statement other than a row, a domain or the objective.
pub const STATEMENTS: &[&str] = &["var", "let", "assert", "budget"];

/// Whether a token is one of `words`, in any case.
pub fn is_any(token: &Token, words: &[&str]) -> bool {
    token.ident().is_some_and(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
}

pub fn is_sense(token: &Token) -> bool {
    is_any(token, MAXIMIZE) || is_any(token, MINIMIZE)
}

pub fn domain(token: &Token) -> Option<Domain> {
    if is_any(token, &["int", "integer", "integers", "integral"]) {
        Some(Domain::Integer)
    } else if is_any(token, &["bin", "binary", "binaries"]) {
        Some(Domain::Binary)
    } else {
        is_any(token, &["free", "unrestricted", "urs", "unconstrained"]).then_some(Domain::Free)
    }
}

/// The grammar's word for a domain.
pub fn keyword(domain: Domain) -> &'static str {
    match domain {
        Domain::Free => "free",
        Domain::Integer => "int",
        Domain::Binary => "bin",
    }
}

pub fn ident(word: &str, span: Span) -> Token {
    Token { kind: TokenKind::Ident(word.into()), span }
}

/// The empty place before a token, for one that is moved or added there.
pub fn before(token: &Token) -> Span {
    Span { start: token.span.start, end: token.span.start }
}

pub fn lower_case(token: &mut Token) {
    if let TokenKind::Ident(word) = &mut token.kind {
        *word = word.to_ascii_lowercase();
    }
}

pub fn is_sign(token: &Token) -> bool {
    matches!(token.punct(), Some('+' | '-'))
}

pub fn is_whole(token: &Token) -> bool {
    token.literal().is_some_and(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Whether the tokens end as `x ≥ 0` and `x, y ≥ 0` do.
pub fn is_sign_row(tokens: &[Token]) -> bool {
    let [row @ .., above, equals, zero] = tokens else { return false };
    let is_bare = || match row {
        [name] => name.ident().is_some(),
        [.., joint, name] => name.ident().is_some() && (joint.is(',') || joint.is_ident("and")),
        [] => false,
    };
    above.is('>') && equals.is('=') && matches!(zero.literal(), Some("0" | "0.")) && is_bare()
}

/// Whether a model declares its variables with `var`.
pub fn is_declared(program: &Program) -> bool {
    let source = program.variables.first().map(|first| first.field.source);
    matches!(source, Some([word, _, ..]) if word.is_ident("var"))
}

pub fn is_relation(token: &Token) -> bool {
    matches!(token.punct(), Some('<' | '>' | '='))
}

/// Whether a token starts a term, and so cannot follow a variable.
pub fn starts_term(token: &Token) -> bool {
    token.punct().is_none() && token.inside(Delimiter::Bracket).is_none() && !is_any(token, INFIX)
}

/// Whether the tokens state something, by a comparison or by logic.
pub fn is_claim(tokens: &[Token]) -> bool {
    tokens.iter().any(is_relation) || has_logic(tokens)
}

/// Whether the tokens have logic other than `and`, which also joins whole statements on a page.
pub fn has_logic(tokens: &[Token]) -> bool {
    (1..tokens.len()).any(|at| match &tokens[at - 1..] {
        [_, next, ..] if next.punct().is_some() && !is_sign(next) => false,
        [word, next, ..] if is_sign(next) => is_any(word, &["or", "implies"]),
        // `x = 0 or 1` is a domain.
        [word, one, after @ ..]
            if one.literal().is_some_and(|text| text == "1" || text == "1.") =>
        {
            is_any(word, &["or", "not", "implies"])
                && after.first().is_some_and(|next| !next.is(','))
        }
        rest => is_any(&rest[0], &["or", "not", "implies", "any", "all"]),
    })
}

pub fn is_function(token: &Token) -> bool {
    is_any(token, &["sum", "abs", "max", "min", "any", "all", "piecewise", "dual", "optimal"])
}

/// Whether a word after `assert` is all that it asserts, or names that.
pub fn is_property(token: &Token) -> bool {
    is_any(token, &["unique", "feasible", "infeasible", "unbounded", "certified", "optimal"])
}
