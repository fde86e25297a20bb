//! Whether a point is feasible, a vertex and optimal, with the reason for each.

mod duals;
mod standing;

use lp_proof::Place;

use crate::answer::SolveError;
use crate::geometry::{Budget, reduce};
use crate::model::{Interval, Key, Model, ModelData, ModelError, ModelErrorKind, Names};
use crate::model::{Row, Table, Var};
use crate::number::{Datum, Number, Rational};
pub(crate) use duals::{Duals, Pair};
pub(crate) use standing::{Improvement, Standing};

/// The verdict on a student's answer. It prints as a few sentences with the reasons.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(2 * x + 3 * y)?;
/// model.add_row("hours", (x + y).at_most(4))?;
///
/// let marking = model.mark([("x", 4), ("y", 0)])?;
/// assert!(marking.is_vertex() && !marking.is_optimal());
/// assert_eq!(marking.direction().unwrap().as_slice(), [-1, 1]);
/// assert!(model.mark([(y, 4)])?.with_duals([("hours", 3)])?.is_correct());
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone)]
pub struct Marking {
    pub(crate) model: Model,
    pub(crate) point: Vec<Rational>,
    /// The variables that the answer left out.
    pub(crate) omitted: Vec<usize>,
    /// Each row's left side at the point.
    pub(crate) activities: Vec<Rational>,
    pub(crate) is_vertex: bool,
    pub(crate) standing: Standing,
    pub(crate) duals: Option<Duals>,
}

impl Model {
    /// Marks an answer, given as each variable's handle or name with its value. A variable that is
    /// left out is 0, and the marking says so.
    ///
    /// A wrong answer is no error. An unknown or repeated variable is, and so is a model that takes
    /// more than [`MAX_WORK`](crate::geometry::MAX_WORK).
    pub fn mark<K: Key<Var>, N: Number>(
        &self,
        point: impl IntoIterator<Item = (K, N)>,
    ) -> Result<Marking, SolveError> {
        let pairs = point.into_iter().map(|(key, value)| (key.position(self), value.datum()));
        Marking::new(self, pairs.collect())
    }
}

type Pairs = Vec<(Result<usize, ModelError>, Datum)>;

/// The value for each of `names`, if it is given.
fn by_position(pairs: Pairs, names: &Names) -> Result<Vec<Option<Rational>>, ModelError> {
    /// A longer list of the names that there are is cut short.
    const LISTED: usize = 12;
    let mut values = vec![None; names.len()];
    for (position, value) in pairs {
        let position = position.map_err(|error| {
            let known: Vec<_> = (0..names.len().min(LISTED)).map(|at| names.get(at)).collect();
            let more = if names.len() > LISTED { ", …" } else { "" };
            match error.kind() {
                ModelErrorKind::UnknownKey if !known.is_empty() => ModelError::new(
                    error.kind(),
                    format!("{error}; it has {}{more}", known.join(", ")),
                ),
                _ => error,
            }
        })?;
        let name = names.get(position);
        if values[position].replace(value.finite(&format!("the value of `{name}`"))?).is_some() {
            let message = format!("`{name}` is given twice; give it one value");
            return Err(ModelError::new(ModelErrorKind::DuplicateKey, message));
        }
    }
    Ok(values)
}

fn activities(model: &ModelData, point: &[Rational]) -> Vec<Rational> {
    let rows = model.rows.iter();
    rows.map(|row| row.terms.iter().map(|term| &term.coefficient * &point[term.index]).sum())
        .collect()
}

impl Marking {
    fn new(model: &Model, pairs: Pairs) -> Result<Self, SolveError> {
        let data = model.checked()?;
        let given = by_position(pairs, &data.variable_names)?;
        let omitted = (0..given.len()).filter(|&at| given[at].is_none()).collect();
        let point: Vec<Rational> = given.into_iter().map(Option::unwrap_or_default).collect();
        let mut marking = Self {
            model: model.clone(),
            activities: activities(data, &point),
            point,
            omitted,
            is_vertex: false,
            standing: Standing::Infeasible,
            duals: None,
        };
        if marking.violations().is_empty() {
            let budget = &mut Budget::new("mark the answer");
            marking.is_vertex = marking.is_fixed_by_binding_limits(budget)?;
            if marking.fractional().is_empty() {
                marking.standing = Standing::of(&marking, budget)?;
            }
        }
        Ok(marking)
    }

    /// Marks the answer's duals too: for each row, what a unit more of its right side adds to the
    /// optimum. A row that is left out has the dual 0. An integer model has none.
    pub fn with_duals<K: Key<Row>, N: Number>(
        self,
        duals: impl IntoIterator<Item = (K, N)>,
    ) -> Result<Self, SolveError> {
        let pairs =
            duals.into_iter().map(|(key, value)| (key.position(&self.model), value.datum()));
        Ok(Self { duals: Some(Duals::mark(&self, pairs.collect())?), ..self })
    }

