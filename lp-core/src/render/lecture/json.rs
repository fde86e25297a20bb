//! A run as JSON.

use crate::model::Names;
use crate::number::Rational;
use crate::steps::{Method, Rule, Step, Steps};
use crate::verify::{Refutation, Verdict};

impl Steps {
    /// The run as one JSON object: its `status` with the proof, its `pivots` and its `tableaux`.
    /// Exact numbers are strings in lowest terms.
    #[must_use]
    pub fn to_json(&self) -> String {
        let (model, setting) = (self.model().data(), self.setting());
        let (variables, rows) = (&model.variable_names, &model.row_names);
        let mut fields = match &self.outcome.verdict {
            Verdict::Optimal(optimum) => vec![
                field("status", string("optimal")),
                field("objective", number(optimum.point().objective())),
                field("variables", named(variables, &optimum.point().values().to_vec())),
                field(
                    "duals",
                    named(rows, &optimum.duals().map_or(Vec::new(), |all| all.to_vec())),
                ),
            ],
            Verdict::Infeasible(verdict) => {
                let mut fields = vec![field("status", string("infeasible"))];
                if let Refutation::Farkas(multipliers) = verdict.refutation() {
                    fields.push(field("proof", string("farkas")));
                    fields.push(field("farkas", named(rows, &multipliers.to_vec())));
                } else {
                    fields.push(field("proof", string("bounds")));
                }
                fields
            }
            Verdict::Unbounded(verdict) => vec![
                field("status", string("unbounded")),
                field("variables", named(variables, &verdict.point().values().to_vec())),
                field("ray", named(variables, &verdict.ray().to_vec())),
            ],
        };
        let method = match setting.method {
            Method::TwoPhase => "two-phase",
            Method::BigM => "big-m",
            Method::Dual => "dual",
        };
        let rule = match setting.rule {
            Rule::Dantzig => "dantzig",
            Rule::Bland => "bland",
            Rule::GreatestImprovement => "greatest",
            Rule::SteepestEdge => "steepest",
        };
        let mut pivots = Vec::new();
        for pivot in self.pivots() {
            let (phase, enter, leave) =
                (pivot.phase(), string(pivot.entering()), string(pivot.leaving()));
            pivots.push(format!("{{\"phase\": {phase}, \"enter\": {enter}, \"leave\": {leave}}}"));
        }
        fields.extend([
            field("method", string(method)),
            field("rule", string(rule)),
            field("pivots", nested("[", &pivots, "]")),
            field("tableaux", nested("[", &self.iter().map(tableau).collect::<Vec<_>>(), "]")),
        ]);
        nested("{", &fields, "}") + "\n"
    }
}

fn tableau(step: &Step) -> String {
    let names = |names: Vec<&str>| array(names.into_iter().map(string).collect());
    let row = |entries: &Vec<Rational>| array(entries.iter().map(number).collect());
    let mut fields = vec![
        field("phase", step.phase().to_string()),
        field("columns", names(step.columns())),
        field("basis", names(step.basis())),
        field("rows", nested("[", &step.rows().iter().map(row).collect::<Vec<_>>(), "]")),
        field("objective_row", row(&step.objective_row())),
    ];
    fields.extend(step.artificial_row().map(|entries| field("artificial_row", row(&entries))));
    fields.extend([
        field("objective", number(&step.objective())),
        field("point", named(&step.setting.model.data().variable_names, &step.point)),
        field("feasible", step.is_feasible().to_string()),
    ]);
    fields.extend(step.repeats.map(|earlier| field("repeats", earlier.to_string())));
    fields.push(field("explanation", string(&step.explanation())));
    nested("{", &fields, "}")
}

fn string(text: &str) -> String {
    let mut out = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => out.extend(['\\', letter]),
            '\0'..' ' => out += &format!("\\u{:04x}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out + "\""
}

fn number(value: &Rational) -> String {
    format!("\"{value}\"")
}

fn field(key: &str, value: String) -> String {
    format!("{}: {value}", string(key))
}

fn array(items: Vec<String>) -> String {
    format!("[{}]", items.join(", "))
}

fn named(names: &Names, values: &[Rational]) -> String {
    let fields = values.iter().enumerate().map(|(at, value)| field(&names.get(at), number(value)));
    format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
}

/// One item a line, indented.
fn nested(open: &str, items: &[String], close: &str) -> String {
    if items.is_empty() {
        return format!("{open}{close}");
    }
    format!("{open}\n  {}\n{close}", items.join(",\n").replace('\n', "\n  "))
}
