//! Working out a closed model while compiling, and proving what it asserts.

use lp_core::__private::{Built, Optimum, build, prove};
use lp_syntax::ast::{Header, HeaderKind};
use lp_syntax::ir::Program;
use lp_syntax::{Diagnostic, Spanned};

use crate::expand::Evaluated;

/// The evaluated model, and the optimum if there is a `const` header.
pub fn evaluate(
    program: &Program,
    header: Option<&Header>,
) -> Result<(Evaluated, Option<Optimum>), Vec<Diagnostic>> {
    let closed = lp_syntax::evaluate::evaluate(program, header).map_err(|error| vec![error])?;
    let Built { model, table } = build(&closed, true).map_err(|error| vec![error])?;
    let constant = header.filter(|header| matches!(header.kind, HeaderKind::Const { .. }));
    let mut failures = Vec::new();
    let optimum =
        prove(&closed, &model, constant.and_then(|header| header.tokens.to_span()), &mut failures);
    if failures.is_empty() { Ok((Evaluated { closed, table }, optimum)) } else { Err(failures) }
}
