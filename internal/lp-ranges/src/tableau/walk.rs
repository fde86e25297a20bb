//! The simplex method on the few lines that degeneracy frees, to move one item as far as it goes.
//!
//! It starts where no item has moved. Its dictionary has rows only for the independent items that
//! have entered, and columns only for those that are loose and for dependent items that have left.

use std::rc::Rc;

use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Term};

use super::ball::Ball;
use super::lines::Line;
use super::sparse::{add_multiple, find};
use super::{Space, Tableau};
use crate::{End, NONE, RISE, along, signed};

/// A walk gives way to a whole solve after about the work of one, which also ends any cycling. This
/// much of that work is there for any problem, and the rest is that of a dense line.
const SOLVE_WORK: u64 = 8000;

/// Lifting needs no gcds, so its work only doubles with numbers of this many bits.
const LIFTING_BITS: u64 = 2048;

/// An independent item that has moved or entered, or a dependent one that has left.
pub(super) struct Mover {
    pub item: usize,
    pub value: Rational,
    /// Whether it has changed its role: entered if it is independent, and left if not.
    pub is_exchanged: bool,
    /// If it has entered, how it follows the columns of the dictionary.
    pub row: Vec<Term>,
}

pub(super) struct Walk<'t, 'p> {
    pub tableau: &'t mut Tableau<'p>,
    pub space: Space,
    pub target: usize,
    /// The target's line, if it is independent and not loose. It may be in floats only.
    pub line: Option<Rc<Line>>,
    /// How many lines have been solved for the sake of single entries of that line.
    pub borrowed: usize,
    /// Those of its entries that have been brought to lowest terms.
    pub reduced: Vec<Term>,
    /// The tableau's `places` point here.
    pub movers: Vec<Mover>,
    /// How the dependent items moved in the last ratio test.
    pub rates: Vec<(usize, Ball)>,
    /// The dependent items whose levels may not be 0.
    pub displaced: Vec<usize>,
    /// How the distance that the target has gone follows the columns.
    objective: Vec<Term>,
    /// The work so far, without that of solving for lines.
    pub work: u64,
}

impl<'t, 'p> Walk<'t, 'p> {
    pub fn run(
        tableau: &'t mut Tableau<'p>,
        space: Space,
        target: usize,
        way: usize,
        is_loose: bool,
        monitor: &mut Monitor,
    ) -> Result<End, Halt> {
        let line = match tableau.is_independent(space, target) && !is_loose {
            true => Some(tableau.lines.bounded(target, monitor)?),
            false => None,
        };
        let mut walk = Self {
            tableau,
            space,
            target,
            line,
            borrowed: 0,
            reduced: Vec::new(),
            movers: Vec::new(),
            rates: Vec::new(),
            displaced: Vec::new(),
            objective: Vec::new(),
            work: 0,
        };
        let end = walk.optimise(way, monitor);
        for mover in &walk.movers {
            walk.tableau.places[mover.item] = NONE;
        }
        for &item in &walk.displaced {
            walk.tableau.levels[item] = Ball::default();
        }
        end
    }

    fn optimise(&mut self, way: usize, monitor: &mut Monitor) -> Result<End, Halt> {
        let own = self.row_of(self.target, monitor)?;
        add_multiple(&mut self.objective, &signed(&Rational::ONE, way), &own);
        let (mut distance, mut longest) = (Rational::ZERO, 0);
        // The last step is taken only if another follows.
        let (mut direction, mut step) = (Vec::new(), Rational::ZERO);
        while let Some((entering, way, gain)) = self.entering() {
            let before = self.work;
            self.advance(&direction, &step);
            direction = self.direction(entering, way);
            let Some(stop) = self.ratio_test(entering, way, &direction, monitor)? else {
                return Ok(End::Unbounded);
            };
            distance.add_product(&gain, &stop.step);
            // No loose line leads away from a limit that has no movers, so it holds for good.
            let is_final = self.movers.is_empty() && entering == self.target && stop.movers == 0;
            if stop.item == self.target || is_final {
                return monitor.spend(self.work - before).map(|()| End::At(distance));
            }
            direction.retain(|term| term.index != stop.item);
            let limit = self.room(stop.item, stop.way).cloned().unwrap_or_default();
            self.mover(stop.item).value = signed(&limit, stop.way);
            if stop.item != entering {
                self.pivot(entering, stop.item, monitor)?;
            }
            monitor.spend(self.work - before)?;
            step = stop.step;
            longest = longest.max(distance.bits() + gain.bits());
            let lifting = self.tableau.lines.dense_work * (LIFTING_BITS + longest) / LIFTING_BITS;
            if self.work > SOLVE_WORK + lifting {
                return Ok(End::Unknown);
            }
        }
        Ok(End::At(distance))
    }

