//! Cutting LP text into tokens.

use super::dialect::Dialect;
use super::keyword::{self, Section};
use super::spelling::{hyphenated_length, name_length, plain_length, spaced_length};
use crate::builder::Comparison;
use crate::error::ReadError;
use crate::numeral::{DECIMAL_COMMA, FRACTION, is_infinity, is_number, number_length};
use crate::source::{Source, is_one_of};
use crate::text::quoted;

pub(super) const SEMICOLON: &str = "a row of CPLEX LP does not end in `;`; a file in lp_solve's LP \
    format starts with `max:` or `min:`";

const NO_NUMBER_OR_NAME: &str = "this is neither a number nor a name; a number has one point and no \
    thousands separators, and a name does not start with a digit or a point";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A name or number, and the colon after it.
    Label,
    Number,
    /// `inf`, `infinity` or `nan`, which some programs also write as names.
    NonFinite,
    Plus,
    Minus,
    Comparison(Comparison),
    /// `->` or `<->`.
    Arrow,
    /// `S1` or `S2`, and the two colons after it.
    SetType,
    Section(Section),
    EndOfFile,
}

impl Kind {
    pub fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// How far into its line it stands, if it is the first token there.
    pub indent: Option<usize>,
}

impl Token<'_> {
    pub fn starts_line(self) -> bool {
        self.indent.is_some()
    }
}

