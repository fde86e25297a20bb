//! Reading the notation of `lp!` as text.

use std::path::Path;

use lp_closed::Diagnostic;
use lp_formats::{Location, ReadError, ReadErrorKind, SizeLimit};

use crate::model::Model;
use crate::notation::{build, prove};

/// The grammar keeps the whole text as a tree, which takes far more memory than an LP file's reader.
const DEFAULT_SIZE_LIMIT: u64 = 32 << 20;

/// The size limit allows one token for this many bytes, or else [`LEAST_TOKENS`].
const BYTES_PER_TOKEN: u64 = 4;
const LEAST_TOKENS: u64 = 1 << 20;

/// A longer file that fails in another format is not tried as notation.
const MAX_TRIED: usize = 1 << 20;

/// More than this many errors at once help nobody.
const MAX_REPORTED: usize = 20;

const OFFER: &str = "this reads as a model in the notation: end the file's name in `.lpm`, or give \
                     `--from notation` (in a program, `Format::Notation`)";

/// Whether a name ends in `.lpm` or `.lpm.gz`.
pub fn is_named(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    name.ends_with(".lpm") || name.ends_with(".lpm.gz")
}

pub fn size_limit(stated: SizeLimit) -> SizeLimit {
    SizeLimit(stated.0.or(Some(DEFAULT_SIZE_LIMIT)))
}

/// The model, once its assertions are proved.
pub fn read(text: &str, limit: SizeLimit) -> Result<Model, ReadError> {
    let tokens = (limit.0.unwrap_or(DEFAULT_SIZE_LIMIT) / BYTES_PER_TOKEN).max(LEAST_TOKENS);
    let malformed = |diagnostics| error(text, diagnostics, ReadErrorKind::Malformed);
    let closed =
        lp_syntax::text::read(text, tokens.try_into().unwrap_or(usize::MAX)).map_err(malformed)?;
    let model = build(&closed, false).map_err(|diagnostic| malformed(vec![diagnostic]))?.model;
    let mut failures = Vec::new();
    prove(&closed, &model, None, &mut failures);
    if failures.is_empty() {
        Ok(model)
    } else {
        Err(error(text, failures, ReadErrorKind::FalseAssertion))
    }
}

/// Offers the notation for a file that another format has refused, if it would read as that.
pub fn offer(error: ReadError, bytes: &[u8]) -> ReadError {
    let reads = || {
        lp_formats::decoded(bytes)
            .is_ok_and(|(text, _)| lp_syntax::text::read(&text, usize::MAX).is_ok())
    };
    if bytes.len() > MAX_TRIED || !reads() {
        return error;
    }
    error.helped_by(OFFER).of_notation()
}

/// Advice for a text of lines, in which one statement that ends in `;` would make all need one.
fn without_semicolons(help: &str) -> String {
    let pieces: Vec<_> = help.split("`;`").map(|piece| piece.replace(";`", "`")).collect();
    pieces.join("`;`")
}

/// The first of some diagnostics, with the rest as its others.
fn error(text: &str, diagnostics: Vec<Diagnostic>, kind: ReadErrorKind) -> ReadError {
    let has_semicolons = text.lines().any(|line| line.trim_end().ends_with(';'));
    let mut errors = diagnostics.into_iter().take(MAX_REPORTED).map(|diagnostic| {
        let Diagnostic { span, message, help, is_limit, .. } = diagnostic.for_text();
        let mut error =
            ReadError::new(if is_limit { ReadErrorKind::TooLarge } else { kind }, message);
        if let Some(help) = help {
            error = error.helped_by(&if has_semicolons { help } else { without_semicolons(&help) });
        }
        match span {
            Some(span) => {
                error.at(Location::new(text, span.start, span.end.saturating_sub(span.start)))
            }
            None => error,
        }
    });
    let first = errors.next().unwrap_or_else(|| ReadError::new(kind, "the text is no model"));
    first.with_others(errors.collect())
}
