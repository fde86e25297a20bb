//! A problem whose matrix is that of a network, so that every change is a flow around cycles.
//!
//! Each row is a node, and one more node, the *root*, stands for the world outside. Each item is an
//! arc. A row of one term is no node, but a further limit on its variable's arc. Costs and
//! capacities are scaled to integers, so all is exact.

mod dinic;
mod flows;
mod paths;
mod search;

use flows::Flows;
use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Term};
use lp_proof::Problem;

use super::{End, FALL, Item, NONE, RISE, along, signed};

/// With fewer, a way of an arc can be numbered in 32 bits, and one [`INFINITE`] for each can be summed.
const MOST_ARCS: usize = 1 << 29;

/// Stands for no limit.
const INFINITE: i128 = 1 << 96;

/// The cost of any path stays below this, and so do all finite capacities together.
const LARGEST_SUM: i128 = INFINITE >> 4;

/// Each row of one term is compared with the others on its variable, so there may be only so many.
const MOST_LIMITS: usize = 16;

/// For each way, the node that an arc's flow goes to. It comes from the other.
type Arc = [usize; 2];

/// A number for each way of each arc, as multiples of one unit.
struct Scaled {
    pairs: Vec<[i128; 2]>,
    unit: Rational,
}

impl Scaled {
    /// `None` if a sum of so many `terms` could be too long. Missing numbers become [`INFINITE`].
    fn new(
        arcs: usize,
        terms: usize,
        number: &dyn Fn(usize, usize) -> Option<Rational>,
    ) -> Option<Self> {
        let (mut scale, most) = (Rational::ONE, LARGEST_SUM / (terms as i128 + 1));
        let mut pairs = vec![[INFINITE; 2]; arcs];
        let whole = |number: Rational| match number.as_small() {
            Some((whole, _)) => Some(whole.into()),
            None => i128::try_from(&number).ok(),
        };
        for half in 0..2 * arcs {
            let Some(number) = number(half / 2, half % 2) else { continue };
            let before = scale.clone();
            scale.cover_denominator(&number);
            if scale != before {
                let factor = whole(&scale / before).filter(|_| scale.bits() < 127)?;
                for earlier in &mut pairs.as_flattened_mut()[..half] {
                    if *earlier < INFINITE {
                        *earlier = earlier.checked_mul(factor).filter(|&whole| whole < most)?;
                    }
                }
            }
            let number =
                whole(if scale == Rational::ONE { number } else { number.times_multiple(&scale) })?;
            pairs[half / 2][half % 2] = (number < most).then_some(number)?;
        }
        Some(Self { pairs, unit: Rational::ONE / scale })
    }

    fn unscaled(&self, whole: i128) -> Option<Rational> {
        (whole < INFINITE / 2).then(|| Rational::from(whole) * &self.unit)
    }
}

/// For each item, the next row of one term that limits the same arc, or [`NONE`].
struct Limits(Vec<usize>);

impl Limits {
    fn new(problem: &Problem) -> Option<Self> {
        let width = problem.variables.len();
        let (mut next, mut counts) = (vec![NONE; width + problem.rows.len()], vec![0; width]);
        for (at, row) in problem.rows.iter().enumerate() {
            if let [term] = &row.terms[..] {
                next[width + at] = std::mem::replace(&mut next[term.index], width + at);
                counts[term.index] += 1;
                if counts[term.index] > MOST_LIMITS {
                    return None;
                }
            }
        }
        Some(Self(next))
    }

    /// How far an arc can move among the optima, by every limit on it but one.
    fn room(
        &self,
        problem: &Problem,
        items: &[Item],
        (arc, way): (usize, usize),
        except: usize,
    ) -> Option<Rational> {
        let (mut least, mut limit) = (items[arc].room(way).cloned(), self.0[arc]);
        while limit != NONE {
            let rate = rate(problem, limit);
            if limit != except
                && let Some(room) = items[limit].room(along(rate.is_positive(), way))
            {
                least = lesser(least, Some(room / rate.abs()));
            }
            limit = self.0[limit];
        }
        least
    }

    /// What a unit along an arc costs at the duals, unless a limit forbids it.
    fn cost(&self, problem: &Problem, items: &[Item], arc: usize, way: usize) -> Option<Rational> {
        let mut cost = items[arc].can_move(way).then(|| items[arc].reduced_cost.clone())?;
        let mut limit = self.0[arc];
        while limit != NONE {
            let rate = rate(problem, limit);
            if !items[limit].can_move(along(rate.is_positive(), way)) {
                return None;
            }
            cost.add_product(rate, &items[limit].reduced_cost);
            limit = self.0[limit];
        }
        Some(signed(&cost, way))
    }
}

/// The coefficient in a row of one term, given as an item.
fn rate(problem: &Problem, limit: usize) -> &Rational {
    &problem.rows[limit - problem.variables.len()].terms[0].coefficient
}

fn lesser(first: Option<Rational>, second: Option<Rational>) -> Option<Rational> {
    match (first, second) {
        (Some(first), Some(second)) => Some(first.min(second)),
        (first, second) => first.or(second),
    }
}

