//! The choice of method that `steps` and `plot` share.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use lp_core::__private::{AnyMethod, AnyRun};
use lp_core::steps::{self, Options};
use lp_core::{Model, Plot, methods};

use crate::failure::{Exit, Failure};
use crate::input::require_continuous;
use crate::steps::split_names;

#[derive(Args)]
pub struct Choice {
    /// The method [default: two-phase]
    #[arg(long, value_parser = method_parser(), help_heading = "Run")]
    pub method: Option<AnyMethod>,

    /// For branch-and-bound: which open node is taken up next [default: depth-first]
    #[arg(long, value_name = "ORDER", help_heading = "Run")]
    node_order: Option<NodeOrder>,

    /// For lagrangian: the rows to move into the objective, such as `c1,wood`
    #[arg(long, alias = "dualize", value_name = "ROWS", help_heading = "Run")]
    dualise: Vec<String>,
}

fn method_parser() -> impl TypedValueParser<Value = AnyMethod> {
    let names =
        AnyMethod::ALL.map(|method| PossibleValue::new(method.name()).help(method.summary()));
    PossibleValuesParser::new(names).try_map(|name| AnyMethod::named(&name).ok_or("no such method"))
}

#[derive(Clone, Copy, ValueEnum)]
enum NodeOrder {
    DepthFirst,
    BestBound,
}

impl Choice {
    /// The variant of the simplex method, unless another method was chosen.
    pub fn simplex(&self) -> Option<steps::Method> {
        self.method.unwrap_or_default().simplex()
    }

    pub fn has_tableaux(&self) -> bool {
        self.simplex().is_some() || self.method == Some(AnyMethod::Gomory)
    }

    /// Refuses a flag of one method with another.
    pub fn check(&self) -> Result<(), Failure> {
        let is_lagrangian = self.method == Some(AnyMethod::Lagrangian);
        let message = if self.node_order.is_some() && self.method != Some(AnyMethod::BranchAndBound)
        {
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
    pub fn run(&self, model: &Model, options: &Options) -> Result<AnyRun, Failure> {
        let method = self.method.unwrap_or_default();
        match method {
            _ if method.takes_integers() => {}
            AnyMethod::Barrier => require_continuous(model, "central path")?,
            AnyMethod::Ellipsoid => require_continuous(model, "run of the ellipsoid method")?,
            _ => require_continuous(model, "simplex steps").map_err(|failure| {
                match model.has_logic() {
                    true => failure,
                    false => failure
                        .helped_by("--method branch-and-bound or gomory solves it step by step"),
                }
            })?,
        }
        let node_order = match self.node_order {
            None | Some(NodeOrder::DepthFirst) => methods::NodeOrder::DepthFirst,
            Some(NodeOrder::BestBound) => methods::NodeOrder::BestBound,
        };
        let dualised: Vec<_> = self.dualise.iter().flat_map(|rows| split_names(rows)).collect();
        Ok(method.run(model, options, node_order, &dualised)?)
    }
}

/// The tree, or the graph of the bound.
pub fn chart(run: &AnyRun) -> Result<Plot, Failure> {
    match run {
        AnyRun::BranchAndBound(run) => Ok(run.chart()),
        AnyRun::Lagrangian(run) => run.chart().ok_or_else(|| {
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
