//! The notation as text, which also takes a model as it stands on a page.
//!
//! There is one grammar. This module only rewrites what a page prints into the tokens that `lp!`
//! would be given, and a text that `lp!` accepts keeps its meaning, but for what may be a row's
//! number or a remark. Spans count bytes.
//!
//! ```text
//! lexer ─ statement (heading, margin, remark) ─ blanket (subscripts) ─ keyword ─ clause (phrase)
//!       ─ parse, check (slip) ─ doubt ─ evaluate
//! ```

mod blanket;
mod character;
mod clause;
mod doubt;
mod heading;
mod keyword;
mod lexer;
mod margin;
mod names;
mod phrase;
mod remark;
mod rust;
mod slip;
mod statement;
mod subscripts;
mod word;

use std::collections::HashSet;

use blanket::{Blanket, MAX_BLANKETS};
use clause::Writer;
use lexer::{OPERATORS, lex};
use lp_closed::{Closed, Diagnostic, Result, Span};
use names::Names;

use crate::ast::Ast;
use crate::evaluate::evaluate;
use crate::token::{Token, TokenKind};

/// A text as the parser takes it.
struct Tokenized {
    tokens: Vec<Token>,
    comments: Vec<Span>,
    /// Whether only a `;` or a heading ends a statement.
    has_semicolons: bool,
    has_subscripts: bool,
    blankets: Vec<Blanket>,
}

/// The model in a text of at most `max_tokens` tokens, or its mistakes in written order.
pub fn read(text: &str, max_tokens: usize) -> std::result::Result<Closed, Vec<Diagnostic>> {
    read_tokens(text, max_tokens).map(|(_, closed)| closed).map_err(|mut diagnostics| {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.map(|span| span.start));
        diagnostics.into_iter().map(Diagnostic::for_text).collect()
    })
}

/// The lines of an `lp!` that builds the same model, unless the text has mistakes.
pub fn to_rust(text: &str) -> Option<Vec<String>> {
    read_tokens(text, usize::MAX).ok().map(|(tokenized, _)| rust::lines(text, tokenized))
}

fn read_tokens(
    text: &str,
    max_tokens: usize,
) -> std::result::Result<(Tokenized, Closed), Vec<Diagnostic>> {
    let attempt = |lexed, has_semicolons| {
        let tokenized = tokenize(text, lexed, has_semicolons).map_err(|error| vec![error])?;
        model(text, &tokenized).map(|closed| (tokenized, closed))
    };
    let lexed = lex(text, max_tokens).map_err(|error| vec![error])?;
    let ends_line = lexed.lines.iter().any(|line| line.last().is_some_and(|last| last.is(';')));
    let has_semicolons = ends_line
        || (text.contains(';') && lexed.lines.iter().flatten().any(|token| token.is(';')));
    let may_be_page = has_semicolons && !ends_line && lexed.lines.len() > 1;
    attempt(lexed, has_semicolons).or_else(|diagnostics| {
        // A page may part two statements of one line with `;`, as in `x ≥ 0; y free`.
        match lex(text, max_tokens) {
            Ok(lexed) if may_be_page && !diagnostics.iter().any(|error| error.is_limit) => {
                attempt(lexed, false).or(Err(diagnostics))
            }
            _ => Err(diagnostics),
        }
    })
}

