//! The classical ranges, read off one optimal basis, as far as they are proved to be the widest.
//!
//! A ratio test gives a range that is true. It is the widest if what ends it would do so under any
//! basis, which only degeneracy can prevent. *Items* are the variables and then the rows, and each
//! pair here is for a fall and a rise.

use crate::answer::{Optimum, SolveError};
use crate::control::{Halt, Monitor};
use crate::model::{Interval, ModelData};
use crate::number::{Fraction, Rational};
use lp_exact::{Rate, Rates, RatioTest};

/// The distance to one end of a range.
#[derive(Clone)]
pub(super) enum End {
    At(Rational),
    Unbounded,
    /// It takes a solve to tell.
    Unknown,
}

impl End {
    /// `slack` is a limit that always holds.
    fn of(test: &RatioTest, slack: Option<&Rational>, monitor: &mut Monitor) -> Result<Self, Halt> {
        let least = test.least();
        monitor.spend(least.as_ref().map_or(1, Rational::work))?;
        Ok(match (least, slack) {
            (Some(least), _) if slack.is_none_or(|slack| least < *slack) => {
                if test.is_final {
                    Self::At(least)
                } else {
                    Self::Unknown
                }
            }
            _ => slack.cloned().map_or(Self::Unbounded, Self::At),
        })
    }
}

pub(super) struct Ends {
    /// For each row, how far its activity can move among the points that fit the duals, with the
    /// side that holds it. A row that no side holds has only the end 0.
    pub shifts: Vec<[End; 2]>,
    /// For each variable, the least that the objective loses as it moves by 1 from the point.
    pub losses: Vec<[End; 2]>,
}

struct Item {
    /// The distances to its limits.
    slack: [Option<Rational>; 2],
    /// Its reduced cost, or its dual.
    reduced_cost: Rational,
    /// For a nonbasic item: whether its edge stops at once, at a basic item that is at a limit.
    is_blocked: [bool; 2],
}

impl Item {
    fn new(level: &Fraction, limits: &Interval, reduced_cost: &Rational) -> Self {
        let slack = |end: &Option<Rational>| end.as_ref().map(|end| level.minus(end).abs());
        Self {
            slack: [slack(&limits.lower), slack(&limits.upper)],
            reduced_cost: reduced_cost.clone(),
            is_blocked: [false; 2],
        }
    }

    fn is_at_limit(&self) -> bool {
        !(self.can_move(0) && self.can_move(1))
    }

    /// About what its numbers cost to reduce.
    fn work(&self) -> u64 {
        self.slack.iter().flatten().chain([&self.reduced_cost]).map(Rational::work).sum()
    }

    fn can_move(&self, way: usize) -> bool {
        !self.slack[way].as_ref().is_some_and(Rational::is_zero)
    }
}

/// The way that the item of a rate goes when its partner goes `way`.
fn along(rate: &Rate, way: usize) -> usize {
    if rate.is_positive { way } else { 1 - way }
}

