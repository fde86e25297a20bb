//! The words that start a section.

use crate::formats::source::is_one_of;
use crate::model::Sense;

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

const SEMI_CONTINUOUS: Section = Section::OnlyEmpty("semi-continuous variables");
const GENERAL_CONSTRAINTS: Section = Section::Unsupported("general constraints");

const WORDS: [(&[&str], Section); 10] = [
    (&["min", "minimize", "minimise", "minimum"], Section::Objective(Sense::Minimize)),
    (&["max", "maximize", "maximise", "maximum"], Section::Objective(Sense::Maximize)),
    (&["st", "s.t.", "st.", "subjectto", "suchthat"], Section::Rows),
    (&["bound", "bounds"], Section::Bounds),
    (&["general", "generals", "gen", "integer", "integers", "int"], Section::Generals),
    (&["binary", "binaries", "bin"], Section::Binaries),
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
        let is_whole = !rest.starts_with(super::lexer::is_name_character);
        // Two words cannot be a label, so a colon after them is only decoration.
        let rest = rest.strip_prefix(':').unwrap_or(rest);
        (is_whole && second.eq_ignore_ascii_case(tail)).then_some((section, rest))
    })
}
