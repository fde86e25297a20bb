//! How far one item can move among the optimal points, or its reduced cost among the optimal duals.
//!
//! Both are the same question. In each *space*, some items are independent, and the others follow
//! them along the lines of the tableau. Each item has some room. An independent item with room is
//! *loose*; those are what degeneracy consists of, and without them one ratio test is the answer.

mod ball;
mod inverse;
mod lines;
mod ratio;
mod sparse;
mod walk;

use ball::Ball;
use lines::Lines;
use lp_exact::{Halt, Monitor};
use lp_number::Rational;
use lp_proof::Problem;
use lp_revised::Basis;
use walk::Walk;

use super::{End, FALL, Item, NONE, RISE, along, signed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    /// The items' values, of which the nonbasic are independent.
    Primal,
    /// Their reduced costs, of which the basic are independent.
    Dual,
}

/// How far an item can fall and rise in one space.
#[derive(Clone)]
struct Room {
    exact: [Option<Rational>; 2],
    floats: [Option<Ball>; 2],
    /// Lower bounds, which are infinite where there is no limit.
    least: [f64; 2],
}

impl Room {
    fn new(exact: [Option<Rational>; 2]) -> Self {
        let floats = [exact[FALL].as_ref().map(Ball::of), exact[RISE].as_ref().map(Ball::of)];
        let least = |way: usize| floats[way].map_or(f64::INFINITY, Ball::lower);
        Self { exact, floats, least: [least(FALL), least(RISE)] }
    }

    fn is_open(&self, way: usize) -> bool {
        !self.exact[way].as_ref().is_some_and(Rational::is_zero)
    }

    fn is_loose(&self) -> bool {
        self.is_open(FALL) || self.is_open(RISE)
    }
}

/// The loose lines that pass through a dependent item.
#[derive(Clone, Default)]
struct Crossing {
    /// Their items, in order.
    items: Vec<usize>,
    /// How many of them can move it in each way.
    movers: [usize; 2],
}

pub(super) struct Tableau<'p> {
    lines: Lines<'p>,
    rooms: [Vec<Room>; 2],
    crossings: Vec<Crossing>,
    /// The rest is scratch space for a walk, by item, and is clear between walks.
    places: Vec<usize>,
    levels: Vec<Ball>,
    rates: Vec<Ball>,
}

impl<'p> Tableau<'p> {
    pub fn new(
        problem: &'p Problem,
        items: &[Item],
        basis: &Basis,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let (mut lines, count) = (Lines::new(problem, basis, monitor)?, items.len());
        let mut rooms = [Vec::with_capacity(count), Vec::with_capacity(count)];
        let mut crossings = vec![Crossing::default(); count];
        for (at, item) in items.iter().enumerate() {
            rooms[0].push(Room::new([item.room(FALL).cloned(), item.room(RISE).cloned()]));
            // An item that can rise must not gain by it, so its reduced cost can fall only to 0.
            let limit = |way| item.can_move(way).then(|| signed(&item.reduced_cost, way));
            rooms[1].push(Room::new([limit(RISE), limit(FALL)]));
            let room = &rooms[usize::from(lines.is_basic(at))][at];
            if room.is_loose() {
                for &(other, ball) in &lines.exact(at, monitor)?.entries {
                    let crossing = &mut crossings[other];
                    crossing.items.push(at);
                    for way in [FALL, RISE] {
                        crossing.movers[along(ball.middle > 0.0, way)] +=
                            usize::from(room.is_open(way));
                    }
                }
            }
        }
        let levels = vec![Ball::default(); count];
        Ok(Self {
            lines,
            rooms,
            crossings,
            places: vec![NONE; count],
            rates: levels.clone(),
            levels,
        })
    }

    /// How far an item can move, if it has `own` room and all others keep within theirs.
    pub fn reach(
        &mut self,
        space: Space,
        item: usize,
        way: usize,
        own: Option<Rational>,
        monitor: &mut Monitor,
    ) -> Result<End, Halt> {
        let is_stuck = !self.is_independent(space, item) && self.crossings[item].movers[way] == 0;
        if is_stuck || own.as_ref().is_some_and(Rational::is_zero) {
            return Ok(End::At(Rational::ZERO));
        }
        let mut room = [None, None];
        room[way] = own;
        let room = std::mem::replace(&mut self.rooms[space as usize][item], Room::new(room));
        let end = Walk::run(self, space, item, way, room.is_loose(), monitor);
        self.rooms[space as usize][item] = room;
        end
    }

    fn is_independent(&self, space: Space, item: usize) -> bool {
        self.lines.is_basic(item) == (space == Space::Dual)
    }
}
