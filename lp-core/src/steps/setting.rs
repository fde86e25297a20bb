//! What all the steps of a run share: the model, its standard form and the names of the columns.

use super::{Method, Options, Rule, SlackNames, StepsError, StepsErrorKind};
use crate::form::{self, Form, Layout};
use crate::model::{Model, Names};
use crate::number::Rational;
use crate::tableau::Tableau;

/// These keep a tableau within a few printed pages.
const MAX_ROWS: usize = 60;
const MAX_COLUMNS: usize = 150;

pub(crate) struct Setting {
    pub model: Model,
    pub form: Form,
    pub method: Method,
    pub rule: Rule,
    pub has_given_basis: bool,
    pub has_choices: bool,
    /// The tableau before any pivot, whose rows are `[A | b]` with the artificial columns.
    pub first: Tableau,
    /// The name of each column, artificials included.
    pub names: Vec<String>,
    /// `z`, `w` and `M`, unless the model has taken the name.
    pub objective_name: String,
    pub infeasibility_name: String,
    pub m_name: String,
}

/// Refuses a model that cannot be stepped through.
pub(super) fn layout(model: &Model) -> Result<Layout<'_>, StepsError> {
    let data = model.checked().map_err(StepsError::invalid)?;
    if let Some(variable) = model.variables().find(|variable| variable.is_integer()) {
        let message = format!(
            "`{}` is an integer variable, and the simplex method solves only continuous models; \
             step through the linear relaxation instead, with `model.relaxation().steps()`",
            variable.name()
        );
        return Err(StepsError::new(StepsErrorKind::Integer, message));
    }
    let layout = Layout::new(data);
    let (rows, columns) = (layout.equations.len(), layout.width);
    if rows > MAX_ROWS || columns > MAX_COLUMNS {
        return Err(StepsError::limit(&format!(
            "the standard form has {rows} rows and {columns} columns, and steps are shown for at \
             most {MAX_ROWS} rows and {MAX_COLUMNS} columns"
        )));
    }
    Ok(layout)
}

impl Setting {
    pub(super) fn new(model: &Model, layout: &Layout, first: Tableau, options: &Options) -> Self {
        let form = form::standard(model, layout, options.slack_names);
        let columns = &form.model().data().variable_names;
        let mut names: Vec<String> = (0..layout.width).map(|at| columns.get(at).into()).collect();
        // A free `a1` is no column, but its name is still taken.
        let mut taken = model.data().variable_names.clone();
        names.iter().for_each(|name| taken.push(name));
        let (letter, mut number) = form::numbering(&model.data().variable_names);
        number += layout.equations.iter().filter(|row| row.slack.is_some()).count() as u64;
        for (equation, &basic) in layout.equations.iter().zip(&first.basis) {
            if first.is_artificial(basic) {
                number += 1;
                names.push(claim(
                    &mut taken,
                    &match options.slack_names {
                        SlackNames::Lettered => format!("a{}", equation.number),
                        SlackNames::NumberedOn => format!("{letter}{number}"),
                    },
                ));
            }
        }
        // Beside a variable `z`, a `z'` would read as that variable shifted.
        let objective = if taken.find_given("z").is_some() { "f" } else { "z" };
        let infeasibility = if taken.find_given("w").is_some() { "v" } else { "w" };
        Self {
            model: model.clone(),
            form,
            method: options.method,
            rule: options.rule,
            has_given_basis: options.basis.is_some(),
            has_choices: !options.choices.is_empty(),
            first,
            names,
            objective_name: claim(&mut taken, objective),
            infeasibility_name: claim(&mut taken, infeasibility),
            m_name: claim(&mut taken, "M"),
        }
    }

    /// The column that the caller means.
    pub(super) fn column(&self, name: &str) -> Result<usize, String> {
        let find = |name: &str| self.names.iter().position(|other| other == name);
        let raised = |sign, raised| find(&format!("{}{raised}", name.strip_suffix(sign)?));
        find(name).or_else(|| raised('+', '⁺')).or_else(|| raised('-', '⁻')).ok_or_else(|| {
            format!("no column is named `{name}`; the columns are {}", self.names.join(", "))
        })
    }

    /// A column's cost in the standard form, which is 0 for an artificial.
    pub fn cost(&self, column: usize) -> &Rational {
        let variables = &self.form.model().data().variables;
        variables.get(column).map_or(Rational::ZERO_REF, |variable| &variable.cost)
    }

    /// The equation that an artificial was added to.
    pub fn equation_of(&self, artificial: usize) -> Option<usize> {
        self.first.basis.iter().position(|&column| column == artificial)
    }
}

/// `z`, or else `z'`, `z''`, ….
fn claim(taken: &mut Names, name: &str) -> String {
    let mut name = name.to_owned();
    while taken.find_given(&name).is_some() {
        name.push('\'');
    }
    taken.push(&name);
    name
}
