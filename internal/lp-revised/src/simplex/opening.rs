//! How the solve of a presolved problem begins: its first basis, and the choice of method.

use super::outcome::Outcome;
use super::{Simplex, Tolerances};
use crate::meter::{Halt, Meter};

/// What the choice of method rests on.
#[derive(Clone, Copy)]
struct Counts {
    rows: usize,
    variables: usize,
    /// The columns that have a cost.
    costly: usize,
    /// The first basis's primal violations.
    violated: usize,
}

impl Counts {
    /// The dual method is nearly always the quicker. But where hardly any column has a cost, its
    /// ratio tests are all ties, and the primal has little to do once it is feasible. That pays
    /// unless the problem is wide or tall, which makes the primal's rows or columns long.
    fn favour_primal(self) -> bool {
        let Self { rows, variables, costly, violated } = self;
        (rows / 2..=rows + rows / 8).contains(&variables)
            && 50 * costly <= variables
            && 8 * violated <= rows
    }

    /// A primal method that needs more steps than this was the wrong choice.
    fn primal_steps(self) -> u64 {
        100 + 2 * (self.violated + self.costly) as u64
    }
}

impl Simplex {
    /// Crashes a basis. Returns the outcome of the primal method, if that is chosen and comes to one.
    pub(super) fn open(&mut self, meter: &mut Meter) -> Result<Option<Outcome>, Halt> {
        let vertex = &mut self.vertex;
        // Columns without cost leave the duals zero, and so the basis as dual feasible as it was.
        let (mut is_costless, mut costly) = (Vec::with_capacity(vertex.width()), 0);
        for &cost in &self.given.costs {
            is_costless.push(cost == 0.0);
            costly += usize::from(cost != 0.0);
        }
        vertex.crash(is_costless, &mut self.dual.pricing.weights);
        vertex.refresh(meter);
        let counts = Counts {
            rows: vertex.tableau.rows,
            variables: vertex.tableau.variables(),
            costly,
            violated: vertex.primal_violations(Tolerances::INITIAL.primal),
        };
        if !counts.favour_primal() {
            return Ok(None);
        }
        let (status, basic) = (vertex.status.clone(), vertex.tableau.basic.clone());
        let steps_left = std::mem::replace(&mut meter.steps_left, counts.primal_steps());
        let outcome = self.both_primal_phases(meter);
        meter.steps_left = steps_left;
        match outcome {
            Ok(true) => return Ok(Some(Outcome::Optimal)),
            Ok(false) => return self.refute(meter),
            Err(Halt::Stopped) => return Err(Halt::Stopped),
            Err(Halt::Stuck) => {}
        }
        // The dual method's weights are those of the first basis, in its order.
        self.vertex.restore(&self.given);
        self.vertex.set_statuses(&|column| status[column], &mut Vec::new(), meter);
        (self.vertex.tableau.basic, self.vertex.stale.factors) = (basic, true);
        Ok(None)
    }

    /// From a fresh vertex to one that is left to confirm. Says whether phase 1 reached feasibility.
    pub(super) fn both_primal_phases(&mut self, meter: &mut Meter) -> Result<bool, Halt> {
        let (vertex, tolerances) = (&mut self.vertex, Tolerances::INITIAL);
        let all = 0..vertex.width();
        let is_feasible = self.primal.phase_1(vertex, &self.given, all, tolerances, meter)?;
        vertex.restore(&self.given);
        if is_feasible {
            self.primal.optimise(vertex, tolerances, meter)?;
            vertex.restore(&self.given);
        }
        Ok(is_feasible)
    }
}
