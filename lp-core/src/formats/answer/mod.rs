//! An answer by name, which can be saved and later checked without solving.

mod check;

pub use check::Verified;

use crate::analysis::{Conflict, Sensitivity};
use crate::answer::{Best, Point, Shape, Solution, SolveError};
use crate::model::{Interval, Model, ModelData, Names};
use crate::number::{Lazy, Rational, Vector};
use crate::verify::Refutation;

/// The result of a solve with its evidence, apart from the model and keyed by name.
///
/// An `Answer` is only a claim until [`verify`](Self::verify) has checked it against a model. With
/// the `serde` feature it is saved and loaded as the JSON that `exact-lp solve --json` prints.
///
/// ```
/// # use lp_core::formats::{self, Answer};
/// let model = formats::read("max x \n st stock: 3 x <= 1 \n end")?.model;
/// let answer = Answer::from_result(&model.solve())?;
/// answer.verify(&model)?;
///
/// let other = formats::read("max x \n st stock: 2 x <= 1 \n end")?.model;
/// assert!(answer.verify(&other).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub(super) status: Status,
    pub(super) claims: Box<Claims>,
}

/// What an [`Answer`] claims of its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Status {
    /// It has an optimum.
    Optimal,
    /// No point meets its rows and bounds.
    Infeasible,
    /// Its objective improves without end.
    Unbounded,
    /// Nothing: the solve stopped at a limit.
    Limit,
    /// Its optimum lies between the objective and the bound, which are as near as was asked.
    WithinGap,
}

/// Names with their values, in order. One that was loaded may repeat a name.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entries<T = Rational>(pub Vec<(String, T)>);

/// The two ends of a range.
pub(super) type Ends<T = Rational> = [Option<T>; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub(super) enum ProofKind {
    Farkas,
    CrossedBounds,
    CrossedSides,
    IntegerSearch,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct ConflictNames {
    pub rows: Vec<String>,
    pub bounds: Vec<String>,
    /// Stated only when a limit left it false.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub irreducible: Option<bool>,
}

/// One point of a listing.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct ListedPoint {
    pub objective: Rational,
    pub variables: Option<Entries<Lazy>>,
}

/// All that an answer may say beside its status. Each field is the JSON key of the same name.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Claims {
    pub relaxed: Option<bool>,
    pub snapped: Option<bool>,
    pub certified: Option<bool>,
    pub limit: Option<String>,
    pub objective: Option<Lazy>,
    pub objective_float: Option<f64>,
    pub bound: Option<Rational>,
    pub variables: Option<Entries<Lazy>>,
    pub duals: Option<Entries<Lazy>>,
    pub reduced_costs: Option<Entries<Lazy>>,
    pub ray: Option<Entries<Lazy>>,
    pub proof: Option<ProofKind>,
    pub farkas: Option<Entries<Lazy>>,
    /// The duals or Farkas multipliers of the helper rows of a convex model with functions.
    pub helper_multipliers: Option<Vec<Rational>>,
    pub variable: Option<String>,
    pub row: Option<String>,
    pub unique: Option<bool>,
    pub rhs_ranges: Option<Entries<Ends<Lazy>>>,
    pub cost_ranges: Option<Entries<Ends<Lazy>>>,
    pub conflict: Option<ConflictNames>,
    pub solutions: Option<Vec<ListedPoint>>,
    /// Keys that a loaded answer had, and that this release does not know.
    pub unknown_keys: Vec<String>,
}

fn non_zeros(names: &Names, values: &[Rational]) -> Option<Entries<Lazy>> {
    let entries = values.iter().enumerate().filter(|(_, value)| !value.is_zero());
    Some(Entries(entries.map(|(at, value)| (names.get(at).into(), value.clone().into())).collect()))
}

impl Claims {
    fn set_point(&mut self, model: &ModelData, values: &Vector) {
        self.variables = non_zeros(&model.variable_names, &values.to_vec());
    }

    fn set_objective(&mut self, objective: Rational) {
        self.objective_float = Some(objective.to_f64()).filter(|float| float.is_finite());
        self.objective = Some(objective.into());
    }

    /// Names the multipliers of the model's own rows, and keeps those after them as they are.
    fn split(&mut self, model: &ModelData, multipliers: &Vector) -> Option<Entries<Lazy>> {
        let mut own = multipliers.to_vec();
        let helpers = own.split_off(model.rows.len());
        self.helper_multipliers = Some(helpers).filter(|helpers| !helpers.is_empty());
        non_zeros(&model.row_names, &own)
    }

    fn set_proof(&mut self, model: &ModelData, refutation: &Refutation) {
        self.proof = Some(match *refutation {
            Refutation::Farkas(ref multipliers) => {
                self.farkas = self.split(model, multipliers);
                ProofKind::Farkas
            }
            Refutation::CrossedBounds(at) => {
                self.variable = Some(model.variable_names.get(at).into());
                ProofKind::CrossedBounds
            }
            Refutation::CrossedSides(at) => {
                self.row = Some(model.row_names.get(at).into());
                ProofKind::CrossedSides
            }
            Refutation::IntegerSearch => ProofKind::IntegerSearch,
        });
    }
}

impl Answer {
    /// The answer in a solve's result. An error that is no answer, such as bad data, is passed on.
    pub fn from_result<S: Shape>(
        result: &Result<Solution<S>, SolveError>,
    ) -> Result<Self, SolveError> {
        match result {
            Ok(solution) => Ok(Self::optimal(&solution.untyped())),
            Err(error) => Self::without_optimum(error),
        }
    }

