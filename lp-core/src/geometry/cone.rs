//! The double description method: from the inequalities of a cone to its lines and extreme rays.
//!
//! It starts with the whole space and cuts by one inequality at a time (Motzkin, Raiffa, Thompson
//! and Thrall, 1953). Cones are their own duals, so the same method goes back again.

use std::cmp::Ordering;

use super::matrix::{dot, leading, make_primitive, negated, reduce, subtract, work};
use super::{Budget, Restriction};
use crate::model::ModelError;
use crate::number::Rational;

/// All sums of any multiples of the lines and non-negative multiples of the rays. Each is a shortest
/// integer vector, and equal cones have the same lines and the same rays.
pub(super) struct Generators {
    pub lines: Vec<Vec<Rational>>,
    pub rays: Vec<Vec<Rational>>,
}

/// The generators of the vectors of this length whose product with each form meets its restriction.
pub(super) fn generators(
    length: usize,
    restrictions: &[Restriction],
    budget: &mut Budget,
) -> Result<Generators, ModelError> {
    let unit = |axis| (0..length).map(|at| u8::from(at == axis).into()).collect();
    let lines = (0..length).map(unit).collect();
    let all = vec![0; restrictions.len().div_ceil(64)];
    let mut cone = Cone { lines, rays: Vec::new(), cuts: 0, all };
    // Equations first: each lowers the dimension before there are rays to combine.
    for equation in restrictions.iter().filter(|restriction| restriction.is_equation) {
        cone.take_line(&equation.form, budget)?;
    }
    let dimension = cone.lines.len();
    for inequality in restrictions.iter().filter(|restriction| !restriction.is_equation) {
        cone.cut(&inequality.form, dimension, budget)?;
    }
    cone.finish(length, budget)
}

struct Ray {
    vector: Vec<Rational>,
    /// One bit for each inequality so far that the ray meets with equality.
    tight: Vec<u64>,
}

struct Cone {
    lines: Vec<Vec<Rational>>,
    rays: Vec<Ray>,
    /// The number of inequalities so far.
    cuts: usize,
    /// One bit for each of them.
    all: Vec<u64>,
}

impl Cone {
    /// Removes a line that crosses the plane of `form`, if there is one, and slides every other
    /// generator along it into that plane. Returns the half of it where `form` is positive.
    fn take_line(
        &mut self,
        form: &[Rational],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Rational>>, ModelError> {
        budget.spend(work(form) * self.lines.len() as u64)?;
        let Some(index) = self.lines.iter().position(|line| !dot(form, line).is_zero()) else {
            return Ok(None);
        };
        let line = self.lines.remove(index);
        let rate = dot(form, &line);
        for vector in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.vector)) {
            let factor = dot(form, vector) / &rate;
            subtract(vector, factor, &line, budget)?;
            make_primitive(vector);
        }
        Ok(Some(if rate.is_negative() { negated(&line) } else { line }))
    }

    /// Keeps the part where `form` is at least 0, of a cone in a space of this dimension.
    fn cut(
        &mut self,
        form: &[Rational],
        dimension: usize,
        budget: &mut Budget,
    ) -> Result<(), ModelError> {
        if let Some(vector) = self.take_line(form, budget)? {
            self.rays.push(Ray { vector, tight: self.all.clone() });
        }
        let mut values = Vec::new();
        for ray in &self.rays {
            budget.spend(work(form).max(work(&ray.vector)))?;
            values.push(dot(form, &ray.vector));
        }
        let with = |sign| (0..values.len()).filter(|&at| values[at].sign() == sign).collect();
        let [inside, outside]: [Vec<usize>; 2] = [Ordering::Greater, Ordering::Less].map(with);
        let needed = (dimension - self.lines.len()).saturating_sub(2);

        let (word, bit) = (self.cuts / 64, 1 << (self.cuts % 64));
        let mut rays = Vec::new();
        for &lost in &outside {
            for &kept in &inside {
                let Some(mut tight) = self.common_edge(kept, lost, needed, budget)? else {
                    continue;
                };
                let mut vector = self.rays[lost].vector.clone();
                let factor = &values[lost] / &values[kept];
                subtract(&mut vector, factor, &self.rays[kept].vector, budget)?;
                make_primitive(&mut vector);
                tight[word] |= bit;
                rays.push(Ray { vector, tight });
                let held = rays.len() + values.len() - outside.len();
                budget.hold(held.saturating_sub(1), "vertices, rays or inequalities")?;
            }
        }
        for (mut ray, value) in self.rays.drain(..).zip(&values) {
            if value.is_zero() {
                ray.tight[word] |= bit;
            }
            if !value.is_negative() {
                rays.push(ray);
            }
        }
        self.rays = rays;
        self.all[word] |= bit;
        self.cuts += 1;
        Ok(())
    }

    /// The inequalities that are tight on both rays, if the rays are adjacent: there are at least
    /// `needed` of them, and no third ray meets them all (Fukuda and Prodon, 1996).
    fn common_edge(
        &self,
        first: usize,
        second: usize,
        needed: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u64>>, ModelError> {
        let (a, b) = (&self.rays[first].tight, &self.rays[second].tight);
        let words = self.cuts.div_ceil(64);
        // An operation on a word costs a small part of one on a fraction.
        let pass = 4 + words as u64;
        budget.spend(pass / 4)?;
        let mut count = 0;
        for word in 0..words {
            count += (a[word] & b[word]).count_ones() as usize;
        }
        if count < needed {
            return Ok(None);
        }
        let covers = |ray: &Ray| (0..words).all(|at| a[at] & b[at] & !ray.tight[at] == 0);
        let mut others = 0..self.rays.len();
        let third = others.find(|&at| at != first && at != second && covers(&self.rays[at]));
        budget.spend(third.unwrap_or(self.rays.len()) as u64 * pass / 16)?;
        Ok(third.is_none().then(|| a.iter().zip(b).map(|(a, b)| a & b).collect()))
    }

    /// Puts the lines in echelon form from the last entry, and the rays at 0 where those pivot.
    fn finish(self, length: usize, budget: &mut Budget) -> Result<Generators, ModelError> {
        let mut lines = self.lines;
        let mut rays: Vec<_> = self.rays.into_iter().map(|ray| ray.vector).collect();
        let pivots = reduce(&mut lines, &mut (0..length).rev(), budget)?;
        for ray in &mut rays {
            for (line, &pivot) in lines.iter().zip(&pivots) {
                let factor = ray[pivot].clone();
                subtract(ray, factor, line, budget)?;
            }
            make_primitive(ray);
        }
        for line in &mut lines {
            make_primitive(line);
            if leading(line).is_some_and(Rational::is_negative) {
                *line = negated(line);
            }
        }
        lines.reverse();
        Ok(Generators { lines, rays })
    }
}
