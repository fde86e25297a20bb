//! Telling a section's header from a variable that is named like one.
//!
//! Gurobi, CPLEX and Xpress write a variable called `bin` or `max` unchanged. Among rows and bounds
//! the neighbouring tokens decide. In a list of names only the layout can, and where it does not,
//! the file is refused.

use super::dialect::has_starred_title;
use super::keyword::{self, Section};
use super::lexer::{Kind, Lexer, Token};
use super::spelling::name_length;
use crate::error::ReadError;
use crate::source::{Source, is_one_of};
use crate::text::quoted;

/// What has been seen of a file's sections and layout.
#[derive(Default)]
pub(super) struct Headers<'a> {
    /// The header of the current section.
    current: Option<(Section, Token<'a>)>,
    previous: Option<Kind>,
    /// The indent of the deepest header so far.
    indent: usize,
    /// The indent of the section's last line of content.
    content_indent: Option<usize>,
    /// Whether this line starts with a header, and so may hold a whole model.
    is_header_line: bool,
    has_objective: bool,
}

/// A word that is spelt like a keyword, in its surroundings.
struct Candidate<'a> {
    section: Section,
    token: Token<'a>,
    /// `None` if what follows is faulty.
    next: Option<Token<'a>>,
    is_variable: bool,
}

impl Candidate<'_> {
    fn next_is(&self, test: impl FnOnce(Kind) -> bool) -> bool {
        self.next.is_some_and(|next| test(next.kind))
    }

    fn is_final_end(&self) -> bool {
        self.section == Section::End && self.next_is(|next| next == Kind::EndOfFile)
    }

    /// Whether the rows start right after the word, as in `min 2 gen st`.
    fn precedes_rows(&self) -> bool {
        self.next.is_some_and(|next| keyword::starts_rows(next.text))
    }

    /// Whether the section's own content may start with a sign.
    fn admits_sign(&self) -> bool {
        matches!(self.section, Section::Objective(_) | Section::Rows | Section::Bounds)
    }
}

impl<'a> Headers<'a> {
    pub fn section(&self) -> Option<Section> {
        self.current.map(|(section, _)| section)
    }

    pub fn is_in_list(&self) -> bool {
        self.section().is_some_and(Section::is_list)
    }

    pub fn is_header_line(&self) -> bool {
        self.is_header_line
    }

    /// Whether the token starts its line no further in than the headers do.
    pub fn is_in_header_position(&self, token: Token<'_>) -> bool {
        token.indent.is_some_and(|indent| self.current.is_none() || indent <= self.indent)
    }

    pub fn record(&mut self, token: Token<'a>) {
        if let Some(indent) = token.indent {
            self.is_header_line = matches!(token.kind, Kind::Section(_));
            match self.is_header_line {
                true => self.indent = self.indent.max(indent),
                false => self.content_indent = Some(indent),
            }
        }
        if let Kind::Section(section) = token.kind {
            self.has_objective |= matches!(section, Section::Objective(_));
            (self.current, self.content_indent) = (Some((section, token)), None);
        }
        self.previous = Some(token.kind);
    }

