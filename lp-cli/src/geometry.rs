//! `exact-lp geometry`: a region's vertices, edges, rays and lines, its bases and its projections.

use clap::Args;
use lp_core::geometry::{BasicSolutions, Polyhedron};
use lp_core::{Model, Rational, SolveError};
use serde::{Serialize, Serializer};

use crate::arrange::Order;
use crate::failure::Failure;
use crate::input::{Input, require_continuous};
use crate::output;
use crate::steps::split_names;

const EXAMPLES: &str = "\
Examples:
  exact-lp geometry furniture.lp
  exact-lp geometry furniture.lp --bases
  exact-lp geometry furniture.lp --optimal-face --json
  exact-lp geometry furniture.lp --eliminate x2";

/// List the vertices, edges, rays and lines of a model's region
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Geometry {
    #[command(flatten)]
    pub input: Input,

    /// List every basis of the standard form instead, with its solution
    #[arg(long, conflicts_with = "eliminate")]
    bases: bool,

    /// Describe the set of optimal points instead
    #[arg(long)]
    optimal_face: bool,

    /// Project these variables away by Fourier-Motzkin elimination, and give the rows that are left
    #[arg(long, value_name = "X")]
    eliminate: Vec<String>,

    /// The order of the variables [default: natural for the notation, else written]
    #[arg(long)]
    order: Option<Order>,

    /// Print JSON, in which exact numbers are strings
    #[arg(long)]
    json: bool,
}

/// What was asked for.
#[derive(Default)]
struct Findings {
    bases: Option<BasicSolutions>,
    /// The optimal value, or the proof that there is none.
    optimum: Option<Result<Rational, SolveError>>,
    projection: Option<Model>,
    shape: Option<(Polyhedron, Vec<[usize; 2]>)>,
}

impl Geometry {
    pub fn run(&self) -> Result<(), Failure> {
        Ok(output::print(self.text()?)?)
    }

    /// All that the command prints.
    pub fn text(&self) -> Result<String, Failure> {
        let (model, usual) = self.input.read_to_teach()?;
        require_continuous(&model, "vertices to list")?;
        let model = usual.unless(self.order.map(Into::into), None).ordered(&model);
        let findings = self.find(&model)?;
        Ok(if self.json { findings.json(&model) } else { findings.text() })
    }

    fn find(&self, model: &Model) -> Result<Findings, Failure> {
        let eliminated: Vec<&str> =
            self.eliminate.iter().flat_map(|list| split_names(list)).collect();
        eliminated.iter().try_for_each(|name| model.variable(name).map(drop))?;
        let (mut findings, mut face) = (Findings::default(), None);
        if self.bases {
            findings.bases = Some(model.basic_solutions()?);
        }
        if self.optimal_face {
            match model.optimal_face() {
                Ok(optimal) => {
                    let terms = model
                        .variables()
                        .zip(&optimal.vertices()[0])
                        .map(|(x, value)| x.cost() * value);
                    findings.optimum =
                        Some(Ok(terms.sum::<Rational>() + model.objective_constant()));
                    face = Some(optimal);
                }
                Err(proof @ (SolveError::Infeasible(_) | SolveError::Unbounded(_))) => {
                    return Ok(Findings { optimum: Some(Err(proof)), ..findings });
                }
                Err(error) => return Err(error.into()),
            }
        } else if self.bases {
            return Ok(findings);
        }
        if !eliminated.is_empty() {
            let whole = face.take().map_or_else(|| Ok(model.clone()), |face| face.to_model())?;
            findings.projection =
                Some(eliminated.iter().try_fold(whole, |rest, name| rest.eliminate(name))?);
        }
        let region =
            face.map_or_else(|| findings.projection.as_ref().unwrap_or(model).region(), Ok);
        match region.and_then(|region| Ok((region.edges()?, region))) {
            Ok((edges, region)) => findings.shape = Some((region, edges)),
            Err(error) if findings.projection.is_some() => {
                output::warn(format!("only the rows are given: {error}"))
            }
            Err(error) => return Err(error.into()),
        }
        Ok(findings)
    }
}

