//! Conflicts of infeasible models, through the public interface.

#[path = "../support/mod.rs"]
mod support;

mod limits;
mod netlib;
mod printing;
mod seeded;
mod wide;

use exact_lp::{Conflict, Infeasibility, Model, SolveError};

const INF: f64 = f64::INFINITY;

fn infeasibility(model: &Model) -> Option<Infeasibility> {
    match model.solve() {
        Err(SolveError::Infeasible(proof)) => Some(proof),
        Ok(_) | Err(SolveError::Unbounded(_)) => None,
        Err(other) => panic!("{other}\n{model}"),
    }
}

/// The model with only the conflict's members, but for the one at `omitted`. It is built from the
/// members' handles, apart from `Conflict::model`.
fn restricted(model: &Model, conflict: &Conflict, omitted: Option<usize>) -> Model {
    let mut part = model.clone();
    part.minimize(exact_lp::Expr::new()).unwrap();
    model.variables().for_each(|x| part.set_bounds(x.handle(), -INF, INF).unwrap());
    let mut is_kept = (0..).map(|position| Some(position) != omitted);
    let rows: Vec<_> =
        conflict.rows().filter(|_| is_kept.next().unwrap()).map(|row| row.handle()).collect();
    for row in model.constraints().filter(|row| !rows.contains(&row.handle())) {
        part.set_sides(row.handle(), -INF, INF).unwrap();
    }
    for bound in conflict.bounds().filter(|_| is_kept.next().unwrap()) {
        let (x, own) = (bound.variable().handle(), bound.variable().bounds());
        if bound.is_upper() {
            assert_eq!(own.upper(), Some(bound.limit()));
            part.set_upper_bound(x, bound.limit()).unwrap();
        } else {
            assert_eq!(own.lower(), Some(bound.limit()));
            part.set_lower_bound(x, bound.limit()).unwrap();
        }
    }
    part
}

fn size(conflict: &Conflict) -> usize {
    conflict.rows().count() + conflict.bounds().count()
}
