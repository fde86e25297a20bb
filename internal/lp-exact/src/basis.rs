//! A basis of a problem, factorised exactly.
//!
//! The *items* of a problem are its variables and then its rows' activities, numbered in that order.

use lp_number::{Rational, Term, Vector};
use lp_proof::{Interval, Problem};
use lp_revised::{Basis, Status};
use lp_vec::CollectVec;
use num_bigint::BigInt;
use num_traits::One;

use crate::monitor::{Halt, Monitor};
use crate::parallel;
use crate::system::{
    Begun, Orientation, Rank, Solved, System, product_cost, short_common_denominator,
};

/// A nonsingular basis, ready for any number of solves.
///
/// A basic row constrains nothing, so only the *kernel* is factorised: the square of the nonbasic
/// rows and the basic variables.
pub(crate) struct BasisSystem<'p> {
    pub problem: &'p Problem,
    /// Each item's status. None rests at a limit that it does not have.
    pub statuses: Vec<Status>,
    rows: Vec<usize>,
    variables: Vec<usize>,
    pub kernel: System,
}

/// An item's bounds or sides.
pub(crate) fn limits(problem: &Problem, item: usize) -> &Interval {
    match item.checked_sub(problem.variables.len()) {
        None => &problem.variables[item].bounds,
        Some(row) => &problem.rows[row].sides,
    }
}

/// The status that is nearest to the `wished` one among those that the limits allow.
fn allowed(wished: Status, limits: &Interval) -> Status {
    match (wished, &limits.lower, &limits.upper) {
        (Status::Basic, ..) | (Status::AtUpper, _, Some(_)) => wished,
        (_, Some(_), _) => Status::AtLower,
        (_, None, Some(_)) => Status::AtUpper,
        (_, None, None) => Status::AtZero,
    }
}

impl<'p> BasisSystem<'p> {
    /// Factorises as much of any basis as is independent, with rows in place of the rest.
    pub fn repaired(
        problem: &'p Problem,
        basis: &Basis,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let width = problem.variables.len();
        let mut statuses = basis.variables.clone();
        statuses.resize(width, Status::AtZero);
        statuses.extend(&basis.rows);
        statuses.resize(width + problem.rows.len(), Status::Basic);
        Self::factorise(problem, statuses, Rank::Unknown, monitor)
    }

    pub fn factorise(
        problem: &'p Problem,
        mut statuses: Vec<Status>,
        rank: Rank,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let width = problem.variables.len();
        let (mut rows, mut variables, mut columns) = (Vec::new(), Vec::new(), vec![None; width]);
        for (item, status) in statuses.iter_mut().enumerate() {
            *status = allowed(*status, limits(problem, item));
            if item < width && *status == Status::Basic {
                columns[item] = Some(variables.len());
                variables.push(item);
            } else if item >= width && *status != Status::Basic {
                rows.push(item - width);
            }
        }
        let (mut matrix, mut terms) = (Vec::with_capacity(rows.len()), Vec::new());
        for &row in &rows {
            monitor.spend(4 + problem.rows[row].terms.len() as u64 / 4)?;
            for term in &problem.rows[row].terms {
                if let Some(index) = columns[term.index] {
                    terms.push(Term { index, coefficient: term.coefficient.clone() });
                }
            }
            matrix.push(terms.clone());
            terms.clear();
        }
        match System::new(matrix, variables.len(), rank, monitor)? {
            Ok(kernel) => Ok(Self { problem, statuses, rows, variables, kernel }),
            Err(dependent) => {
                dependent.rows.iter().for_each(|&at| statuses[width + rows[at]] = Status::Basic);
                dependent.columns.iter().for_each(|&at| statuses[variables[at]] = Status::AtZero);
                Self::factorise(problem, statuses, Rank::Full, monitor)
            }
        }
    }

    pub fn basis(&self) -> Basis {
        let (variables, rows) = self.statuses.split_at(self.problem.variables.len());
        Basis { variables: variables.to_vec(), rows: rows.to_vec() }
    }

    /// The value of every variable when each nonbasic item rests where its status says.
    pub fn basic_solution(&self, monitor: &mut Monitor) -> Result<Vector, Halt> {
        self.values(&|item| self.resting_value(item), monitor)
    }

    fn resting_value(&self, item: usize) -> Rational {
        match self.statuses[item] {
            Status::AtLower => limits(self.problem, item).lower().unwrap_or_default(),
            Status::AtUpper => limits(self.problem, item).upper().unwrap_or_default(),
            Status::Basic | Status::AtZero => Rational::ZERO,
        }
    }

    /// The [basic solution](Self::basic_solution) and the [duals](Self::duals), side by side.
    pub fn solution_and_duals(
        &self,
        cost: &(dyn Fn(usize) -> Rational + Sync),
        monitor: &mut Monitor,
    ) -> Result<[Vector; 2], Halt> {
        let (mut values, mut duals) = (None, None);
        parallel::side_by_side(
            &mut |monitor| {
                values = Some(self.begin_values(&|item| self.resting_value(item), monitor)?);
                Ok(())
            },
            &mut |monitor| {
                duals = Some(self.begin_duals(cost, monitor)?);
                Ok(())
            },
            monitor,
        )?;
        let (mut values, mut duals) = values.zip(duals).expect("both tasks have run");
        if let (Some(Begun::Unfinished(primal)), Some(Begun::Unfinished(dual))) =
            (&mut values.kernel, &mut duals.kernel)
        {
            primal.share_denominator(dual, monitor)?;
            parallel::side_by_side(
                &mut |monitor| values.finish(monitor),
                &mut |monitor| duals.finish(monitor),
                monitor,
            )?;
        }
        Ok([values.into_vector(monitor)?, duals.into_vector(monitor)?])
    }