fn tokenize(text: &str, lexed: lexer::Lexed, has_semicolons: bool) -> Result<Tokenized> {
    let names = Names::of(text);
    let count = lexed.lines.iter().map(|line| line.len() + 1).sum();
    let mut writer = Writer::new(count, has_semicolons, &names);
    let (mut blankets, has_infinity) = (Vec::new(), text.contains('∞'));
    for mut statement in statement::statements(lexed.lines, has_semicolons, &names)? {
        if lexed.has_strays {
            refuse_strays(&statement)?;
        }
        if let Some(blanket) = Blanket::of(&statement, &names)? {
            if blankets.len() == MAX_BLANKETS {
                return Err(Diagnostic::past_limit(
                    blanket.span,
                    format!("more than {MAX_BLANKETS} statements speak of many variables at once"),
                    "list the variables, as in `x1, …, x4 integer`",
                ));
            }
            blankets.push(blanket);
            writer.skip_statement();
            continue;
        }
        if has_infinity {
            keyword::close_infinite_ends(&mut statement, text);
        }
        keyword::respell(&mut statement, &names);
        writer.statement(statement)?;
    }
    let lexer::Lexed { comments, has_subscripts, .. } = lexed;
    let mut tokens = writer.tokens;
    tokens.append(&mut domains(&blankets, &tokens)?);
    Ok(Tokenized { tokens, comments, has_semicolons, has_subscripts, blankets })
}

/// The domains that blankets give, as statements. Only a first reading tells what the variables are.
fn domains(blankets: &[Blanket], tokens: &[Token]) -> Result<Vec<Token>> {
    let (mut statements, mut diagnostics) = (Vec::new(), Vec::new());
    if blankets.iter().all(|blanket| blanket.domains.is_empty()) {
        return Ok(statements);
    }
    let ast = Ast { is_text: true, ..crate::parse(tokens, &mut diagnostics) };
    // The second reading reports the mistakes, some of which the domains may mend.
    if diagnostics.is_empty() {
        let program = crate::check(&ast, &mut diagnostics);
        let mut given = HashSet::new();
        for blanket in blankets {
            blanket.write(&program, &mut given, &mut statements)?;
        }
    }
    Ok(statements)
}

fn refuse_strays(tokens: &[Token]) -> Result<()> {
    tokens.iter().try_for_each(|token| match &token.kind {
        TokenKind::Group(_, inner) => refuse_strays(inner),
        TokenKind::Punct(mark, _)
            if !u8::try_from(*mark).is_ok_and(|mark| OPERATORS.contains(&mark)) =>
        {
            let problem = match mark {
                ')' | ']' | '}' => format!("this `{mark}` closes no bracket"),
                '\\' | '\'' => format!("`{mark}` has no meaning in a model"),
                _ => format!("`{}` has no meaning in a model", mark.escape_debug()),
            };
            Err(Diagnostic::new(token, problem, character::advice(*mark)))
        }
        _ => Ok(()),
    })
}

fn model(source: &str, text: &Tokenized) -> std::result::Result<Closed, Vec<Diagnostic>> {
    let Some(first) = text.tokens.first() else {
        let (problem, help) = ("there is no model here", "write one such as `max x; x <= 4;`");
        return Err(vec![Diagnostic::new(&text.tokens[..], problem, help)]);
    };
    let mut diagnostics = Vec::new();
    let ast = Ast { is_text: true, ..crate::parse(&text.tokens, &mut diagnostics) };
    if ast.header.is_some() || first.is('<') {
        let place = ast.header.as_ref().map_or(&text.tokens[..1], |header| header.tokens);
        return Err(vec![Diagnostic::new(place, "a model in a text has no header", "remove it")]);
    }
    let mut has_slip = false;
    for (diagnostic, statement) in diagnostics.iter_mut().zip(&ast.unparsed) {
        let slip = diagnostic.span.and_then(|at| slip::parted_subscript(statement, at, source));
        if let Some(slip) = slip {
            (*diagnostic, has_slip) = (slip, true);
        }
    }
    // The checks would miss each `x1` that is written `x 1`, and blame the others.
    if has_slip {
        return Err(diagnostics);
    }
    let program = crate::check(&ast, &mut diagnostics);
    if diagnostics.is_empty() {
        diagnostics.extend(text.blankets.iter().filter_map(|all| all.check_signs(&program)));
        doubt::check_names(&program, text, &mut diagnostics);
    } else if text.has_semicolons {
        slip::blame_missing_semicolons(&text.tokens, source, &mut diagnostics);
    }
    if !diagnostics.is_empty() {
        return Err(diagnostics);
    }
    evaluate(&program, None).map_err(|diagnostic| vec![diagnostic])
}
