//! Parts of the search tried alone, where a whole search would hide their faults.

mod margins;
mod remedies;

use lp_number::Term;
use lp_proof::{Problem, Variable};

fn rounds() -> usize {
    std::env::var("EXACT_LP_ROUNDS").map_or(1, |text| text.parse().unwrap())
}

/// The plain problem of a model, which is easier to write.
fn problem(model: &lp_core::Model) -> Problem {
    let variables = model.variables().map(|variable| Variable {
        bounds: variable.bounds().into(),
        cost: variable.cost(),
        is_integer: variable.is_integer(),
    });
    let (sense, constant) = (model.sense(), model.objective_constant());
    let mut problem = Problem { sense, constant, variables: variables.collect(), rows: Vec::new() };
    for row in model.constraints() {
        let terms = row.terms().map(|(variable, coefficient)| {
            let index = model.variables().position(|other| other.handle() == variable.handle());
            Term { index: index.unwrap(), coefficient }
        });
        problem.push_row(terms.collect(), row.sides());
    }
    problem
}
