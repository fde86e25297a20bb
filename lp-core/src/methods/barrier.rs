//! The barrier method: follow the central path by Newton's method as `μ` falls (Fiacco and
//! McCormick, 1968).

use super::flat::{Flat, extent};
use super::vertex::{self, Rounded};
use super::{Conclusion, admit, newton, refusal, require_continuous};
use crate::answer::SolveError;
use crate::geometry::Budget;
use crate::model::{Interval, Model, ModelData, Stamp};
use crate::number::{Rational, Term};
use crate::steps::StepsError;
use crate::verify::Verdict;

/// The path is followed until the gap is this share of the objective's range over the box.
const GAP: f64 = 1e-6;

/// Phase I gives up at this `μ`, where the slacks are near the rounding errors.
const LEAST_MU: f64 = 1e-12;

/// A point of the central path, in floating point.
#[derive(Clone, Debug)]
pub struct Centre {
    mu: f64,
    point: Vec<f64>,
    newton_steps: Vec<Vec<f64>>,
    /// In Phase I, how far every inequality is loosened.
    pub(crate) loosening: f64,
}

impl Centre {
    /// The weight of the barrier.
    #[must_use]
    pub fn mu(&self) -> f64 {
        self.mu
    }

    /// The value of each variable, in the model's order.
    #[must_use]
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The point that each Newton step reached on the way from the centre before. The last is this one.
    #[doc(hidden)]
    #[must_use]
    pub fn newton_steps(&self) -> &[Vec<f64>] {
        &self.newton_steps
    }
}

/// A run of the barrier method. It prints as text.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.maximize(x)?;
/// model.add_row("", (3 * x).at_most(1))?;
///
/// let run = model.barrier()?;
/// assert!(run.iterates().iter().all(|centre| 3.0 * centre.point()[0] < 1.0));
/// assert_eq!(run.result()?.objective().to_string(), "1/3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Barrier {
    pub(crate) conclusion: Conclusion,
    pub(crate) flat: Flat,
    /// The ends of the box that are kept as limits, each as a coordinate and 0 or 1.
    pub(crate) walls: Vec<(usize, usize)>,
    /// The middle of the box.
    pub(crate) start: Vec<f64>,
    pub(crate) phase_one: Vec<Centre>,
    iterates: Vec<Centre>,
    /// Whether rounding errors ended the last phase early.
    pub(crate) is_stalled: bool,
    /// The central path in fine steps, if the model can be drawn.
    pub(crate) curve: Vec<Vec<f64>>,
    pub(crate) rounded: Rounded,
}

impl Model {
    /// Records the barrier method on a continuous model. See [`methods`](crate::methods) for the
    /// limits.
    pub fn barrier(&self) -> Result<Barrier, StepsError> {
        require_continuous(self, "barrier")?;
        run(self).map_err(refusal)
    }
}

impl Barrier {
    /// One centre for each value of `μ`. Each meets every inequality strictly, except those that are
    /// tight all over the region. An infeasible model has none.
    #[must_use]
    pub fn iterates(&self) -> &[Centre] {
        &self.iterates
    }

    /// The number of logarithms in Phase II. At a centre, the gap is at most this times `μ`.
    pub(crate) fn terms(&self) -> usize {
        self.flat.sides.len() + self.walls.len()
    }

    /// The same in Phase I, where the whole box counts.
    pub(crate) fn phase_one_terms(&self) -> usize {
        self.flat.sides.len() + 2 * self.flat.dimension()
    }

    /// Minimises the `t` that is added to every slack, within the box, until it is below 0.
    fn find_interior(&mut self) -> Option<Vec<f64>> {
        let size = self.flat.dimension();
        let mut at = vec![0.0; size];
        let least = self.flat.sides.iter().map(|side| side.form[0]).fold(f64::INFINITY, f64::min);
        if least > LEAST_MU {
            return Some(at);
        }
        let mut sides: Vec<_> =
            self.flat.sides.iter().map(|side| [&side.form[..], &[1.0]].concat()).collect();
        sides.extend((0..2 * size).map(|at| wall(size + 1, (at / 2, at % 2))));
        at.push(1.0 - least);
        for mu in falling_from(1.0).take_while(|&mu| mu >= LEAST_MU) {
            let costs = [vec![0.0; size], vec![1.0 / mu]].concat();
            let Some(steps) = newton::centre(&sides, &costs, &at) else { break };
            at = steps.last().cloned().unwrap_or(at);
            self.phase_one.push(Centre { loosening: at[size], ..self.centre(mu, &at, &steps) });
            if at[size] < -LEAST_MU {
                at.pop();
                return Some(at);
            } else if at[size] > mu * sides.len() as f64 {
                return None;
            }
        }
        self.is_stalled = true;
        None
    }