    /// Whether the point keeps every row and bound, and every integer variable is whole.
    #[must_use]
    pub fn is_feasible(&self) -> bool {
        !matches!(self.standing, Standing::Infeasible)
    }

    /// Whether the point is a vertex of the region; for an integer model, of its relaxation's.
    #[must_use]
    pub fn is_vertex(&self) -> bool {
        self.is_vertex
    }

    /// Whether the point is proved to be an optimum, of which there may be others.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        matches!(self.standing, Standing::Optimal(_))
    }

    /// Whether the point is optimal, and any duals that were given prove it.
    #[must_use]
    pub fn is_correct(&self) -> bool {
        self.is_optimal() && self.duals.as_ref().is_none_or(|duals| duals.is_proof)
    }

    /// The objective at the point.
    pub(crate) fn objective(&self) -> Rational {
        self.gain(&self.point) + &self.model.data().constant
    }

    /// Each variable outside its bounds and each row that is broken, with the amount.
    #[must_use]
    pub fn violated(&self) -> Vec<(String, Rational)> {
        let named = |(place, amount)| (self.model.data().name_of(place).into(), amount);
        self.violations().into_iter().map(named).collect()
    }

    /// For a feasible point that is not optimal, a direction in which the objective improves. From
    /// a vertex it follows an edge, unless the region holds a line. In an integer model it is the
    /// step to a better point.
    #[must_use]
    pub fn direction(&self) -> Option<Table<Var>> {
        let Standing::Improvable(improvement) = &self.standing else { return None };
        Some(Table::new(&self.model, |variable| improvement.direction[variable].clone()))
    }

    /// The rows and variables at which the given duals break complementary slackness.
    #[must_use]
    pub fn failed_pairs(&self) -> Vec<String> {
        let pairs = self.duals.iter().flat_map(|duals| &duals.failed);
        pairs.map(|pair| self.model.data().name_of(pair.place).into()).collect()
    }

    /// What the objective gains along a direction.
    pub(crate) fn gain(&self, direction: &[Rational]) -> Rational {
        self.model.data().costs().map(|(at, cost)| cost * &direction[at]).sum()
    }

    /// The value of a variable or row at the point, and its limits.
    pub(crate) fn at(&self, place: Place) -> (&Rational, &Interval) {
        let model = self.model.data();
        match place {
            Place::Variable(at) => (&self.point[at], &model.variables[at].bounds),
            Place::Row(at) => (&self.activities[at], &model.rows[at].sides),
        }
    }

    /// The limits that the point meets exactly, as limits on a direction.
    pub(crate) fn binding(&self, place: Place) -> Interval {
        let (value, limits) = self.at(place);
        let end = |end: &Option<Rational>| (end.as_ref() == Some(value)).then_some(Rational::ZERO);
        Interval { lower: end(&limits.lower), upper: end(&limits.upper) }
    }

    pub(crate) fn violations(&self) -> Vec<(Place, Rational)> {
        let violation = |place| {
            let (value, limits) = self.at(place);
            let below = limits.lower.as_ref().map(|lower| lower - value);
            let amount = below.max(limits.upper.as_ref().map(|upper| value - upper))?;
            amount.is_positive().then_some((place, amount))
        };
        self.model.data().places().filter_map(violation).collect()
    }

    /// The integer variables that are not whole.
    pub(crate) fn fractional(&self) -> Vec<usize> {
        let variables = &self.model.data().variables;
        (0..variables.len())
            .filter(|&at| variables[at].is_integer && !self.point[at].is_integer())
            .collect()
    }

    /// Whether the binding rows have full rank in the variables that are at no bound.
    fn is_fixed_by_binding_limits(&self, budget: &mut Budget) -> Result<bool, ModelError> {
        let model = self.model.data();
        let is_loose = |place| self.binding(place) == Interval::FREE;
        let loose: Vec<usize> =
            (0..self.point.len()).filter(|&at| is_loose(Place::Variable(at))).collect();
        let rows: Vec<usize> =
            (0..model.rows.len()).filter(|&at| !is_loose(Place::Row(at))).collect();
        if loose.len() > rows.len() {
            return Ok(false);
        }
        // Paid for first, which also bounds the memory.
        budget.spend(4 * rows.len() as u64 * loose.len() as u64)?;
        let mut matrix = vec![vec![Rational::ZERO; loose.len()]; rows.len()];
        for (dense, &row) in matrix.iter_mut().zip(&rows) {
            for term in model.rows[row].terms.iter() {
                if let Ok(column) = loose.binary_search(&term.index) {
                    dense[column] = term.coefficient.clone();
                }
            }
        }
        Ok(reduce(&mut matrix, &mut (0..loose.len()), budget)?.len() == loose.len())
    }
}
