//! The symbols of a plot, and the words for them and for its verdict.

use lp_typeset::svg::{RIGHT, Xy, arrow, arrowhead, circle, polygon, spiked, stroke, xy};

use super::scene::{Ending, Scene};
use super::words::{number, pair};
use crate::model::Sense;

/// Each has its own shape, so that none depends on colour. The legend keeps this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbol {
    Region,
    ThinRegion,
    Feasible,
    Infeasible,
    Side,
    Level,
    Direction,
    Integer,
    Path,
    Optimum,
    IntegerOptimum,
    Edge,
    Ray,
}

impl Symbol {
    /// The mark itself for a point, and a sample for the others.
    pub fn at(self, at: Xy) -> String {
        let ends = [at - RIGHT * 12.0, at + RIGHT * 12.0];
        match self {
            Self::Region => {
                let corners = [(-11.0, -7.0), (11.0, -7.0), (11.0, 7.0), (-11.0, 7.0)];
                polygon("region", &corners.map(|(x, y)| at + xy(x, y)))
            }
            Self::ThinRegion => stroke("thin region", [at - RIGHT * 6.0, at + RIGHT * 6.0]),
            Self::Side => {
                stroke("constraint", ends.map(|end| end + xy(0.0, 6.0)))
                    + &arrow("side", [at + xy(0.0, 6.0), at - xy(0.0, 7.0)], 7.0)
            }
            Self::Level => stroke("level", ends),
            Self::Direction => arrow("direction", ends, 11.0),
            Self::Path => stroke("move", ends) + &arrowhead("move", at + RIGHT * 7.0, RIGHT, 13.0),
            Self::Edge => stroke("edge", ends),
            Self::Ray => arrow("ray", ends, 13.0),
            Self::Feasible => circle("feasible", at, 5.0),
            Self::Infeasible => circle("infeasible", at, 4.0),
            Self::Integer => circle("whole", at, 2.2),
            Self::Optimum => spiked("optimum", at, 5, [12.0, 5.2]),
            Self::IntegerOptimum => spiked("optimum", at, 2, [9.0, 9.0]),
        }
    }

    pub fn meaning(self, scene: &Scene) -> String {
        match self {
            Self::Region | Self::ThinRegion => "feasible region",
            Self::Level => return format!("level line of {}", scene.symbol()),
            Self::Direction => "improving direction",
            Self::Side => "allowed side",
            Self::Path => "simplex path",
            Self::Edge => "optimal edge",
            Self::Ray => "improving ray",
            Self::Feasible => "feasible basic solution",
            Self::Infeasible => "infeasible basic solution",
            Self::Integer => "feasible whole point",
            Self::Optimum if scene.model.has_integers() => "optimum of the relaxation",
            Self::Optimum => "optimum",
            Self::IntegerOptimum => "integer optimum",
        }
        .into()
    }
}

impl Scene<'_> {
    /// The outcome in a sentence or two.
    pub fn verdict(&self) -> String {
        let (best, trend) = match self.model.sense() {
            Sense::Maximize => ("maximum", "rises"),
            Sense::Minimize => ("minimum", "falls"),
        };
        let mut verdict = match &self.ending {
            Ending::Infeasible => "Infeasible: no point meets all the constraints.".into(),
            Ending::Unbounded { start, ray } => format!(
                "Unbounded: {} {trend} without end from {} in the direction {}.",
                self.symbol(),
                pair(start),
                pair(ray)
            ),
            Ending::Optimal { .. } if !self.has_objective() => {
                "With no objective, every feasible point is as good as another.".into()
            }
            Ending::Optimal { value, face } => {
                let first = pair(&face.vertices()[0]);
                let place = match (face.vertices(), face.rays(), face.lines()) {
                    ([_, last], ..) => format!("on the whole edge from {first} to {}", pair(last)),
                    (_, [ray], _) => format!("from {first} onwards in the direction {}", pair(ray)),
                    (.., [line]) => format!("on the line through {first} along {}", pair(line)),
                    _ => format!("at {first}"),
                };
                format!("The {best} is {}, {place}.", number(value))
            }
        };
        if self.model.has_integers() {
            verdict.insert_str(0, "This is the linear relaxation. ");
        }
        if let Some(point) = self.integer_optimum.as_ref().filter(|_| self.has_objective()) {
            let value = number(&self.value(point));
            verdict += &format!(" The integer {best} is {value}, at {}.", pair(point));
        }
        verdict
    }
}
