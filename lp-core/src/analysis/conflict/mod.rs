//! Conflicts: the few rows and bounds that make a model infeasible.

mod alternative;
mod filter;
mod member;
mod rank;
mod wide;

use lp_revised::Side;

use crate::answer::Infeasibility;
use crate::control::{Halt, Monitor, Options};
use crate::model::{Model, Row, RowView, Stamp, Table, VarView};
use crate::number::{Rational, Vector};
use crate::verify::Refutation;
use alternative::Alternative;
pub(crate) use member::Member;

/// Rows and bounds of a model that cannot all hold. It prints them, with the sum that shows why.
///
/// A row counts once, whatever its sides; each side of a variable's bounds counts by itself.
/// Integer variables stay integer throughout, and those that stand as conditions stay binary.
///
/// ```
/// # use lp_core::{Model, SolveError};
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.add_row("room", (x + y).at_most(4))?;
/// model.add_row("mix", (x - y).at_most(9))?;
/// model.add_row("order", x.at_least(5))?;
///
/// let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
/// let conflict = proof.conflict();
/// assert!(conflict.is_irreducible());
/// assert!(conflict.rows().map(|row| row.name()).eq(["room", "order"]));
/// assert!(conflict.bounds().map(|bound| bound.to_string()).eq(["y >= 0"]));
/// # Ok::<(), lp_core::ModelError>(())
/// ```
#[derive(Clone)]
pub struct Conflict {
    pub(crate) original: Model,
    /// The rows and then the bounds, each in the model's order. They are proved infeasible.
    pub(crate) members: Vec<Member>,
    /// Verified Farkas multipliers that use exactly the members.
    pub(crate) multipliers: Option<Vector>,
    is_irreducible: bool,
}

/// One side of a variable's bounds, as a member of a [`Conflict`]. It prints like `x1 >= 0`.
#[derive(Clone)]
pub struct ConflictBound<'a> {
    variable: VarView<'a>,
    side: Side,
    limit: Rational,
}

impl<'a> ConflictBound<'a> {
    /// The variable.
    #[must_use]
    pub fn variable(&self) -> VarView<'a> {
        self.variable
    }

    /// Whether this is the upper bound rather than the lower.
    #[must_use]
    pub fn is_upper(&self) -> bool {
        self.side == Side::Upper
    }

    /// The value of the bound.
    #[must_use]
    pub fn limit(&self) -> Rational {
        self.limit.clone()
    }
}

