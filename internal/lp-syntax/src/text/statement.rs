//! Where statements end: at a `;`, at a heading, or in a text without `;` at the end of a line.

use std::mem;

use lp_closed::{Diagnostic, Result};

use super::blanket::Blanket;
use super::heading::{Setting, heading};
use super::margin::{leading, strip_trailing};
use super::names::Names;
use super::phrase::{Phrase, is_list};
use super::subscripts::Subscripts;
use super::word::{
    INFIX, STATEMENTS, domain, has_logic, is_any, is_claim, is_property, is_relation, is_sense,
    is_sign,
};
use crate::token::{Delimiter, Token};

/// The statements of a text, each without its `;`.
pub fn statements(
    lines: Vec<Vec<Token>>,
    has_semicolons: bool,
    names: &Names,
) -> Result<Vec<Vec<Token>>> {
    let (done, open) = (Vec::with_capacity(lines.len()), Vec::new());
    let mut gatherer = Gatherer { has_semicolons, names, done, open, is_claim: false };
    for line in lines {
        gatherer.line(line)?;
    }
    gatherer.end();
    // LINDO's models, which many books print, close with `END`.
    gatherer
        .done
        .pop_if(|last| matches!(&last[..], [only] if is_any(only, &["end"]) && !names.has(only)));
    Ok(gatherer.done)
}

struct Gatherer<'a> {
    has_semicolons: bool,
    names: &'a Names<'a>,
    done: Vec<Vec<Token>>,
    /// The statement so far.
    open: Vec<Token>,
    /// Whether that has its comparison. It is kept only in a text without `;`.
    is_claim: bool,
}

