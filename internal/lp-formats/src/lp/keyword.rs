//! The words that start a section.

use lp_proof::Sense;

use super::spelling::is_name_character;
use crate::source::is_one_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Objective(Sense),
    Rows,
    Bounds,
    Generals,
    Binaries,
    End,
    /// A section of these unsupported things, which is accepted while it is empty.
    OnlyEmpty(&'static str),
    Unsupported(&'static str),
}

impl Section {
    /// Whether it holds only names.
    pub fn is_list(self) -> bool {
        matches!(self, Self::Generals | Self::Binaries | Self::OnlyEmpty(_))
    }
}

const SEMI_CONTINUOUS: Section = Section::OnlyEmpty("semi-continuous variables");
const GENERAL_CONSTRAINTS: Section = Section::Unsupported("general constraints");

const WORDS: [(&[&str], Section); 10] = [
    (&["min", "minimize", "minimise", "minimum"], Section::Objective(Sense::Minimize)),
    (&["max", "maximize", "maximise", "maximum"], Section::Objective(Sense::Maximize)),
    (&["st", "s.t.", "s.t", "st.", "subjectto", "suchthat"], Section::Rows),
    (&["bound", "bounds"], Section::Bounds),
    (
        &["general", "generals", "gen", "gens", "integer", "integers", "int", "ints"],
        Section::Generals,
    ),
    (&["binary", "binaries", "bin", "bins"], Section::Binaries),
    (&["end"], Section::End),
    (&["semi", "semis"], SEMI_CONTINUOUS),
    (&["sos"], Section::OnlyEmpty("SOS constraints")),
    (&["pwl", "pwlobj"], Section::Unsupported("piecewise-linear functions (PWL, PWLObj)")),
];

/// These are tried first, so that `general constraints` is not taken for `general`.
const PHRASES: [(&str, &str, Section); 7] = [
    ("subject", "to", Section::Rows),
    ("such", "that", Section::Rows),
    ("semi", "-continuous", SEMI_CONTINUOUS),
    ("lazy", "constraints", Section::Unsupported("lazy constraints")),
    ("user", "cuts", Section::Unsupported("user cuts")),
    ("general", "constraints", GENERAL_CONSTRAINTS),
    ("general", "constraint", GENERAL_CONSTRAINTS),
];

/// The headers of other programs, which are names here unless they stand where a header would.
const FOREIGN: [(&[&str], &str); 6] = [
    (&["s.c.", "sec", "semicontinuous", "semi-cont"], "semi-continuous variables"),
    (&["s.i.", "sin", "semi-integer", "semi-integers", "semi-int"], "semi-integer variables"),
    (&["p.i.", "partial"], "partial integers"),
    (&["sos1", "sos2"], "SOS constraints"),
    (&["gencons", "g.c."], "general constraints"),
    (&["free"], "`free` sections (write `x free` under Bounds)"),
];

/// What another program's header brings.
pub(super) fn foreign(word: &str) -> Option<&'static str> {
    FOREIGN.iter().find(|(words, _)| is_one_of(word, words)).map(|&(_, what)| what)
}

/// Whether so few programs know the keyword that a variable of its name is the likelier meaning.
pub(super) fn is_rare(word: &str) -> bool {
    is_one_of(word, &["gens", "ints", "bins", "s.t"])
}

/// Whether the text is the header of the rows, or its first word.
pub(super) fn starts_rows(text: &str) -> bool {
    let first = text.split_ascii_whitespace().next().unwrap_or_default();
    word(first) == Some(Section::Rows) || is_one_of(first, &["subject", "such"])
}

/// The section that one word starts.
pub(super) fn word(word: &str) -> Option<Section> {
    WORDS.iter().find(|(words, _)| is_one_of(word, words)).map(|&(_, section)| section)
}

/// The section that `first` starts together with the next word of `rest`, and what follows that.
pub(super) fn phrase<'a>(first: &str, rest: &'a str) -> Option<(Section, &'a str)> {
    PHRASES.iter().find_map(|&(head, tail, section)| {
        let rest = match section {
            _ if !first.eq_ignore_ascii_case(head) => return None,
            Section::Rows => rest.trim_ascii_start(),
            _ => rest.trim_start_matches([' ', '\t']),
        };
        let (second, rest) = rest.split_at_checked(tail.len())?;
        let is_whole = !rest.starts_with(is_name_character);
        // Two words cannot be a label, so a colon after them is only decoration.
        let rest = rest.strip_prefix(':').unwrap_or(rest);
        (is_whole && second.eq_ignore_ascii_case(tail)).then_some((section, rest))
    })
}