impl Conflict {
    /// The rows, in the model's order.
    pub fn rows(&self) -> impl Iterator<Item = RowView<'_>> {
        self.members.iter().filter_map(|member| match *member {
            Member::Row(row) => self.original.constraint(self.original.data().row_handle(row)).ok(),
            Member::Bound(..) => None,
        })
    }

    /// The bounds, in the order of their variables.
    pub fn bounds(&self) -> impl Iterator<Item = ConflictBound<'_>> {
        let model = self.original.data();
        self.members.iter().filter_map(move |member| {
            let Member::Bound(at, side) = *member else { return None };
            let limit = member::end(&model.variables[at].bounds, side)?.clone();
            let variable = self.original.variable(model.var_handle(at)).ok()?;
            Some(ConflictBound { variable, side, limit })
        })
    }

    /// Whether it is proved that the others can hold once any one member is left out. This is false
    /// only if a limit stopped the work; the members are infeasible together even then.
    #[must_use]
    pub fn is_irreducible(&self) -> bool {
        self.is_irreducible
    }

    /// Farkas multipliers for the whole model's rows, which are 0 outside the conflict. There are
    /// none if the conflict is a pair of crossed limits, or if it rests on integrality or logic.
    #[must_use]
    pub fn multipliers(&self) -> Option<Table<Row>> {
        let multipliers = self.multipliers.as_ref()?;
        Some(Table::new(&self.original, |row| multipliers.get(row).clone()))
    }

    /// The members as a model of their own, with the same names and no objective. It has only the
    /// variables that they mention, and handles of its own.
    #[must_use]
    pub fn model(&self) -> Model {
        let stamp = Stamp::fresh();
        Model::from_data(member::submodel(self.original.data(), &self.members, stamp), stamp)
    }

    /// Makes the conflict irreducible. At every step it stays a proved conflict.
    fn reduce(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        let original = self.original.clone();
        let model = original.data();
        if self.multipliers.is_some() {
            if let Some(lone) = alternative::lone_row(model, self, monitor)? {
                self.adopt(lone);
            }
            let is_wide = wide::is_wide(model);
            if is_wide && let Some(shorter) = wide::rows_for_bounds(model, self, monitor)? {
                self.adopt(shorter);
            }
            if !self.is_circuit(monitor)? {
                let vertex = Alternative::of_members(model, &self.members, monitor)?
                    .vertex(None, monitor)?;
                self.adopt(vertex.ok_or(Halt::Unproved("a conflict has no vertex".into()))?);
                self.is_circuit(monitor)?;
            }
            let smaller = if is_wide { wide::among_short_rows } else { alternative::smaller };
            if let Some(smaller) = smaller(model, self, monitor)? {
                self.adopt(smaller);
                self.is_circuit(monitor)?;
            }
        }
        if self.is_irreducible { Ok(()) } else { self.filter(monitor) }
    }

    /// Takes the members that verified multipliers use.
    fn adopt(&mut self, multipliers: Vector) {
        self.members = member::support(self.original.data(), &multipliers);
        self.multipliers = Some(member::as_integers(multipliers));
        self.is_irreducible = false;
    }

    /// Whether the sum is the only way in which the members depend on each other. Any fewer are
    /// then linearly independent, and so can take any values, though perhaps not at an integer point.
    fn is_circuit(&mut self, monitor: &mut Monitor) -> Result<bool, Halt> {
        let model = self.original.data();
        let is_circuit = rank::is_triangular_but_one(model, &self.members, monitor)?
            || rank::echelon(model, &self.members, monitor)?
                .is_some_and(|rank| rank.dependent <= 1);
        self.is_irreducible = is_circuit && !member::mention_integers(model, &self.members);
        Ok(is_circuit)
    }
}

impl Infeasibility {
    /// An irreducible set of rows and bounds that cannot all hold. A model may have several; a small
    /// one is preferred, but it need not be the smallest.
    #[must_use]
    pub fn conflict(&self) -> Conflict {
        self.conflict_with(&Options::new())
    }

    /// The same under limits, which count from this call. At a limit it returns the set so far,
    /// for which [`Conflict::is_irreducible`] may be false.
    #[must_use]
    pub fn conflict_with(&self, options: &Options) -> Conflict {
        self.conflict_under(&mut Monitor::new(options))
    }

    /// The same under a monitor that may have run other solves already.
    pub(crate) fn conflict_under(&self, monitor: &mut Monitor) -> Conflict {
        // A proof about the plain rows leads to a conflict among them.
        let is_plain = self.model.has_logic() && !self.rests_on_logic;
        let original = if is_plain { self.model.linear_part() } else { self.model.clone() };
        Conflict { original: self.model.clone(), ..self.conflict_in(original, monitor) }
    }

    fn conflict_in(&self, original: Model, monitor: &mut Monitor) -> Conflict {
        let mut conflict =
            Conflict { original, members: Vec::new(), multipliers: None, is_irreducible: false };
        match *self.refutation() {
            Refutation::Farkas(ref multipliers) if !self.rests_on_logic => {
                conflict.adopt(multipliers.clone())
            }
            Refutation::Farkas(_) | Refutation::IntegerSearch => {
                conflict.members = member::all(self.model.data())
            }
            Refutation::CrossedSides(row) => {
                return Conflict {
                    members: vec![Member::Row(row)],
                    is_irreducible: true,
                    ..conflict
                };
            }
            Refutation::CrossedBounds(at) => {
                let members = vec![Member::Bound(at, Side::Lower), Member::Bound(at, Side::Upper)];
                return Conflict { members, is_irreducible: true, ..conflict };
            }
        }
        // Whatever stops the work, the conflict says how far it is proved.
        let ended = conflict.reduce(monitor);
        debug_assert!(!matches!(ended, Err(Halt::Unproved(_))), "{ended:?}");
        conflict
    }
}