    pub fn is_independent(&self, item: usize) -> bool {
        self.tableau.is_independent(self.space, item)
    }

    pub fn room(&self, item: usize, way: usize) -> Option<&Rational> {
        self.tableau.rooms[self.space as usize][item].exact[way].as_ref()
    }

    /// The room that is left to an item of the dictionary.
    pub fn gap(&self, item: usize, way: usize) -> Option<Rational> {
        let room = self.room(item, way)?;
        Some(match self.movers.get(self.tableau.places[item]) {
            Some(mover) => room - signed(&mover.value, way),
            None => room.clone(),
        })
    }

    fn mover(&mut self, item: usize) -> &mut Mover {
        if self.tableau.places[item] == NONE {
            self.tableau.places[item] = self.movers.len();
            self.movers.push(Mover {
                item,
                value: Rational::ZERO,
                is_exchanged: false,
                row: Vec::new(),
            });
        }
        &mut self.movers[self.tableau.places[item]]
    }

    /// The column that gains most for each unit, with its way and that gain.
    fn entering(&self) -> Option<(usize, usize, Rational)> {
        let (mut best, mut most) = (None, -1.0);
        for Term { index: item, coefficient } in &self.objective {
            let (way, size) =
                (along(coefficient.is_positive(), RISE), Ball::of(coefficient).middle.abs());
            if size > most && !self.gap(*item, way).is_some_and(|gap| gap.is_zero()) {
                (best, most) = (Some((*item, way, coefficient)), size);
            }
        }
        best.map(|(item, way, gain)| (item, way, gain.abs()))
    }

    /// How the independent items move as a column moves by 1.
    fn direction(&self, entering: usize, way: usize) -> Vec<Term> {
        let mut direction = Vec::new();
        if self.is_independent(entering) {
            direction.push(Term { index: entering, coefficient: signed(&Rational::ONE, way) });
        }
        for mover in &self.movers {
            if let Some(rate) = find(&mover.row, entering) {
                direction.push(Term { index: mover.item, coefficient: signed(rate, way) });
            }
        }
        direction
    }

    fn advance(&mut self, direction: &[Term], step: &Rational) {
        if step.is_zero() {
            return;
        }
        self.displace(Ball::of(step));
        for Term { index: item, coefficient } in direction {
            let value = &mut self.mover(*item).value;
            value.add_product(coefficient, step);
            self.work += value.work();
        }
    }

    /// An item's row in the dictionary. That of a column is the column alone.
    fn row_of(&mut self, item: usize, monitor: &mut Monitor) -> Result<Vec<Term>, Halt> {
        if self.is_independent(item) {
            return Ok(match self.movers.get_mut(self.tableau.places[item]) {
                Some(mover) if mover.is_exchanged => std::mem::take(&mut mover.row),
                _ => vec![Term { index: item, coefficient: Rational::ONE }],
            });
        }
        let mut lines = self.tableau.crossings[item].items.clone();
        if self.line.is_some() {
            lines.insert(lines.partition_point(|&line| line < self.target), self.target);
        }
        let (mut row, mut entered) = (Vec::with_capacity(lines.len()), Vec::new());
        for &index in &lines {
            let (coefficient, place) =
                (self.entry(index, item, monitor)?, self.tableau.places[index]);
            match self.movers.get(place) {
                _ if coefficient.is_zero() => {}
                Some(mover) if mover.is_exchanged => {
                    entered.push(Term { index: place, coefficient })
                }
                _ => row.push(Term { index, coefficient }),
            }
        }
        for term in &entered {
            self.work += add_multiple(&mut row, &term.coefficient, &self.movers[term.index].row);
        }
        Ok(row)
    }

    fn pivot(
        &mut self,
        entering: usize,
        leaving: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        // `zero = row − leaving` is scaled to have −1 at the entering column, which it then cancels.
        let (mut row, mut zero) = (self.row_of(leaving, monitor)?, Vec::new());
        let unit = |index| [Term { index, coefficient: Rational::ONE }];
        add_multiple(&mut row, &-Rational::ONE, &unit(leaving));
        let pivot = find(&row, entering).ok_or(Halt::Unproved("a pivot is 0".into()))?;
        self.work += add_multiple(&mut zero, &(-Rational::ONE / pivot), &row);
        let mut substitute = |row: &mut Vec<Term>| {
            if let Some(factor) = find(row, entering).cloned() {
                self.work += add_multiple(row, &factor, &zero);
            }
        };
        substitute(&mut self.objective);
        for mover in &mut self.movers {
            substitute(&mut mover.row);
        }
        for item in [entering, leaving] {
            self.mover(item).is_exchanged ^= true;
        }
        if self.is_independent(entering) {
            add_multiple(&mut zero, &Rational::ONE, &unit(entering));
            self.mover(entering).row = zero;
        }
        Ok(())
    }
}
