//! Tests that need no compiler: they hand the macro's stages tokens of their own.

mod fuzz;
mod limits;
mod messages;
mod round_trip;

use lp_core::Model;

use crate::{check, expand, parse, prove, token};

/// Requires one message, with these words in it.
#[track_caller]
fn refuses(source: &str, words: &str) {
    let messages = model(source).unwrap_err();
    assert!(messages.len() == 1 && messages[0].contains(words), "{messages:?}");
}

/// The model that literal source builds, or the messages that it raises.
fn model(source: &str) -> Result<Model, Vec<String>> {
    let tokens =
        token::read(source.parse().unwrap(), 0).map_err(|mistake| vec![mistake.message])?;
    let mut mistakes = Vec::new();
    let source = parse::parse(&tokens, &mut mistakes);
    let program = check::check(&source, &mut mistakes);
    if mistakes.is_empty() {
        prove::prove(&program, source.header.as_ref(), &mut mistakes);
    }
    if !mistakes.is_empty() {
        return Err(mistakes.into_iter().map(|mistake| mistake.message).collect());
    }
    assert!(program.run_time_statement().is_none());
    Ok(expand::literal_model(&program))
}
