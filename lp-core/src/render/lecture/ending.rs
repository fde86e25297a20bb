//! The verdict of a run, and its proof in the model's own terms.

use lp_typeset::document::{Block, Column, Grid, Line, name, words};

use super::formula::{Summand, numbers, point, series, sum, variable};
use super::program::{limited, terms};
use super::reason::QUOTED;
use super::revised::kkt_conditions;
use crate::form::Layout;
use crate::model::{Interval, ModelData, Numerals, Sense};
use crate::number::{Rational, Vector};
use crate::steps::{Notation, Step, Steps};
use crate::verify::{FeasiblePoint, Refutation, Verdict};

pub(super) fn blocks(steps: &Steps, notation: Notation) -> Vec<Block> {
    let (model, last) = (steps.setting().model.data(), steps.last());
    let (z, verdict) = (name(&steps.setting().objective_name), &steps.outcome.verdict);
    let is_optimal = matches!(verdict, Verdict::Optimal(_));
    let remark = is_optimal.then(|| other_optima(last)).flatten().unwrap_or_default();
    let conditions = (is_optimal && notation == Notation::Revised).then(|| kkt_conditions(last));
    result(model, &z, verdict, &remark, conditions.unwrap_or_default())
}

/// The verdict of a linear program. An optimum is followed by the `remark` and the `conditions`.
pub(super) fn result(
    model: &ModelData,
    z: &str,
    verdict: &Verdict,
    remark: &str,
    conditions: Vec<Block>,
) -> Vec<Block> {
    let mut blocks = vec![Block::Section("Result")];
    match verdict {
        Verdict::Optimal(verdict) => {
            let (point, duals) = (verdict.point(), verdict.duals());
            blocks.push(Block::Paragraph(optimum(model, z, point) + remark));
            blocks.extend(conditions);
            blocks.extend(duals.iter().flat_map(|duals| weak_duality(model, z, point, duals)));
        }
        Verdict::Infeasible(verdict) => blocks.extend(contradiction(model, verdict.refutation())),
        Verdict::Unbounded(verdict) => {
            let (start, ray) = (verdict.point(), verdict.ray());
            let gain = Summand::new(&ray.dot(model.costs()).reduce(), "t");
            blocks.push(Block::Paragraph(format!(
                "The model is unbounded. The point ${} + t {}$ is feasible for every $t >= 0$, and \
                 there ${z} = {}$.",
                point(model, &start.values().to_vec()),
                match &ray.to_vec()[..] {
                    [change] => format!("({change})"),
                    changes => numbers(changes),
                },
                sum(vec![Summand::new(start.objective(), ""), gain])
            )));
        }
    }
    blocks.push(Block::Paragraph("This was checked against the model in exact arithmetic.".into()));
    blocks
}

fn optimum(model: &ModelData, z: &str, best: &FeasiblePoint) -> Line {
    let at = best.values().to_vec();
    let noun = if model.sense == Sense::Maximize { "maximum" } else { "minimum" };
    let mut text = format!("The {noun} is ${z} = {}$", best.objective());
    if at.len() > QUOTED {
        let mut values = Vec::new();
        for (index, value) in at.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            values.push(format!("${} = {value}$", variable(model, index)));
        }
        if values.len() < at.len() {
            values
                .push(format!("every {}variable 0", if values.is_empty() { "" } else { "other " }));
        }
        text += &format!(", with {}", series(&values));
    } else if !at.is_empty() {
        text += &format!(", at ${}$", point(model, &at));
    }
    text + "."
}

/// An edge of optima that the last tableau shows.
fn other_optima(last: &Step) -> Option<Line> {
    let (tableau, layout) = (&last.tableau, Layout::new(last.setting.model.data()));
    let mut columns = last.non_basic().into_iter().filter(|&column| !tableau.is_artificial(column));
    columns.find_map(|column| {
        let cost = last.reduced_cost(column);
        let direction = layout.direction(&tableau.edge(column));
        if !cost.m.is_zero() || !cost.constant.is_zero() || direction.iter().all(Rational::is_zero)
        {
            return None;
        }
        let edge = match tableau.ratio_test(column).and_then(|row| tableau.ratio(row, column)) {
            Some(length) if length.is_zero() => return None,
            Some(length) => {
                let end = last.point.iter().zip(&direction).map(|(at, by)| at + by * &length);
                format!("edge from there to ${}$", numbers(&end.collect::<Vec<_>>()))
            }
            None => format!("ray from there in the direction ${}$", numbers(&direction)),
        };
        let symbol = last.symbol(column);
        Some(format!(" The reduced cost of ${symbol}$ is 0, so the whole {edge} is optimal too."))
    })
}

/// Multiples of the model's rows, and the inequality that they add up to.
struct Combination {
    lines: Vec<Vec<Line>>,
    coefficients: Vec<Rational>,
    rhs: Rational,
}