impl Findings {
    fn text(&self) -> String {
        let mut parts = Vec::from_iter(self.bases.as_ref().map(ToString::to_string));
        parts.extend(self.optimum.as_ref().map(|optimum| match optimum {
            Ok(value) => format!("optimal: the objective is {value} on this face"),
            Err(proof) => proof.to_string(),
        }));
        parts.extend(
            self.projection.as_ref().map(ToString::to_string).filter(|rows| !rows.is_empty()),
        );
        if let Some((region, edges)) = &self.shape {
            parts.push(format!("{region:#}"));
            let vertex = |at: usize| {
                region.vertices()[at].iter().map(Rational::to_string).collect::<Vec<_>>().join(", ")
            };
            let lines: Vec<_> = edges
                .iter()
                .map(|&[from, to]| format!("edge  ({}) to ({})", vertex(from), vertex(to)))
                .collect();
            parts.extend((!lines.is_empty()).then(|| lines.join("\n")));
        }
        parts.join("\n\n")
    }

    fn json(&self, model: &Model) -> String {
        let names: Vec<String> = model.variables().map(|x| x.name().into()).collect();
        let basis = |solution: &lp_core::geometry::BasicSolution| Basis {
            basis: solution.basis().into_iter().map(String::from).collect(),
            point: Named::new(&names, solution.point()),
            objective: solution.objective(),
            feasible: solution.is_feasible(),
            degenerate: solution.is_degenerate(),
        };
        let report = Report {
            status: self.optimum.as_ref().map(|optimum| match optimum {
                Ok(_) => "optimal",
                Err(SolveError::Unbounded(_)) => "unbounded",
                Err(_) => "infeasible",
            }),
            objective: self.optimum.as_ref().and_then(|optimum| optimum.as_ref().ok()),
            bases: self.bases.as_ref().map(|bases| bases.iter().map(basis).collect()),
            model: self.projection.as_ref().map(ToString::to_string),
            rows: self.projection.as_ref().map(rows),
            shape: match &self.shape {
                Some((region, edges)) => Some(Shape::new(region, edges)),
                None => matches!(self.optimum, Some(Err(_)))
                    .then(|| Shape { variables: &names, ..Shape::default() }),
            },
        };
        serde_json::to_string_pretty(&report).expect("every key is a string")
    }
}

/// Values keyed by name, in the model's order.
struct Named(Vec<(String, Rational)>);

impl Named {
    fn new(names: &[String], values: &[Rational]) -> Self {
        Self(names.iter().cloned().zip(values.iter().cloned()).collect())
    }
}

impl Serialize for Named {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<&'a Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bases: Option<Vec<Basis>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<Vec<Row>>,
    #[serde(flatten)]
    shape: Option<Shape<'a>>,
}

#[derive(Default, Serialize)]
struct Shape<'a> {
    variables: &'a [String],
    dimension: Option<usize>,
    vertices: Vec<Named>,
    rays: Vec<Named>,
    lines: Vec<Named>,
    edges: &'a [[usize; 2]],
}

impl<'a> Shape<'a> {
    fn new(region: &'a Polyhedron, edges: &'a [[usize; 2]]) -> Self {
        let variables = region.variables();
        let [vertices, rays, lines] = [region.vertices(), region.rays(), region.lines()]
            .map(|vectors| vectors.iter().map(|vector| Named::new(variables, vector)).collect());
        Self { variables, dimension: region.dimension(), vertices, rays, lines, edges }
    }
}

#[derive(Serialize)]
struct Basis {
    basis: Vec<String>,
    point: Named,
    objective: Rational,
    feasible: bool,
    degenerate: bool,
}

#[derive(Serialize)]
struct Row {
    terms: Named,
    op: &'static str,
    rhs: Rational,
}

/// Every limit of a projection, its bounds included. None of them has two sides.
fn rows(model: &Model) -> Vec<Row> {
    let bounds =
        model.variables().map(|x| (vec![(x.name().into(), Rational::from(1))], x.bounds()));
    let terms = |row: lp_core::RowView| {
        row.terms().map(|(x, coefficient)| (x.name().into(), coefficient)).collect()
    };
    let limits = model.constraints().map(|row| (terms(row), row.sides())).chain(bounds);
    let row = |(terms, sides): (_, lp_core::Interval)| {
        let (op, rhs) = match (sides.lower(), sides.upper()) {
            (Some(_), Some(value)) => ("=", value),
            (Some(lower), None) => (">=", lower),
            (None, upper) => ("<=", upper?),
        };
        Some(Row { terms: Named(terms), op, rhs })
    };
    limits.filter_map(row).collect()
}
