//! The choice of method that `steps` and `plot` share, and a run of any of them.

use clap::{Args, ValueEnum};
use lp_core::geometry::PlotOptions;
use lp_core::methods::{self, Barrier, BranchAndBound, EllipsoidMethod, Gomory, Lagrangian};
use lp_core::steps::{self, Format, Notation, Options, Steps};
use lp_core::{Model, Plot};

use crate::failure::{Exit, Failure};
use crate::input::require_continuous;
use crate::steps::split_names;

#[derive(Args)]
pub struct Choice {
    /// The method [default: two-phase]
    #[arg(long, help_heading = "Run")]
    pub method: Option<Method>,

    /// For branch-and-bound: which open node is taken up next [default: depth-first]
    #[arg(long, value_name = "ORDER", help_heading = "Run")]
    node_order: Option<NodeOrder>,

    /// For lagrangian: the rows to move into the objective, such as `c1,wood`
    #[arg(long, alias = "dualize", value_name = "ROWS", help_heading = "Run")]
    dualise: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// The simplex method, with a Phase I where one is needed
    TwoPhase,
    /// The simplex method, with a symbolic cost M on each artificial variable
    BigM,
    /// The dual simplex method
    Dual,
    /// The tree of relaxations of an integer model
    BranchAndBound,
    /// Cutting planes from the tableau of an integer model
    Gomory,
    /// Newton steps along the central path
    Barrier,
    /// Shrinking ellipsoids
    Ellipsoid,
    /// Subgradient steps on the rows of --dualise
    Lagrangian,
}

#[derive(Clone, Copy, ValueEnum)]
enum NodeOrder {
    DepthFirst,
    BestBound,
}

pub enum Run {
    Simplex(Steps),
    BranchAndBound(BranchAndBound),
    Gomory(Box<Gomory>),
    Barrier(Barrier),
    Ellipsoid(EllipsoidMethod),
    Lagrangian(Lagrangian),
}

impl Choice {
    /// The variant of the simplex method, unless another method was chosen.
    pub fn simplex(&self) -> Option<steps::Method> {
        match self.method {
            None | Some(Method::TwoPhase) => Some(steps::Method::TwoPhase),
            Some(Method::BigM) => Some(steps::Method::BigM),
            Some(Method::Dual) => Some(steps::Method::Dual),
            Some(_) => None,
        }
    }

    pub fn has_tableaux(&self) -> bool {
        self.simplex().is_some() || self.method == Some(Method::Gomory)
    }

    /// Refuses a flag of one method with another.
    pub fn check(&self) -> Result<(), Failure> {
        let is_lagrangian = self.method == Some(Method::Lagrangian);
        let message = if self.node_order.is_some() && self.method != Some(Method::BranchAndBound) {
            "--node-order needs --method branch-and-bound"
        } else if !self.dualise.is_empty() && !is_lagrangian {
            "--dualise needs --method lagrangian"
        } else if self.dualise.is_empty() && is_lagrangian {
            "--method lagrangian needs the rows to move into the objective; add --dualise with \
             their names, such as `c1,wood`"
        } else {
            return Ok(());
        };
        Err(Failure::new(Exit::BadUsage, message))
    }

    /// `options` are for the methods that have tableaux. The others take only the order.
    pub fn run(&self, model: &Model, options: &Options, is_natural: bool) -> Result<Run, Failure> {
        let ordered = if is_natural { model.in_natural_order() } else { model.clone() };
        Ok(match self.method {
            None | Some(Method::TwoPhase | Method::BigM | Method::Dual) => {
                require_continuous(model, "simplex steps").map_err(|failure| {
                    match model.has_logic() {
                        true => failure,
                        false => failure.helped_by(
                            "--method branch-and-bound or gomory solves it step by step",
                        ),
                    }
                })?;
                let method = self.simplex().unwrap_or_default();
                Run::Simplex(model.steps_with(&options.clone().method(method))?)
            }
            Some(Method::BranchAndBound) => {
                Run::BranchAndBound(ordered.branch_and_bound(match self.node_order {
                    None | Some(NodeOrder::DepthFirst) => methods::NodeOrder::DepthFirst,
                    Some(NodeOrder::BestBound) => methods::NodeOrder::BestBound,
                })?)
            }
            Some(Method::Gomory) => Run::Gomory(Box::new(model.gomory(options)?)),
            Some(Method::Barrier) => {
                require_continuous(model, "central path")?;
                Run::Barrier(ordered.barrier()?)
            }
            Some(Method::Ellipsoid) => {
                require_continuous(model, "run of the ellipsoid method")?;
                Run::Ellipsoid(ordered.ellipsoid()?)
            }
            Some(Method::Lagrangian) => Run::Lagrangian(
                ordered.lagrangian(self.dualise.iter().flat_map(|rows| split_names(rows)))?,
            ),
        })
    }
}

impl Run {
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

    pub fn plot(&self, options: &PlotOptions) -> Result<Plot, Failure> {
        Ok(match self {
            Self::Simplex(run) => run.plot_with(options),
            Self::BranchAndBound(run) => run.plot_with(options),
            Self::Gomory(run) => run.plot_with(options),
            Self::Barrier(run) => run.plot_with(options),
            Self::Ellipsoid(run) => run.plot_with(options),
            Self::Lagrangian(run) => run.plot_with(options),
        }?)
    }

    pub fn chart(&self) -> Result<Plot, Failure> {
        match self {
            Self::BranchAndBound(run) => Ok(run.chart()),
            Self::Lagrangian(run) => run.chart().ok_or_else(|| {
                Failure::bad_input(
                    "no multipliers give a bound, so there is no graph; `steps` says why",
                )
            }),
            _ => Err(Failure::new(
                Exit::BadUsage,
                "--chart needs --method branch-and-bound or lagrangian",
            )),
        }
    }
}