impl Gatherer<'_> {
    fn end(&mut self) {
        // A page punctuates its formulas as parts of a sentence.
        let is_dots = matches!(&self.open[..], [.., dot, _] if dot.is('.'));
        if !is_dots {
            self.open.pop_if(|last| last.is('.') || last.is(','));
        }
        if !self.open.is_empty() {
            self.done.push(mem::take(&mut self.open));
        }
        self.is_claim = false;
    }

    /// Cuts a line at each `;` and heading.
    fn line(&mut self, mut line: Vec<Token>) -> Result<()> {
        self.refuse_unclear_and(&line)?;
        // Each part's start and end, and whether a row number may start it.
        let mut parts = Vec::new();
        let (mut start, mut at, mut may_be_numbered) = (0, 0, true);
        let is_fresh = self.open.is_empty() || !(self.has_semicolons || self.awaits_operand());
        let mut setting =
            Setting { names: self.names, has_semicolons: self.has_semicolons, is_fresh };
        while at < line.len() {
            let length =
                if line[at].is(';') { Some(1) } else { heading(&line, start, at, setting) };
            let Some(length) = length else {
                at += 1;
                continue;
            };
            parts.push((start, at, may_be_numbered));
            may_be_numbered = !line[at].is(';') || at + 2 == line.len();
            at += length;
            (start, setting.is_fresh) = (at, true);
        }
        if let [(0, end, _)] = parts[..]
            && start == line.len()
        {
            line.truncate(end);
            self.part(line, true, false)?;
            self.end();
            return Ok(());
        }
        let last = if start == 0 { mem::take(&mut line) } else { line.split_off(start) };
        let (mut tokens, mut position) = (line.into_iter(), 0);
        for (start, end, may_be_numbered) in parts {
            let part = tokens.by_ref().take(end - position).skip(start - position).collect();
            self.part(part, may_be_numbered, false)?;
            self.end();
            position = end;
        }
        self.part(last, may_be_numbered, true)
    }

    /// An `and` that starts a line joins whole statements, which is not how it binds in logic.
    fn refuse_unclear_and(&self, line: &[Token]) -> Result<()> {
        // The `all` of a blanket is no logic.
        let has_logic = |tokens: &[Token]| {
            has_logic(tokens) && !matches!(Blanket::of(tokens, self.names), Ok(Some(_)))
        };
        if !self.has_semicolons
            && is_any(&line[0], &["and"])
            && !self.open.is_empty()
            && (has_logic(&line[1..]) || has_logic(&self.open))
        {
            return Err(Diagnostic::new(
                &line[0],
                "this `and` could start a new statement, or go on with the condition before it",
                "remove it for a new statement, or move it to the end of the line before",
            ));
        }
        Ok(())
    }

    fn refuse_unclear_plus(&self, line: &[Token]) -> Result<()> {
        if self.is_claim && line[0].is('+') && !is_claim(line) {
            return Err(Diagnostic::new(
                line,
                "this could go on with the row before it, or start a new one",
                "to go on, end the line before with the `+`; else remove it",
            ));
        }
        Ok(())
    }

    fn part(&mut self, mut part: Vec<Token>, may_be_numbered: bool, ends_line: bool) -> Result<()> {
        let may_start = self.open.is_empty() || !(self.has_semicolons || self.awaits_operand());
        if may_be_numbered && may_start {
            let length = leading(&part, self.names)?;
            if length > 0 {
                part.drain(..length);
                self.end();
            }
        }
        strip_trailing(&mut part, ends_line, self.names)?;
        if part.is_empty() {
            return Ok(());
        } else if !self.has_semicolons {
            if !self.goes_on(&part) {
                self.refuse_unclear_plus(&part)?;
                self.end();
            }
            self.is_claim |= is_claim(&part);
        }
        if self.open.is_empty() {
            self.open = part;
        } else {
            self.open.append(&mut part);
        }
        Ok(())
    }

    /// Whether the statement so far ends in an operator, or in a keyword that needs more.
    fn awaits_operand(&self) -> bool {
        match &self.open[..] {
            [] => false,
            [only] if is_sense(only) || is_any(only, STATEMENTS) => true,
            [first, .., last] if last.is(',') => {
                let repeats =
                    || self.open.iter().rev().take(64).any(|token| is_any(token, &["for"]));
                is_any(first, &["var"]) || !(self.is_claim || is_sense(first)) || repeats()
            }
            [.., last] if last.punct().is_some() => !last.is('.'),
            [.., operand, last] => {
                (is_any(last, INFIX) || is_any(last, &["not"]))
                    && (operand.punct().is_none() || operand.is(','))
                    && !self.names.has(last)
            }
            [_] => false,
        }
    }

    /// Whether the statement so far is plainly unfinished, given the next line.
    fn goes_on(&self, next: &[Token]) -> bool {
        let [first, rest @ ..] = &self.open[..] else { return false };
        let starts_with_keyword = rest.first().is_some_and(|second| !is_relation(second));
        if self.awaits_operand() || cannot_start(next) || Subscripts::fill(next, self.names) {
            true
        } else if !is_sign(&next[0]) {
            // Joining two operands would make a product of them, unless this heads a list.
            rest.is_empty()
                && domain(first).is_some()
                && is_list(next)
                && !is_any(&next[0], &["end"])
        } else if starts_with_keyword && (is_sense(first) || is_any(first, &["let"])) {
            !is_claim(next)
        } else {
            let is_declaration = rest.first().is_some_and(|second| second.punct().is_none())
                && (domain(first).is_some()
                    || is_any(first, &["var", "budget"])
                    || (is_any(first, &["assert"]) && is_property(&rest[0])));
            !self.is_claim && !is_declaration && Phrase::ending(&self.open, self.names).is_none()
        }
    }
}

/// Whether a line starts as no statement can.
fn cannot_start(line: &[Token]) -> bool {
    let is_block = |token: &Token| token.inside(Delimiter::Brace).is_some();
    match line {
        [first, ..] if let Some(mark) = first.punct() => "<>=*/,".contains(mark),
        [first, rest @ ..] if is_any(first, &["if"]) => !rest.iter().any(is_block),
        [first, second, ..] => is_any(first, INFIX) && second.punct().is_none(),
        _ => false,
    }
}
