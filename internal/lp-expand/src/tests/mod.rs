//! Tests that need no compiler: they hand the macro's stages tokens of their own.

mod fuzz;
mod limits;
mod logic;
mod round_trip;

use lp_core::Model;

use crate::source_map::SourceMap;
use crate::{evaluate, expand};

/// Requires one message, with these words in it.
#[track_caller]
fn refuses(source: &str, words: &str) {
    let messages = model(source).unwrap_err();
    assert!(messages.len() == 1 && messages[0].contains(words), "{messages:?}");
}

/// The model that literal source builds, or the messages that it raises.
fn model(source: &str) -> Result<Model, Vec<String>> {
    let mut map = SourceMap::default();
    let tokens = map.convert(source.parse().unwrap()).map_err(|error| vec![error.to_string()])?;
    let mut diagnostics = Vec::new();
    let ast = map.parse(&tokens, &mut diagnostics);
    let program = lp_syntax::check(&ast, &mut diagnostics);
    let header = ast.header.as_ref();
    if diagnostics.is_empty() && lp_syntax::evaluate::is_evaluated(&program, header) {
        diagnostics = evaluate::evaluate(&program, header).err().unwrap_or_default();
    }
    if !diagnostics.is_empty() {
        return Err(diagnostics.iter().map(ToString::to_string).collect());
    }
    assert!(program.run_time_statement().is_none());
    Ok(expand::literal_model(&map, &program))
}
