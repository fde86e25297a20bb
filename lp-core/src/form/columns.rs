//! What the standard and canonical forms share: named columns that are all at least 0.

use super::layout::{Equation, Layout, Origin, Substitution};
use super::{Form, WayBack};
use crate::model::{Interval, Model, ModelData, ModelError, Names, Numerals, Sense, Stamp};
use crate::number::{Rational, Term};

/// The model with its integer variables' bounds rounded inwards, so that a shifted one is integral.
pub(super) fn with_integer_bounds(model: &Model) -> Result<Model, ModelError> {
    let mut rounded = model.clone();
    if model.checked()?.has_integers() {
        for variable in
            rounded.data_mut().variables.iter_mut().filter(|variable| variable.is_integer)
        {
            let Interval { lower, upper } = &*variable.bounds;
            variable.bounds = Interval {
                lower: lower.as_ref().map(Rational::ceil),
                upper: upper.as_ref().map(Rational::floor),
            }
            .into();
        }
    }
    Ok(rounded)
}

/// A form under construction.
pub(super) struct Draft<'a> {
    layout: &'a Layout<'a>,
    data: ModelData,
    stamp: Stamp,
    /// The user's variable and row names, with those made up so far.
    taken: [Names; 2],
    way_back: WayBack,
    pub notes: Vec<String>,
}

impl<'a> Draft<'a> {
    /// Starts with the columns of the model's variables, and the objective in the given sense.
    pub fn new(layout: &'a Layout<'a>, sense: Sense) -> Self {
        let model = layout.model;
        let mut draft = Self {
            layout,
            data: ModelData::with_objective(sense, Rational::ZERO),
            stamp: Stamp::fresh(),
            taken: [model.variable_names.clone(), model.row_names.clone()],
            way_back: WayBack::new(model.variables.len(), model.rows.len()),
            notes: Vec::new(),
        };
        if sense != model.sense {
            let turn = if sense == Sense::Minimize { "max into min" } else { "min into max" };
            draft.notes.push(format!("The objective is negated, which turns {turn}."));
        }
        let numerals = Numerals::of(model);
        for variable in 0..model.variables.len() {
            draft.substitute(variable, numerals);
        }
        let columns = &mut draft.data.variables;
        draft.data.constant = sense
            .orient(&layout.write_costs(|column, cost| columns[column].cost = sense.orient(&cost)));
        draft
    }

    fn substitute(&mut self, variable: usize, numerals: Numerals) {
        let (model, substitution) = (self.layout.model, self.layout.substitution(variable));
        let (name, first) = (model.variable_names.get(variable), self.data.variables.len());
        match substitution {
            Substitution::Shifted(lower) if lower.is_zero() => self.push_column(&name),
            Substitution::Shifted(lower) => {
                let column = self.new_column(&format!("{name}'"));
                let lower = numerals.write(lower);
                self.notes
                    .push(format!("{name} is at least {lower}, so {name} = {lower} + {column}."));
            }
            Substitution::Mirrored(upper) => {
                let column = self.new_column(&format!("{name}'"));
                let (is_zero, upper) = (upper.is_zero(), numerals.write(upper));
                let start = if is_zero { "-".into() } else { format!("{upper} - ") };
                self.notes.push(format!("{name} is at most {upper}, so {name} = {start}{column}."));
            }
            Substitution::Split => {
                let (plus, minus) =
                    (self.new_column(&format!("{name}⁺")), self.new_column(&format!("{name}⁻")));
                self.notes.push(format!("{name} is free, so {name} = {plus} - {minus}."));
            }
        }
        for column in &mut self.data.variables[first..] {
            column.is_integer = model.variables[variable].is_integer;
        }
        let recipe = &mut self.way_back.values[variable];
        recipe.constant = substitution.offset().clone();
        self.layout.spread(variable, Rational::ONE, &mut |column, sign| recipe.add(column, sign));
    }

    fn push_column(&mut self, name: &str) {
        self.data.push_variable(Interval::NON_NEGATIVE, self.stamp);
        self.data.variable_names.push(name);
    }

    /// Adds a column called `wanted`, or nearly so if that is taken, and returns its name.
    pub fn new_column(&mut self, wanted: &str) -> String {
        let name = self.taken[0].claim(wanted);
        self.push_column(&name);
        name
    }

    /// The name for an equation's row: the model's own, unless the limit had no row to itself.
    pub fn row_name(&mut self, equation: &Equation) -> String {
        let model = self.layout.model;
        match equation.origin {
            Origin::UpperBound(variable) => {
                let variable = model.variable_names.get(variable);
                let name = self.new_row_name(&format!("{variable}_upper"));
                self.notes.push(format!("The upper bound of {variable} becomes the row {name}."));
                name
            }
            Origin::LowerSide(row) if model.rows[row].sides.upper.is_some() => {
                let range = model.row_names.get(row);
                let name = self.new_row_name(&format!("{range}_lower"));
                self.notes
                    .push(format!("The lower side of the range {range} becomes the row {name}."));
                name
            }
            Origin::UpperSide(row) | Origin::LowerSide(row) | Origin::Equality(row) => {
                model.row_names.get(row).into()
            }
        }
    }

    pub fn new_row_name(&mut self, wanted: &str) -> String {
        self.taken[1].claim(wanted)
    }

    /// Adds `sign` times the equation as a row, over the columns added so far. `sides` turns its
    /// right side into the row's limits.
    pub fn push_row(
        &mut self,
        name: &str,
        equation: &Equation,
        sign: &Rational,
        sides: fn(Rational) -> Interval,
    ) {
        let mut terms = Vec::new();
        self.layout.write_equation(equation, |index, value| {
            if index < self.data.variables.len() {
                terms.push(Term { index, coefficient: value * sign });
            }
        });
        let index = self.data.push_row(terms, sides(&equation.rhs * sign), self.stamp);
        self.data.row_names.push(name);
        if let Some(row) = equation.row() {
            let factor =
                self.layout.model.sense.orient(&self.data.sense.orient(&equation.orient(sign)));
            self.way_back.duals[row].add(index, factor);
        }
    }

    pub fn finish(mut self, original: &Model, title: &'static str) -> Form {
        note_dropped_rows(self.layout.model, &mut self.notes);
        let model = Model::from_data(self.data, self.stamp);
        Form {
            original: original.clone(),
            title,
            model,
            notes: self.notes,
            way_back: self.way_back,
        }
    }
}

pub(super) fn note_dropped_rows(model: &ModelData, notes: &mut Vec<String>) {
    for row in (0..model.rows.len()).filter(|&row| model.rows[row].sides == Interval::FREE) {
        notes.push(format!("{} has no finite side, and is left out.", model.row_names.get(row)));
    }
}
