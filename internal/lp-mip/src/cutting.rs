//! Rounds of cuts at the root, for a search that turns out to be long.

use lp_revised::{Basis, Item, Limits, Status, Verdict};

use super::gomory::{Cut, LEAST_FRACTION, Separator};
use super::propagate::Propagator;
use super::relaxation::{FLOATS_PER_WORK, Relaxation};
use super::search::Search;
use super::sketch::Sketch;
use super::tighten;
use super::tree::Node;
use lp_exact::Halt;
use lp_exact::monitored;
use lp_proof::Interval;

/// Later rounds give dense cuts that gain little.
const MOST_ROUNDS: usize = 30;

/// The tableau rows tried in one round.
const MOST_CANDIDATES: usize = 100;

/// A round stalls if it adds less than this share to the gain so far. Three such end the rounds.
const LEAST_PROGRESS: f64 = 0.02;

/// All cuts together may have this many more entries than the model itself.
const EXTRA_ENTRIES: usize = 2_000;

impl Search<'_> {
    /// Tries cuts, and says whether they were worth starting again from the root.
    pub fn restart_with_cuts(&mut self) -> Result<bool, Halt> {
        if self.tree.bound() > self.incumbent.cutoff {
            return Ok(false);
        }
        self.enclose()?;
        let restarts = self.add_cuts()?;
        if restarts {
            self.node = Node::root(std::mem::take(&mut self.tree).bound());
            self.domain = self.root.clone();
        }
        Ok(restarts)
    }

    /// Adds cuts to the model, and says whether they are kept.
    fn add_cuts(&mut self) -> Result<bool, Halt> {
        let own_rows = self.model.rows.len();
        let room = self.sketch.rows.entry_count() + EXTRA_ENTRIES;
        self.relaxation.load(&self.sketch, &self.root);
        if self.relaxation.solve(Limits::default(), self.monitor)? != Verdict::Optimal {
            return Ok(false);
        }
        let first = self.relaxation.simplex.objective();
        let (mut gain, mut stalls) = (0.0, 0);
        for _ in 0..MOST_ROUNDS {
            let cuts = self.separate()?;
            let basis = self.drop_slack_cuts(own_rows);
            let used: usize = self.model.rows[own_rows..].iter().map(|row| row.terms.len()).sum();
            let is_fruitless = self.append(cuts, room.saturating_sub(used)) == 0;
            self.reload(&basis)?;
            match self.relaxation.solve(self.limits(), self.monitor)? {
                Verdict::Optimal => {}
                Verdict::CutOff | Verdict::Infeasible(_) => return Ok(true),
                _ => {
                    gain = 0.0;
                    break;
                }
            }
            let earlier = std::mem::replace(&mut gain, self.relaxation.simplex.objective() - first);
            stalls += usize::from(gain - earlier <= LEAST_PROGRESS * gain);
            if is_fruitless || stalls == 3 {
                break;
            }
        }
        let branching_gain = (self.tree.best_estimate() - first).max(1e-9 * first.abs());
        let is_worthwhile = gain > self.schedule.cut_advantage * branching_gain;
        let basis = self.drop_slack_cuts(own_rows);
        if !is_worthwhile {
            self.model.rows.truncate(own_rows);
        }
        self.reload(&basis)?;
        Ok(is_worthwhile)
    }

    /// Cuts from the rows themselves, and from the tableau row of each fractional variable.
    fn separate(&mut self) -> Result<Vec<Cut>, Halt> {
        let (width, height) = (self.model.variables.len(), self.model.rows.len());
        let item = |at: usize| at.checked_sub(width).map_or(Item::Variable(at), Item::Row);
        let simplex = &self.relaxation.simplex;
        let separator =
            Separator::new(&self.model, &self.sketch, &self.root, &|at| simplex.value(item(at)));

        // With nothing free to enter, a violated bound's Farkas multipliers are its row of `B⁻¹`.
        let mut frozen = simplex.clone();
        for item in (0..width + height).map(item) {
            match simplex.status(item) {
                Status::Basic => frozen.set_bounds(item, f64::NEG_INFINITY, f64::INFINITY),
                _ => frozen.set_bounds(item, simplex.value(item), simplex.value(item)),
            }
        }
        let mut candidates = self.relaxation.fractional(&self.sketch);
        candidates.retain(|x| (LEAST_FRACTION..1.0 - LEAST_FRACTION).contains(&x.fraction()));
        let mut cuts = separator.tightened_rows();
        for x in candidates.iter().step_by(candidates.len() / MOST_CANDIDATES + 1) {
            let floats = self.sketch.rows.entry_count() + 10 * (width + height);
            self.monitor.spend(floats as u64 / FLOATS_PER_WORK)?;
            let item = Item::Variable(x.variable);
            frozen.set_bounds(item, x.value.ceil(), f64::INFINITY);
            monitored(self.monitor, &|_| None, |observer| {
                frozen.solve(Limits::default(), observer)
            })?;
            frozen.set_bounds(item, f64::NEG_INFINITY, f64::INFINITY);
            let row: Vec<f64> = (0..height).map(|row| frozen.farkas_multiplier(row)).collect();
            cuts.extend(separator.cut(&row));
        }
        Ok(cuts)
    }

    /// Removes the cuts that do not bind, and returns the basis of what is left.
    fn drop_slack_cuts(&mut self, own_rows: usize) -> Basis {
        let mut basis = self.relaxation.simplex.basis();
        for row in (own_rows..self.model.rows.len()).rev() {
            if basis.rows[row] == Status::Basic {
                basis.rows.swap_remove(row);
                self.model.rows.swap_remove(row);
            }
        }
        basis
    }

    /// Appends the best cuts that fit in `room` entries, and counts them.
    fn append(&mut self, mut cuts: Vec<Cut>, mut room: usize) -> usize {
        let before = self.model.rows.len();
        let merit = |cut: &Cut| cut.depth / cut.terms.len() as f64;
        while !cuts.is_empty() {
            let better = |a, b| if merit(&cuts[b]) > merit(&cuts[a]) { b } else { a };
            let Cut { terms, most, .. } = cuts.swap_remove((0..cuts.len()).fold(0, better));
            let Some(left) = room.checked_sub(terms.len()) else { continue };
            room = left;
            let step =
                tighten::step(&self.model, &mut terms.iter().map(|a| (a.index, &a.coefficient)));
            let most = step.map_or_else(|| most.clone(), |step| (&most / &step).floor() * step);
            self.model.push_row(terms, Interval::at_most(most));
        }
        self.model.rows.len() - before
    }

    /// Rebuilds what depends on the model's rows.
    fn reload(&mut self, basis: &Basis) -> Result<(), Halt> {
        self.sketch = Sketch::new(&self.model);
        self.propagator = Propagator::new(self.model.rows.len());
        let work = self.relaxation.work;
        self.relaxation = Relaxation::new(&self.model, &self.sketch, &self.root);
        self.relaxation.work = work;
        self.relaxation.simplex.set_basis(basis);
        self.monitor.spend(200 + 8 * self.sketch.rows.entry_count() as u64)
    }
}
