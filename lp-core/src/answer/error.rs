//! The endings other than an optimum, each with its evidence.

use std::{fmt, io};

use lp_exact::{Halt, LimitKind};
use lp_proof::Infeasible;

use super::Point;
use crate::model::{Model, ModelError, Row, Table, Var};
use crate::number::{Rational, Vector};
use crate::verify::Refutation;

/// Why there is no solution. It prints a short explanation in the model's own names, under `{:?}`
/// too, so that `?` in `main` reads well.
///
/// ```
/// # use lp_core::{Model, SolveError};
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.add_row("debt", x.at_most(-1))?;
/// let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
/// assert_eq!(proof.farkas().unwrap().get("debt")?, 1);
/// # Ok::<(), lp_core::ModelError>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub enum SolveError {
    /// No point meets all the rows and bounds.
    Infeasible(Infeasibility),
    /// The objective improves without end.
    Unbounded(Unboundedness),
    /// The model holds bad data, or the request does not fit it.
    Invalid(ModelError),
    /// A limit was reached before a verdict.
    Limit(Limit),
    /// A solver's answer failed the verifier and was withheld. This is a bug in exact-lp.
    Unproved(String),
    /// The certificate of [`certify`](Model::certify) could not be written.
    #[non_exhaustive]
    Unwritten {
        /// The kind of the output's own error.
        kind: io::ErrorKind,
        /// Its message.
        reason: String,
    },
}

impl fmt::Display for SolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible(proof) => proof.fmt(f),
            Self::Unbounded(proof) => proof.fmt(f),
            Self::Invalid(error) => error.fmt(f),
            Self::Limit(limit) => limit.fmt(f),
            Self::Unwritten { reason, .. } => write!(f, "cannot write the certificate: {reason}"),
            Self::Unproved(reason) => write!(
                f,
                "an answer failed verification and was withheld: {reason}; \
                 please report this model as a bug in exact-lp"
            ),
        }
    }
}

impl std::error::Error for SolveError {}

impl From<ModelError> for SolveError {
    fn from(error: ModelError) -> Self {
        Self::Invalid(error)
    }
}

#[doc(hidden)]
impl From<Halt> for SolveError {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(kind) => Self::Limit(Limit {
                kind,
                best: None,
                bound: None,
                is_bound_certified: false,
                notes: Vec::new(),
            }),
            Halt::Unproved(reason) => Self::Unproved(reason.numbered_message()),
        }
    }
}

/// The proof that a model is infeasible.
#[derive(Clone)]
pub struct Infeasibility {
    pub(crate) model: Model,
    pub(crate) verdict: Infeasible,
    /// Whether the verdict is about the model's rewriting, whose first rows are the model's.
    pub(crate) rests_on_logic: bool,
}

/// The kind of proof in an [`Infeasibility`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Multiples of the rows add up to a contradiction: see [`Infeasibility::farkas`].
    Farkas,
    /// This variable's lower bound is above its upper.
    CrossedBounds(Var),
    /// This row's lower side is above its upper.
    CrossedSides(Row),
    /// An exact search found no point with integer values that meets the conditions.
    IntegerSearch,
}

impl Infeasibility {
    pub(crate) fn refutation(&self) -> &Refutation {
        self.verdict.refutation()
    }

    /// Whether a certificate was checked, if the proof is an integer search.
    pub(crate) fn is_certified(&self) -> Option<bool> {
        matches!(self.refutation(), Refutation::IntegerSearch).then(|| self.verdict.is_certified())
    }

    /// The kind of proof.
    #[must_use]
    pub fn proof(&self) -> Proof {
        match *self.refutation() {
            Refutation::Farkas(_) => Proof::Farkas,
            Refutation::CrossedBounds(index) => {
                Proof::CrossedBounds(self.model.data().var_handle(index))
            }
            Refutation::CrossedSides(index) => {
                Proof::CrossedSides(self.model.data().row_handle(index))
            }
            Refutation::IntegerSearch => Proof::IntegerSearch,
        }
    }

    /// The Farkas multipliers, if they are the proof: positive on an upper side and negative on a
    /// lower one. They add the rows up to an inequality that no point within the bounds meets.
    /// The functions in the rows, if any, are part of that sum.
    #[must_use]
    pub fn farkas(&self) -> Option<Table<Row>> {
        let Refutation::Farkas(multipliers) = self.refutation() else { return None };
        Some(Table::new(&self.model, |row| multipliers.get(row).clone()))
    }
}

/// The proof that a model is unbounded: from a feasible point, every step along a ray is feasible
/// and better.
///
/// ```
/// # use lp_core::{Model, SolveError};
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(x)?;
/// model.add_row("gap", (x - y).at_most(1))?;
/// let Err(SolveError::Unbounded(proof)) = model.solve() else { panic!() };
/// assert!(proof.ray()[x].is_positive() && proof.ray()[y] >= proof.ray()[x]);
/// # Ok::<(), lp_core::ModelError>(())
/// ```
#[derive(Clone)]
pub struct Unboundedness {
    pub(crate) start: Box<Point>,
    pub(crate) ray: Vector,
}

impl Unboundedness {
    /// The feasible point.
    #[must_use]
    pub fn point(&self) -> &Point {
        &self.start
    }

    /// The change of each variable in one step.
    #[must_use]
    pub fn ray(&self) -> Table<Var> {
        Table::new(&self.start.model, |variable| self.ray.get(variable).clone())
    }
}

/// A solve that stopped early, with what it had proved by then.
#[derive(Clone)]
pub struct Limit {
    pub(crate) kind: LimitKind,
    pub(crate) best: Option<Box<Point>>,
    pub(crate) bound: Option<Rational>,
    pub(crate) is_bound_certified: bool,
    pub(crate) notes: Vec<String>,
}

impl Limit {
    /// Whether a certificate was checked, if there is a bound.
    pub(crate) fn is_certified(&self) -> Option<bool> {
        self.bound.as_ref().map(|_| self.is_bound_certified)
    }

    /// Which limit was reached.
    #[must_use]
    pub fn kind(&self) -> LimitKind {
        self.kind
    }

    /// The best feasible point that an integer search had found.
    #[must_use]
    pub fn best(&self) -> Option<&Point> {
        self.best.as_deref()
    }

    /// A value that an integer search had proved no feasible point to beat.
    #[must_use]
    pub fn bound(&self) -> Option<Rational> {
        self.bound.clone()
    }
}

impl std::error::Error for Infeasibility {}
impl std::error::Error for Unboundedness {}
impl std::error::Error for Limit {}