impl Ends {
    /// `face` is the model with every limit closed that has a dual value.
    pub fn read(
        model: &ModelData,
        face: &ModelData,
        optimum: &Optimum,
        monitor: &mut Monitor,
    ) -> Result<Self, SolveError> {
        let (width, unknown) = (model.variables.len(), [End::Unknown, End::Unknown]);
        let mut ends =
            Self { shifts: vec![unknown.clone(); model.rows.len()], losses: vec![unknown; width] };
        let Some(basis) = &optimum.basis else { return Ok(ends) };
        let (rates, mut items) =
            (Rates::new(model, basis, monitor)?, items(model, optimum, monitor)?);
        let mut basic: Vec<usize> = (0..items.len()).filter(|&item| rates.is_basic(item)).collect();
        if basic.iter().any(|&item| !items[item].reduced_cost.is_zero()) {
            return Ok(ends);
        }

        // Only degenerate items block edges, so with those first, few dual ratio tests must wait.
        basic.sort_by_key(|&item| !items[item].is_at_limit());
        let mut waiting = Vec::new();
        let is_held = |row: usize| face.rows[row].sides.is_point();
        // The primal ratio test of each held row, which sees its column one entry at a time.
        let mut steps = vec![<[RatioTest; 2]>::default(); model.rows.len()];
        for &item in &basic {
            rates.read(item, monitor, &mut |row| {
                for way in [0, 1] {
                    if !items[item].can_move(way) {
                        row.iter()
                            .for_each(|rate| items[rate.item].is_blocked[along(rate, way)] = true);
                    }
                    let is_loose = is_loose(row, way, &items);
                    match item.checked_sub(width) {
                        None => waiting.push(CheapestEdges::new(item, way, row, &items)),
                        Some(row) if !is_loose => ends.shifts[row][way] = End::At(Rational::ZERO),
                        Some(_) => {}
                    }
                    // The limit behind the item stops a right side for good, unless an edge without
                    // loss leads away from that limit.
                    let Some(slack) = &items[item].slack[1 - way] else { continue };
                    for rate in row {
                        if let Some(row) = rate.item.checked_sub(width).filter(|&at| is_held(at)) {
                            steps[row][along(rate, 1 - way)].offer(slack, rate, !is_loose);
                        }
                    }
                }
            })?;
            if !items[item].is_at_limit() || Some(&item) == basic.last() {
                waiting.drain(..).try_for_each(|edges| edges.settle(&mut ends, &items, monitor))?;
            }
        }
        for (at, item) in items.iter().enumerate().filter(|(at, _)| !rates.is_basic(*at)) {
            for way in [0, 1] {
                match at.checked_sub(width) {
                    None if !item.is_blocked[way] => {
                        ends.losses[at][way] = End::At(item.reduced_cost.abs())
                    }
                    Some(row) if is_held(row) => {
                        // One side of a range cannot pass the other.
                        let slack = item.slack[way].as_ref().filter(|slack| !slack.is_zero());
                        ends.shifts[row][way] = End::of(&steps[row][way], slack, monitor)?;
                    }
                    _ => {}
                }
            }
        }
        Ok(ends)
    }
}

fn items(
    model: &ModelData,
    optimum: &Optimum,
    monitor: &mut Monitor,
) -> Result<Vec<Item>, SolveError> {
    let (point, duals) = (optimum.point().values(), optimum.duals()?);
    let dual_sums = duals.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
    let variables =
        model.variables.iter().zip(dual_sums).enumerate().map(|(at, (variable, sum))| {
            Item::new(&point.entry(at), &variable.bounds, &-sum.minus(&variable.cost))
        });
    let rows = model
        .rows
        .iter()
        .enumerate()
        .map(|(at, row)| Item::new(&point.row_product(&row.terms), &row.sides, duals.get(at)));
    let counted = |item: Item| monitor.spend(item.work()).map(|()| item);
    Ok(variables.chain(rows).map(counted).collect::<Result<_, _>>()?)
}

/// Whether an edge without loss moves the row's basic item this way.
fn is_loose(row: &[Rate], way: usize, items: &[Item]) -> bool {
    row.iter().any(|rate| {
        items[rate.item].reduced_cost.is_zero() && items[rate.item].can_move(along(rate, way))
    })
}

/// The dual ratio test: the cheapest edges that move a basic variable one way.
struct CheapestEdges {
    variable: usize,
    way: usize,
    test: RatioTest,
    /// Each nonbasic item that ties for the least loss, with its way, unless it is known to be blocked.
    edges: Vec<(usize, usize)>,
}

impl CheapestEdges {
    fn new(variable: usize, way: usize, row: &[Rate], items: &[Item]) -> Self {
        let (mut test, mut edges) = (RatioTest::default(), Vec::new());
        for rate in row {
            let (item, way) = (&items[rate.item], along(rate, way));
            if item.can_move(way) {
                let order = test.offer(&item.reduced_cost, rate, false);
                if order.is_lt() {
                    edges.clear();
                }
                if order.is_le() && !item.is_blocked[way] {
                    edges.push((rate.item, way));
                }
            }
        }
        Self { variable, way, test, edges }
    }

    /// Notes the least loss, once all blocked edges are known.
    fn settle(
        mut self,
        ends: &mut Ends,
        items: &[Item],
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        self.test.is_final = self.edges.iter().any(|&(item, way)| !items[item].is_blocked[way]);
        ends.losses[self.variable][self.way] = End::of(&self.test, None, monitor)?;
        Ok(())
    }
}