    /// Solves `B x = b`: the value of every variable when each nonbasic item has the `given` value.
    /// With 1 for one item and 0 for the others, this is how the variables move as that item enters.
    pub fn values(
        &self,
        given: &dyn Fn(usize) -> Rational,
        monitor: &mut Monitor,
    ) -> Result<Vector, Halt> {
        self.begin_values(given, monitor)?.into_vector(monitor)
    }

    fn begin_values(
        &self,
        given: &dyn Fn(usize) -> Rational,
        monitor: &mut Monitor,
    ) -> Result<Partial<'_>, Halt> {
        let width = self.problem.variables.len();
        let mut known = vec![Rational::ZERO; width];
        for (variable, value) in known.iter_mut().enumerate() {
            if self.statuses[variable] != Status::Basic {
                *value = given(variable);
            }
        }
        let mut right_side = Vec::with_capacity(self.rows.len());
        for &row in &self.rows {
            let (mut excess, terms) = (-given(width + row), &self.problem.rows[row].terms);
            for term in terms.iter().filter(|term| !known[term.index].is_zero()) {
                excess.try_add_product(&term.coefficient, &known[term.index], &mut |work| {
                    monitor.poll(work)
                })?;
            }
            monitor.spend(excess.work() + terms.len() as u64 / 2)?;
            right_side.push(-excess);
        }
        let kernel = self.kernel.begin(Orientation::Plain, right_side, monitor)?;
        Partial::new(known, &self.variables, kernel, monitor)
    }

    /// Solves `Bᵀ y = c`: the dual of every row when each basic item has the given `cost`. The
    /// reduced cost of a variable is then `cost − y·column`, and that of a row is `cost + y`.
    pub fn duals(
        &self,
        cost: &dyn Fn(usize) -> Rational,
        monitor: &mut Monitor,
    ) -> Result<Vector, Halt> {
        self.begin_duals(cost, monitor)?.into_vector(monitor)
    }

    fn begin_duals(
        &self,
        cost: &dyn Fn(usize) -> Rational,
        monitor: &mut Monitor,
    ) -> Result<Partial<'_>, Halt> {
        let width = self.problem.variables.len();
        let mut known = vec![Rational::ZERO; self.problem.rows.len()];
        let mut right_side = self.variables.iter().map(|&at| cost(at)).collect_vec();
        for (row, dual) in known.iter_mut().enumerate() {
            if self.statuses[width + row] == Status::Basic {
                *dual = -cost(width + row);
            }
            if !dual.is_zero() {
                let cost = -&*dual;
                for term in &self.problem.rows[row].terms {
                    if let Ok(column) = self.variables.binary_search(&term.index) {
                        right_side[column].add_product(&cost, &term.coefficient);
                        monitor.spend(right_side[column].work())?;
                    }
                }
            }
        }
        let kernel = self.kernel.begin(Orientation::Transposed, right_side, monitor)?;
        Partial::new(known, &self.rows, kernel, monitor)
    }
}

/// A vector that is known, except at the `places` of a solve with the kernel while that goes on.
struct Partial<'s> {
    vector: Vector,
    places: &'s [usize],
    kernel: Option<Begun<'s>>,
}

impl<'s> Partial<'s> {
    fn new(
        known: Vec<Rational>,
        places: &'s [usize],
        kernel: Begun<'s>,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        Ok(match kernel {
            Begun::Done(solved) => {
                Self { vector: merge(known, places, solved, monitor)?, places, kernel: None }
            }
            kernel => Self { vector: Vector::Reduced(known), places, kernel: Some(kernel) },
        })
    }

    fn finish(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        if let Some(kernel) = self.kernel.take() {
            self.vector =
                merge(self.vector.to_vec(), self.places, kernel.finish(monitor)?, monitor)?;
        }
        Ok(())
    }

    fn into_vector(mut self, monitor: &mut Monitor) -> Result<Vector, Halt> {
        self.finish(monitor)?;
        Ok(self.vector)
    }
}

/// The vector that is `solved` at `places`, and `known` elsewhere.
fn merge(
    mut known: Vec<Rational>,
    places: &[usize],
    solved: Solved,
    monitor: &mut Monitor,
) -> Result<Vector, Halt> {
    let ((numerators, denominator), common) =
        match (solved, short_common_denominator(&known, monitor)?) {
            (Solved::Shared(quotients), Some(common)) => (quotients, common),
            (solved, _) => {
                places
                    .iter()
                    .zip(solved.reduced(monitor)?)
                    .for_each(|(&place, value)| known[place] = value);
                return Vector::try_from_values(known, &mut |work| monitor.poll(work));
            }
        };
    let lacking = Rational::from_fraction(&common.parts().0, &denominator).parts().0.into_owned();
    let denominator = denominator * &lacking;
    let unit = &denominator / &*common.parts().0;
    let mut all = vec![BigInt::ZERO; known.len()];
    for (numerator, value) in all.iter_mut().zip(&known).filter(|(_, value)| !value.is_zero()) {
        *numerator = &unit * &*value.times_multiple(&common).parts().0;
        monitor.poll(product_cost(numerator, &unit))?;
    }
    for (&place, numerator) in places.iter().zip(numerators) {
        all[place] = if lacking.is_one() { numerator } else { numerator * &lacking };
        monitor.poll(product_cost(&all[place], &lacking))?;
    }
    Ok(Vector::over(all, denominator))
}
