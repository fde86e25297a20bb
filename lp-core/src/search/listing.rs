//! Every feasible setting of the integer variables, best first.
//!
//! The settings not yet listed are kept as disjoint regions, in a queue ordered by a bound on each
//! one's objective (after Lawler, 1972). A region is solved only when it reaches the front, and its
//! optimum is listed when it reaches the front again. Each solve sees a region as a problem of its
//! own, so whatever the solver does with symmetric or dominated points, none is lost.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use lp_proof::Problem;

use super::region::{Region, Remainder};
use crate::answer::{Optimum, Point, Shape, Solution, SolveError};
use crate::control::{Halt, Monitor, Options};
use crate::model::{Model, ModelData};
use crate::number::Rational;
use crate::solve::checked_shape;
use crate::verify::{FeasiblePoint, Verdict};

impl Model {
    /// One point for each feasible setting of the integer variables, best first. Each is found only
    /// when it is asked for, and its continuous variables are optimal for its setting.
    ///
    /// An infeasible model has no points, and a feasible one without integer variables has one. An
    /// unbounded model has no best point to begin with, and gives that error. An error is the last item.
    ///
    /// ```
    /// # use lp_core::Model;
    /// let mut model = Model::new();
    /// let x = model.add_var("x")?;
    /// model.set_integer(x, true)?;
    /// model.minimize(3 * x)?;
    /// for (count, plan) in model.solutions().take(4).enumerate() {
    ///     assert_eq!(plan?[x], count);
    /// }
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn solutions(&self) -> Solutions {
        self.solutions_with(&Options::new())
    }

    /// The same with options. The limits are on the whole listing, from when its first point is
    /// asked for. A gap has no effect, since the order is proved.
    pub fn solutions_with(&self, options: &Options) -> Solutions {
        solutions_of_shape(self, options)
    }
}

/// Lists the points of a model of any type.
pub fn solutions_of_shape<S: Shape>(model: &S, options: &Options) -> Solutions<S> {
    Solutions { model: model.clone(), state: State::Unsolved(Box::new(options.clone())) }
}

/// Lists the points of a model that has been solved, beginning with that optimum.
pub fn solutions_after(first: &Solution, options: &Options) -> Solutions {
    let queue = Queue::new(first.data(), &first.optimum, Monitor::new(options));
    Solutions { model: first.model().clone(), state: State::Listing(Box::new(queue)) }
}

/// The iterator of [`Model::solutions`]. It keeps the model as it was, so later edits do not change it.
#[must_use = "nothing is solved until a point is asked for"]
pub struct Solutions<S: Shape = Model> {
    model: S,
    state: State,
}

enum State {
    Unsolved(Box<Options>),
    Listing(Box<Queue>),
    Ended,
}

impl<S: Shape> Solutions<S> {
    /// Leaves the state `Ended` unless there is a point.
    fn advance(&mut self) -> Result<Option<FeasiblePoint>, SolveError> {
        let mut queue = match std::mem::replace(&mut self.state, State::Ended) {
            State::Ended => return Ok(None),
            State::Listing(queue) => queue,
            State::Unsolved(options) => {
                let (model, mut monitor) = (checked_shape(&self.model)?, Monitor::new(&*options));
                match model.run_to_optimum(&options, &mut monitor) {
                    Ok((first, _)) => Box::new(Queue::new(model.data(), &first, monitor)),
                    Err(SolveError::Infeasible(_)) => return Ok(None),
                    Err(error) => return Err(error),
                }
            }
        };
        let model = self.model.as_ref().data();
        let point = queue.next_point(model).map_err(|halt| model.explain_halt(halt))?;
        if point.is_some() {
            self.state = State::Listing(queue);
        }
        Ok(point)
    }
}

impl<S: Shape> Iterator for Solutions<S> {
    type Item = Result<Point<S>, SolveError>;