impl Combination {
    /// For `Maximize` the sum is a `<=` row, so a positive multiplier takes a row's upper side.
    fn new(model: &ModelData, multipliers: &Vector, sense: Sense) -> Self {
        let (mut lines, mut rhs, numerals) = (Vec::new(), Rational::ZERO, Numerals::of(model));
        let mut coefficients = vec![Rational::ZERO; model.variables.len()];
        for (index, row) in model.rows.iter().enumerate() {
            let multiplier = multipliers.get(index);
            let (relation, side) = match sense.orient(multiplier) {
                _ if row.sides.is_point() => ("=", &row.sides.lower),
                turned if turned.is_negative() => ("<=", &row.sides.upper),
                _ => (">=", &row.sides.lower),
            };
            let Some(side) = side.as_ref().filter(|_| !multiplier.is_zero()) else { continue };
            rhs.add_product(multiplier, side);
            for term in &row.terms {
                coefficients[term.index].add_product(multiplier, &term.coefficient);
            }
            lines.push(vec![
                multiplier.to_string(),
                "×".into(),
                format!(
                    "({} {relation} {})",
                    terms(model, &row.terms, numerals),
                    numerals.write(side)
                ),
                words(&format!("({})", model.row_names.get(index))),
            ]);
        }
        Self { lines, coefficients, rhs }
    }

    fn grid(self) -> Block {
        Grid::equations(
            vec![Column::Right, Column::Right, Column::Left, Column::Remark],
            self.lines,
        )
    }
}

fn summands(model: &ModelData, coefficients: &[Rational]) -> Vec<Option<Summand>> {
    let summand = |(index, coefficient)| Summand::new(coefficient, &variable(model, index));
    coefficients.iter().enumerate().map(summand).collect()
}

/// The bounds that keep a sum from falling (`Minimize`) or from rising.
fn bounds_used(model: &ModelData, coefficients: &[Rational], sense: Sense) -> Line {
    let (mut bounds, numerals) = (Vec::new(), Numerals::of(model));
    for (index, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let Interval { lower, upper } = (*model.variables[index].bounds).clone();
        let used = match sense.orient(coefficient).is_positive() {
            true => Interval { lower, upper: None },
            false => Interval { lower: None, upper },
        };
        bounds.push(limited(&variable(model, index), &used, numerals));
    }
    series(&bounds)
}

pub(super) fn weak_duality(
    model: &ModelData,
    z: &str,
    best: &FeasiblePoint,
    duals: &Vector,
) -> Vec<Block> {
    let rows = Combination::new(model, duals, model.sense);
    let relation = if model.sense == Sense::Maximize { "<=" } else { ">=" };
    let left_over: Vec<Rational> =
        model.costs().map(|(index, cost)| cost - &rows.coefficients[index]).collect();
    let mut bound = summands(model, &left_over);
    bound.insert(0, Summand::new(&(&rows.rhs + &model.constant), ""));
    let conclusion = match bounds_used(model, &left_over, model.sense) {
        none if none.is_empty() => format!("${z} {relation} {}$", best.objective()),
        bounds => format!(
            "${z} {relation} {}$, and with {bounds}, ${z} {relation} {}$",
            sum(bound),
            best.objective()
        ),
    };
    if rows.lines.is_empty() {
        let text = format!("Every dual is 0, and no row is needed for the proof: {conclusion}.");
        return vec![Block::Paragraph(text)];
    }
    let total = format!("{} {relation} {}", sum(summands(model, &rows.coefficients)), rows.rhs);
    vec![
        Block::Paragraph("For the proof, multiply each row by its dual:".into()),
        rows.grid(),
        Block::Paragraph(format!(
            "The sum is ${total}$. So every feasible point has {conclusion}."
        )),
    ]
}

pub(super) fn contradiction(model: &ModelData, refutation: &Refutation) -> Vec<Block> {
    let numerals = Numerals::of(model);
    let crossed = match *refutation {
        Refutation::Farkas(ref multipliers) => return farkas(model, multipliers),
        Refutation::CrossedBounds(at) => {
            limited(&variable(model, at), &model.variables[at].bounds, numerals)
        }
        Refutation::CrossedSides(at) => {
            limited(&terms(model, &model.rows[at].terms, numerals), &model.rows[at].sides, numerals)
        }
        Refutation::IntegerSearch => "that the integer variables are whole".into(),
    };
    vec![Block::Paragraph(format!("The model is infeasible, since it demands {crossed}."))]
}

fn farkas(model: &ModelData, multipliers: &Vector) -> Vec<Block> {
    let rows = Combination::new(model, multipliers, Sense::Maximize);
    let total = format!("{} <= {}", sum(summands(model, &rows.coefficients)), rows.rhs);
    let fault = match bounds_used(model, &rows.coefficients, Sense::Minimize) {
        none if none.is_empty() => "is false".into(),
        bounds => format!("cannot hold with {bounds}"),
    };
    let opening =
        "The model is infeasible. For the proof, take these Farkas multiples of its rows:";
    vec![
        Block::Paragraph(opening.into()),
        rows.grid(),
        Block::Paragraph(format!("The sum is ${total}$, which {fault}.")),
    ]
}
