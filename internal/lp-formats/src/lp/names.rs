//! Variables, and the valid names that are more likely a slip: `x/2`, `(x`, `x,y`, `inf`, a misspelt header.

use super::dialect::Dialect;
use super::keyword;
use super::lexer::Kind;
use super::parser::Parser;
use super::spelling::{is_compound, looks_like_algebra, operands, pieces};
use crate::error::ReadError;
use crate::numeral::is_number;
use crate::text::quoted;

const NO_ALGEBRA: &str = "this format has no lists, parentheses, division or powers";

impl<'a> Parser<'_, 'a> {
    /// Uses up a name, and gives its variable, which may be new.
    pub fn variable(&mut self) -> Result<usize, ReadError> {
        if self.token.kind != Kind::Name {
            return Err(self.expected("the name of a variable"));
        }
        let index = self.find_or_declare(self.token.text)?;
        self.advance()?;
        Ok(index)
    }

    pub fn find_or_declare(&mut self, name: &'a str) -> Result<usize, ReadError> {
        if let Some(index) = self.known_variable(name)? {
            return Ok(index);
        }
        self.note_new_name(name);
        self.builder.declare(self.source, name)
    }

    /// Whether a word that is no variable yet cannot become one. Gurobi writes any name as it is.
    pub fn is_no_name(&self, word: &str) -> bool {
        is_number(word) || is_compound(word) && self.lexer().dialect != Dialect::Gurobi
    }

    /// The variable of this name, which in LINDO may be spelt in either case.
    pub fn known_variable(&mut self, name: &'a str) -> Result<Option<usize>, ReadError> {
        let Some(index) = self.builder.find(name) else { return Ok(None) };
        if self.tokens.lexer.dialect == Dialect::Lindo && self.builder.name(index) != name {
            let both = || format!("{} and {}", quoted(name), quoted(self.builder.name(index)));
            if self.has_cplex_syntax {
                let message = format!(
                    "{} are one variable in LINDO but two in CPLEX LP, and the file mixes the two; \
                     rename one",
                    both()
                );
                return Err(self.source.malformed(name, &message));
            }
            self.source.warn("cases", name, &|| format!("{} are one variable in LINDO", both()));
        }
        Ok(Some(index))
    }

    /// Keeps a new variable's name for [`check_odd_names`](Self::check_odd_names), if it is odd.
    fn note_new_name(&mut self, name: &'a str) {
        if !self.is_generated && (looks_like_algebra(name) || name.starts_with('!')) {
            self.odd_names.push(name);
        }
    }

    /// Takes the token for a name if it is `inf` or `nan`. Unless the file has a certain use of
    /// that name, it is bad data after all.
    pub fn take_non_finite_as_name(&mut self, is_certain: bool) {
        let word = self.token.text;
        if self.token.kind != Kind::NonFinite || !word.is_ascii() {
            return;
        }
        self.token.kind = Kind::Name;
        if is_certain || self.is_generated {
            self.doubted_numbers.retain(|&doubted| doubted != word);
        } else if !self.has_variable(word) {
            self.doubted_numbers.push(word);
        }
    }

    /// Refuses an unknown word that stands as a header does, before it becomes a variable.
    pub fn check_for_header(&mut self) -> Result<(), ReadError> {
        let word = self.token;
        if !word.starts_line() || self.builder.find(word.text).is_some() {
            return Ok(());
        }
        let next = self.lexer().next(self.source).ok().and_then(|next| next.indent);
        if self.tokens.headers.is_in_header_position(word) {
            if let Some(what) =
                keyword::foreign(word.text).filter(|_| self.tokens.headers.is_in_list())
            {
                return Err(self.source.unsupported(word.text, what));
            }
            // Pyomo and its like put each token on a line of its own, but at one indent.
            if next > word.indent
                && (self.tokens.headers.is_in_list() || word.text.starts_with(char::is_uppercase))
            {
                let message = format!(
                    "unknown section {}, which is not supported; if it is a variable, indent it",
                    quoted(word.text)
                );
                return Err(self.source.malformed(word.text, &message));
            }
        }
        Ok(())
    }

    /// A declaration on `x-y` or `x-1`, where only `x` is a variable, is meant as a sum.
    pub fn check_declared_compound(&self, name: &str) -> Result<(), ReadError> {
        if is_compound(name) && !self.is_generated && pieces(name).any(|x| self.has_variable(x)) {
            let message = format!(
                "{} is not a variable of any row; a bound or declaration is on one variable, so \
                 move a sum to the rows",
                quoted(name)
            );
            return Err(self.source.malformed(name, &message));
        }
        Ok(())
    }

    fn has_variable(&self, name: &str) -> bool {
        self.builder.find(name).is_some()
    }

    /// Once every variable is known, refuses an odd name that is made of them, and warns of others.
    pub fn check_odd_names(&mut self) -> Result<(), ReadError> {
        for name in std::mem::take(&mut self.odd_names) {
            let shown = quoted(name);
            let known: Vec<bool> =
                operands(name).into_iter().flatten().map(|x| self.has_variable(x)).collect();
            if !known.is_empty() && !known.contains(&false) {
                let message = format!(
                    "{shown} would be a variable of its own: {NO_ALGEBRA}; write each term as a \
                     number and a name, and separate names with spaces"
                );
                return Err(self.source.malformed(name, &message));
            }
            if name.starts_with('!') {
                let message = || format!("{shown} is read as a name; a comment starts with `\\`");
                self.source.warn("odd names", name, &message);
            } else if known.len() <= 1 {
                let message =
                    || format!("{shown} is read as the name of one variable: {NO_ALGEBRA}");
                self.source.warn("odd names", name, &message);
            }
        }
        match self.doubted_numbers.first() {
            Some(word) => self.source.number(word).map(drop),
            None => Ok(()),
        }
    }
}
