//! How far the data can change before the answer does, and whether it is the only answer.

use lp_ranges::Ranging;

use super::face::Face;
use super::ranging::{RightSide, cost_ranges, rhs_ranges};
use crate::answer::{Continuous, Optimum, Shape, Solution, SolveError, TypedShape};
use crate::control::{Monitor, Options};
use crate::model::{Interval, Key, Model, ModelError, Row, Var};
use crate::number::{Rational, Vector};

/// With up to this many variables, a report shows the same second optimum as `other_optimum`, which
/// takes a solve. A larger one shows a neighbour of the first, if that is at hand.
const MOST_SEARCHED: usize = 1000;

/// How far each right side and each cost can move, one at a time. It prints as a spreadsheet's
/// sensitivity report.
///
/// The ranges are the widest that are true, so under degeneracy they can be wider than those read
/// off one tableau.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x1, x2) = (model.add_var("x1")?, model.add_var("x2")?);
/// model.maximize(20 * x1 + 30 * x2)?;
/// model.add_row("hours", (x1 + x2).at_most(4))?;
/// model.add_row("wood", (2 * x1 + 4 * x2).at_most(10))?;
///
/// let report = model.solve()?.sensitivity()?;
/// assert_eq!(report.rhs_range("wood")?.to_string(), "[8, 16]");
/// assert_eq!(report.cost_range(x1)?.to_string(), "[15, 30]");
/// assert!(report.is_unique());
/// # Ok::<(), lp_core::SolveError>(())
/// ```
pub struct Sensitivity<S: Shape = Model> {
    pub(crate) solution: Solution<S>,
    pub(crate) ranges: Ranges,
    other: Option<Solution<S>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Ranges {
    pub rhs: Vec<Interval>,
    pub costs: Vec<Interval>,
}

impl<S: Shape> Sensitivity<S> {
    fn new(solution: &Solution<S>, options: &Options) -> Result<Self, SolveError> {
        let (ranges, other) = analyse(solution.model().as_ref(), &solution.optimum, options)?;
        let other = other.map(|other| solution.with_optimum(other));
        Ok(Self { solution: solution.clone(), ranges, other })
    }

    /// For each row, the right sides over which its dual holds.
    ///
    /// For a row with two sides, that is the side that binds, or else the nearer one.
    pub fn rhs_ranges(&self) -> S::Rows<Interval> {
        self.solution.by_row(&|row| self.ranges.rhs[row].clone())
    }

    /// For each variable, the costs over which the point stays optimal.
    pub fn cost_ranges(&self) -> S::Variables<Interval> {
        self.solution.by_variable(&|variable| self.ranges.costs[variable].clone())
    }

    /// The right sides over which this row's dual holds.
    pub fn rhs_range(&self, row: impl Key<Row>) -> Result<Interval, ModelError> {
        Ok(self.ranges.rhs[row.position(self.solution.model().as_ref())?].clone())
    }

    /// The side of this row that its range is about, unless that side is infinite.
    #[doc(hidden)]
    pub fn right_side(&self, row: impl Key<Row>) -> Result<Option<Rational>, ModelError> {
        let model = self.solution.data();
        let index = row.position(self.solution.model().as_ref())?;
        let activity = model.activity(index, self.solution.optimum.point().values());
        Ok(RightSide::of(model, index, &activity).value(&model.rows[index]).cloned())
    }

    /// The costs of this variable over which the point stays optimal.
    pub fn cost_range(&self, var: impl Key<Var>) -> Result<Interval, ModelError> {
        Ok(self.ranges.costs[var.position(self.solution.model().as_ref())?].clone())
    }

    /// Whether no other point is optimal.
    pub fn is_unique(&self) -> bool {
        self.other.is_none()
    }

