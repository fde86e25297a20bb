//! A method that is chosen by name, as in the command and the playground, and a run of it.

use super::{Barrier, BranchAndBound, EllipsoidMethod, Gomory, Lagrangian, NodeOrder};
use crate::answer::SolveError;
use crate::model::Model;
use crate::render::{Plot, PlotOptions};
use crate::steps::{self, Format, Notation, Options, Steps, StepsError};

/// A method that can be shown step by step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub enum AnyMethod {
    #[default]
    TwoPhase,
    BigM,
    Dual,
    BranchAndBound,
    Gomory,
    Barrier,
    Ellipsoid,
    Lagrangian,
}

impl AnyMethod {
    /// In the order of a course.
    pub const ALL: [Self; 8] = [
        Self::TwoPhase,
        Self::BigM,
        Self::Dual,
        Self::BranchAndBound,
        Self::Gomory,
        Self::Barrier,
        Self::Ellipsoid,
        Self::Lagrangian,
    ];

    /// The method that has this [`name`](Self::name).
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name() == name)
    }

    /// Its name in a flag or a link.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::TwoPhase => "two-phase",
            Self::BigM => "big-m",
            Self::Dual => "dual",
            Self::BranchAndBound => "branch-and-bound",
            Self::Gomory => "gomory",
            Self::Barrier => "barrier",
            Self::Ellipsoid => "ellipsoid",
            Self::Lagrangian => "lagrangian",
        }
    }

    /// What a run of it shows.
    #[must_use]
    pub fn summary(self) -> &'static str {
        match self {
            Self::TwoPhase => "The simplex method, with a Phase I where one is needed",
            Self::BigM => "The simplex method, with a symbolic cost M on each artificial variable",
            Self::Dual => "The dual simplex method",
            Self::BranchAndBound => "The tree of relaxations of an integer model",
            Self::Gomory => "Cutting planes from the tableau of an integer model",
            Self::Barrier => "Newton steps along the central path",
            Self::Ellipsoid => "Shrinking ellipsoids",
            Self::Lagrangian => "Subgradient steps on the dualised rows",
        }
    }

    /// The variant of the simplex method, if it is one.
    #[must_use]
    pub fn simplex(self) -> Option<steps::Method> {
        match self {
            Self::TwoPhase => Some(steps::Method::TwoPhase),
            Self::BigM => Some(steps::Method::BigM),
            Self::Dual => Some(steps::Method::Dual),
            _ => None,
        }
    }

    /// Whether it takes a model with integer variables.
    #[must_use]
    pub fn takes_integers(self) -> bool {
        matches!(self, Self::BranchAndBound | Self::Gomory | Self::Lagrangian)
    }

    /// Records a run. A method without tableaux takes only the order from `options`.
    pub fn run(
        self,
        model: &Model,
        options: &Options,
        node_order: NodeOrder,
        dualised: &[&str],
    ) -> Result<AnyRun, StepsError> {
        let ordered = || model.in_order(options.order);
        Ok(match self {
            Self::TwoPhase | Self::BigM | Self::Dual => {
                let options = options.clone().method(self.simplex().unwrap_or_default());
                AnyRun::Simplex(model.steps_with(&options)?)
            }
            Self::BranchAndBound => AnyRun::BranchAndBound(ordered().branch_and_bound(node_order)?),
            Self::Gomory => AnyRun::Gomory(Box::new(model.gomory(options)?)),
            Self::Barrier => AnyRun::Barrier(ordered().barrier()?),
            Self::Ellipsoid => AnyRun::Ellipsoid(ordered().ellipsoid()?),
            Self::Lagrangian => AnyRun::Lagrangian(ordered().lagrangian(dualised.iter().copied())?),
        })
    }
}

/// A recorded run. Only those that show tableaux heed a [`Notation`].
#[derive(Debug)]
#[doc(hidden)]
pub enum AnyRun {
    Simplex(Steps),
    BranchAndBound(BranchAndBound),
    Gomory(Box<Gomory>),
    Barrier(Barrier),
    Ellipsoid(EllipsoidMethod),
    Lagrangian(Lagrangian),
}

impl AnyRun {
    /// The run as JSON.
    #[must_use]
    pub fn to_json(&self) -> String {
        match self {
            Self::Simplex(run) => run.to_json(),
            Self::BranchAndBound(run) => run.to_json(),
            Self::Gomory(run) => run.to_json(),
            Self::Barrier(run) => run.to_json(),
            Self::Ellipsoid(run) => run.to_json(),
            Self::Lagrangian(run) => run.to_json(),
        }
    }

    /// A complete document.
    #[must_use]
    pub fn render(&self, notation: Notation, format: Format) -> String {
        match self {
            Self::Simplex(run) => run.render(notation, format),
            Self::BranchAndBound(run) => run.render(format),
            Self::Gomory(run) => run.render(notation, format),
            Self::Barrier(run) => run.render(format),
            Self::Ellipsoid(run) => run.render(format),
            Self::Lagrangian(run) => run.render(format),
        }
    }

    /// The same without a title or a page around it.
    #[must_use]
    pub fn fragment(&self, notation: Notation, format: Format) -> String {
        match self {
            Self::Simplex(run) => run.fragment(notation, format),
            Self::BranchAndBound(run) => run.fragment(format),
            Self::Gomory(run) => run.fragment(notation, format),
            Self::Barrier(run) => run.fragment(format),
            Self::Ellipsoid(run) => run.fragment(format),
            Self::Lagrangian(run) => run.fragment(format),
        }
    }

    /// The run drawn on its model's region.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Plot, SolveError> {
        match self {
            Self::Simplex(run) => run.plot_with(options),
            Self::BranchAndBound(run) => run.plot_with(options),
            Self::Gomory(run) => run.plot_with(options),
            Self::Barrier(run) => run.plot_with(options),
            Self::Ellipsoid(run) => run.plot_with(options),
            Self::Lagrangian(run) => run.plot_with(options),
        }
    }
}
