//! The ends of the widest sensitivity ranges, from an optimal point and its duals.
//!
//! A right side can move as far as some point still fits the duals, and a cost as far as some duals
//! still fit the point. In a `network` those ends are maximum flows and shortest paths. Any other
//! problem takes a ratio test on a line of the `tableau`, and a few pivots if it is degenerate.
//!
//! *Items* are the variables and then the rows. A *way* is [`FALL`] or [`RISE`], and indexes pairs.
//!
//! This crate knows a nameless [`Problem`]. It is internal, and its interface may change in any release.

mod network;
mod queue;
mod tableau;
#[cfg(test)]
mod tests;

use std::fmt::{self, Debug, Formatter};

use lp_exact::{Halt, Monitor, Stage, side_by_side};
use lp_number::{Rational, Vector};
use lp_proof::{Interval, Problem};
use lp_revised::Basis;
use network::Network;
use tableau::{Space, Tableau};

/// The way towards a lower limit.
pub const FALL: usize = 0;
/// The way towards an upper limit.
pub const RISE: usize = 1;

const NONE: usize = usize::MAX;

/// With this many rows and long numbers, a second thread gains far more than it costs to start.
const THREAD_ROWS: usize = 200;

/// The distance to one end of a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// Exactly so far.
    At(Rational),
    /// There is no end.
    Unbounded,
    /// It takes a solve to tell.
    Unknown,
}

impl End {
    fn of(distance: Option<Rational>) -> Self {
        distance.map_or(Self::Unbounded, Self::At)
    }
}

/// The way that something goes whose partner goes `way`, if it moves at this rate.
fn along(is_positive: bool, way: usize) -> usize {
    if is_positive { way } else { 1 - way }
}

/// A distance as a change in this way.
fn signed(distance: &Rational, way: usize) -> Rational {
    if way == RISE { distance.clone() } else { -distance }
}

/// A variable or a row at the optimum.
struct Item {
    /// The distances to its limits.
    slack: [Option<Rational>; 2],
    /// Its reduced cost, or its dual, as for a minimisation.
    reduced_cost: Rational,
}

impl Item {
    fn new(level: &Rational, limits: &Interval, reduced_cost: Rational) -> Self {
        let below = limits.lower.as_ref().map(|lower| level - lower);
        Self { slack: [below, limits.upper.as_ref().map(|upper| upper - level)], reduced_cost }
    }

    fn can_move(&self, way: usize) -> bool {
        !self.slack[way].as_ref().is_some_and(Rational::is_zero)
    }

    /// Whether every optimum has it at a limit, because it has a dual value or is fixed.
    fn is_held(&self) -> bool {
        !self.reduced_cost.is_zero() || !(self.can_move(FALL) || self.can_move(RISE))
    }

    /// How far its own limits let it move among the optima.
    fn room(&self, way: usize) -> Option<&Rational> {
        if self.reduced_cost.is_zero() {
            self.slack[way].as_ref()
        } else {
            Some(Rational::ZERO_REF)
        }
    }

    /// How far it can move, taking along the side that holds it. That cannot pass the other side.
    fn own_room(&self, way: usize) -> Option<&Rational> {
        self.slack[way].as_ref().filter(|slack| !(slack.is_zero() && self.is_held()))
    }
}

/// Answers questions about one optimum, and keeps what the next question can use.
pub struct Ranging<'p> {
    problem: &'p Problem,
    items: Vec<Item>,
    network: Option<Network>,
    /// It becomes the tableau when that is first needed.
    basis: Option<&'p Basis>,
    tableau: Option<Tableau<'p>>,
    /// For each way of each item, its reach if that was worked out beforehand.
    reaches: Vec<Option<End>>,
}

impl Debug for Ranging<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ranging").finish_non_exhaustive()
    }
}

impl<'p> Ranging<'p> {
    /// `values` and `duals` must be verified as optimal. The basis is only a system of coordinates,
    /// so any will do, and theirs is the quickest.
    pub fn new(
        problem: &'p Problem,
        values: &Vector,
        duals: &Vector,
        basis: Option<&'p Basis>,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        monitor.enter(Stage::Exact)?;
        let width = problem.variables.len();
        let mut items = Vec::with_capacity(width + problem.rows.len());
        let sums = duals.try_combine_rows(width, &|row| &problem.rows[row].terms, &mut |work| {
            monitor.poll(work)
        })?;
        for (at, variable) in problem.variables.iter().enumerate() {
            let reduced_cost = problem.sense.orient(&-sums[at].minus(&variable.cost));
            monitor.spend(2 * values.get(at).work() + reduced_cost.work())?;
            items.push(Item::new(values.get(at), &variable.bounds, reduced_cost));
        }
        for (at, row) in problem.rows.iter().enumerate() {
            let level =
                values.try_row_product(&row.terms, &mut |work| monitor.poll(work))?.reduce();
            monitor.spend(row.terms.len() as u64 + 2 * level.work() + duals.get(at).work())?;
            items.push(Item::new(&level, &row.sides, problem.sense.orient(duals.get(at))));
        }
        let network = Network::new(problem, &items, monitor)?;
        let mut ranging =
            Self { problem, items, network, basis, tableau: None, reaches: Vec::new() };
        if ranging.network.is_none()
            && problem.rows.len() >= THREAD_ROWS
            && matches!((values, duals), (Vector::Shared(_), Vector::Shared(_)))
            && monitor.settings().work_limit.is_none()
            && std::thread::available_parallelism().is_ok_and(|count| count.get() > 1)
        {
            ranging.reach_side_by_side(monitor)?;
        }
        Ok(ranging)
    }

