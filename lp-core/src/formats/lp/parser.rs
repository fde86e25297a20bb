//! Reading an LP file, section by section.

use super::advice::with_advice;
use super::keyword::{self, Section};
use super::lexer::{Kind, LP_SOLVE, Lexer, Token};
use crate::formats::ReadError;
use crate::formats::draft::Draft;
use crate::formats::error::quoted;
use crate::formats::source::Source;
use crate::formats::unique::UniqueNames;
use crate::model::{Model, Sense};

pub(super) struct Parser<'s, 'a> {
    pub source: &'s mut Source<'a>,
    pub draft: Draft<'a>,
    pub lexer: Lexer<'a>,
    /// The next token to be used.
    pub token: Token<'a>,
    /// One for each row.
    pub labels: Vec<Option<&'a str>>,
    /// Their bounds are clipped last, since Bounds may come later.
    pub binaries: Vec<usize>,
}

pub(in crate::formats) fn read(source: &mut Source<'_>) -> Result<Model, ReadError> {
    parse(source).map_err(with_advice)
}

fn parse(source: &mut Source<'_>) -> Result<Model, ReadError> {
    warn_of_lost_constant(source);
    let mut lexer = Lexer::new(source.text);
    let token = lexer.next(source)?;
    let (labels, binaries) = (Vec::new(), Vec::new());
    let mut parser = Parser { source, draft: Draft::new(), lexer, token, labels, binaries };
    parser.check_start()?;
    parser.sections()?;
    parser.name_rows();
    parser.clip_binaries();
    Ok(parser.draft.finish(parser.source))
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
        self.token = self.lexer.next(self.source)?;
        Ok(text)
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
        let index = self.draft.find(name).map_or_else(|| self.declare(name), Ok)?;
        self.advance()?;
        Ok(index)
    }

    /// Names may hold most punctuation, so algebra that the format lacks can pass for a name.
    fn declare(&mut self, name: &'a str) -> Result<usize, ReadError> {
        let is_odd = name.ends_with([',', ';', '²', '³'])
            || name.starts_with(|first: char| first == '(' || first.is_numeric())
            || name.contains(',') && name.split(',').all(|part| self.draft.find(part).is_some())
            || name.matches('(').count() != name.matches(')').count()
            || name.split_once('/').is_some_and(|(_, divisor)| divisor.parse::<u64>().is_ok());
        if is_odd {
            self.source.warn("odd names", name, &|| {
                format!(
                    "{} is read as the name of one variable: this format has no lists, \
                     parentheses, division or powers",
                    quoted(name)
                )
            });
        }
        self.draft.declare(self.source, name)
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
            if self.draft.find(keyword).is_some() {
                self.source.warn("keywords", keyword, &|| {
                    let keyword = quoted(keyword);
                    format!("{keyword} starts its line, so it is the keyword, not the variable")
                });
            }
            match section {
                Section::End => {
                    self.after_end();
                    return Ok(());
                }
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
            while !self.at_section_end() || section == Section::Bounds && self.is_free_keyword() {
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

    fn after_end(&mut self) {
        let rest = self.lexer.rest();
        if !rest.is_empty() {
            self.source.warn("ends", rest, &|| "the text after `End` is ignored".into());
        }
    }

    fn objective(&mut self, sense: Sense) -> Result<(), ReadError> {
        let rest = &self.source.text[self.source.offset(self.token.text)..];
        let phrase = "multi-objective";
        if let Some(at) = rest.get(..phrase.len()).filter(|at| at.eq_ignore_ascii_case(phrase)) {
            return Err(self.source.unsupported(at, SEVERAL_OBJECTIVES));
        }
        if self.token.kind == Kind::Label {
            self.advance()?;
        }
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
