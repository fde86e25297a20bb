//! Semantic analysis: from the syntax tree to a linear program, or to the errors in its way.

mod ambiguity;
mod assertion;
mod checker;
mod comparison;
mod condition;
mod constraint;
mod curvature;
mod declaration;
mod definition;
mod field;
mod function;
mod infinity;
mod limits;
mod linear;
mod literal;
mod positions;
mod product;
mod quantity;
mod resolve;
mod rust_names;
mod signs;
mod statement;
mod strictness;
mod symbol;
mod taint;
mod unbounded;
mod usage;

use checker::{Checker, Notation};
pub use field::is_identifier;
use field::name_fields;
pub use limits::MAX_INDICES;
pub use literal::{MAX_DIGITS, MAX_WORK as MAX_LITERAL_WORK, RUST_TYPES};
use taint::Tainted;

use crate::ast::{Ast, Header, Statement};
use crate::ir::Program;
use lp_closed::{Diagnostic, Result};

/// Resolves names and lowers each statement that it can, and adds a diagnostic for each error.
pub fn check<'a>(ast: &'a Ast<'a>, diagnostics: &mut Vec<Diagnostic>) -> Program<'a> {
    let mut checker = Checker::new(ast);
    let mut failed = ast.unparsed.clone();
    let mut pass =
        |checker: &mut Checker<'a>, read: fn(&mut Checker<'a>, &'a Statement<'a>) -> Result<()>| {
            for statement in &ast.statements {
                checker.clear_scope();
                if let Err(diagnostic) = read(checker, statement) {
                    diagnostics.push(diagnostic);
                    failed.push(statement.tokens);
                }
            }
        };
    // A declaration may come after its first use.
    pass(&mut checker, Checker::declare);
    pass(&mut checker, Checker::reserve);
    checker.reserve_unparsed(&ast.unparsed);
    // A bound may use a `let`. Without `var` there are none, and variables come in written order.
    if checker.notation == Notation::Declared {
        pass(&mut checker, Checker::define);
    }
    pass(&mut checker, Checker::declared_bounds);
    pass(&mut checker, Checker::statement);

    name_fields(&mut checker.program, diagnostics);
    let is_complete = failed.is_empty();
    checker.check_rust_conditions(diagnostics);
    if is_complete {
        checker.find_uses_in_rust(ast, diagnostics);
    }
    checker.check_assertions(ast, is_complete, diagnostics);
    let mut tainted = Tainted::new(&failed);
    checker.check_literals(&mut tainted, diagnostics);
    if checker.notation == Notation::Textbook {
        let parameters = ast.header.as_ref().map_or(Vec::new(), Header::parameter_names);
        checker.check_usage(&parameters, &tainted, diagnostics);
        checker.settle_signs(&tainted, diagnostics);
    }
    checker.check_doubts(&tainted, diagnostics);
    if diagnostics.is_empty() {
        checker.check_rewarded_functions(diagnostics);
    }
    checker.program.is_continuous = checker.is_continuous();
    checker.program
}