pub(super) struct Network {
    limits: Limits,
    losses: Scaled,
    flows: Flows,
}

impl Network {
    /// `None` if the problem is no network, its numbers are too long, or the point is no vertex.
    pub fn new(
        problem: &Problem,
        items: &[Item],
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        let Some(arcs) = arcs(problem).filter(|arcs| arcs.len() < MOST_ARCS) else {
            return Ok(None);
        };
        let Some(limits) = Limits::new(problem) else { return Ok(None) };
        let (width, nodes) = (problem.variables.len(), problem.rows.len() + 1);
        let is_arc = |item: usize| item < width || problem.rows[item - width].terms.len() != 1;
        let cost = |arc, way| is_arc(arc).then(|| limits.cost(problem, items, arc, way))?;
        let room = |arc, way| match is_arc(arc) {
            true => limits.room(problem, items, (arc, way), NONE),
            false => Some(Rational::ZERO),
        };
        monitor.spend(8 * arcs.len() as u64)?;
        let Some(costs) = Scaled::new(arcs.len(), nodes, &cost) else { return Ok(None) };
        let Some(rooms) = Scaled::new(arcs.len(), 2 * arcs.len(), &room) else { return Ok(None) };
        let Some(pairs) = paths::cheapest_cycles(nodes, &arcs, costs.pairs, monitor)? else {
            return Ok(None);
        };
        let losses = Scaled { pairs, unit: costs.unit };
        Ok(Some(Self { limits, losses, flows: Flows::new(nodes, arcs, rooms) }))
    }

    /// The cost of the cheapest cycle through a variable's arc, if there is one.
    pub fn loss(&self, variable: usize, way: usize) -> Option<Rational> {
        self.losses.unscaled(self.losses.pairs[variable][way])
    }

    /// The arcs of a cycle without loss through this one, with their changes once the cycle is full.
    pub fn free_cycle(&self, arc: usize) -> Option<Vec<Term>> {
        let way = self.losses.pairs[arc].iter().position(|&loss| loss == 0)?;
        self.flows.cycle(arc, way)
    }

    /// The most that can circulate through a row's arc without loss.
    pub fn shift(
        &mut self,
        problem: &Problem,
        items: &[Item],
        row: usize,
        way: usize,
        monitor: &mut Monitor,
    ) -> Result<End, Halt> {
        let item = problem.variables.len() + row;
        let mut limit = items[item].own_room(way).cloned();
        let (mut arc, mut way, mut size) = (item, way, Rational::ONE);
        if let [term] = &problem.rows[row].terms[..] {
            (arc, size) = (term.index, term.coefficient.abs());
            way = along(term.coefficient.is_positive(), way);
            let others = self.limits.room(problem, items, (arc, way), item);
            limit = lesser(limit, others.map(|room| room * &size));
        }
        if limit.as_ref().is_some_and(Rational::is_zero) {
            return Ok(End::of(limit));
        }
        Ok(match self.flows.around(arc, way, monitor)? {
            End::At(flow) => End::of(lesser(limit, Some(flow * size))),
            End::Unbounded => End::of(limit),
            End::Unknown => End::Unknown,
        })
    }
}

/// Each item's arc, if negating some rows leaves every column at most one 1, one -1 and nothing else.
fn arcs(problem: &Problem) -> Option<Vec<Arc>> {
    let (width, root) = (problem.variables.len(), problem.rows.len());
    // At first, an arc has its nodes in any order, and the parity of its negative entries.
    let (mut arcs, mut is_odd) = (vec![[root; 2]; width + root], vec![false; width]);
    for (node, row) in problem.rows.iter().enumerate().filter(|(_, row)| row.terms.len() != 1) {
        for term in &row.terms {
            let Some((sign @ (1 | -1), 1)) = term.coefficient.as_small() else { return None };
            *arcs[term.index].iter_mut().find(|end| **end == root)? = node;
            is_odd[term.index] ^= sign < 0;
        }
    }
    let (mut is_kept, mut pending) = (vec![None; root], Vec::new());
    for start in 0..root {
        if is_kept[start].is_none() && problem.rows[start].terms.len() != 1 {
            is_kept[start] = Some(true);
            pending.push(start);
        }
        while let Some(node) = pending.pop() {
            let own = is_kept[node] == Some(true);
            arcs[width + node][along(own, FALL)] = node;
            for term in &problem.rows[node].terms {
                let arc = &mut arcs[term.index];
                let other = arc[FALL] + arc[RISE] - node;
                let inwards = along(own == term.coefficient.is_positive(), RISE);
                (arc[inwards], arc[1 - inwards]) = (node, other);
                let needed = Some(own == is_odd[term.index]);
                if other != root && is_kept[other] != needed {
                    if std::mem::replace(&mut is_kept[other], needed).is_some() {
                        return None;
                    }
                    pending.push(other);
                }
            }
        }
    }
    Some(arcs)
}
