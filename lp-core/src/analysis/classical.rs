//! The classical ranges, read off one optimal basis, as far as they are proved to be the widest.
//!
//! A ratio test gives a range that is true. It is the widest if what ends it would do so under any
//! basis, which only degeneracy can prevent. *Items* are the variables and then the rows, and each
//! pair here is for a fall and a rise.

use crate::answer::{Optimum, SolveError};
use crate::control::Monitor;
use crate::model::{Interval, ModelData};
use crate::number::{Fraction, Rational};
use lp_exact::{Rate, Rates, RatioTest};

/// The distance to one end of a range.
#[derive(Clone)]
pub(super) enum End {
    At(Rational),
    Endless,
    /// It takes a solve to tell.
    Unknown,
}

impl End {
    /// `room` is a limit that always holds.
    #[inline]
    fn of(test: &RatioTest, room: Option<&Rational>) -> Self {
        match (test.least(), room) {
            (Some(least), _) if room.is_none_or(|room| least < *room) => {
                if test.is_final {
                    Self::At(least)
                } else {
                    Self::Unknown
                }
            }
            _ => room.cloned().map_or(Self::Endless, Self::At),
        }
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
    room: [Option<Rational>; 2],
    /// Its reduced cost, or its dual.
    price: Rational,
    /// For a nonbasic item: whether its edge stops at once, at a basic item that is at a limit.
    is_blocked: [bool; 2],
}

impl Item {
    #[inline]
    fn new(level: &Fraction, limits: &Interval, price: &Rational) -> Self {
        let room = |end: &Option<Rational>| end.as_ref().map(|end| level.minus(end).abs());
        Self {
            room: [room(&limits.lower), room(&limits.upper)],
            price: price.clone(),
            is_blocked: [false; 2],
        }
    }

    #[inline]
    fn can_move(&self, way: usize) -> bool {
        !self.room[way].as_ref().is_some_and(Rational::is_zero)
    }
}

/// The way that the item of a rate goes when its partner goes `way`.
#[inline]
fn along(rate: &Rate, way: usize) -> usize {
    if rate.is_positive { way } else { 1 - way }
}

impl Ends {
    /// `face` is the model with every priced limit closed.
    #[inline]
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
        let (rates, mut items) = (Rates::new(model, basis, monitor)?, items(model, optimum)?);
        let basic: Vec<usize> = (0..items.len()).filter(|&item| rates.is_basic(item)).collect();
        if basic.iter().any(|&item| !items[item].price.is_zero()) {
            return Ok(ends);
        }

        mark_blocked_edges(&rates, &basic, &mut items, monitor)?;

        let is_held = |row: usize| face.rows[row].sides.is_point();
        // The primal ratio test of each held row, which sees its column one entry at a time.
        let mut steps = vec![<[RatioTest; 2]>::default(); model.rows.len()];
        for &item in &basic {
            rates.read(item, monitor, &mut |row| {
                for way in [0, 1] {
                    let is_loose = is_loose(row, way, &items);
                    match item.checked_sub(width) {
                        None => ends.losses[item][way] = least_loss(row, way, &items),
                        Some(row) if !is_loose => ends.shifts[row][way] = End::At(Rational::ZERO),
                        Some(_) => {}
                    }
                    // The limit behind the item stops a right side for good, unless an edge without
                    // loss leads away from that limit.
                    let Some(room) = &items[item].room[1 - way] else { continue };
                    for rate in row {
                        if let Some(row) = rate.item.checked_sub(width).filter(|&at| is_held(at)) {
                            steps[row][along(rate, 1 - way)].offer(room, rate, !is_loose);
                        }
                    }
                }
            })?;
        }
        for (at, item) in items.iter().enumerate().filter(|(at, _)| !rates.is_basic(*at)) {
            for way in [0, 1] {
                match at.checked_sub(width) {
                    None if !item.is_blocked[way] => {
                        ends.losses[at][way] = End::At(item.price.abs())
                    }
                    Some(row) if is_held(row) => {
                        // One side of a range cannot pass the other.
                        let room = item.room[way].as_ref().filter(|room| !room.is_zero());
                        ends.shifts[row][way] = End::of(&steps[row][way], room);
                    }
                    _ => {}
                }
            }
        }
        Ok(ends)
    }
}

#[inline]
fn items(model: &ModelData, optimum: &Optimum) -> Result<Vec<Item>, SolveError> {
    let (point, duals, mut items) = (optimum.point().values(), optimum.duals()?, Vec::new());
    for (at, price) in optimum.reduced_costs(model)?.iter().enumerate() {
        items.push(Item::new(&point.entry(at), &model.variables[at].bounds, price));
    }
    for (at, row) in model.rows.iter().enumerate() {
        items.push(Item::new(&point.row_product(&row.terms), &row.sides, duals.get(at)));
    }
    Ok(items)
}

/// Reads the rows of the degenerate items, since every dual ratio test needs all of them.
#[inline]
fn mark_blocked_edges(
    rates: &Rates,
    basic: &[usize],
    items: &mut [Item],
    monitor: &mut Monitor,
) -> Result<(), SolveError> {
    for &item in basic {
        let stops = [0, 1].map(|way| !items[item].can_move(way));
        if stops != [false; 2] {
            rates.read(item, monitor, &mut |row| {
                for rate in row {
                    (0..2).for_each(|way| {
                        items[rate.item].is_blocked[along(rate, way)] |= stops[way]
                    });
                }
            })?;
        }
    }
    Ok(())
}

/// Whether an edge without loss moves the row's basic item this way.
#[inline]
fn is_loose(row: &[Rate], way: usize, items: &[Item]) -> bool {
    row.iter()
        .any(|rate| items[rate.item].price.is_zero() && items[rate.item].can_move(along(rate, way)))
}

/// The dual ratio test: the cheapest edge that moves the row's basic item this way.
#[inline]
fn least_loss(row: &[Rate], way: usize, items: &[Item]) -> End {
    let mut test = RatioTest::default();
    for rate in row {
        let (edge, way) = (&items[rate.item], along(rate, way));
        if edge.can_move(way) {
            test.offer(&edge.price, rate, !edge.is_blocked[way]);
        }
    }
    End::of(&test, None)
}
