//! From tokens to statements. A word is a keyword only where it can be read as one.

mod comparison;
mod cursor;
mod declaration;
mod expression;
mod generator;
mod header;
mod leftover;
mod number;

use lp_core::__private::Relation;
use lp_core::Sense;
use proc_macro2::Delimiter;

pub use comparison::MISSING_SEMICOLON;
use comparison::{comparison, relation, starts_relation};
use cursor::Cursor;
use declaration::{declarations, domain, domain_list};
use expression::{expression, whole_expression};
use generator::{generators, holds_generators, split_at_for};
use header::{attribute_name, check_attributes, header};
pub use header::{is_header, split_attributes};
use leftover::misspelt_keyword;
pub use leftover::{ABSOLUTE_VALUE, SUM};

use crate::mistake::{Mistake, Result};
use crate::syntax::{
    Assertion, Constraint, Name, Reference, Source, Statement, StatementKind, Verdict,
};
use crate::token::{Token, each_word, find, quote, split_commas, starts_path, text, unwrapped};

/// Reads every statement that it can, and notes a mistake for each that it cannot.
pub fn parse<'a>(tokens: &'a [Token], mistakes: &mut Vec<Mistake>) -> Source<'a> {
    let tokens = match tokens {
        [open, inner @ .., close] if open.is('<') && close.is('>') => inner,
        _ => tokens,
    };
    let runs: Vec<_> = tokens.split(|token| token.is(';')).filter(|run| !run.is_empty()).collect();
    let mut source = Source { header: None, statements: Vec::new(), unread: Vec::new() };
    for (position, &run) in runs.iter().enumerate() {
        let outcome = if !is_header(run) {
            statement(run, &runs).map(|statement| source.statements.extend(statement))
        } else if position == 0 {
            header(run).and_then(|header| check_attributes(source.header.insert(header)))
        } else {
            Err(Mistake::new(
                run,
                "a model has one header, before all else",
                "move a header to the top, and Rust's own items out of `lp!`",
            ))
        };
        if let Err(mistake) = outcome {
            mistakes.push(mistake);
            source.unread.push(run);
        }
    }
    source
}

/// How many tokens a leading `s.t.` or `subject to` takes.
fn subject_to(tokens: &[Token]) -> Option<usize> {
    let length = match tokens {
        [s, dot, t, end, ..] if s.is_word("s") && dot.is('.') && t.is_word("t") && end.is('.') => 4,
        [subject, to, ..] if subject.is_word("subject") && to.is_word("to") => 2,
        _ => return None,
    };
    Some(length + usize::from(tokens.get(length).is_some_and(|token| token.is(':'))))
}

fn statement<'a>(run: &'a [Token], all: &[&[Token]]) -> Result<Option<Statement<'a>>> {
    let (docs, tokens) = split_attributes(run);
    if let Some(attribute) = docs.chunks(2).find(|pair| attribute_name(pair) != Some("doc")) {
        let help =
            "remove it; to leave a row out, give it a filter: `x <= 4 for _ in 0..1 if wanted;`";
        return Err(Mistake::new(
            attribute,
            "a statement takes no attribute but a doc comment",
            help,
        ));
    }
    let tokens = unwrapped(&tokens[subject_to(tokens).unwrap_or(0)..]);
    let [first, rest @ ..] = tokens else { return Ok(None) };
    let keyword = first.word().unwrap_or_default();
    let next = rest.first();
    let is_operand = next.is_some_and(|next| next.punct().is_none() && !next.is_word("for"));
    let takes_list = next.is_none() || (is_operand && rest[0].inside(Delimiter::Bracket).is_none());
    let kind = match keyword {
        _ if let Some(sense) = sense(keyword)
            && is_objective(tokens, all) =>
        {
            objective(sense, tokens)?
        }
        _ if let Some(domain) = domain(keyword)
            && takes_list =>
        {
            StatementKind::Domain(domain, domain_list(tokens)?)
        }
        "var" if takes_list => StatementKind::Declarations(declarations(tokens)?),
        "budget" if takes_list => StatementKind::Budget(budget(tokens)?),
        "assert" if takes_list || matches!(rest[0].punct(), Some('-' | '+' | '.' | '!')) => {
            StatementKind::Assertion(assertion(first, unwrapped(rest))?)
        }
        "assert_eq" if next.is_some_and(|next| next.is('!')) => {
            StatementKind::Assertion(assertion(first, rest)?)
        }
        _ if is_operand
            && (rest[0].word().is_some() || rest[0].literal().is_some())
            && let Some(meant) = misspelt_keyword(keyword) =>
        {
            let problem = format!("`{keyword}` does not start a statement");
            return Err(Mistake::new(first, problem, format!("write `{meant}`")));
        }
        _ => StatementKind::Constraint(constraint(tokens)?),
    };
    Ok(Some(Statement { docs, tokens, kind }))
}

