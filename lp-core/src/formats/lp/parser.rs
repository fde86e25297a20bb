//! Reading an LP file, section by section.

use super::advice::with_advice;
use super::compound::Survey;
use super::dialect::{Dialect, is_generated};
use super::keyword::{self, Section};
use super::lexer::{Kind, LP_SOLVE, Lexer, Token};
use super::lindo;
use super::tokens::{Tokens, Vocabulary};
use crate::formats::ReadError;
use crate::formats::draft::{Contents, Draft};
use crate::formats::error::quoted;
use crate::formats::source::Source;
use crate::formats::unique::UniqueNames;
use crate::model::Sense;

pub(super) struct Parser<'s, 'a> {
    pub source: &'s mut Source<'a>,
    pub draft: Draft<'a>,
    pub tokens: Tokens<'a>,
    /// The next token to be used.
    pub token: Token<'a>,
    /// Made when the first compound is met.
    survey: Option<Survey<'a>>,
    /// One for each row.
    pub labels: Vec<Option<&'a str>>,
    /// Their bounds are clipped last, since Bounds may come later.
    pub binaries: Vec<usize>,
    /// Whether a program wrote the file.
    pub is_generated: bool,
    /// Whether it has what LINDO lacks: a label with a colon, or a section after the rows.
    pub has_cplex_syntax: bool,
    /// The names that look like algebra.
    pub odd_names: Vec<&'a str>,
    /// Each `inf` or `nan` that was taken for a name, while nothing has shown that it is one.
    pub doubted_numbers: Vec<&'a str>,
    /// The label `Bounds:`, if the rows being read stand under it.
    pub bounds_label: Option<&'a str>,
    /// How many of the first variables LINDO's `GIN n` and `INT n` have covered.
    pub lindo_counts: [usize; 2],
}

pub(in crate::formats) fn read(source: &mut Source<'_>) -> Result<Contents, ReadError> {
    let (dialect, mut unread) = (Dialect::declared_in(source.text), source.restarted());
    match parse(source, dialect) {
        Err(_) if dialect == Dialect::Cplex && lindo::has_marks(source.text) => {
            std::mem::swap(source, &mut unread);
            parse(source, Dialect::Lindo).map_err(|error| error.noting("the file is read as LINDO"))
        }
        result => result.map_err(with_advice),
    }
}

fn parse(source: &mut Source<'_>, dialect: Dialect) -> Result<Contents, ReadError> {
    warn_of_lost_constant(source);
    let mut parser = Parser {
        draft: if dialect == Dialect::Lindo { Draft::ignoring_case() } else { Draft::new() },
        tokens: Tokens::new(source.text, dialect),
        token: Token { kind: Kind::EndOfFile, text: source.end(), indent: None },
        survey: None,
        labels: Vec::new(),
        binaries: Vec::new(),
        is_generated: is_generated(source.text),
        has_cplex_syntax: false,
        odd_names: Vec::new(),
        doubted_numbers: Vec::new(),
        bounds_label: None,
        lindo_counts: [0; 2],
        source,
    };
    parser.advance()?;
    parser.check_start()?;
    parser.sections()?;
    parser.check_odd_names()?;
    parser.name_rows();
    parser.clip_binaries();
    Ok(parser.draft.finish(parser.source))
}

/// The names of the file being parsed.
struct Names<'p, 'a> {
    draft: &'p Draft<'a>,
    survey: &'p mut Option<Survey<'a>>,
    dialect: Dialect,
}

impl<'a> Vocabulary<'a> for Names<'_, 'a> {
    fn is_variable(&self, word: &str) -> bool {
        self.draft.find(word).is_some()
    }

    fn is_one_name(&mut self, source: &mut Source<'a>, word: &'a str) -> Result<bool, ReadError> {
        let survey = self.survey.get_or_insert_with(|| Survey::of(source, self.dialect));
        survey.reads_as_name(source, self.dialect, word)
    }
}

/// GLPK writes the objective's constant only as a comment.
fn warn_of_lost_constant(source: &mut Source<'_>) {
    let Some(start) = source.text.find("\\* constant term = ") else { return };
    let comment = source.text[start..].lines().next().unwrap_or_default();
    source.warn("constants", comment, &|| {
        format!(
            "the comment {} does not change the model; add the constant to the objective to have \
             it counted",
            quoted(comment)
        )
    });
}

const SEVERAL_OBJECTIVES: &str = "several objectives (multi-objectives)";

