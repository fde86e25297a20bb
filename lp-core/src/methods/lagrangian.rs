//! Lagrangian relaxation: price some rows instead of keeping them, and improve the prices by
//! subgradient steps (Held, Wolfe and Crowder, 1974; Fisher, 1981).

use super::multipliers::{Evaluation, Relaxation};
use super::{Conclusion, MAX_SUBGRADIENT_STEPS, admit, refusal};
use crate::answer::SolveError;
use crate::geometry::round_step;
use crate::model::{Key, Model, ModelError, ModelErrorKind, Row};
use crate::number::Rational;
use crate::steps::StepsError;
use crate::verify::Verdict;

/// Multipliers at which the relaxed problem is unbounded, and so gives no bound.
#[derive(Clone, Debug)]
pub(crate) struct Refused {
    pub multipliers: Vec<Rational>,
    pub ray: Vec<Rational>,
}

/// The relaxed problem, solved at one set of multipliers. Every figure is exact.
#[derive(Clone, Debug)]
pub struct DualBound {
    pub(super) multipliers: Vec<Rational>,
    pub(super) bound: Rational,
    pub(super) relaxation: Model,
    pub(crate) values: Vec<Rational>,
    /// `b - a·x` for each priced row.
    pub(crate) subgradient: Vec<Rational>,
    /// The length of the step from here, if one was taken.
    pub(crate) step: Option<Rational>,
    /// What was tried just before.
    pub(crate) refused: Vec<Refused>,
}

impl DualBound {
    /// One for each priced row, in the order given, with the sign that the row's dual would have.
    #[must_use]
    pub fn multipliers(&self) -> &[Rational] {
        &self.multipliers
    }

    /// The relaxed problem's optimum, which no feasible point of the model beats.
    #[must_use]
    pub fn bound(&self) -> Rational {
        self.bound.clone()
    }

    /// The relaxed problem. Its priced rows have no sides.
    pub(crate) fn relaxation(&self) -> &Model {
        &self.relaxation
    }
}

/// What the multipliers come to.
#[derive(Clone, Debug)]
pub(crate) enum LagrangianEnd {
    /// The last ones give the best bound. A subgradient step may have reached them.
    Best { is_by_step: bool },
    /// The bound improves without end as they move in this direction.
    Endless(Vec<Rational>),
    /// The relaxed problem is unbounded at these, and their rays leave no others.
    NoBound(Vec<Refused>),
    /// The rows that are kept have no feasible point.
    Empty,
}

/// A run of Lagrangian relaxation. It prints as text.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(20 * x + 30 * y)?;
/// model.add_row("hours", (x + y).at_most(4))?;
/// model.add_row("wood", (2 * x + 4 * y).at_most(10))?;
///
/// let run = model.lagrangian(["wood"])?;
/// let last = run.iterates().last().unwrap();
/// assert!(last.multipliers() == [5] && last.bound() == 90);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lagrangian {
    pub(crate) conclusion: Conclusion,
    pub(crate) priced: Vec<usize>,
    iterates: Vec<DualBound>,
    pub(crate) end: LagrangianEnd,
}

impl Model {
    /// Records Lagrangian relaxation of these rows. Integer variables stay integer in the relaxed
    /// problem. See [`methods`](crate::methods) for the limits.
    pub fn lagrangian(
        &self,
        rows: impl IntoIterator<Item = impl Key<Row>>,
    ) -> Result<Lagrangian, StepsError> {
        let rows: Result<_, _> = rows.into_iter().map(|row| row.position(self)).collect();
        rows.map_err(SolveError::from).and_then(|rows| run(self, rows)).map_err(refusal)
    }
}

impl Lagrangian {
    /// The names of the priced rows, in the order given.
    pub(crate) fn rows(&self) -> Vec<String> {
        let names = &self.conclusion.model.data().row_names;
        self.priced.iter().map(|&row| names.get(row).into()).collect()
    }

    /// Each set of multipliers that gave a bound. If some give the best bound, the last do.
    #[must_use]
    pub fn iterates(&self) -> &[DualBound] {
        &self.iterates
    }
}