fn sense(word: &str) -> Option<Sense> {
    match word {
        "max" | "maximize" | "maximise" => Some(Sense::Maximize),
        "min" | "minimize" | "minimise" => Some(Sense::Minimize),
        _ => None,
    }
}

/// Splits what follows `max` into the objective's name and its expression.
fn objective_parts(tokens: &[Token]) -> (Option<Name<'_>>, &[Token]) {
    let has_colon = tokens.get(1).is_some_and(|token| token.is(':')) && !starts_path(&tokens[1..]);
    match &tokens[1 + usize::from(has_colon)..] {
        [name, equals, rest @ ..]
            if name.word().is_some()
                && equals.is('=')
                && !rest.first().is_some_and(starts_relation) =>
        {
            (Name::of(name), rest)
        }
        rest => (None, rest),
    }
}

/// Whether a statement that starts with `max` is an objective, and not a row whose label or first
/// variable has that name.
fn is_objective(tokens: &[Token], all: &[&[Token]]) -> bool {
    let is_compared = |tokens| find(objective_parts(tokens).1, &starts_relation).is_some();
    let Some(next) = tokens.get(1) else { return true };
    match next.punct() {
        None if next.inside(Delimiter::Parenthesis).is_none() => {
            next.inside(Delimiter::Bracket).is_none()
        }
        _ if !is_compared(tokens) => true,
        // This reads as a row, and also as an objective that lacks its `;`. Taking the latter for a
        // row would lose the objective without a word, so that needs evidence.
        None | Some('+' | '-' | ':' | '.') => {
            let mut uses = 0;
            let is_evidence = |&run: &&[Token]| {
                each_word(run, &mut |word| uses += usize::from(tokens[0].is_word(word)));
                let run = split_attributes(run).1;
                let starts_objective = run.first().and_then(Token::word).and_then(sense).is_some();
                uses > 1
                    || (starts_objective
                        && find(objective_parts(run).1, &starts_relation).is_none())
            };
            !all.iter().any(is_evidence)
        }
        Some(_) => false,
    }
}

fn objective(sense: Sense, tokens: &[Token]) -> Result<StatementKind<'_>> {
    let (name, rest) = objective_parts(tokens);
    let mut cursor = Cursor::new(tokens);
    cursor.position = tokens.len() - rest.len();
    let expression = expression(&mut cursor)?;
    if let Some(relation) = cursor.peek().filter(|token| starts_relation(token)) {
        let help = "if a constraint starts on this line or before it, end the objective with `;`";
        return Err(Mistake::new(relation, "an objective has no comparison", help));
    }
    cursor.finish()?;
    Ok(StatementKind::Objective { sense, name, expression })
}