    fn next(&mut self) -> Option<Self::Item> {
        let point = self.advance().transpose()?;
        Some(point.map(|point| Point::new(self.model.clone(), point)))
    }
}

impl<S: Shape> FusedIterator for Solutions<S> {}

impl<S: Shape> Debug for Solutions<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").finish_non_exhaustive()
    }
}

/// What is to be done with a region when it reaches the front.
enum Task {
    Solve,
    /// List its optimum.
    List(FeasiblePoint),
    /// Take out this setting, which has been listed.
    Exclude(Vec<Rational>),
}

/// A place in the queue.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// No point of the region has a smaller objective, as a minimisation.
    bound: Rational,
    /// A point in hand goes before work that could at best tie with it.
    needs_work: bool,
    /// First come, first served, so that a region with endless ties starves no other.
    arrival: u64,
}

/// A region in the queue. The least rank is the greatest entry, which a heap gives first.
struct Entry {
    rank: Rank,
    region: Region,
    task: Task,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        other.rank.cmp(&self.rank)
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank
    }
}

impl Eq for Entry {}

struct Queue {
    regions: BinaryHeap<Entry>,
    arrivals: u64,
    /// The model or its rewriting, within the region that was solved last.
    problem: Problem,
    own_rows: usize,
    monitor: Monitor,
}

impl Queue {
    fn new(model: &ModelData, optimum: &Optimum, monitor: Monitor) -> Self {
        let plain = optimum.rewritten.as_ref().map_or(model, |own| own.rewriting.plain.data());
        let (problem, own_rows) = (Problem::clone(plain), plain.rows.len());
        let mut queue =
            Self { regions: BinaryHeap::new(), arrivals: 0, problem, own_rows, monitor };
        let bound = model.sense.orient(optimum.point().objective());
        // The helpers of a rewriting are no part of a setting.
        queue.push(bound, Region::whole(model), Task::List(optimum.point().clone()));
        queue
    }

    fn push(&mut self, bound: Rational, region: Region, task: Task) {
        self.arrivals += 1;
        let needs_work = !matches!(task, Task::List(_));
        let rank = Rank { bound, needs_work, arrival: self.arrivals };
        self.regions.push(Entry { rank, region, task });
    }

    fn next_point(&mut self, model: &ModelData) -> Result<Option<FeasiblePoint>, Halt> {
        while let Some(Entry { rank: Rank { bound, .. }, region, task }) = self.regions.pop() {
            match task {
                Task::Solve => {
                    if let Some(point) = self.optimum_in(&region, model)? {
                        self.push(model.sense.orient(point.objective()), region, Task::List(point));
                    }
                }
                Task::List(point) => {
                    let setting = region.setting(|column| point.values().get(column).clone());
                    self.push(bound, region, Task::Exclude(setting));
                    return Ok(Some(point));
                }
                Task::Exclude(setting) => {
                    let Remainder { holding, others } = region.without(&setting);
                    for other in others {
                        self.push(bound.clone(), other, Task::Solve);
                    }
                    if let Some(holding) = holding {
                        self.push(bound, holding, Task::Exclude(setting));
                    }
                }
            }
        }
        Ok(None)
    }

    fn optimum_in(
        &mut self,
        region: &Region,
        model: &ModelData,
    ) -> Result<Option<FeasiblePoint>, Halt> {
        region.impose(&mut self.problem, self.own_rows);
        match lp_mip::solve(&self.problem, &mut self.monitor).map_err(|stop| stop.halt)? {
            Verdict::Optimal(optimum) if !model.logic.is_empty() => {
                model.point_of(optimum.point()).map(Some)
            }
            Verdict::Optimal(optimum) => {
                self.monitor.verify_point(model, optimum.point().values().clone()).map(Some)
            }
            Verdict::Infeasible(_) => Ok(None),
            Verdict::Unbounded(_) => {
                Err(Halt::Unproved("a part of a bounded model was found unbounded".into()))
            }
        }
    }
}
