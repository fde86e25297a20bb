//! How a text uses its words, which tells a name from a word that is only like one.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::lexer::lex;
use super::word::{is_any, is_relation, is_sense};
use crate::token::{Delimiter, Token, TokenKind};

/// The most that the text does with a word, outside what may be a row's tag or a remark.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Use {
    Mentioned,
    /// It stands by an operator, other than as the first word of a line.
    Term,
    /// It follows `let`.
    Defined,
}

pub struct Names<'t> {
    text: &'t str,
    /// Few texts ask.
    uses: OnceCell<HashMap<String, Use>>,
}

impl<'t> Names<'t> {
    pub fn of(text: &'t str) -> Self {
        Self { text, uses: OnceCell::new() }
    }

    fn use_of_word(&self, word: &str) -> Option<Use> {
        let uses = self.uses.get_or_init(|| {
            let mut uses = HashMap::new();
            for line in lex(self.text, usize::MAX).unwrap_or_default().lines {
                gather(&line, true, &mut uses);
            }
            uses
        });
        uses.get(word).copied()
    }

    fn use_of(&self, token: &Token) -> Option<Use> {
        self.use_of_word(token.ident()?)
    }

    /// Whether a word may be a variable or data, in either spelling of its subscript, or a product
    /// with one: `2x`, `x1x2`, or `ax` after `let a`.
    pub fn is_name(&self, token: &Token) -> bool {
        const KEYWORDS: &[&str] = &["subject", "to", "st", "the", "constraints", "with", "where"];
        let Some(word) = token.ident().or(token.literal()) else { return false };
        let word = if token.ident().is_some() { word } else { after_number(word) };
        let Some(first) = word.chars().next() else { return false };
        match self.use_of_word(word) {
            Some(Use::Mentioned) => !is_sense(token) && !is_any(token, KEYWORDS),
            Some(_) => true,
            None if word.contains('_') => self.use_of_word(&word.replace('_', "")).is_some(),
            None => {
                let rest =
                    word[first.len_utf8()..].trim_start_matches(|c: char| c.is_ascii_digit());
                let factor = &word[..word.len() - rest.len()];
                let least =
                    if factor.len() > first.len_utf8() { Use::Mentioned } else { Use::Defined };
                self.use_of_word(factor) >= Some(least)
                    && !rest.is_empty()
                    && self.use_of_word(rest) >= Some(Use::Term)
            }
        }
    }

    /// Whether the text computes with the word.
    pub fn has(&self, token: &Token) -> bool {
        self.use_of(token) >= Some(Use::Term)
    }

    pub fn is_defined(&self, token: &Token) -> bool {
        self.use_of(token) == Some(Use::Defined)
    }
}

/// The `x` of `2x`.
fn after_number(literal: &str) -> &str {
    literal.trim_start_matches(|c: char| !c.is_alphabetic())
}

/// Whether these are terms such as `x + y`, which no remark is.
fn is_sum(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.is('+') || token.is('*'))
        && !tokens.windows(2).any(|pair| pair[0].ident().is_some() && pair[1].punct().is_none())
}

fn gather(tokens: &[Token], is_line: bool, uses: &mut HashMap<String, Use>) {
    let is_operator =
        |token: &Token| matches!(token.punct(), Some('+' | '-' | '*' | '/' | '<' | '>' | '='));
    let may_be_margin = |token: &Token| {
        matches!(token.punct(), Some(',' | '.')) || token.inside(Delimiter::Parenthesis).is_some()
    };
    let margin = tokens.iter().rposition(|token| !may_be_margin(token)).map_or(0, |at| at + 1);
    for (at, token) in tokens.iter().enumerate() {
        let (last, after) = (tokens[..at].last().filter(|last| !last.is(';')), &tokens[at + 1..]);
        let follows_operator = last.is_some_and(|last| {
            is_operator(last) || is_sense(last) || is_any(last, &["var", "for"])
        });
        let (word, found) = match (&token.kind, last) {
            (TokenKind::Literal(text), _) => (after_number(text), Use::Term),
            // A label is no name that a row can use.
            (TokenKind::Ident(_), None)
                if is_line && after.first().is_some_and(|next| next.is(':')) =>
            {
                continue;
            }
            (TokenKind::Ident(word), Some(last)) if is_any(last, &["let"]) => {
                (&**word, Use::Defined)
            }
            (TokenKind::Ident(word), Some(last)) if is_any(last, &["assert"]) => {
                (&**word, Use::Mentioned)
            }
            (TokenKind::Ident(word), _) => {
                let leads = after.first().is_some_and(if last.is_some() {
                    is_operator
                } else {
                    is_relation
                });
                (
                    &**word,
                    if !is_line || follows_operator || leads { Use::Term } else { Use::Mentioned },
                )
            }
            (TokenKind::Group(_, inner), _) => {
                let is_apart =
                    last.is_some_and(|last| last.span.end < token.span.start || last.is('.'));
                let is_led =
                    matches!(&tokens[..at], [.., one, other] if one.is('-') && other.is('-'));
                let is_tag = inner.len() == 1 && (last.is_none() || is_led);
                let is_remark = at >= margin && is_apart && !follows_operator && !is_sum(inner);
                if !(is_line && (is_tag || is_remark)) {
                    gather(inner, false, uses);
                }
                continue;
            }
            (TokenKind::Punct(..), _) => continue,
        };
        if uses.get(word).is_none_or(|known| *known < found) {
            uses.insert(word.into(), found);
        }
    }
}