/// It looks at no context, so what it calls a header may yet be a name.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub dialect: Dialect,
    rest: &'a str,
    previous: Option<Kind>,
    /// The longer word, such as `a-b`, that the last token starts.
    pub compound: Option<&'a str>,
    /// The length of the text after the last compound. Each is measured once, not for every piece.
    after_compound: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { dialect, rest: text, previous: None, compound: None, after_compound: usize::MAX }
    }

    /// The text that has not been read, from its next token on.
    pub fn rest(&mut self) -> &'a str {
        self.skip_blanks();
        self.rest
    }

    /// Passes over what may come before the model: `Problem` and its name, or LINDO's `TITLE`.
    pub fn skip_title(&mut self) {
        let mut lexer = *self;
        let (word, rest) = lexer.rest().split_at(name_length(lexer.rest));
        let is_problem = is_one_of(word, &["problem", "prob"]);
        if !is_problem && !is_one_of(word, &["title"]) {
            return;
        }
        let rest = rest.trim_start_matches([' ', '\t', '\r', ':']);
        let after_line = |text: &'a str| &text[text.find('\n').unwrap_or(text.len())..];
        (self.rest, lexer.rest) = (after_line(rest), rest);
        let next = &lexer.rest()[..name_length(lexer.rest)];
        if rest.starts_with(['\n', '\\']) && keyword::word(next).is_none() && is_problem {
            self.rest = after_line(lexer.rest);
        }
    }

    /// Skips white space and comments. If they reach the start of a line, gives the indent.
    fn skip_blanks(&mut self) -> Option<usize> {
        let mut indent = self.previous.is_none().then_some(0);
        loop {
            let length = match self.rest.as_bytes() {
                [b'\n', ..] => {
                    (indent, self.rest) = (Some(0), &self.rest[1..]);
                    continue;
                }
                // Ctrl-Z ends a file from DOS.
                [b' ' | b'\t' | b'\r' | 0x0B | 0x0C | 0x1A, ..] => 1,
                [b'\\', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'!', ..] if self.dialect == Dialect::Lindo => {
                    self.rest.find('\n').unwrap_or(self.rest.len())
                }
                [b'/', b'*', ..] => {
                    let Some(length) = self.rest[2..].find("*/") else { return indent };
                    if self.take(length + 4).contains('\n') {
                        indent = Some(0);
                    }
                    continue;
                }
                _ => return indent,
            };
            indent = indent.map(|indent| indent + length);
            self.rest = &self.rest[length..];
        }
    }

    /// The next token, if it is a sign, a number or a name with a space before it and white space
    /// after it. Most are, and nothing that [`next`](Self::next) looks out for applies to them.
    #[inline]
    pub fn next_plain(&mut self) -> Option<(Kind, &'a str)> {
        let start = self.rest.strip_prefix(' ')?;
        let (kind, length) = match start.as_bytes().first()? {
            b'+' => (Kind::Plus, 1),
            b'-' => (Kind::Minus, 1),
            b'0'..=b'9' => (Kind::Number, number_length(start.as_bytes(), b"eE")),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' => (Kind::Name, plain_length(start)),
            _ => return None,
        };
        let (text, rest) = start.split_at(length);
        let is_apart = matches!(rest.as_bytes(), [b' ' | b'\n' | b'\r', ..]);
        let is_label = matches!(rest.as_bytes().trim_ascii_start(), [b':' | b')', ..]);
        if !is_apart
            || is_label
            || self.previous.is_none()
            || kind == Kind::Name && is_non_finite(text)
        {
            return None;
        }
        (self.rest, self.previous, self.compound) = (rest, Some(kind), None);
        Some((kind, text))
    }

    pub fn next(&mut self, source: &Source<'a>) -> Result<Token<'a>, ReadError> {
        let indent = self.skip_blanks();
        let start = self.rest;
        self.compound = None;
        let (kind, text) = match start.as_bytes() {
            [] => (Kind::EndOfFile, source.end()),
            [b'-', b'>', ..] => (Kind::Arrow, self.take(2)),
            [b'<', b'-', b'>', ..] => (Kind::Arrow, self.take(3)),
            [b'+', ..] => (Kind::Plus, self.take(1)),
            [b'-', ..] => (Kind::Minus, self.take(1)),
            [b'<', b'=', ..] | [b'=', b'<', ..] => self.comparison(Comparison::AtMost, 2),
            [b'>', b'=', ..] | [b'=', b'>', ..] => self.comparison(Comparison::AtLeast, 2),
            [b'=', b'=', ..] => self.comparison(Comparison::Equal, 2),
            [b'<', ..] => self.comparison(Comparison::AtMost, 1),
            [b'>', ..] => self.comparison(Comparison::AtLeast, 1),
            [b'=', ..] => self.comparison(Comparison::Equal, 1),
            [b'0'..=b'9' | b'.', ..] => self.number(source)?,
            [b'/', b'*', ..] => {
                return Err(source.malformed(&start[..2], "close this comment with `*/`"));
            }
            [b'/', b'/', ..] if self.previous.is_none() => {
                return Err(source.malformed(&start[..2], "a comment of CPLEX LP starts with `\\`; a file in lp_solve's LP format has `max:` or `min:` before its objective"));
            }
            _ if start.starts_with('≤') => self.comparison(Comparison::AtMost, '≤'.len_utf8()),
            _ if start.starts_with('≥') => self.comparison(Comparison::AtLeast, '≥'.len_utf8()),
            _ => self.word(source, indent.is_some())?,
        };
        let token = self.with_compound(start, Token { kind, text, indent });
        self.previous = Some(token.kind);
        Ok(token)
    }

    /// Notes the compound that the token starts, and takes it whole if it is a label.
    fn with_compound(&mut self, start: &'a str, token: Token<'a>) -> Token<'a> {
        let is_glued = self.rest.as_bytes().first().is_some_and(|&next| next > b' ');
        if !is_glued || start.len() > self.after_compound {
            return token;
        }
        let is_number_token = token.kind == Kind::Number;
        let length = match token.kind {
            Kind::Label | Kind::Comparison(_) | Kind::Arrow | Kind::SetType => return token,
            Kind::Number | Kind::Section(_) if self.rest.starts_with('\\') => return token,
            _ if self.dialect == Dialect::Gurobi => match spaced_length(start) {
                Ok(length) if is_number(&start[..length]) => return token,
                Ok(length) => length,
                Err(length) => {
                    self.after_compound = start.len() - length;
                    return token;
                }
            },
            Kind::Plus | Kind::Minus => return token,
            Kind::Number if self.is_operand() => return token,
            _ => hyphenated_length(start, |text| self.name_length(text)),
        };
        let (word, rest) = start.split_at(length);
        if length <= token.text.len() {
            return token;
        }
        if let Some(rest) = self.after_label(rest).filter(|_| !self.is_operand()) {
            self.rest = rest;
            return Token { kind: Kind::Label, text: word, ..token };
        }
        if self.dialect == Dialect::Gurobi || !is_number_token {
            self.after_compound = rest.len();
            self.compound = Some(word).filter(|_| self.dialect != Dialect::Lindo);
        }
        token
    }

    /// Takes `name`, which starts where the last token does, in that token's place.
    pub fn reread_as_name(
        &mut self,
        source: &Source<'a>,
        token: Token<'a>,
        name: &'a str,
    ) -> Token<'a> {
        self.resume_after(source, name, Kind::Name);
        Token { kind: Kind::Name, text: name, ..token }
    }

    /// Goes on after `text`, as if that had been a token of this kind.
    pub fn resume_after(&mut self, source: &Source<'a>, text: &str, kind: Kind) {
        self.rest = &source.text[source.offset(text) + text.len()..];
        self.previous = Some(kind);
    }

    /// Whether the next token follows a sign, a comparison or an arrow.
    fn is_operand(&self) -> bool {
        matches!(self.previous, Some(Kind::Plus | Kind::Minus | Kind::Comparison(_) | Kind::Arrow))
    }

    /// In LINDO a name also stops at a comment, and at the `)` that ends a label.
    fn name_length(&self, text: &str) -> usize {
        let (plain, rest) = text.split_at(plain_length(text));
        if rest.starts_with([' ', '\n', '\r', ':']) {
            return plain.len();
        }
        let name = &text[..name_length(text)];
        match self.dialect {
            Dialect::Lindo if name.contains('(') => name.find('!'),
            Dialect::Lindo => name.find(['!', ')']),
            _ => None,
        }
        .unwrap_or(name.len())
    }

    /// What follows the mark that ends a label, if `rest` starts with one.
    fn after_label(&self, rest: &'a str) -> Option<&'a str> {
        let rest = rest.trim_ascii_start();
        let is_lindo = self.dialect == Dialect::Lindo;
        rest.strip_prefix(':').or_else(|| rest.strip_prefix(')').filter(|_| is_lindo))
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        text
    }

    fn comparison(&mut self, relation: Comparison, length: usize) -> (Kind, &'a str) {
        (Kind::Comparison(relation), self.take(length))
    }

    fn number(&mut self, source: &Source<'a>) -> Result<(Kind, &'a str), ReadError> {
        let (word, rest) = self.rest.split_at(self.name_length(self.rest));
        if let Some(rest) = self.after_label(rest).filter(|_| !self.is_operand()) {
            self.rest = rest;
            return Ok((Kind::Label, word));
        }
        let length = number_length(self.rest.as_bytes(), b"eE");
        // `,5` and `/2` are valid names, but nobody who writes `1,5x` means that.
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
        let word = self.take(self.name_length(start));
        if word.is_empty() {
            return Err(unexpected_character(source, start));
        }
        if let Some(rest) = self.after_label(self.rest) {
            let after_type = rest.strip_prefix(':');
            self.rest = after_type.unwrap_or(rest);
            return Ok((if after_type.is_some() { Kind::SetType } else { Kind::Label }, word));
        }
        if starts_line && let Some((section, text)) = self.keyword(source, word) {
            return Ok((Kind::Section(section), text));
        }
        Ok((if is_non_finite(word) { Kind::NonFinite } else { Kind::Name }, word))
    }

    /// The keyword that `word`, which was just read, is or starts. This reads the rest of it.
    pub fn keyword(&mut self, source: &Source<'a>, word: &'a str) -> Option<(Section, &'a str)> {
        if let Some((section, rest)) = keyword::phrase(word, self.rest) {
            self.rest = rest;
            return Some((section, &source.text[source.offset(word)..source.offset(rest)]));
        }
        let is_compared = self.rest.trim_ascii_start().starts_with(['<', '>', '=', '≤', '≥']);
        keyword::word(word).filter(|_| !is_compared).map(|section| (section, word))
    }
}

#[inline]
fn is_non_finite(word: &str) -> bool {
    matches!(word.len(), 3 | 8) && (is_infinity(word) || is_one_of(word, &["nan"]))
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
