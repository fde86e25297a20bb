//! Cutting LP text into tokens.

use super::keyword::{self, Section};
use crate::formats::ReadError;
use crate::formats::decode::is_unprintable;
use crate::formats::error::quoted;
use crate::formats::numeral::{DECIMAL_COMMA, FRACTION, NOT_A_NUMBER, is_infinity, number_length};
use crate::formats::source::Source;
use crate::model::Relation;

pub(super) const LP_SOLVE: &str = "this looks like lp_solve's LP format, which is a different \
    language from CPLEX LP; convert it with `lp_solve -S1 -parse FILE -wfmps OUT.mps`";

const NO_NUMBER_OR_NAME: &str = "this is neither a number nor a name; a number has one point and no \
    thousands separators, and a name does not start with a digit or a point";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A name or number, and the colon after it.
    Label,
    Number,
    Infinity,
    Plus,
    Minus,
    Comparison(Relation),
    Section(Section),
    EndOfFile,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub starts_line: bool,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    previous: Option<Kind>,
}

/// Beyond ASCII all is allowed but what could be meant as mathematics.
pub(super) fn is_name_character(character: char) -> bool {
    match character {
        '+' | '-' | '*' | '^' | '<' | '=' | '>' | ':' | '[' | ']' | '\\' => false,
        '\0'..='\x7F' => character.is_ascii_graphic(),
        '∞' => true,
        '×' | '·' | '÷' | '±' | '\u{2190}'..='\u{22FF}' | '\u{FF01}'..='\u{FF20}' => false,
        _ => !is_unprintable(character),
    }
}

/// The length of the name that starts `text`, with any brackets glued to it.
fn name_length(text: &str) -> usize {
    let (mut depth, mut length) = (0_usize, 0);
    for (offset, character) in text.char_indices() {
        match character {
            '[' if offset > 0 => depth += 1,
            ']' if depth > 0 => depth -= 1,
            '+' | '-' | ':' if depth > 0 => {}
            _ if is_name_character(character) => {}
            _ => break,
        }
        if depth == 0 {
            length = offset + character.len_utf8();
        }
    }
    length
}