    /// Turns the lexer's last token into a name or a header, whichever is meant.
    pub fn classify(
        &self,
        source: &Source<'a>,
        lexer: &mut Lexer<'a>,
        token: Token<'a>,
        is_variable: &dyn Fn(&str) -> bool,
    ) -> Result<Token<'a>, ReadError> {
        let (section, header, after) = match token.kind {
            Kind::Section(section) => (section, token, *lexer),
            Kind::Name if self.may_be_header_within_line(token) => {
                let mut after = *lexer;
                match after.keyword(source, token.text) {
                    Some((section, text)) => {
                        (section, Token { kind: Kind::Section(section), text, ..token }, after)
                    }
                    None => return Ok(token),
                }
            }
            _ => return Ok(token),
        };
        let word = &token.text[..name_length(token.text)];
        let candidate = Candidate {
            section,
            token: header,
            next: { after }.next(source).ok(),
            is_variable: header.text.split_ascii_whitespace().all(is_variable),
        };
        if self.is_header(source, &candidate)? {
            *lexer = after;
            return Ok(header);
        }
        Ok(lexer.reread_as_name(source, token, word))
    }

    /// Whether no word further on in this line can be a header.
    pub fn is_plain_line(&self) -> bool {
        !self.is_header_line && !self.is_in_list()
    }

    fn may_be_header_within_line(&self, token: Token<'_>) -> bool {
        !token.starts_line()
            && (self.is_header_line || self.is_in_list() && is_one_of(token.text, &["end"]))
    }

    fn is_header(&self, source: &Source<'a>, word: &Candidate<'a>) -> Result<bool, ReadError> {
        let Some((section, header)) = self.current else { return Ok(true) };
        if word.is_final_end() && word.token.starts_line() {
            return Ok(true);
        }
        match section {
            _ if section.is_list() => self.ends_list(source, header, word),
            Section::Bounds => Ok(!self.is_bounded(word)),
            _ if word.token.starts_line() => Ok(!self.is_term(source, section, word)),
            _ => Ok(self.interrupts_line(word)),
        }
    }

    /// Under Bounds, whether the word is the variable of `bin free` or `0 <= bin`.
    fn is_bounded(&self, word: &Candidate<'a>) -> bool {
        let is_free = |next: Token<'_>| !next.starts_line() && is_one_of(next.text, &["free"]);
        let may_be_name = word.is_variable || !self.is_in_header_position(word.token);
        may_be_name
            && (matches!(self.previous, Some(Kind::Comparison(_)))
                || word.next.is_some_and(is_free))
    }

    /// In the objective or the rows, whether a word that starts its line is a term.
    fn is_term(&self, source: &Source<'a>, section: Section, word: &Candidate<'a>) -> bool {
        if word.token.text.contains(char::is_whitespace) {
            return false;
        }
        let is_indented = !self.is_in_header_position(word.token);
        let follows_sign = self.previous.is_some_and(|kind| kind.is_sign() || kind == Kind::Arrow);
        let is_objective = matches!(section, Section::Objective(_));
        let is_first = matches!(self.previous, Some(Kind::Section(_) | Kind::Label));
        let Some(next) = word.next else { return false };
        match next.kind {
            Kind::Plus | Kind::Minus if follows_sign => true,
            Kind::Plus | Kind::Minus if !word.admits_sign() => {
                is_indented || !next.starts_line() || keyword::is_rare(word.token.text)
            }
            Kind::Plus | Kind::Minus => match word.section {
                Section::Objective(_) => self.has_objective,
                // `st - x <= 1` starts the rows, but an objective holds no comparison.
                _ if is_objective => {
                    let line = source.text[source.offset(next.text)..].lines().next();
                    let is_sum = !line.unwrap_or_default().contains(['<', '>', '=', '≤', '≥']);
                    is_sum
                        && is_indented
                        && !next.starts_line()
                        && self.previous != Some(Kind::Name)
                }
                Section::Rows => !next.starts_line(),
                _ => self.previous == Some(Kind::Label) || is_indented && word.is_variable,
            },
            Kind::Section(following) if is_objective && self.previous != Some(Kind::Name) => {
                follows_sign
                    || following == Section::Rows && (is_indented || !word.admits_sign())
                    || is_first && is_indented && word.section.is_list() && !word.is_variable
            }
            _ => false,
        }
    }

    /// In the objective or the rows of a model on one line, whether a word cannot be a term.
    fn interrupts_line(&self, word: &Candidate<'a>) -> bool {
        let starts_item =
            |next| matches!(next, Kind::Name | Kind::Number | Kind::Label | Kind::NonFinite);
        let follows_term = matches!(self.previous, Some(Kind::Name | Kind::NonFinite));
        let is_in_rows = self.section().is_some_and(Section::holds_rows);
        match self.previous {
            Some(Kind::Plus | Kind::Minus | Kind::Comparison(_) | Kind::Arrow) => false,
            _ if follows_term || word.token.text.contains(char::is_whitespace) => true,
            _ if word.is_variable || word.precedes_rows() => false,
            _ if word.next_is(Kind::is_sign) => is_in_rows && word.section == Section::Bounds,
            // `2 gen` may end the objective, but not a row.
            _ if word.next_is(|next| matches!(next, Kind::Section(_))) => is_in_rows,
            _ => word.is_final_end() || word.next_is(starts_item),
        }
    }

    /// In a list of names under `header`, whether the word starts the next section.
    fn ends_list(
        &self,
        source: &Source<'a>,
        header: Token<'a>,
        word: &Candidate<'a>,
    ) -> Result<bool, ReadError> {
        if !word.is_variable {
            let is_placed = word.token.starts_line() || self.is_header_line;
            return Ok(is_placed || word.is_final_end());
        }
        let text = word.token.text;
        let is_ambiguous = match word.token.indent {
            None if header.starts_line() => return Ok(false),
            None => true,
            Some(indent) if indent > self.indent => return Ok(false),
            Some(indent) => {
                // PuLP indents no name, but has one spelling for each header.
                let is_pulps = |word| matches!(word, "Generals" | "Binaries" | "End");
                if is_pulps(header.text) && !is_pulps(text) && has_starred_title(source.text) {
                    return Ok(false);
                }
                let next_name = word.next.filter(|next| next.kind == Kind::Name);
                let names = self.content_indent.or(next_name.and_then(|next| next.indent));
                names.is_some_and(|names| names <= indent)
            }
        };
        if !is_ambiguous || keyword::is_rare(text) {
            return Ok(!is_ambiguous);
        }
        let message = format!(
            "{} could be the variable or a keyword; put each keyword at the start of a line of its \
             own and indent the names, or rename the variable",
            quoted(text)
        );
        Err(source.malformed(text, &message))
    }
}