    /// Returns the coordinates of the last centre.
    fn follow_path(&mut self, mut at: Vec<f64>) -> Option<Vec<f64>> {
        let mut sides: Vec<_> = self.flat.sides.iter().map(|side| side.form.clone()).collect();
        sides.extend(self.walls.iter().map(|&end| wall(at.len(), end)));
        let range: f64 = self.flat.costs.iter().map(|cost| cost.abs()).sum();
        let first = at.clone();
        // In a closed region a large μ starts near the middle, but in an open one far outside the box.
        let open_ends =
            self.flat.coordinates.iter().flat_map(|at| at.is_open).filter(|&is_open| is_open);
        let highest = if open_ends.count() > self.walls.len() {
            range / sides.len() as f64
        } else {
            3.0 * range
        };
        for mu in falling_from(if range > 0.0 { highest } else { 1.0 }) {
            let Some(steps) = newton::centre(&sides, &self.costs(mu), &at) else {
                self.is_stalled = true;
                break;
            };
            let reached = steps.last().unwrap_or(&at);
            let centre = self.centre(mu, reached, &steps);
            if !self.is_inside(&centre.point) {
                self.is_stalled = true;
                break;
            }
            at = reached.clone();
            self.iterates.push(centre);
            if range == 0.0 || mu * sides.len() as f64 <= GAP * range {
                break;
            }
        }
        let (highest, lowest) = (self.iterates.first()?.mu, self.iterates.last()?.mu);
        if self.start.len() == 2 {
            self.trace(&sides, first, highest, lowest);
        }
        Some(at)
    }

    fn trace(&mut self, sides: &[Vec<f64>], mut at: Vec<f64>, mut mu: f64, lowest: f64) {
        while mu >= lowest
            && let Some(mut steps) = newton::centre(sides, &self.costs(mu), &at)
        {
            at = steps.pop().unwrap_or(at);
            self.curve.push(self.flat.point(&at));
            mu *= 0.85;
        }
    }

    fn costs(&self, mu: f64) -> Vec<f64> {
        self.flat.costs.iter().map(|cost| cost / mu).collect()
    }

    fn centre(&self, mu: f64, at: &[f64], steps: &[Vec<f64>]) -> Centre {
        let newton_steps = steps.iter().map(|at| self.flat.point(at)).collect();
        Centre { mu, point: self.flat.point(at), newton_steps, loosening: 0.0 }
    }

    /// Whether the floats, read exactly, meet every inequality strictly.
    fn is_inside(&self, point: &[f64]) -> bool {
        let exact: Result<Vec<_>, _> =
            point.iter().map(|&value| Rational::try_from(value)).collect();
        exact.is_ok_and(|point| {
            let mut limits =
                self.flat.sides.iter().map(|at| &self.flat.restrictions[at.restriction]);
            limits.all(|limit| limit.slack(&point).is_positive())
        })
    }
}

fn run(model: &Model) -> Result<Barrier, SolveError> {
    let (budget, data) = (&mut admit(model, "show the barrier method")?, model.data());
    let verdict = budget.decide(data)?;
    let flat = Flat::new(data, &verdict, budget)?;
    let mut run = Barrier {
        walls: walls(data, &verdict, &flat, budget)?,
        start: flat.point(&[]),
        conclusion: Conclusion { model: model.clone(), verdict },
        flat,
        phase_one: Vec::new(),
        iterates: Vec::new(),
        is_stalled: false,
        curve: Vec::new(),
        rounded: Rounded::NotTried,
    };
    let last = run.find_interior().and_then(|inside| run.follow_path(inside));
    run.rounded = vertex::finish(&mut run.conclusion, &run.flat, last.as_deref(), budget)?;
    Ok(run)
}

/// Where the region goes on for ever and the objective gets no worse, the logarithms grow without
/// end and there is no centre. Only there does the box stay as a limit.
fn walls(
    model: &ModelData,
    verdict: &Verdict,
    flat: &Flat,
    budget: &mut Budget,
) -> Result<Vec<(usize, usize)>, SolveError> {
    let (mut best, mut walls) = (model.clone(), Vec::new());
    match verdict {
        Verdict::Infeasible(_) => return Ok(walls),
        Verdict::Unbounded(_) => {}
        Verdict::Optimal(optimum) => {
            let costs = model.costs().filter(|(_, cost)| !cost.is_zero());
            let costs = costs.map(|(index, cost)| Term { index, coefficient: cost.clone() });
            let level = Interval::exactly(optimum.point().objective() - &model.constant);
            best.push_row(costs.collect(), level, Stamp::fresh());
        }
    }
    for (at, coordinate) in flat.coordinates.iter().enumerate() {
        if coordinate.is_open.contains(&true) {
            let ends = extent(&best, coordinate.variable, budget)?;
            walls
                .extend([0, 1].into_iter().filter(|&end| ends[end].is_none()).map(|end| (at, end)));
        }
    }
    Ok(walls)
}

/// `1 + u >= 0` at the low end of a coordinate, and `1 - u >= 0` at the high end.
fn wall(size: usize, (coordinate, end): (usize, usize)) -> Vec<f64> {
    let mut form = vec![0.0; size + 1];
    (form[0], form[coordinate + 1]) = (1.0, [1.0, -1.0][end]);
    form
}

/// …, 10, 3, 1, 0.3, …, from the first that is at most `highest`.
fn falling_from(highest: f64) -> impl Iterator<Item = f64> {
    let value = |rung: i32| {
        let power = Rational::power_of_ten(rung.div_euclid(2).unsigned_abs());
        let power = if rung < 0 { Rational::ONE / power } else { power };
        (power * (1 + 2 * rung.rem_euclid(2))).to_f64()
    };
    let top = 2 * highest.log10().ceil() as i32 + 1;
    (0..).map(move |down| value(top - down)).skip_while(move |&mu| mu > highest)
}
