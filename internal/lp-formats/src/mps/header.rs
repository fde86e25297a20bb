//! The words that start a section.

use crate::error::ReadError;
use crate::source::{Source, is_one_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Name,
    Sense,
    ObjectiveName,
    /// It names the row that weighs SOS members, and so changes nothing.
    ReferenceRow,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    /// Accepted only while it is empty.
    Sos,
    End,
}

const HEADERS: [(&str, Section); 11] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJNAME", Section::ObjectiveName),
    ("REFROW", Section::ReferenceRow),
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("SOS", Section::Sos),
    ("ENDATA", Section::End),
];

const UNSUPPORTED: [(&[&str], &str); 8] = [
    (&["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"], "quadratic terms"),
    (&["CSECTION"], "conic constraints"),
    (&["SETS"], "SOS constraints"),
    (&["INDICATORS"], "indicator constraints"),
    (&["LAZYCONS", "DELAYEDROWS"], "lazy constraints"),
    (&["USERCUTS", "MODELCUTS"], "user cuts"),
    (&["GENCONS"], "general constraints"),
    (&["PWLOBJ", "PWLNAM", "PWLCON"], "piecewise-linear functions"),
];

pub(super) fn section_named(word: &str) -> Option<Section> {
    HEADERS.iter().find(|(header, _)| word.eq_ignore_ascii_case(header)).map(|&(_, found)| found)
}

/// Whether the text starts as MPS does, or failing that, ends so.
pub(crate) fn is_mps(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim_ascii_start().starts_with(['*', '\\']));
    let first = lines.filter_map(|line| line.split_ascii_whitespace().next()).next();
    match first.and_then(section_named) {
        Some(Section::Bounds | Section::Sos) => false,
        Some(_) => true,
        None => text.lines().any(|line| line.trim_ascii_end() == "ENDATA"),
    }
}

pub(super) fn refuse_by_name(source: &Source<'_>, word: &str) -> Result<(), ReadError> {
    match UNSUPPORTED.iter().find(|(headers, _)| is_one_of(word, headers)) {
        Some((_, what)) => Err(source.unsupported(word, &format!("{what} ({word})"))),
        None => Ok(()),
    }
}
