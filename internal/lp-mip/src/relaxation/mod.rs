//! The linear relaxation of the node in hand, solved in floating point from the last basis.

mod basis;
mod dual_bound;
mod exact;

use lp_exact::{Halt, monitored, solve_root};
use lp_revised::{Accuracy, Item, Limits, NewRow, Observer, Problem, Simplex, Status, Verdict};
use lp_vec::CollectVec;

use crate::context::{Context, Role};
use crate::domain::Domain;
use crate::formulation::{Formulation, Kind, RowId};
use crate::rounding::{floor, nearest_lower, nearest_upper, round};
pub(crate) use basis::Snapshot;
pub(crate) use dual_bound::{DualBound, Fixings, Target};
pub(crate) use exact::guessed_bound;

/// A value nearer than this to an integer is tried as that integer. If the point then fails its
/// exact check, the node is solved exactly.
const NEARLY_INTEGRAL: f64 = 1e-7;

/// An integer variable with a value that is not an integer.
#[derive(Clone, Copy)]
pub(crate) struct Fractional {
    pub column: usize,
    pub value: f64,
}

impl Fractional {
    /// The distance from the integer below.
    pub fn fraction(self) -> f64 {
        self.value - floor(self.value)
    }
}

pub(crate) fn is_fractional(value: f64) -> bool {
    (value - round(value)).abs() > NEARLY_INTEGRAL + 1e-14 * value.abs()
}

#[derive(Clone)]
pub(crate) struct Relaxation {
    pub simplex: Simplex,
    /// The row at each place in the simplex. The cuts come last.
    rows: Vec<RowId>,
    /// For each place, in how many solves in a row it has been slack.
    ages: Vec<u32>,
    first_cut: usize,
    /// The place of each row that has one.
    places: Vec<Option<u32>>,
    /// Which columns get the domain's bounds. The others keep the problem's.
    is_tracked: Vec<bool>,
    /// Whether it has never been solved.
    is_new: bool,
    /// Whether the last solve reached a feasible basis.
    pub is_optimal: bool,
    pub iterations: u64,
}

impl Relaxation {
    pub fn new(formulation: &Formulation, domain: &Domain) -> Self {
        let model_rows = formulation.model_rows();
        let rows = (0..model_rows.len()).filter(|&id| !model_rows[id].is_free()).collect_vec();
        let mut problem =
            Problem::with_capacity(formulation.width(), rows.len(), formulation.nonzeros);
        let mut places = vec![None; model_rows.len()];
        for (place, &id) in rows.iter().enumerate() {
            problem.add_row(model_rows[id].lower, model_rows[id].upper);
            places[id] = Some(place as u32);
        }
        let is_tracked = formulation.kinds.iter().map(|&kind| kind == Kind::Integer).collect_vec();
        let (columns, mut entries) = (formulation.columns(), Vec::with_capacity(rows.len()));
        for (column, variable) in formulation.problem().variables.iter().enumerate() {
            let bounds = &variable.bounds;
            let [lower, upper] = match is_tracked[column] {
                true => domain.range(column),
                false => {
                    [nearest_lower(bounds.lower.as_ref()), nearest_upper(bounds.upper.as_ref())]
                }
            };
            entries.clear();
            for &(id, a) in columns.list(column) {
                if let Some(place) = places[id] {
                    entries.push((place as usize, a));
                }
            }
            problem.add_variable(formulation.cost(column), lower, upper, &entries);
        }
        let (simplex, ages) = (Simplex::new(&problem), vec![0; rows.len()]);
        Self {
            simplex,
            first_cut: rows.len(),
            rows,
            ages,
            places,
            is_tracked,
            is_new: true,
            is_optimal: false,
            iterations: 0,
        }
    }

    pub fn rows(&self) -> &[RowId] {
        &self.rows
    }

    pub fn cuts(&self) -> &[RowId] {
        &self.rows[self.first_cut..]
    }

    pub fn has_row(&self, id: RowId) -> bool {
        self.place(id).is_some()
    }

    fn place(&self, id: RowId) -> Option<usize> {
        self.places.get(id).copied().flatten().map(|place| place as usize)
    }

    /// Gives the simplex the bounds that have changed.
    pub fn load(&mut self, domain: &mut Domain) {
        while let Some(column) = domain.take_moved() {
            if self.is_tracked[column] {
                let [lower, upper] = domain.range(column);
                self.simplex.set_bounds(Item::Variable(column), lower, upper);
            }
        }
    }

    /// From now on gives the simplex the bounds of implied integers too. Says whether that is new.
    pub fn track_implied_integers(&mut self, domain: &Domain) -> bool {
        let mut is_new = false;
        for column in (0..domain.width()).filter(|&column| domain.is_integer(column)) {
            if !std::mem::replace(&mut self.is_tracked[column], true) {
                let [lower, upper] = domain.range(column);
                self.simplex.set_bounds(Item::Variable(column), lower, upper);
                is_new = true;
            }
        }
        is_new
    }

