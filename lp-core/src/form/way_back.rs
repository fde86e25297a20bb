//! From a form's values and duals to the original model's.

use lp_vec::CollectVec;

use crate::number::{Rational, Term, Vector};

/// One of the original's figures, as a constant plus multiples of the form's.
#[derive(Clone, Debug, Default)]
pub(super) struct Recipe {
    pub constant: Rational,
    pub terms: Vec<Term>,
}

impl Recipe {
    pub fn add(&mut self, index: usize, coefficient: Rational) {
        self.terms.push(Term { index, coefficient });
    }
}

#[derive(Clone, Debug)]
pub(crate) struct WayBack {
    pub(super) values: Vec<Recipe>,
    pub(super) duals: Vec<Recipe>,
    /// In the dual form, values are read from duals and duals from values.
    pub is_dual: bool,
    /// Phase I's problem has an objective of its own, so its optimum leads nowhere.
    pub is_closed: bool,
}

impl WayBack {
    pub(super) fn new(variables: usize, rows: usize) -> Self {
        let blank = |count| vec![Recipe::default(); count];
        Self { values: blank(variables), duals: blank(rows), is_dual: false, is_closed: false }
    }

    pub(super) fn none() -> Self {
        Self { is_closed: true, ..Self::new(0, 0) }
    }

    pub fn values(&self, source: &Vector) -> Vector {
        apply(&self.values, source)
    }

    pub fn duals(&self, source: &Vector) -> Vector {
        apply(&self.duals, source)
    }
}

fn apply(recipes: &[Recipe], source: &Vector) -> Vector {
    let value = |recipe: &Recipe| source.row_product(&recipe.terms).reduce() + &recipe.constant;
    recipes.iter().map(value).collect_vec().into()
}