/// What follows a label's colon, if `rest` starts with one.
fn after_colon(rest: &str) -> Option<&str> {
    rest.trim_ascii_start().strip_prefix(':')
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, previous: None }
    }

    /// The text that has not been read, from its next token on.
    pub fn rest(&mut self) -> &'a str {
        self.skip_blanks();
        self.rest
    }

    /// Skips white space and comments, and tells whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        let mut has_line_end = false;
        loop {
            let length = match self.rest.as_bytes() {
                [b'\n', ..] => {
                    has_line_end = true;
                    1
                }
                // Ctrl-Z ends a file from DOS.
                [b' ' | b'\t' | b'\r' | 0x0B | 0x0C | 0x1A, ..] => 1,
                [b'\\', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                _ => return has_line_end,
            };
            self.rest = &self.rest[length..];
        }
    }

    pub fn next(&mut self, source: &Source<'a>) -> Result<Token<'a>, ReadError> {
        let starts_line = self.skip_blanks() || self.previous.is_none();
        let start = self.rest;
        let (kind, text) = match start.as_bytes() {
            [] => (Kind::EndOfFile, source.end()),
            [b'-', b'>', ..] => {
                return Err(source.unsupported(&start[..2], "indicator constraints"));
            }
            [b'+', ..] => (Kind::Plus, self.take(1)),
            [b'-', ..] => (Kind::Minus, self.take(1)),
            [b'<', b'=', ..] | [b'=', b'<', ..] => self.comparison(Relation::AtMost, 2),
            [b'>', b'=', ..] | [b'=', b'>', ..] => self.comparison(Relation::AtLeast, 2),
            [b'=', b'=', ..] => self.comparison(Relation::Equal, 2),
            [b'<', ..] => self.comparison(Relation::AtMost, 1),
            [b'>', ..] => self.comparison(Relation::AtLeast, 1),
            [b'=', ..] => self.comparison(Relation::Equal, 1),
            [b'0'..=b'9' | b'.', ..] => self.number(source)?,
            [b'/', second, ..] if *second == b'*' || *second == b'/' && self.previous.is_none() => {
                return Err(source.malformed(&start[..2], LP_SOLVE));
            }
            _ if start.starts_with('≤') => self.comparison(Relation::AtMost, '≤'.len_utf8()),
            _ if start.starts_with('≥') => self.comparison(Relation::AtLeast, '≥'.len_utf8()),
            _ => self.word(source, starts_line)?,
        };
        self.previous = Some(kind);
        Ok(Token { kind, text, starts_line })
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        text
    }

    fn comparison(&mut self, relation: Relation, length: usize) -> (Kind, &'a str) {
        (Kind::Comparison(relation), self.take(length))
    }

    fn number(&mut self, source: &Source<'a>) -> Result<(Kind, &'a str), ReadError> {
        let (word, rest) = self.rest.split_at(name_length(self.rest));
        let is_operand =
            matches!(self.previous, Some(Kind::Plus | Kind::Minus | Kind::Comparison(_)));
        if let Some(rest) = after_colon(rest).filter(|_| !is_operand) {
            self.rest = rest;
            return Ok((Kind::Label, word));
        }
        let length = number_length(self.rest.as_bytes(), b"eE");
        // `,5` and `/2` are lawful names, but nobody who writes `1,5x` means that.
        let rest = &self.rest[length..];
        let is_grouped = |digits: &str| digits.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let message = match rest.as_bytes() {
            [b',', b'0'..=b'9', ..] => DECIMAL_COMMA,
            [b'/', b'0'..=b'9', ..] => FRACTION,
            [b'.', ..] | [b'\'', b'0'..=b'9', ..] => NO_NUMBER_OR_NAME,
            _ if rest.strip_prefix(['_', '’']).is_some_and(is_grouped) => NO_NUMBER_OR_NAME,
            _ => return Ok((Kind::Number, self.take(length))),
        };
        Err(source.malformed(word, message))
    }

    fn word(
        &mut self,
        source: &Source<'a>,
        starts_line: bool,
    ) -> Result<(Kind, &'a str), ReadError> {
        let start = self.rest;
        let word = self.take(name_length(start));
        if word.is_empty() {
            return Err(unexpected_character(source, start));
        }
        if let Some(rest) = after_colon(self.rest) {
            if rest.starts_with(':') {
                return Err(source.unsupported(word, "SOS constraints (`S1::`, `S2::`)"));
            }
            self.rest = rest;
            return Ok((Kind::Label, word));
        }
        if starts_line {
            if let Some((section, rest)) = keyword::phrase(word, self.rest) {
                self.rest = rest;
                return Ok((Kind::Section(section), &start[..start.len() - rest.len()]));
            }
            if let Some(section) = keyword::word(word)
                && !self.rest.trim_ascii_start().starts_with(['<', '>', '=', '≤', '≥'])
            {
                return Ok((Kind::Section(section), word));
            }
        }
        if word.eq_ignore_ascii_case("nan") {
            return Err(source.malformed(word, NOT_A_NUMBER));
        }
        Ok((if is_infinity(word) { Kind::Infinity } else { Kind::Name }, word))
    }
}

fn unexpected_character(source: &Source<'_>, rest: &str) -> ReadError {
    let at = &rest[..rest.ceil_char_boundary(1)];
    let is_glued = source.text[..source.offset(at)].ends_with(char::is_alphabetic);
    match at {
        "[" if is_glued => {
            source.malformed(at, "close this bracket, with no space inside the name")
        }
        "[" | "^" => source.unsupported(at, "quadratic terms"),
        "*" | "×" | "·" | "⋅" | "∗" => source.unsupported(
            at,
            "a coefficient is written without a sign for times, as in `3 x`, and a comment starts \
             with `\\`; quadratic terms",
        ),
        ":" => source.malformed(at, "expected one word before this colon, as the label of a row"),
        _ => source.malformed(at, &format!("unexpected character {}", quoted(at))),
    }
}
