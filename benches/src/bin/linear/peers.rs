//! The other solvers. Each reads the same MPS file, and is timed from the parsed model to its answer.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use exact_lp::{Interval, Model, Sense};
use microlp::{ComparisonOp, OptimizationDirection, Problem};

use crate::Fallible;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Peer {
    Qsopt,
    /// The simplex of HiGHS.
    Highs,
    /// Its interior-point method, from `highspy[extras]`.
    Hipo,
    Microlp,
}

impl Peer {
    pub const ALL: [Self; 4] = [Self::Qsopt, Self::Highs, Self::Hipo, Self::Microlp];

    pub fn name(self) -> &'static str {
        match self {
            Self::Qsopt => "QSopt_ex",
            Self::Highs => "HiGHS",
            Self::Hipo => "HiPO",
            Self::Microlp => "microlp",
        }
    }

    pub fn command(self, file: &Path) -> Fallible<Command> {
        let (program, arguments): (_, &[&str]) = match self {
            Self::Qsopt => ("esolver".into(), &[]),
            Self::Highs => ("python3".into(), &["-c", include_str!("highs.py"), "simplex"]),
            Self::Hipo => ("python3".into(), &["-c", include_str!("highs.py"), "hipo"]),
            Self::Microlp => (std::env::current_exe()?, &["--child", "microlp"]),
        };
        let mut command = Command::new(program);
        command.args(arguments).arg(file);
        Ok(command)
    }
}

/// The child's side of [`Peer::Microlp`].
pub fn run_microlp(model: &Model) {
    let ends = |limits: Interval| {
        let lower = limits.lower().map_or(f64::NEG_INFINITY, |end| end.to_f64());
        (lower, limits.upper().map_or(f64::INFINITY, |end| end.to_f64()))
    };
    let mut problem = Problem::new(match model.sense() {
        Sense::Minimize => OptimizationDirection::Minimize,
        Sense::Maximize => OptimizationDirection::Maximize,
    });
    let mut variables = std::collections::HashMap::new();
    for variable in model.variables() {
        let column = problem.add_var(variable.cost().to_f64(), ends(variable.bounds()));
        variables.insert(variable.handle(), column);
    }
    for row in model.constraints() {
        let terms: Vec<_> =
            row.terms().map(|(x, a)| (variables[&x.handle()], a.to_f64())).collect();
        let (lower, upper) = ends(row.sides());
        if lower == upper {
            problem.add_constraint(&terms[..], ComparisonOp::Eq, lower);
            continue;
        }
        for (relation, side) in [(ComparisonOp::Ge, lower), (ComparisonOp::Le, upper)] {
            if side.is_finite() {
                problem.add_constraint(&terms[..], relation, side);
            }
        }
    }
    eprintln!("ready");
    let start = Instant::now();
    let outcome = problem.solve();
    let seconds = start.elapsed().as_secs_f64();
    if outcome.is_ok_and(|outcome| outcome.is_optimal()) {
        eprintln!("result {seconds}");
    }
}