    /// A second optimal point, if there is one.
    pub fn other_optimum(&self) -> Option<&Solution<S>> {
        self.other.as_ref()
    }
}

impl<S: Shape> Clone for Sensitivity<S> {
    fn clone(&self) -> Self {
        Self {
            solution: self.solution.clone(),
            ranges: self.ranges.clone(),
            other: self.other.clone(),
        }
    }
}

fn analyse(
    model: &Model,
    optimum: &Optimum,
    options: &Options,
) -> Result<(Ranges, Option<Optimum>), SolveError> {
    if model.has_integers() || optimum.duals().is_err() {
        return Err(optimum.lacks("sensitivity ranges").into());
    }
    let monitor = &mut Monitor::new(options);
    // A convex rewriting has the model's own right sides and costs first, and no big M.
    let (plain, own) = match &optimum.rewritten {
        Some(rewritten) => (&rewritten.rewriting.plain, &rewritten.optimum),
        None => (model, optimum),
    };
    let (data, values) = (plain.data(), own.point().values());
    let ranging = &mut Ranging::new(data, values, own.duals()?, own.basis.as_ref(), monitor)?;
    let mut costs = cost_ranges(plain, own, ranging, monitor)?;
    // A variable differs among the optima exactly if its cost is at an end of its range.
    let is_tied = |at: &usize| {
        let cost = Some(&data.variables[*at].cost);
        costs[*at].lower.as_ref() == cost || costs[*at].upper.as_ref() == cost
    };
    let (width, tied) = (model.data().variables.len(), (0..costs.len()).find(is_tied));
    let other = match tied {
        Some(variable) if variable < width => {
            let is_large = width > MOST_SEARCHED && optimum.rewritten.is_none();
            match is_large.then(|| ranging.neighbour(values, variable)).flatten() {
                Some(values) => Some(tie(model, optimum, values, monitor)?),
                None => other_optimum(model, optimum, monitor)?,
            }
        }
        _ => None,
    };
    let mut rhs = rhs_ranges(plain, own, ranging, tied.is_none(), monitor)?;
    rhs.truncate(model.data().rows.len());
    costs.truncate(width);
    Ok((Ranges { rhs, costs }, other))
}

/// Every optimal point shares the optimum's duals.
fn other_optimum(
    model: &Model,
    optimum: &Optimum,
    monitor: &mut Monitor,
) -> Result<Option<Optimum>, SolveError> {
    if let Some(rewritten) = &optimum.rewritten {
        // A point that differs only in helpers is no other optimum.
        let count = model.data().variables.len();
        let mut face = Face::of_optima(&rewritten.rewriting.plain, &rewritten.optimum);
        if face.basis.is_some() && face.other_point(monitor)?.is_none() {
            return Ok(None);
        }
        let Some(values) = face.other_point_among(count, monitor)? else { return Ok(None) };
        return Ok(Some(rewritten.tie(model.data(), &values.head(count))?));
    }
    let Some(values) = Face::of_optima(model, optimum).other_point(monitor)? else {
        return Ok(None);
    };
    tie(model, optimum, values, monitor).map(Some)
}

/// Verifies that these values are optimal too.
fn tie(
    model: &Model,
    optimum: &Optimum,
    values: Vector,
    monitor: &mut Monitor,
) -> Result<Optimum, SolveError> {
    let tie = monitor
        .run_verifier(|poll| lp_proof::verify_tie(model.data(), &optimum.verdict, values, poll))
        .map_err(|halt| model.data().explain_halt(halt))?;
    Ok(Optimum::new(tie, None))
}

impl<S: Shape> Solution<S> {
    /// A second optimal point, or `None` if this one is proved to be the only one.
    pub fn other_optimum(&self) -> Result<Option<Self>, SolveError> {
        self.other_optimum_with(&Options::new())
    }

    /// [`other_optimum`](Self::other_optimum) within limits.
    pub fn other_optimum_with(&self, options: &Options) -> Result<Option<Self>, SolveError> {
        let other =
            other_optimum(self.model().as_ref(), &self.optimum, &mut Monitor::new(options))?;
        Ok(other.map(|other| self.with_optimum(other)))
    }
}

macro_rules! sensitivity {
    ([$($generic:tt)*] $S:ty $(: $Bound:ident)?) => {
        impl<$($generic)*> Solution<$S> {
            /// The ranges of the right sides and costs, and whether the optimum is unique. An
            /// integer model has no ranges.
            pub fn sensitivity(&self) -> Result<Sensitivity<$S>, SolveError> $(where $S: $Bound)? {
                Sensitivity::new(self, &Options::new())
            }

            /// The sensitivity report, within limits that all its solves share.
            pub fn sensitivity_with(&self, options: &Options) -> Result<Sensitivity<$S>, SolveError> $(where $S: $Bound)? {
                Sensitivity::new(self, options)
            }
        }
    };
}

sensitivity!([S: TypedShape] S: Continuous);
sensitivity!([] Model);
