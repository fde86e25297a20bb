//! The switches with which tests and benchmarks leave parts of the solver out.

macro_rules! parts {
    ($($(#[$doc:meta])* $part:ident,)*) => {
        /// Something that makes the search quicker, and never changes its verdict.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Part { $($(#[$doc])* $part,)* }

        impl Part {
            /// Every part.
            pub const ALL: &[Self] = &[$(Self::$part),*];
        }
    };
}

parts! {
    /// Plain branch and bound on a small problem, before anything is set up.
    QuickStart,
    /// All of presolve.
    Presolve,
    /// Presolve rules that may remove optima, as long as one stays.
    DualReductions,
    /// Finding continuous variables that are integral at an optimum.
    ImpliedIntegers,
    /// Moving the sides of narrow rows to the sums that can occur.
    SubsetSums,
    /// Solving independent components one by one.
    Components,
    /// Trying both values of each binary variable.
    Probing,
    /// Merging rows into maximal cliques, and clique cuts.
    Cliques,
    /// All cuts.
    Cuts,
    /// Mixed-integer rounding of aggregated rows.
    Aggregation,
    /// Lifted covers of knapsack rows, and limits on the number of their items.
    Covers,
    /// Flow covers.
    FlowCovers,
    /// Dicuts and path inequalities of fixed-charge networks.
    Dicuts,
    /// Implied bounds as cuts.
    ImpliedBounds,
    /// Zero-half cuts.
    ZeroHalf,
    /// Gomory's mixed-integer cuts.
    Gomory,
    /// Strong branching on variables whose pseudocosts are unreliable.
    StrongBranching,
    /// Reduced-cost fixing.
    ReducedCostFixing,
    /// Learning from conflicts.
    Conflicts,
    /// Presolving again once enough variables are fixed.
    Restarts,
    /// Feasibility jump.
    Jump,
    /// Meeting in the middle on a few long equations.
    MeetInTheMiddle,
    /// Rounding with propagation.
    Rounding,
    /// Dives.
    Diving,
    /// The feasibility pump.
    Pump,
    /// RINS and RENS.
    Neighbourhoods,
    /// A change of integer variables that lines them up with the rows.
    Lattice,
    /// Orbital branching.
    Symmetry,
}

/// A set of [`Part`]s. The default has them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parts(u32);

impl Default for Parts {
    fn default() -> Self {
        Self(u32::MAX)
    }
}

impl Parts {
    /// Plain branch and bound.
    pub const NONE: Self = Self(0);

    /// These parts and some more.
    #[must_use]
    pub fn with(self, parts: &[Part]) -> Self {
        Self(parts.iter().fold(self.0, |set, &part| set | 1 << part as u32))
    }

    /// These parts but for some.
    #[must_use]
    pub fn without(self, parts: &[Part]) -> Self {
        Self(self.0 & !Self::NONE.with(parts).0)
    }

    /// Those of these parts that are listed.
    #[must_use]
    pub fn only(self, parts: &[Part]) -> Self {
        Self(self.0 & Self::NONE.with(parts).0)
    }

    /// Whether `part` is on.
    #[must_use]
    pub fn has(self, part: Part) -> bool {
        self.0 >> part as u32 & 1 == 1
    }
}
