//! Building and changing a model. Each edit checks everything before it changes anything.

use lp_vec::CollectVec;

use super::handle::sealed::List;
use super::{Constraint, Expr, Interval, Key, Model, ModelError, ModelErrorKind};
use super::{ModelData, Relation, Row, Sense, Stamp, Statement, Var, merge_terms};
use crate::number::{Datum, Number, Rational, Term};

/// Every edit returns a [`ModelError`] for a name that is taken or unknown, a handle from another
/// model, NaN, or an infinity other than the absence of a limit.
impl Model {
    /// Adds a continuous variable that is at least 0 and has no cost.
    pub fn add_var(&mut self, name: impl AsRef<str>) -> Result<Var, ModelError> {
        self.insert_column(name.as_ref(), Datum::Finite(Rational::ZERO), Vec::new())
    }

    /// Adds a variable that is at least 0, with its cost and its coefficients in existing rows.
    pub fn add_column<K: Key<Row>, N: Number>(
        &mut self,
        name: impl AsRef<str>,
        cost: impl Number,
        coefficients: impl IntoIterator<Item = (K, N)>,
    ) -> Result<Var, ModelError> {
        let entries = coefficients.into_iter().map(|(row, a)| (row.position(self), a.datum()));
        self.insert_column(name.as_ref(), cost.datum(), entries.collect_vec())
    }

    /// Adds a row or a condition. With the name `""` it is called `c1`, `c2`, … by its position.
    pub fn add_row(&mut self, name: impl AsRef<str>, row: Constraint) -> Result<Row, ModelError> {
        self.insert_row(name.as_ref(), row)
    }

    /// Replaces the objective with one to make as large as possible.
    pub fn maximize(&mut self, objective: impl Into<Expr>) -> Result<(), ModelError> {
        self.set_objective(Sense::Maximize, objective.into())
    }

    /// Replaces the objective with one to make as small as possible.
    pub fn minimize(&mut self, objective: impl Into<Expr>) -> Result<(), ModelError> {
        self.set_objective(Sense::Minimize, objective.into())
    }

    /// Sets a variable's coefficient in the objective.
    pub fn set_cost(&mut self, var: impl Key<Var>, cost: impl Number) -> Result<(), ModelError> {
        let index = var.position(self)?;
        let cost = self.at(List::Variables, index, cost.datum().finite("the cost"))?;
        self.data_mut().variables[index].cost = cost;
        Ok(())
    }

    /// Sets both of a variable's bounds. `f64::NEG_INFINITY` and `f64::INFINITY` mean none.
    ///
    /// A statement such as `x <= 4` in `lp!` is a row: change that with [`set_rhs`](Self::set_rhs).
    pub fn set_bounds(
        &mut self,
        var: impl Key<Var>,
        lower: impl Number,
        upper: impl Number,
    ) -> Result<(), ModelError> {
        let index = var.position(self)?;
        let bounds = self.at(List::Variables, index, interval(lower.datum(), upper.datum()))?;
        self.data_mut().variables[index].bounds = bounds.into();
        Ok(())
    }

    /// Sets a variable's lower bound. `f64::NEG_INFINITY` means none.
    pub fn set_lower_bound(
        &mut self,
        var: impl Key<Var>,
        lower: impl Number,
    ) -> Result<(), ModelError> {
        let index = var.position(self)?;
        let lower = self.at(List::Variables, index, lower.datum().lower_end())?;
        self.data_mut().variables[index].bounds.lower = lower;
        Ok(())
    }

    /// Sets a variable's upper bound. `f64::INFINITY` means none.
    pub fn set_upper_bound(
        &mut self,
        var: impl Key<Var>,
        upper: impl Number,
    ) -> Result<(), ModelError> {
        let index = var.position(self)?;
        let upper = self.at(List::Variables, index, upper.datum().upper_end())?;
        self.data_mut().variables[index].bounds.upper = upper;
        Ok(())
    }

    /// Says whether a variable must be an integer.
    pub fn set_integer(&mut self, var: impl Key<Var>, is_integer: bool) -> Result<(), ModelError> {
        let index = var.position(self)?;
        self.data_mut().variables[index].is_integer = is_integer;
        Ok(())
    }

    /// Sets the constant of a row read as `terms op constant`. A range has two: change those with
    /// [`set_sides`](Self::set_sides).
    pub fn set_rhs(&mut self, row: impl Key<Row>, rhs: impl Number) -> Result<(), ModelError> {
        self.replace_rhs(row.position(self)?, rhs.datum())
    }

    /// Makes a row read `lower <= terms <= upper`. `f64::NEG_INFINITY` and `f64::INFINITY` mean no
    /// limit.
    pub fn set_sides(
        &mut self,
        row: impl Key<Row>,
        lower: impl Number,
        upper: impl Number,
    ) -> Result<(), ModelError> {
        let index = row.position(self)?;
        self.data().require_terms(index)?;
        let sides = self.at(List::Rows, index, interval(lower.datum(), upper.datum()))?;
        let data = self.data_mut();
        data.relations[index] = Relation::of(&sides);
        data.rows[index].sides = sides.into();
        Ok(())
    }

    /// Sets a variable's coefficient in a row.
    pub fn set_coefficient(
        &mut self,
        row: impl Key<Row>,
        var: impl Key<Var>,
        coefficient: impl Number,
    ) -> Result<(), ModelError> {
        self.replace_coefficient(row.position(self)?, var.position(self)?, coefficient.datum())
    }

