//! Points and tilted boxes on the page.

use std::fmt::{self, Display, Formatter};
use std::ops::{Add, Mul, Sub};

/// A position or a step in pixels, with `y` pointing down.
#[derive(Clone, Copy, Debug)]
pub struct Xy {
    /// To the right.
    pub x: f64,
    /// Down.
    pub y: f64,
}

/// The unit step along a line of text.
pub const RIGHT: Xy = xy(1.0, 0.0);

/// A position or step from its two parts.
pub const fn xy(x: f64, y: f64) -> Xy {
    Xy { x, y }
}

impl Xy {
    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The Euclidean length.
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
pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

impl Display for Xy {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", tenths(self.x), tenths(self.y))
    }
}

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    /// Where its diagonals cross.
    pub centre: Xy,
    /// The unit vector along its width.
    pub along: Xy,
    /// Its extent along that vector.
    pub width: f64,
    /// Its extent across it.
    pub height: f64,
}

impl Patch {
    /// An upright square.
    pub fn square(centre: Xy, side: f64) -> Self {
        Self { centre, along: RIGHT, width: side, height: side }
    }

    /// What a straight line of this thickness covers.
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