impl<'a> Parser<'_, 'a> {
    /// Uses up the token, and gives its text.
    pub fn advance(&mut self) -> Result<&'a str, ReadError> {
        let text = self.token.text;
        let dialect = self.tokens.lexer.dialect;
        let mut names = Names { draft: &self.draft, survey: &mut self.survey, dialect };
        self.token = self.tokens.next(self.source, &mut names)?;
        Ok(text)
    }

    /// A lexer placed after the token, for looking ahead.
    pub fn lexer(&self) -> Lexer<'a> {
        self.tokens.lexer
    }

    /// Uses up a label, if there is one.
    pub fn label(&mut self) -> Result<Option<&'a str>, ReadError> {
        if self.token.kind != Kind::Label {
            return Ok(None);
        }
        let end = self.source.offset(self.token.text) + self.token.text.len();
        self.has_cplex_syntax |= self.source.text[end..].trim_ascii_start().starts_with(':');
        self.advance().map(Some)
    }

    pub fn at_section_end(&self) -> bool {
        matches!(self.token.kind, Kind::Section(_) | Kind::EndOfFile)
    }

    /// Says that the token is not `what` was expected.
    pub fn expected(&self, what: &str) -> ReadError {
        let text = self.token.text;
        let found = match self.token.kind {
            Kind::EndOfFile => "the end of the file".into(),
            Kind::Section(_) => format!("the keyword {}", quoted(text)),
            Kind::Label => format!("the label {}", quoted(text)),
            _ => quoted(text),
        };
        self.source.malformed(text, &format!("expected {what}, found {found}"))
    }

    /// Uses up a name, and gives its variable, which may be new.
    pub fn variable(&mut self) -> Result<usize, ReadError> {
        if self.token.kind != Kind::Name {
            return Err(self.expected("the name of a variable"));
        }
        let name = self.token.text;
        let index = match self.known_variable(name)? {
            Some(index) => index,
            None => {
                self.note_new_name(name);
                self.draft.declare(self.source, name)?
            }
        };
        self.advance()?;
        Ok(index)
    }

    /// The variable of this name, which in LINDO may be spelt in either case.
    pub fn known_variable(&mut self, name: &'a str) -> Result<Option<usize>, ReadError> {
        let Some(index) = self.draft.find(name) else { return Ok(None) };
        if self.tokens.lexer.dialect == Dialect::Lindo && self.draft.name(index) != name {
            let both = || format!("{} and {}", quoted(name), quoted(self.draft.name(index)));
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

    fn check_start(&self) -> Result<(), ReadError> {
        match (self.token.kind, keyword::word(self.token.text)) {
            (Kind::Section(Section::Objective(_) | Section::Rows), _) => Ok(()),
            (Kind::Label, Some(Section::Objective(_))) => {
                let message = format!("CPLEX LP has no colon after this word: {LP_SOLVE}");
                Err(self.source.malformed(self.token.text, &message))
            }
            _ if self.token.text.starts_with('{') => Err(self
                .source
                .malformed(self.token.text, "this looks like JSON, but a model is LP or MPS")),
            _ => {
                Err(self
                    .expected("`Minimize` or `Maximize` to start an LP file (or NAME, for MPS)"))
            }
        }
    }

    fn sections(&mut self) -> Result<(), ReadError> {
        let mut has_objective = false;
        while let Kind::Section(section) = self.token.kind {
            let keyword = self.token.text;
            self.has_cplex_syntax |= self.tokens.is_in_declarations();
            self.bounds_label = None;
            match section {
                Section::End if self.tokens.lexer.dialect == Dialect::Lindo => {
                    return self.lindo_declarations();
                }
                Section::End => return self.after_end(),
                Section::Unsupported(what) => return Err(self.source.unsupported(keyword, what)),
                Section::Objective(_) if has_objective => {
                    return Err(self.source.unsupported(keyword, SEVERAL_OBJECTIVES));
                }
                _ => self.advance()?,
            };
            if let Section::Objective(sense) = section {
                has_objective = true;
                self.objective(sense)?;
            }
            while !self.at_section_end() {
                match section {
                    Section::Rows => self.row()?,
                    Section::Bounds => self.bound()?,
                    Section::Generals | Section::Binaries => self.integer(section)?,
                    Section::OnlyEmpty(what) => return Err(self.source.unsupported(keyword, what)),
                    _ => return Err(self.after_objective()),
                }
            }
        }
        let message = || "the file has no `End`, so it may be cut short".into();
        self.source.warn("ends", self.source.end(), &message);
        Ok(())
    }

    fn objective(&mut self, sense: Sense) -> Result<(), ReadError> {
        let rest = &self.source.text[self.source.offset(self.token.text)..];
        let phrase = "multi-objective";
        if let Some(at) = rest.get(..phrase.len()).filter(|at| at.eq_ignore_ascii_case(phrase)) {
            return Err(self.source.unsupported(at, SEVERAL_OBJECTIVES));
        }
        self.label()?;
        let sum = self.sum()?;
        self.draft.data.set_objective(sense, &sum.terms, sum.constant);
        Ok(())
    }

    /// What is wrong when more follows the objective.
    fn after_objective(&self) -> ReadError {
        let at = self.token.text;
        match self.token.kind {
            Kind::Label => self.source.unsupported(
                at,
                "rows must follow `Subject To`, and several objectives (multi-objectives)",
            ),
            Kind::Comparison(_) => self.source.malformed(
                at,
                "the objective cannot hold a comparison; name it with a colon, as in `z: x + y`, \
                 and put `Subject To` on a line before the rows",
            ),
            _ => self.expected("`+` or `-` before another term, or `Subject To`"),
        }
    }

    /// Gives a repeated label a suffix that avoids every label in the file.
    fn name_rows(&mut self) {
        let mut taken = UniqueNames::default();
        let is_first: Vec<bool> = self
            .labels
            .iter()
            .map(|label| label.is_some_and(|label| taken.reserve(label)))
            .collect();
        let names = &mut self.draft.data.row_names;
        for (&label, is_first) in self.labels.iter().zip(is_first) {
            match label {
                None => names.push_numbered(),
                Some(label) if is_first => names.push(label),
                Some(label) => {
                    let name = taken.fresh(label);
                    names.push(&name);
                    self.source.warn("repeated labels", label, &|| {
                        let (label, name) = (quoted(label), quoted(&name));
                        format!("the label {label} is repeated; both rows stay, this one as {name}")
                    });
                }
            }
        }
    }
}
