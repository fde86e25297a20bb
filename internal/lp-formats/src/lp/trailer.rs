//! The text after `End` in CPLEX LP: a remark is passed over, but a part of the model is not.

use super::dialect::is_lindo_declaration;
use super::keyword::{self, Section};
use super::lexer::{Kind, Lexer};
use super::parser::Parser;
use crate::builder::Comparison;
use crate::error::ReadError;
use crate::source::is_one_of;

impl<'a> Parser<'_, 'a> {
    /// Refuses text after `End` that would change the model, and warns of any other.
    pub fn after_end(&mut self) -> Result<(), ReadError> {
        let rest = self.tokens.lexer.rest();
        let mut lines = rest.lines().map(|line| line.split('\\').next().unwrap_or_default());
        if let Some(line) = lines.find(|line| self.is_part_of_model(line)) {
            let message = "this would be lost, since it follows `End`; move `End` below it, or \
                           make it a comment with `\\`";
            return Err(self.source.malformed(line.trim_ascii(), message));
        }
        if !rest.is_empty() {
            self.source.warn("ends", rest, &|| "the text after `End` is ignored".into());
        }
        Ok(())
    }

    fn is_part_of_model(&self, line: &'a str) -> bool {
        let mut lexer = Lexer::new(line, self.tokens.lexer.dialect);
        let mut tokens = std::iter::from_fn(|| lexer.next(self.source).ok())
            .take_while(|token| token.kind != Kind::EndOfFile)
            .peekable();
        let is_variable = |word| self.builder.find(word).is_some();
        let starts_declaration = match tokens.peek().map(|first| (first.kind, first.text)) {
            Some((Kind::Section(Section::End), _)) | None => false,
            Some((Kind::Section(_), _)) => true,
            Some((_, word)) => keyword::foreign(word).is_some() || is_one_of(word, &["sub"]),
        };
        let (mut has_variable, mut has_prose, mut is_restriction) = (false, false, false);
        for token in tokens.skip(usize::from(starts_declaration)) {
            match token.kind {
                Kind::Name if is_one_of(token.text, &["free"]) => is_restriction = true,
                Kind::Name if is_variable(token.text.trim_end_matches([',', ';'])) => {
                    has_variable = true;
                }
                Kind::Name => has_prose = true,
                // A note of the solution, `x = 3`, is no row.
                Kind::Comparison(relation) => is_restriction |= relation != Comparison::Equal,
                Kind::Plus => is_restriction = true,
                _ => {}
            }
        }
        is_lindo_declaration(line)
            || starts_declaration && (has_variable || !has_prose)
            || is_restriction && has_variable && !has_prose
    }
}
