//! Points and tilted boxes on the page. Floating point starts here, and only places ink.

use std::fmt::{self, Display, Formatter};
use std::ops::{Add, Mul, Sub};

/// A position or a step in pixels, with `y` pointing down.
#[derive(Clone, Copy)]
pub(super) struct Xy {
    pub x: f64,
    pub y: f64,
}

pub(super) const RIGHT: Xy = xy(1.0, 0.0);

pub(super) const fn xy(x: f64, y: f64) -> Xy {
    Xy { x, y }
}

impl Xy {
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// A step too short to see has no direction, and gets any.
    pub fn unit(self) -> Self {
        if self.length() < 1e-9 { RIGHT } else { self * (1.0 / self.length()) }
    }

    /// A quarter turn clockwise.
    pub fn across(self) -> Self {
        xy(-self.y, self.x)
    }
}

impl Add for Xy {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        xy(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Xy {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Xy {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        xy(self.x * factor, self.y * factor)
    }
}

/// To a tenth of a pixel; adding 0 turns -0 into 0.
pub(super) fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

impl Display for Xy {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", tenths(self.x), tenths(self.y))
    }
}

/// A rectangle at any angle.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub centre: Xy,
    /// The unit vector along its width.
    pub along: Xy,
    pub width: f64,
    pub height: f64,
}

impl Patch {
    pub fn square(centre: Xy, side: f64) -> Self {
        Self { centre, along: RIGHT, width: side, height: side }
    }

    pub fn stroke([start, end]: [Xy; 2], thickness: f64) -> Self {
        let step = end - start;
        Self {
            centre: start + step * 0.5,
            along: step.unit(),
            width: step.length(),
            height: thickness,
        }
    }

    /// How far it extends from its centre in a unit direction.
    pub fn reach(&self, direction: Xy) -> f64 {
        let (along, across) = (self.along.dot(direction), self.along.across().dot(direction));
        (self.width * along.abs() + self.height * across.abs()) / 2.0
    }

    /// Two rectangles are apart exactly if a side of one separates them.
    pub fn overlaps(&self, other: &Self) -> bool {
        let gap = other.centre - self.centre;
        let meet = |axis: Xy| gap.dot(axis).abs() < self.reach(axis) + other.reach(axis);
        meet(other.along.across())
            && meet(self.along.across())
            && meet(self.along)
            && meet(other.along)
    }
}
