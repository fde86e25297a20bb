//! Returning to an earlier vertex without factorising again, as strong branching needs.

use super::Simplex;
use crate::Status;
use crate::lu::Mark;
use crate::meter::Meter;
use crate::problem::Bounds;

/// A vertex, and the bounds that have been replaced since.
#[derive(Clone, Debug, Default)]
pub(super) struct Checkpoint {
    pub is_set: bool,
    pub replaced_bounds: Vec<(usize, Bounds)>,
    status: Vec<Status>,
    basic: Vec<u32>,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    weights: Vec<f64>,
    objective: f64,
    factors: Mark,
}

impl Simplex {
    /// Remembers the vertex of the last solve. Until [`Simplex::release`], only bounds may change.
    pub fn checkpoint(&mut self) {
        let vertex = &mut self.vertex;
        let is_current = self.moves.as_ref().is_some_and(Vec::is_empty);
        if !is_current || vertex.stale.factors || vertex.cost_shift > 0.0 {
            vertex.restore(&self.given);
            vertex.refresh(&mut Meter::unobserved());
            vertex.select_priced_columns();
            self.moves = Some(Vec::new());
        }
        let saved = &mut self.saved;
        saved.replaced_bounds.clear();
        saved.status.clone_from(&vertex.status);
        saved.basic.clone_from(&vertex.tableau.basic);
        saved.values.clone_from(&vertex.values);
        saved.reduced_costs.clone_from(&vertex.reduced_costs);
        saved.weights.clone_from(&self.dual.pricing.weights);
        (saved.objective, saved.factors) = (vertex.objective, vertex.tableau.factors.mark());
        saved.is_set = true;
    }

    /// Returns to the checkpoint's bounds and vertex. The checkpoint stays.
    pub fn rollback(&mut self) {
        let (vertex, saved) = (&mut self.vertex, &mut self.saved);
        let mut changed: Vec<usize> = Vec::new();
        for (column, bounds) in saved.replaced_bounds.drain(..).rev() {
            (self.given.bounds[column], vertex.terms.bounds[column]) = (bounds, bounds);
            changed.push(column);
        }
        for (&now, &then) in vertex.tableau.basic.iter().zip(&saved.basic) {
            if now != then {
                changed.extend([now as usize, then as usize]);
            }
        }
        if vertex.cost_shift > 0.0 {
            vertex.restore_costs(&self.given);
        }
        vertex.status.clone_from(&saved.status);
        vertex.tableau.basic.clone_from(&saved.basic);
        vertex.values.clone_from(&saved.values);
        vertex.reduced_costs.clone_from(&saved.reduced_costs);
        self.dual.pricing.weights.clone_from(&saved.weights);
        vertex.objective = saved.objective;
        vertex.tableau.add_work(vertex.status.len() / 2);
        (vertex.stale.values, vertex.stale.reduced_costs) = (true, true);

        if self.moves.is_some() && vertex.tableau.factors.rewind(saved.factors) {
            vertex.stale.factors = false;
            vertex.reprice(changed.iter().copied(), changed.len());
        } else {
            vertex.factorise(&mut Meter::unobserved());
            vertex.select_priced_columns();
            saved.factors = vertex.tableau.factors.mark();
        }
        self.moves = Some(Vec::new());
    }

    /// Forgets the checkpoint.
    pub fn release(&mut self) {
        self.saved.is_set = false;
    }
}
