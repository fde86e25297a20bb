//! `exact-lp check`: marks a student's answer.

use clap::Args;
use lp_core::Rational;

use crate::failure::{Exit, Failure};
use crate::input::{Input, require_continuous};
use crate::output;
use crate::steps::{Format, split_names};

const AFTER_HELP: &str = "\
Examples:
  exact-lp check furniture.lp --point x1=3,x2=1
  exact-lp check furniture.lp --point x1=3,x2=1 --duals c1=10,wood=5 --json

The exit status is 0 only if the point is optimal, and any duals that are given prove it.";

/// Mark an answer: is the point feasible, a vertex and optimal, and if not, why
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Check {
    #[command(flatten)]
    input: Input,

    /// The values, such as `x1=3,x2=1/3`; they are read exactly, and a variable that is left out is 0
    #[arg(long, value_name = "VALUES", value_parser = Values::parse)]
    point: Values,

    /// The dual of each row, such as `c1=10,wood=5`; a row that is left out has 0
    #[arg(long, value_name = "VALUES", value_parser = Values::parse)]
    duals: Option<Values>,

    /// The kind of document
    #[arg(long, default_value = "text")]
    format: Format,

    /// Short for `--format json`
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

#[derive(Clone)]
struct Values(Vec<(String, Rational)>);

impl Values {
    fn parse(list: &str) -> Result<Self, String> {
        let pair = |pair: &str| {
            let (name, value) = pair.rsplit_once('=').ok_or_else(|| {
                format!("`{pair}` names nothing; write NAME=VALUE for each, as in `x1=3,x2=0.5`")
            })?;
            let value = value.trim().parse().map_err(|error| format!("in `{pair}`: {error}"))?;
            Ok((name.trim().to_owned(), value))
        };
        split_names(list).map(pair).collect::<Result<_, _>>().map(Self)
    }

    /// The pairs, with each name as the model spells it.
    fn among(&self, names: Vec<String>) -> impl Iterator<Item = (String, &Rational)> {
        self.0.iter().map(move |(name, value)| {
            let alike = || names.iter().filter(|known| bare(known) == bare(name));
            let known =
                if names.contains(name) || alike().count() != 1 { None } else { alike().next() };
            (known.unwrap_or(name).clone(), value)
        })
    }
}

/// What `x₁`, `x_1` and `x1` have in common, and `ship[a, b]` with `ship[a,b]`.
fn bare(name: &str) -> String {
    let plain = |letter: char| match letter {
        ' ' | '_' | '{' | '}' | '"' => None,
        '₀'..='₉' => char::from_digit(u32::from(letter) - u32::from('₀'), 10),
        _ => Some(letter),
    };
    name.chars().filter_map(plain).collect()
}

impl Check {
    pub fn run(&self) -> Result<(), Failure> {
        let (model, usual) = self.input.read_to_teach()?;
        let model = usual.ordered(&model);
        let mut marking =
            model.mark(self.point.among(model.variables().map(|x| x.name().into()).collect()))?;
        if let Some(duals) = &self.duals {
            require_continuous(&model, "duals")?;
            marking = marking.with_duals(
                duals.among(model.constraints().map(|row| row.name().into()).collect()),
            )?;
        }
        output::print(match self.format.document().filter(|_| !self.json) {
            None => marking.to_json(),
            Some(lp_core::steps::Format::Text) => marking.to_string(),
            Some(format) => marking.render(format),
        })?;
        if marking.is_correct() { Ok(()) } else { Err(Failure::silent(Exit::BadInput)) }
    }
}