    /// The linear relaxation: this model with no variable required to be an integer.
    ///
    /// A condition, or a function that is not used convexly, has no meaning at fractional values. For
    /// a model with one this is the relaxation of [`linearized`](Self::linearized), whose helpers are
    /// ordinary variables and rows; if that fails, solving the result gives the error.
    #[must_use]
    pub fn relaxation(&self) -> Self {
        let mut relaxed = self.clone();
        if !self.is_convex() {
            match self.linearized() {
                Ok(plain) => relaxed = plain,
                Err(fault) => relaxed.data_mut().fault = Some(fault),
            }
        }
        if relaxed.has_integers() {
            for variable in &mut relaxed.data_mut().variables {
                variable.is_integer = false;
            }
        }
        relaxed
    }
}

fn interval(lower: Datum, upper: Datum) -> Result<Interval, ModelError> {
    Ok(Interval { lower: lower.lower_end()?, upper: upper.upper_end()? })
}

impl ModelData {
    /// Appends a statement as one row, or nothing if it is at fault. The caller pushes its name.
    pub fn push_constraint(&mut self, row: Constraint, stamp: Stamp) -> Result<usize, ModelError> {
        match row.0 {
            Statement::Condition(clause) => Ok(self.push_condition(self.admit(clause?)?, stamp)),
            Statement::Row { expr, relation, lower, upper } => {
                let (terms, calls, constant) = self.resolve(expr)?;
                let sides = interval(lower, upper)?.shifted(&-constant);
                let index = self.push_row(terms, sides, stamp);
                self.relations[index] = relation;
                self.attach_calls(calls);
                Ok(index)
            }
        }
    }

    /// Replaces the objective and its functions, unless the new one is at fault.
    pub fn replace_objective(&mut self, sense: Sense, objective: Expr) -> Result<(), ModelError> {
        let (terms, calls, constant) = self.resolve(objective)?;
        self.set_objective(sense, &terms, constant);
        self.logic.objective = calls;
        Ok(())
    }
}

impl Model {
    /// Places a result's error at a variable or row.
    fn at<T>(
        &self,
        list: List,
        index: usize,
        result: Result<T, ModelError>,
    ) -> Result<T, ModelError> {
        result.map_err(|error| {
            error.within(&format!("{} `{}`", list.noun(), list.names(self.data()).get(index)))
        })
    }

    fn require_new(&self, list: List, name: &str) -> Result<(), ModelError> {
        if list.names(self.data()).find_given(name).is_none() {
            return Ok(());
        }
        let message =
            format!("the model already has a {} named `{name}`; choose another name", list.noun());
        Err(ModelError::new(ModelErrorKind::DuplicateKey, message))
    }

    fn insert_column(
        &mut self,
        name: &str,
        cost: Datum,
        entries: Vec<(Result<usize, ModelError>, Datum)>,
    ) -> Result<Var, ModelError> {
        if name.is_empty() {
            let message = "a variable's name is empty; give it one";
            return Err(ModelError::new(ModelErrorKind::Unsupported, message));
        }
        self.require_new(List::Variables, name)?;
        let place = |error: ModelError| error.within(&format!("variable `{name}`"));
        let cost = cost.finite("the cost").map_err(place)?;
        let mut column = Vec::new();
        for (row, coefficient) in entries {
            let index = row.map_err(place)?;
            self.data().require_terms(index).map_err(place)?;
            let coefficient = self.at(List::Rows, index, coefficient.finite("the coefficient"));
            column.push(Term { index, coefficient: coefficient.map_err(place)? });
        }
        merge_terms(&mut column);

        let stamp = self.stamp;
        let data = self.data_mut();
        let index = data.push_variable(Interval::NON_NEGATIVE, stamp);
        data.variable_names.push(name);
        data.variables[index].cost = cost;
        for Term { index: row, coefficient } in column {
            data.rows[row].terms.to_mut().push(Term { index, coefficient });
        }
        Ok(data.var_handle(index))
    }

    fn insert_row(&mut self, name: &str, row: Constraint) -> Result<Row, ModelError> {
        self.require_new(List::Rows, name)?;
        let (stamp, data) = (self.stamp, self.data_mut());
        let index = data.push_constraint(row, stamp).map_err(|error| match name {
            "" => error.within(&format!("row `c{}`", data.rows.len() + 1)),
            _ => error.within(&format!("row `{name}`")),
        })?;
        match name {
            "" => data.row_names.push_numbered(),
            _ => data.row_names.push(name),
        }
        Ok(data.row_handle(index))
    }

    fn set_objective(&mut self, sense: Sense, objective: Expr) -> Result<(), ModelError> {
        let replaced = self.data_mut().replace_objective(sense, objective);
        replaced.map_err(|error| error.within("the objective"))
    }

    fn replace_rhs(&mut self, index: usize, rhs: Datum) -> Result<(), ModelError> {
        self.data().require_terms(index)?;
        let sides = match self.data().relations[index] {
            Relation::AtMost => interval(Datum::MinusInfinity, rhs),
            Relation::AtLeast => interval(rhs, Datum::PlusInfinity),
            Relation::Equal => rhs.finite("the right side").map(Interval::exactly),
            Relation::Between => Err(ModelError::new(
                ModelErrorKind::Unsupported,
                "a range has two sides; change them with `set_sides`",
            )),
        };
        self.data_mut().rows[index].sides = self.at(List::Rows, index, sides)?.into();
        Ok(())
    }

    fn replace_coefficient(
        &mut self,
        row: usize,
        index: usize,
        value: Datum,
    ) -> Result<(), ModelError> {
        self.data().require_terms(row)?;
        let coefficient = self.at(List::Rows, row, value.finite("the coefficient"))?;
        let terms = self.data_mut().rows[row].terms.to_mut();
        match terms.iter_mut().find(|term| term.index == index) {
            Some(term) => term.coefficient = coefficient,
            None => terms.push(Term { index, coefficient }),
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Ok(())
    }
}