    /// Solves from the current basis: quickly to some accuracy, or else with all care.
    pub fn solve(
        &mut self,
        limits: Limits,
        accuracy: Option<Accuracy>,
        context: &mut Context,
    ) -> Result<Verdict, Halt> {
        let before = context.monitor.progress.iterations;
        let pivot = |simplex: &mut Simplex, observer: Observer| match accuracy {
            Some(accuracy) => simplex.reoptimise(limits, accuracy, observer),
            None => simplex.solve(limits, observer),
        };
        let is_root = std::mem::take(&mut self.is_new)
            && limits.iterations.is_none()
            && context.role != Role::Heuristic;
        let method = context.monitor.method();
        let verdict = monitored(context.monitor, &|_| None, |observer| match is_root {
            true => solve_root(&mut self.simplex, method, &pivot, observer),
            false => pivot(&mut self.simplex, observer),
        })?;
        let iterations = context.monitor.progress.iterations - before;
        (self.is_optimal, self.iterations) =
            (verdict == Verdict::Optimal, self.iterations + iterations);
        context.spend(100 + 2 * self.rows.len() + 100 * iterations as usize)?;
        Ok(verdict)
    }

    pub fn objective(&self) -> f64 {
        self.simplex.objective()
    }

    pub fn value(&self, column: usize) -> f64 {
        self.simplex.value(Item::Variable(column))
    }

    pub fn values(&self) -> Vec<f64> {
        (0..self.is_tracked.len()).map(|column| self.value(column)).collect_vec()
    }

    pub fn is_slack(&self, id: RowId) -> bool {
        self.place(id).is_none_or(|place| self.simplex.status(Item::Row(place)) == Status::Basic)
    }

    /// The variables to branch on that are not integral in the last solution.
    pub fn fractional(&self, formulation: &Formulation, domain: &Domain) -> Vec<Fractional> {
        let candidate = |item| match item {
            Item::Variable(column) if formulation.kinds[column] == Kind::Integer => {
                let (value, [lower, upper]) = (self.value(column), domain.range(column));
                (lower < value && value < upper && is_fractional(value))
                    .then_some(Fractional { column, value })
            }
            _ => None,
        };
        self.simplex.basic_items().filter_map(candidate).collect_vec()
    }

    /// The multipliers of the rows that the last solve proposes for a bound on `target`.
    pub fn multipliers(&mut self, target: Target, multipliers: &mut Vec<(RowId, f64)>) {
        multipliers.clear();
        let rows = &self.rows;
        match target {
            Target::Objective => {
                multipliers.extend(self.simplex.duals().map(|(place, y)| (rows[place], y)))
            }
            Target::Zero => {
                let all = (0..rows.len())
                    .map(|place| (rows[place], self.simplex.farkas_multiplier(place)));
                multipliers.extend(all.filter(|multiplier| multiplier.1 != 0.0));
            }
        }
    }

    /// Counts the last solve towards the age of each cut that was slack in it.
    pub fn age_cuts(&mut self) {
        for place in self.first_cut..self.rows.len() {
            let is_slack = self.simplex.status(Item::Row(place)) == Status::Basic;
            self.ages[place] = if is_slack { self.ages[place] + 1 } else { 0 };
        }
    }

    pub fn cuts_older_than(&self, age: u32) -> usize {
        self.ages[self.first_cut..].iter().filter(|&&own| own > age).count()
    }

    /// Removes the slack cuts that are older than `age`, and adds others.
    pub fn replace_cuts(&mut self, age: u32, added: &[RowId], formulation: &Formulation) {
        let is_old = |place: usize| self.ages[place] > age && self.is_slack(self.rows[place]);
        let is_kept = (0..self.rows.len()).map(|place| !is_old(place)).collect_vec();
        self.replace_rows(&is_kept, added, formulation);
    }

    fn replace_rows(&mut self, is_kept: &[bool], added: &[RowId], formulation: &Formulation) {
        if added.is_empty() && !is_kept.contains(&false) {
            return;
        }
        let new_row = |&id: &RowId| {
            let row = &formulation.rows[id];
            NewRow { terms: &row.terms, lower: row.lower, upper: row.upper }
        };
        self.simplex.replace_rows(is_kept, &added.iter().map(new_row).collect_vec());
        self.places.resize(formulation.rows.len(), None);
        let old = self
            .rows
            .split_off(self.first_cut)
            .into_iter()
            .zip(self.ages.split_off(self.first_cut));
        let old = old.zip(is_kept[self.first_cut..].iter().copied());
        for ((id, age), is_kept) in old.chain(added.iter().map(|&id| ((id, 0), true))) {
            self.places[id] = is_kept.then_some(self.rows.len() as u32);
            if is_kept {
                self.rows.push(id);
                self.ages.push(age);
            }
        }
    }
}