fn run(model: &Model, priced: Vec<usize>) -> Result<Lagrangian, SolveError> {
    let mut budget = admit(model, "show Lagrangian relaxation")?;
    require_distinct(model, &priced)?;
    let verdict = budget.decide(model.data())?;
    let (mut relaxation, mut iterates) = (Relaxation::new(model, &priced, budget), Vec::new());
    let end = match descend(&mut relaxation, &mut iterates)? {
        Some(end) => end,
        None => {
            // Without integer variables, the best multipliers are the duals.
            let duals = match &verdict {
                Verdict::Optimal(optimum) if !model.has_integers() => optimum.duals(),
                _ => None,
            };
            let hint =
                duals.map(|duals| priced.iter().map(|&row| duals.get(row).clone()).collect());
            match relaxation.best(hint)? {
                Ok(best) => {
                    let is_by_step =
                        iterates.last().is_some_and(|at| at.multipliers == best.multipliers);
                    iterates.extend((!is_by_step).then_some(best));
                    LagrangianEnd::Best { is_by_step }
                }
                Err(direction) => LagrangianEnd::Endless(direction),
            }
        }
    };
    let run = Lagrangian {
        conclusion: Conclusion { model: model.clone(), verdict },
        priced,
        iterates,
        end,
    };
    require_bounds(&run)?;
    Ok(run)
}

fn require_distinct(model: &Model, rows: &[usize]) -> Result<(), ModelError> {
    if rows.is_empty() {
        let message = "Lagrangian relaxation needs a row to price; name at least one";
        return Err(ModelError::new(ModelErrorKind::Unsupported, message));
    }
    let Some(at) = (0..rows.len()).find(|&at| rows[..at].contains(&rows[at])) else {
        return Ok(());
    };
    let message =
        format!("`{}` is priced twice; list it once", model.data().row_names.get(rows[at]));
    Err(ModelError::new(ModelErrorKind::DuplicateKey, message))
}

/// Weak duality, and without integer variables strong duality, against the verified optimum.
fn require_bounds(run: &Lagrangian) -> Result<(), SolveError> {
    let (model, Verdict::Optimal(optimum)) = (&run.conclusion.model, &run.conclusion.verdict)
    else {
        return Ok(());
    };
    let gap = |at: &DualBound| model.sense().orient(&(optimum.point().objective() - &at.bound));
    let is_closed =
        run.iterates.last().is_some_and(|last| model.has_integers() || gap(last).is_zero());
    if is_closed && !run.iterates.iter().any(|at| gap(at).is_negative()) {
        return Ok(());
    }
    Err(SolveError::Unproved("a Lagrangian bound disagrees with the optimum".into()))
}

/// Takes the subgradient steps from 0. Returns the end, unless there is a bound to improve.
fn descend(
    relaxation: &mut Relaxation,
    iterates: &mut Vec<DualBound>,
) -> Result<Option<LagrangianEnd>, SolveError> {
    let sense = relaxation.model.sense();
    let mut multipliers = vec![Rational::ZERO; relaxation.rows.len()];
    let (mut refused, mut step) = (Vec::new(), None::<Rational>);
    loop {
        let mut trial = match relaxation.evaluate(&multipliers)? {
            Evaluation::Bound(trial) => {
                DualBound { refused: std::mem::take(&mut refused), ..trial }
            }
            Evaluation::Empty => return Ok(Some(LagrangianEnd::Empty)),
            Evaluation::Ray(ray) => {
                let nearest = relaxation.nearest_bounded(&multipliers)?;
                refused.push(Refused { multipliers, ray });
                let Some(nearest) = nearest else {
                    return Ok(Some(LagrangianEnd::NoBound(refused)));
                };
                if let Some(last) = iterates.last_mut().filter(|last| last.multipliers == nearest) {
                    last.step = None;
                    return Ok(None);
                }
                multipliers = nearest;
                continue;
            }
        };
        let is_better = iterates
            .last()
            .is_none_or(|at| sense.orient(&(&trial.bound - &at.bound)).is_positive());
        let length = match step {
            None => first_step(relaxation, &trial),
            Some(length) if is_better => length,
            Some(length) => length / 2,
        };
        let moved = |(at, by): (&Rational, _)| at + sense.orient(by) * &length;
        multipliers = trial.multipliers.iter().zip(&trial.subgradient).map(moved).collect();
        relaxation.keep_signs(&mut multipliers);
        let is_last = iterates.len() == MAX_SUBGRADIENT_STEPS || multipliers == trial.multipliers;
        step = Some(length).filter(|_| !is_last);
        trial.step.clone_from(&step);
        iterates.push(trial);
        if is_last {
            return Ok(None);
        }
    }
}

/// A round length that moves the multipliers about as far as would cancel the costs.
fn first_step(relaxation: &Relaxation, trial: &DualBound) -> Rational {
    let largest = |numbers: &mut dyn Iterator<Item = &Rational>| {
        numbers.map(Rational::abs).max().filter(Rational::is_positive).unwrap_or(Rational::ONE)
    };
    let model = relaxation.model.data();
    let terms = relaxation.rows.iter().flat_map(|&row| model.rows[row].terms.iter());
    let price = largest(&mut model.costs().map(|(_, cost)| cost))
        / largest(&mut terms.map(|term| &term.coefficient));
    round_step(&(price / largest(&mut trial.subgradient.iter()) / 4))
}
