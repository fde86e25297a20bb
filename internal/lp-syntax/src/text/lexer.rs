//! From text to lines of tokens, which are those that Rust would make of the same model in ASCII.

use std::mem;

use lp_closed::{Diagnostic, Result, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::character::{fraction, is_line_end, mark, plain, spelling, subscript};
use crate::token::{Delimiter, MAX_DEPTH, Spacing, Spelling, Token, TokenKind, nested_too_deep};

/// The punctuation that the grammar knows.
pub const OPERATORS: &[u8] = b"+-*/%^<>=!&|.,:;";

/// A text as tokens.
#[derive(Default)]
pub struct Lexed {
    /// None is empty. A line goes on while a bracket is open.
    pub lines: Vec<Vec<Token>>,
    pub comments: Vec<Span>,
    /// Whether some punctuation is none of the [`OPERATORS`]. It may yet be part of a remark.
    pub has_strays: bool,
    /// Whether some name has a subscript.
    pub has_subscripts: bool,
}

/// Spans count bytes.
pub fn lex(text: &str, max_tokens: usize) -> Result<Lexed> {
    let (tokens, open, lexed) = Default::default();
    let mut lexer = Lexer { text, at: 0, count: 0, tokens, open, lexed };
    while let Some(character) = lexer.peek() {
        let start = lexer.at;
        lexer.read(character)?;
        if lexer.count > max_tokens {
            return Err(Diagnostic::past_limit(
                lexer.since(start),
                format!("the text has more than {max_tokens} names, numbers and signs"),
                "raise the size limit, which allows one for every four bytes, or use an LP file",
            ));
        }
        lexer.read_spaced(max_tokens - lexer.count);
    }
    if let Some(&(start, _, _)) = lexer.open.last() {
        let bracket = Span { start, end: text.ceil_char_boundary(start + 1) };
        return Err(Diagnostic::new(bracket, "this bracket is never closed", "close or remove it"));
    }
    lexer.end_line();
    Ok(lexer.lexed)
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    count: usize,
    /// Those of the innermost open bracket, or else of the line.
    tokens: Vec<Token>,
    /// Where each open bracket is, what closes it, and the tokens before it.
    open: Vec<(usize, char, Vec<Token>)>,
    lexed: Lexed,
}

fn starts_name(character: char) -> bool {
    character == '_' || is_xid_start(character)
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// Where the bytes from `start` on stop being of a kind.
fn run_end(bytes: &[u8], start: usize, is_part: impl Fn(&u8) -> bool) -> usize {
    bytes[start..].iter().position(|byte| !is_part(byte)).map_or(bytes.len(), |at| start + at)
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            ascii @ ..0x80 => Some(ascii.into()),
            _ => self.rest().chars().next().map(plain),
        }
    }

    fn second(&self) -> Option<char> {
        self.rest().chars().nth(1).map(plain)
    }

    fn advance(&mut self) {
        self.at = self.text.ceil_char_boundary(self.at + 1);
    }

    /// Reads the ASCII characters of one kind that come next.
    fn take_run(&mut self, is_part: impl Fn(&u8) -> bool) -> &'t str {
        let start = self.at;
        self.at = run_end(self.text.as_bytes(), start, is_part);
        &self.text[start..self.at]
    }

    fn since(&self, start: usize) -> Span {
        Span { start, end: self.at }
    }

    fn push(&mut self, kind: TokenKind, start: usize) {
        self.count += 1;
        self.tokens.push(Token { kind, span: self.since(start) });
    }

    /// The last token, if nothing stands between it and `start`.
    fn touching(&self, start: usize) -> Option<&Token> {
        self.tokens.last().filter(|last| last.span.end == start)
    }

    fn end_line(&mut self) {
        if self.open.is_empty() && !self.tokens.is_empty() {
            let next = Vec::with_capacity(self.tokens.len());
            self.lexed.lines.push(mem::replace(&mut self.tokens, next));
        }
    }

    /// Reads up to `most` signs, numbers and names that each stand between two spaces, as most tokens
    /// of a large text do.
    fn read_spaced(&mut self, most: usize) {
        let (text, bytes) = (self.text, self.text.as_bytes());
        for _ in 0..most {
            let [b' ', first, ..] = bytes[self.at..] else { return };
            let start = self.at + 1;
            let plain_end = match first {
                b'+' | b'-' => start + 1,
                b'0'..=b'9' => match run_end(bytes, start, u8::is_ascii_digit) {
                    end if bytes.get(end) == Some(&b'.') => {
                        run_end(bytes, end + 1, u8::is_ascii_digit)
                    }
                    end => end,
                },
                b'A'..=b'Z' | b'a'..=b'z' => run_end(bytes, start, is_in_name),
                _ => return,
            };
            let (written, mut end) = (&text[start..plain_end], plain_end);
            let kind = match first {
                b'+' | b'-' => TokenKind::Punct(first.into(), Spacing::Alone),
                b'0'..=b'9' => TokenKind::Literal(written.into()),
                _ => {
                    let mut name = Spelling::from(written);
                    // These are `₀` to `₉`.
                    while let [0xE2, 0x82, lowered @ 0x80..=0x89, ..] = bytes[end..] {
                        name.push(char::from(b'0' + (lowered - 0x80)));
                        (end, self.lexed.has_subscripts) = (end + 3, true);
                    }
                    TokenKind::Ident(name)
                }
            };
            if bytes.get(end) != Some(&b' ') {
                return;
            }
            self.at = end;
            self.push(kind, start);
        }
    }

    fn read(&mut self, character: char) -> Result<()> {
        let start = self.at;
        match character {
            ' ' | '\t' => self.advance(),
            '\n'..='\r' => {
                self.advance();
                self.end_line();
            }
            '0'..='9' => self.number(Spelling::new())?,
            '.' if self.second().is_some_and(|next| next.is_ascii_digit())
                && self
                    .touching(start)
                    .is_none_or(|last| last.punct().is_some_and(|c| c != '.')) =>
            {
                self.number("0".into())?;
            }
            '#' => self.line_comment(),
            '/' if self.rest().starts_with("//") => self.line_comment(),
            '/' if self.rest().starts_with("/*") => self.block_comment()?,
            '"' => self.string()?,
            '(' => self.open_bracket(')')?,
            '[' => self.open_bracket(']')?,
            '{' => self.open_bracket('}')?,
            ')' | ']' | '}' if !self.open.is_empty() => self.close_bracket(character)?,
            _ if !character.is_ascii() && self.symbol(character)? => {}
            _ if starts_name(character) => {
                let mut name = Spelling::new();
                if self.rest().strip_prefix("r#").is_some_and(|rest| rest.starts_with(starts_name))
                {
                    name.push_str("r#");
                    self.at += 2;
                }
                self.name(&mut name);
                self.push(TokenKind::Ident(name), start);
            }
            _ => {
                self.advance();
                self.refuse_raised_point(start)?;
                self.punctuation(character, start);
            }
        }
        Ok(())
    }

    fn punctuation(&mut self, character: char, start: usize) {
        let is_known = |character| OPERATORS.iter().any(|&known| char::from(known) == character);
        self.lexed.has_strays |= !is_known(character);
        let is_joint = self.peek().is_some_and(is_known);
        let spacing = if is_joint { Spacing::Joint } else { Spacing::Alone };
        self.push(TokenKind::Punct(character, spacing), start);
    }

    /// Older British books print 2.5 as `2·5`.
    fn refuse_raised_point(&self, start: usize) -> Result<()> {
        if self.text[start..].starts_with('·')
            && self.peek().is_some_and(|next| next.is_ascii_digit())
            && let Some(last) = self.touching(start)
            && last.literal().is_some_and(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
        {
            let problem = "between digits, `·` could be a product or a decimal point";
            return Err(Diagnostic::new(self.since(start), problem, "write `*` or `.`"));
        }
        Ok(())
    }

    /// Reads a character that stands for several, if this is one.
    fn symbol(&mut self, symbol: char) -> Result<bool> {
        let start = self.at;
        if let Some(parts) = fraction(symbol) {
            self.advance();
            self.fraction(parts, start)?;
            return Ok(true);
        }
        let Some(spelling) = spelling(symbol) else { return Ok(false) };
        self.advance();
        if spelling.starts_with(starts_name) {
            // Without a sign, `inf` would be a name in a model with `var`.
            if symbol == '∞' && !self.tokens.last().is_some_and(|last| last.is('+') || last.is('-'))
            {
                self.push(TokenKind::Punct('+', Spacing::Alone), start);
            }
            self.push(TokenKind::Ident(spelling.into()), start);
            return Ok(true);
        }
        for (at, character) in spelling.char_indices() {
            let spacing = if at + 1 < spelling.len() { Spacing::Joint } else { Spacing::Alone };
            self.push(TokenKind::Punct(character, spacing), start);
        }
        Ok(true)
    }

    /// `½` becomes `(1/2)`, and `1½` becomes `(1 + 1/2)`.
    fn fraction(&mut self, (numerator, denominator): (u8, u8), mut start: usize) -> Result<()> {
        let span = self.since(start);
        let mut parts = Vec::new();
        if let Some(last) = self.tokens.last()
            && let Some(whole) = last.literal().filter(|text| !text.contains(char::is_alphabetic))
        {
            if last.span.end != start || whole.contains('.') {
                let part = format!("{numerator}/{denominator}");
                return Err(Diagnostic::new(
                    self.since(last.span.start),
                    "this could be a mixed number or a product",
                    format!("write `({whole} + {part})` or `{whole} * {part}`"),
                ));
            }
            start = last.span.start;
            parts.extend(self.tokens.pop());
            parts.push(Token { kind: TokenKind::Punct('+', Spacing::Alone), span });
        }
        let [above, below] =
            [numerator, denominator].map(|n| TokenKind::Literal(n.to_string().into()));
        for kind in [above, TokenKind::Punct('/', Spacing::Alone), below] {
            parts.push(Token { kind, span });
        }
        self.push(TokenKind::Group(Delimiter::Parenthesis, parts.into()), start);
        Ok(())
    }

    fn digits(&mut self, text: &mut Spelling) {
        text.push_str(self.take_run(u8::is_ascii_digit));
        while let Some(digit @ ('0'..='9' | '_')) = self.peek() {
            text.push(digit);
            self.advance();
        }
    }

    /// A number, with the name that follows it directly.
    fn number(&mut self, mut text: Spelling) -> Result<()> {
        let start = self.at;
        self.digits(&mut text);
        if self.peek() == Some('.') && !self.second().is_some_and(|c| c == '.' || starts_name(c)) {
            text.push('.');
            self.advance();
            self.digits(&mut text);
        }
        if let Some(letter @ ('e' | 'E')) = self.peek()
            && let [_, sign @ (b'+' | b'-'), b'0'..=b'9', ..] = *self.rest().as_bytes()
        {
            text.extend([letter, sign.into()]);
            self.at += 2;
            self.digits(&mut text);
        }
        let (length, name_start) = (text.len(), self.at);
        if self.peek().is_some_and(starts_name) && !self.rest().starts_with(['ⁿ', 'ᵀ']) {
            self.name(&mut text);
        }
        // These would be an exponent or a type in Rust, but on a page they are variables.
        let (name, written) = (&text[length..], &self.text[name_start..self.at]);
        let is_apart = match name.as_bytes() {
            [b'e' | b'E', b'_', ..] => true,
            [b'e' | b'E', ..] => name != written,
            [b'f' | b'i' | b'u', b'0'..=b'9', ..] => !text[..length].ends_with('_'),
            _ => false,
        };
        if !is_apart {
            self.push(TokenKind::Literal(text), start);
            return Ok(());
        }
        let name = name.into();
        text.truncate(length);
        let span = Span { start, end: name_start };
        self.tokens.push(Token { kind: TokenKind::Literal(text), span });
        self.push(TokenKind::Ident(name), name_start);
        Ok(())
    }

    /// Appends a name, with `x₁` as `x1` and `x_{1,2}` as `x_1_2`.
    fn name(&mut self, name: &mut Spelling) {
        name.push_str(self.take_run(is_in_name));
        // A subscript or a mark ends the name, so that `x₁x₂` is not taken for one.
        let mut is_ending = false;
        while let Some(character) = self.peek() {
            if character == '{' && name.ends_with('_') && self.braced_subscript(name) {
                is_ending = true;
                continue;
            } else if character.is_ascii() && !is_in_name(&(character as u8)) && character != '\'' {
                return;
            } else if let Some(lowered) = subscript(character) {
                name.push(lowered);
                (is_ending, self.lexed.has_subscripts) = (true, true);
            } else if let Some(mark) = mark(character) {
                name.push_str(mark);
                is_ending = true;
            } else if !is_ending && is_xid_continue(character) && spelling(character).is_none() {
                name.push(character);
            } else {
                return;
            }
            self.advance();
        }
    }

    fn braced_subscript(&mut self, name: &mut Spelling) -> bool {
        let Some(inside) = self.rest().strip_prefix('{') else { return false };
        let after =
            inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ", ".contains(c));
        let inside = &inside[..inside.len() - after.len()];
        if !after.starts_with('}') || inside.trim().is_empty() {
            return false;
        }
        name.push_str(&inside.replace(' ', "").replace(',', "_"));
        self.at += inside.len() + 2;
        self.lexed.has_subscripts = true;
        true
    }

    fn string(&mut self) -> Result<()> {
        let start = self.at;
        let closing = if self.rest().starts_with('"') { '"' } else { '”' };
        self.advance();
        let (mut text, mut is_escaped) = (Spelling::from('"'), false);
        for character in self.rest().chars().take_while(|&character| character != '\n') {
            self.advance();
            if !is_escaped && (character == closing || character == '"') {
                self.push(TokenKind::Literal(text + "\""), start);
                return Ok(());
            }
            is_escaped = !is_escaped && character == '\\';
            text.push(character);
        }
        Err(Diagnostic::new(self.since(start), "this string is never closed", "end it with `\"`"))
    }

    fn line_comment(&mut self) {
        let start = self.at;
        self.at += self.rest().find(is_line_end).unwrap_or(self.rest().len());
        self.lexed.comments.push(self.since(start));
    }

    fn block_comment(&mut self) -> Result<()> {
        let start = self.at;
        self.at += 2;
        let Some(length) = self.rest().find("*/") else {
            let problem = "this comment is never closed";
            return Err(Diagnostic::new(self.since(start), problem, "end it with `*/`"));
        };
        if self.rest()[..length].contains(is_line_end) {
            self.end_line();
        }
        self.at += length + 2;
        self.lexed.comments.push(self.since(start));
        Ok(())
    }

    fn open_bracket(&mut self, closing: char) -> Result<()> {
        let start = self.at;
        self.advance();
        if self.open.len() == MAX_DEPTH {
            return Err(nested_too_deep(self.since(start)));
        }
        self.open.push((start, closing, mem::take(&mut self.tokens)));
        Ok(())
    }

    fn close_bracket(&mut self, found: char) -> Result<()> {
        let here = self.at;
        self.advance();
        let Some((start, closing, before)) = self.open.pop() else { return Ok(()) };
        if found != closing {
            return Err(Diagnostic::new(
                self.since(here),
                format!("expected `{closing}` to close the last bracket, found `{found}`"),
                "close brackets in the reverse of the order in which they open",
            ));
        }
        let delimiter = match closing {
            ')' => Delimiter::Parenthesis,
            ']' => Delimiter::Bracket,
            _ => Delimiter::Brace,
        };
        let inner = mem::replace(&mut self.tokens, before);
        self.push(TokenKind::Group(delimiter, inner.into()), start);
        Ok(())
    }
}
