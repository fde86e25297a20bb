//! Regions and basic solutions as text.

use std::fmt::{self, Display, Formatter};

use super::columns::write_columns;
use super::report::cell;
use crate::geometry::{BasicSolution, BasicSolutions, Polyhedron};
use crate::number::Rational;

/// A precision, as in `{:.2}`, prints decimals.
impl Display for Polyhedron {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(dimension) = self.dimension() else { return f.write_str("the empty set") };
        let point = if self.lines().is_empty() { "vertex" } else { "point" };
        let parts = [
            ("conv", point, self.vertices()),
            (" + cone", "ray", self.rays()),
            (" + span", "line", self.lines()),
        ];
        let mut table = vec![[&[String::new()], self.variables()].concat()];
        let mut formula = String::new();
        for (hull, kind, vectors) in parts.into_iter().filter(|part| !part.2.is_empty()) {
            let mut tuples = Vec::new();
            for vector in vectors {
                tuples.push(format!("({})", cells(vector, f).join(", ")));
                table.push([vec![kind.into()], cells(vector, f)].concat());
            }
            formula += &format!("{hull}{{{}}}", tuples.join(", "));
        }
        if !f.alternate() {
            return f.write_str(&formula);
        }
        let extent = if self.is_bounded() { "a bounded" } else { "an unbounded" };
        write!(f, "{extent} region of dimension {dimension}")?;
        write_columns(f, &table)
    }
}

/// A precision, as in `{:.2}`, prints decimals.
impl Display for BasicSolutions {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("no basic solution: the equations contradict each other");
        }
        let feasible = self.iter().filter(|solution| solution.is_feasible()).count();
        let noun = if self.len() == 1 { "basis" } else { "bases" };
        writeln!(f, "{} {noun}, {feasible} feasible", self.len())?;
        let last = ["objective", "feasible", "degenerate"].map(String::from);
        let mut table = vec![[&["basis".into()], &self.variables[..], &last].concat()];
        let answer = |is_so| if is_so { "yes" } else { "no" }.into();
        table.extend(self.iter().map(|solution: &BasicSolution| {
            let mut row = vec![solution.basis().join(", ")];
            row.extend(cells(solution.point(), f));
            row.push(cell(&solution.objective(), f));
            row.extend([solution.is_feasible(), solution.is_degenerate()].map(answer));
            row
        }));
        write_columns(f, &table)
    }
}

fn cells(vector: &[Rational], f: &Formatter<'_>) -> Vec<String> {
    vector.iter().map(|entry| cell(entry, f)).collect()
}