    /// Works out what a report asks of the variables and of the rows, each on a thread of its own.
    fn reach_side_by_side(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let (problem, items) = (self.problem, &self.items);
        let Some(basis) = self.basis else { return Ok(()) };
        let fill = |space, first: usize, reaches: &mut [Option<End>], monitor: &mut Monitor| {
            let mut tableau = Tableau::new(problem, items, basis, monitor)?;
            for (half, reach) in reaches.iter_mut().enumerate() {
                let (at, way) = (first + half / 2, half % 2);
                let item = &items[at];
                let (is_asked, own) = match space {
                    Space::Dual => (item.can_move(way), None),
                    Space::Primal => {
                        (item.is_held() || item.slack[1 - way].is_some(), item.own_room(way))
                    }
                };
                if is_asked {
                    *reach = Some(tableau.reach(space, at, way, own.cloned(), monitor)?);
                }
            }
            Ok(())
        };
        let (width, mut reaches) = (problem.variables.len(), vec![None; 2 * items.len()]);
        let (variables, rows) = reaches.split_at_mut(2 * width);
        side_by_side(
            &mut |monitor| fill(Space::Dual, 0, variables, monitor),
            &mut |monitor| fill(Space::Primal, width, rows, monitor),
            monitor,
        )?;
        self.reaches = reaches;
        Ok(())
    }

    /// Whether every optimum has this row at one of its sides, by its dual or as an equation.
    pub fn is_held(&self, row: usize) -> bool {
        self.items[self.problem.variables.len() + row].is_held()
    }

    /// How far a row's activity can move among the points that fit the duals. If the row is held,
    /// the side that holds it moves along.
    pub fn shift(&mut self, row: usize, way: usize, monitor: &mut Monitor) -> Result<End, Halt> {
        if let Some(network) = &mut self.network {
            let end = network.shift(self.problem, &self.items, row, way, monitor)?;
            if end != End::Unknown {
                return Ok(end);
            }
        }
        let item = self.problem.variables.len() + row;
        let own = self.items[item].own_room(way).cloned();
        self.reach(Space::Primal, item, way, own, monitor)
    }

    /// The least that the objective loses for each unit that a variable moves from the point. It is
    /// unbounded if the variable cannot move that way.
    pub fn loss(
        &mut self,
        variable: usize,
        way: usize,
        monitor: &mut Monitor,
    ) -> Result<End, Halt> {
        if !self.items[variable].can_move(way) {
            return Ok(End::Unbounded);
        }
        if let Some(network) = &self.network {
            return Ok(End::of(network.loss(variable, way)));
        }
        // By duality, it is the most that other duals can make of the variable's reduced cost.
        Ok(match self.reach(Space::Dual, variable, way, None, monitor)? {
            End::At(more) => End::At(more + signed(&self.items[variable].reduced_cost, way)),
            other => other,
        })
    }

    /// For a network, an optimum next to `values` that differs in a variable which can move without loss.
    pub fn neighbour(&self, values: &Vector, variable: usize) -> Option<Vector> {
        let (changes, mut values) = (self.network.as_ref()?.free_cycle(variable)?, values.to_vec());
        for change in &changes {
            if let Some(value) = values.get_mut(change.index) {
                *value += &change.coefficient;
            }
        }
        Some(Vector::Reduced(values))
    }

    fn reach(
        &mut self,
        space: Space,
        item: usize,
        way: usize,
        own: Option<Rational>,
        monitor: &mut Monitor,
    ) -> Result<End, Halt> {
        if let Some(end) = self.reaches.get_mut(2 * item + way).and_then(Option::take) {
            return Ok(end);
        }
        if let Some(basis) = self.basis.take() {
            self.tableau = Some(Tableau::new(self.problem, &self.items, basis, monitor)?);
        }
        match &mut self.tableau {
            Some(tableau) => tableau.reach(space, item, way, own, monitor),
            None => Ok(End::Unknown),
        }
    }
}