    /// The answer in a search's result, likewise.
    pub fn from_search<S: Shape>(result: &Result<Best<S>, SolveError>) -> Result<Self, SolveError> {
        let best = match result {
            Ok(best) => best,
            Err(error) => return Self::without_optimum(error),
        };
        if let Some(solution) = best.solution() {
            return Ok(Self::optimal(&solution.untyped()));
        }
        if let Some(limit) = best.limit() {
            return Self::without_optimum(&SolveError::Limit(limit));
        }
        let mut claims = Box::new(Claims { bound: best.bound(), ..Claims::default() });
        claims.certified = Some(best.is_bound_certified);
        claims.set_objective(best.objective());
        claims.set_point(best.data(), best.point.point.values());
        Ok(Self { status: Status::WithinGap, claims })
    }

    fn optimal(solution: &Solution) -> Self {
        let (model, optimum) = (solution.data(), &solution.optimum);
        let mut claims = Box::<Claims>::default();
        claims.certified = optimum.is_certified();
        claims.set_objective(solution.objective());
        claims.set_point(model, optimum.point().values());
        let plain = optimum.rewritten.as_ref().map_or(optimum, |rewritten| &rewritten.optimum);
        if let (Ok(duals), Ok(reduced_costs)) = (plain.duals(), optimum.reduced_costs(model)) {
            claims.duals = claims.split(model, duals);
            claims.reduced_costs = non_zeros(&model.variable_names, reduced_costs);
        }
        Self { status: Status::Optimal, claims }
    }

    fn without_optimum(error: &SolveError) -> Result<Self, SolveError> {
        let mut claims = Box::<Claims>::default();
        let status = match error {
            SolveError::Infeasible(proof) => {
                claims.set_proof(proof.model.data(), proof.refutation());
                claims.certified = proof.is_certified();
                Status::Infeasible
            }
            SolveError::Unbounded(proof) => {
                let model = proof.start.model.data();
                claims.set_point(model, proof.start.point.values());
                claims.ray = non_zeros(&model.variable_names, &proof.ray.to_vec());
                Status::Unbounded
            }
            SolveError::Limit(limit) => {
                claims.limit = Some(limit.kind().name().into());
                claims.bound = limit.bound();
                claims.certified = limit.is_certified();
                if let Some(best) = limit.best() {
                    claims.set_objective(best.objective());
                    claims.set_point(best.model.data(), best.point.values());
                }
                Status::Limit
            }
            _ => return Err(error.clone()),
        };
        Ok(Self { status, claims })
    }

    /// Marks the answer as one for the [linear relaxation](Model::relaxation) of the model that it
    /// will be verified against.
    #[must_use]
    pub fn relaxed(mut self) -> Self {
        self.claims.relaxed = Some(true);
        self
    }

    /// Marks the answer as one for the model that it will be verified against, once that is
    /// [snapped](Model::snap).
    #[must_use]
    pub fn snapped(mut self) -> Self {
        self.claims.snapped = Some(true);
        self
    }

    /// Adds the ranges of a sensitivity report, and whether the optimum is unique.
    #[must_use]
    pub fn with_sensitivity(mut self, report: &Sensitivity<Model>) -> Self {
        let ends = |(name, range): (std::borrow::Cow<'_, str>, &Interval)| {
            (name.into_owned(), [range.lower().map(Lazy::from), range.upper().map(Lazy::from)])
        };
        self.claims.unique = Some(report.is_unique());
        self.claims.rhs_ranges = Some(Entries(report.rhs_ranges().iter().map(ends).collect()));
        self.claims.cost_ranges = Some(Entries(report.cost_ranges().iter().map(ends).collect()));
        self
    }

    /// Adds the rows and bounds of a conflict.
    #[must_use]
    pub fn with_conflict(mut self, conflict: &Conflict) -> Self {
        self.claims.conflict = Some(ConflictNames {
            rows: conflict.rows().map(|row| row.name().into()).collect(),
            bounds: conflict.bounds().map(|bound| bound.to_string()).collect(),
            irreducible: (!conflict.is_irreducible()).then_some(false),
        });
        self
    }

    /// Adds points from [`Model::solutions`], in their order.
    #[must_use]
    pub fn with_solutions<S: Shape>(mut self, points: &[Point<S>]) -> Self {
        let listed = |point: &Point<S>| ListedPoint {
            objective: point.objective(),
            variables: non_zeros(&point.data().variable_names, point.values().as_slice()),
        };
        self.claims.solutions = Some(points.iter().map(listed).collect());
        self
    }

    /// What the answer claims.
    #[must_use]
    pub fn status(&self) -> Status {
        self.status
    }

    /// Whether it is about the model's linear relaxation.
    #[must_use]
    pub fn is_relaxed(&self) -> bool {
        self.claims.relaxed == Some(true)
    }

    /// Whether it is about the model with its long decimals [snapped](Model::snap).
    #[must_use]
    pub fn is_snapped(&self) -> bool {
        self.claims.snapped == Some(true)
    }

    /// The objective that it states: the optimum, or after a gap or a limit the best value found.
    #[must_use]
    pub fn objective(&self) -> Option<Rational> {
        self.claims.objective.as_ref().map(|objective| objective.get().clone())
    }

    /// The values that it states for variables. The others are 0.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Rational)> {
        let entries = self.claims.variables.iter().flat_map(|entries| &entries.0);
        entries.map(|(name, value)| (name.as_str(), value.get()))
    }
}
