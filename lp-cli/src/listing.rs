//! The best few settings of the integer variables, for `solve --solutions`.

use std::fmt::Display;

use lp_core::__private::solutions_after;
use lp_core::{Options, Point, Solution, SolveError};

#[derive(Default)]
pub struct Listing {
    pub points: Vec<Point>,
    /// Whether the model is proved to have no more.
    is_complete: bool,
}

impl Listing {
    /// Lists up to `most` points. Those that were found before an error stay.
    pub fn extend(
        &mut self,
        optimum: &Solution,
        most: usize,
        options: &Options,
    ) -> Result<(), SolveError> {
        for point in solutions_after(optimum, options).take(most) {
            self.points.push(point?);
        }
        self.is_complete = self.points.len() < most;
        Ok(())
    }

    /// A paragraph for each point, and one that counts them.
    pub fn report(&self, with_digits: impl Fn(&dyn Display) -> String) -> Vec<String> {
        let numbered = |(point, number)| format!("solution {number}: {}", with_digits(point));
        let points = self.points.iter().map(|point| point as &dyn Display);
        let mut parts: Vec<String> = points.zip(1_usize..).map(numbered).collect();
        match self.points.len() {
            1 if self.is_complete => parts.push("there is no other solution".into()),
            count if self.is_complete => parts.push(format!("these are all {count} solutions")),
            _ => {}
        }
        parts
    }
}
