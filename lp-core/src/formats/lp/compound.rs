//! Whether a word such as `a-b` is one name or a subtraction. The rest of the file decides.

use std::collections::{HashMap, HashSet};

use super::dialect::Dialect;
use super::keyword;
use super::lexer::{Kind, name_length};
use super::tokens::{Tokens, Vocabulary};
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::formats::numeral::number_length;
use crate::formats::source::Source;

/// Where a word stands whole.
#[derive(Clone, Copy, Default)]
struct Uses {
    in_sum: bool,
    /// In Bounds, Generals or Binaries.
    is_declared: bool,
    is_label: bool,
}

/// What a pass over the whole file shows, with every compound taken as one name.
#[derive(Default)]
pub(super) struct Survey<'a> {
    variables: HashSet<&'a str>,
    compounds: HashMap<&'a str, Uses>,
    /// The pieces of the compounds that are declared variables, unless they are variables too.
    bound_pieces: HashSet<&'a str>,
}

impl<'a> Vocabulary<'a> for Survey<'a> {
    fn is_variable(&self, word: &str) -> bool {
        self.variables.contains(word)
    }

    fn is_one_name(&mut self, _: &mut Source<'a>, _: &'a str) -> Result<bool, ReadError> {
        Ok(true)
    }
}

pub(super) fn is_compound(name: &str) -> bool {
    name_length(name) < name.len() || name.starts_with(|first: char| first.is_ascii_digit())
}

/// The variables that the word would hold as a sum.
pub(super) fn pieces(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        while !word.is_empty() {
            word = &word[number_length(word.as_bytes(), b"eE")..];
            let (name, rest) = word.split_at(name_length(word));
            word = &rest[rest.ceil_char_boundary(1)..];
            if !name.is_empty() {
                return Some(name);
            }
        }
        None
    })
}

impl<'a> Survey<'a> {
    /// It stops at a fault, which the parser then meets too.
    pub fn of(source: &mut Source<'a>, dialect: Dialect) -> Self {
        let (mut survey, mut tokens) = (Self::default(), Tokens::new(source.text, dialect));
        while let Ok(token) = tokens.next(source, &mut survey) {
            match token.kind {
                Kind::EndOfFile | Kind::Section(keyword::Section::End) => break,
                Kind::Name | Kind::Label if is_compound(token.text) => {
                    let uses = survey.compounds.entry(token.text).or_default();
                    match token.kind {
                        Kind::Label => uses.is_label = true,
                        _ if tokens.is_in_declarations() => uses.is_declared = true,
                        _ => uses.in_sum = true,
                    }
                }
                Kind::Name => drop(survey.variables.insert(token.text)),
                _ => {}
            }
        }
        // The parser needs to know only of the pieces.
        let all_pieces = survey.compounds.keys().flat_map(|word| pieces(word));
        survey.variables = all_pieces.filter(|piece| survey.variables.contains(piece)).collect();
        let names = survey.compounds.iter().filter(|(_, uses)| uses.in_sum && uses.is_declared);
        let pieces = names.flat_map(|(word, _)| pieces(word));
        survey.bound_pieces = pieces.filter(|piece| !survey.variables.contains(piece)).collect();
        survey
    }

    pub fn reads_as_name(
        &self,
        source: &mut Source<'a>,
        dialect: Dialect,
        word: &'a str,
    ) -> Result<bool, ReadError> {
        let shown = || quoted(word);
        if word.starts_with(['-', '+']) {
            let message = format!(
                "{} could be a name, since Gurobi wrote the file; put a space after a sign, or \
                 rename the variable, or write the model as MPS",
                shown()
            );
            return Err(source.malformed(word, &message));
        }
        let uses = self.compounds.get(word).copied().unwrap_or_default();
        let count = pieces(word).count();
        let alone = pieces(word).filter(|piece| self.variables.contains(piece)).count();
        let is_sum_of_variables = count > 0 && alone == count && !word.ends_with(['-', '+']);
        let reading = match (uses.is_declared, dialect) {
            // No bound is on `week - 2`, so a declared `week-2` is a name even beside `week`.
            (true, _) => Some(true).filter(|_| !is_sum_of_variables || count == 1),
            (_, Dialect::Gurobi) => Some(true).filter(|_| !is_sum_of_variables),
            _ if uses.is_label && alone == 0 => Some(true),
            _ if pieces(word).any(|piece| self.bound_pieces.contains(piece)) => None,
            _ => Some(false),
        };
        if reading == Some(false) && alone == 0 {
            source.warn("hyphens", word, &|| {
                let word = shown();
                format!("{word} is read as a subtraction; if it is one name, list it under Bounds")
            });
        }
        reading.ok_or_else(|| {
            let message = format!(
                "{} could be one name or several terms; put spaces between terms, or rename the \
                 variable, or write the model as MPS",
                shown()
            );
            source.malformed(word, &message)
        })
    }
}