fn constraint(tokens: &[Token]) -> Result<Constraint<'_>> {
    let indices = tokens.get(1).and_then(|token| token.inside(Delimiter::Bracket));
    let (head, rest) = tokens.split_at(1 + usize::from(indices.is_some()));
    let has_colon = rest.first().is_some_and(|token| token.is(':')) && !starts_path(rest);
    let label = Name::of(&head[0]).filter(|_| has_colon).map(|name| Reference {
        name,
        tail: &head[1..],
        tokens: head,
    });
    let (body, clause) = split_at_for(if label.is_some() { &rest[1..] } else { tokens });
    if body.is_empty() {
        let help = "write `name: x + y <= 4;`, or repeat a row with `x[i] <= 1 for i in 0..n;`";
        return Err(Mistake::new(tokens, "expected a constraint", help));
    }
    let comparison = comparison(unwrapped(body))?;
    let generators = match (indices.filter(|_| label.is_some()), clause) {
        (Some(indices), []) if holds_generators(indices) => generators(indices)?,
        (_, []) => Vec::new(),
        (None, _) => generators(clause)?,
        (Some(indices), _) => {
            let generators = generators(clause)?;
            let bound = generators
                .iter()
                .flat_map(|generator| &generator.bindings)
                .map(|(name, _)| name.word());
            if !indices.iter().filter(|token| !token.is(',')).map(Token::word).eq(bound) {
                let help = format!(
                    "put all the generators in the label: `{}[{}]: …`",
                    text(&head[..1]),
                    quote(&clause[1..])
                );
                return Err(Mistake::new(
                    head,
                    "this label's indices are not those after `for`",
                    help,
                ));
            }
            generators
        }
    };
    Ok(Constraint { label, comparison, generators })
}

fn assertion<'a>(keyword: &Token, tokens: &'a [Token]) -> Result<Assertion<'a>> {
    const FORMS: &str = "write `assert objective == 90;`, `assert x <= 3;`, `assert dual(wood) == 5;`, \
        `assert optimal(x = 3, y = 1);`, or `assert` with `unique`, `feasible`, `infeasible` or `unbounded`";
    match tokens {
        [] => Err(Mistake::new(keyword, "nothing is asserted", FORMS)),
        [bang, ..] if bang.is('!') => {
            Err(Mistake::new(bang, "an assertion in a model has no `!`", FORMS))
        }
        [only] if let Some(word) = only.word() => Ok(Assertion::Verdict(match word {
            "unique" => Verdict::Unique,
            "feasible" => Verdict::Feasible,
            "infeasible" => Verdict::Infeasible,
            "unbounded" => Verdict::Unbounded,
            _ => return Err(Mistake::new(only, format!("`{word}` is not an assertion"), FORMS)),
        })),
        [only] if let Some(inner) = only.inside(Delimiter::Parenthesis) => {
            assertion(keyword, inner)
        }
        [word, values]
            if word.is_word("optimal")
                && let Some(values) = values.inside(Delimiter::Parenthesis) =>
        {
            let mut pairs = Vec::new();
            for item in split_commas(values) {
                let mut cursor = Cursor::new(item);
                let name = expression(&mut cursor).ok().filter(|name| name.bare().is_some());
                match (name, relation(&mut cursor)) {
                    (Some(name), Ok(Some(Relation::Equal))) if cursor.peek().is_some() => {
                        pairs.push((name, whole_expression(cursor.rest())?));
                    }
                    _ => {
                        let place = if item.is_empty() { tokens } else { item };
                        let help = "write `assert optimal(x = 3, y = 1);`";
                        return Err(Mistake::new(
                            place,
                            "expected a variable, `=` and its value",
                            help,
                        ));
                    }
                }
            }
            Ok(Assertion::Optimal(pairs))
        }
        _ => comparison(tokens).map(Assertion::Holds),
    }
}

fn budget(tokens: &[Token]) -> Result<u64> {
    let units = match tokens {
        [_, units] => units.literal().and_then(|text| text.replace('_', "").parse().ok()),
        _ => None,
    };
    let problem = "a budget is a whole number of units of work, below 2^64";
    units.ok_or_else(|| Mistake::new(tokens, problem, "write `budget 100_000_000;`"))
}
