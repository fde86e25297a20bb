//! Proofs of the bounds on the trail, of conflicts, and of the clauses that are learned from them.

use std::collections::HashMap;

use lp_number::Rational;
use lp_vec::{CollectVec, SortByNumber};

use super::step::{Claim, Combination, LocalBound, Step};
use super::{Fact, Multipliers, Prover};
use crate::domain::{Conflict, Domain, Reason};
use crate::formulation::RowId;
use crate::mip::{Mip, term};
use crate::rounding::exact_value;
use crate::signed::{Bound, Signed};

/// The bounds that one scan of a longer inequality gives share one sum, with all its premises.
const LONGEST_EXPLAINED_ALONE: usize = 40;

#[derive(Default)]
pub(super) struct State {
    /// The root's changes before this position have been recorded.
    recorded: usize,
    /// The sum that gave the last of them, with its inequality.
    last_sum: Option<(Reason, Fact)>,
}

/// What stands for some bounds of the trail while a clause is derived.
struct Assumed<'a> {
    nogood: &'a [Bound],
    /// The facts under those assumptions, by position. It is only looked into.
    facts: HashMap<usize, Fact>,
}

impl Prover {
    fn claim(&self, bound: Bound) -> Claim {
        Claim::Inequality(self.bound_claim(bound.variable, &exact_value(bound.value)))
    }

    pub(super) fn assume(&mut self, bound: Bound) -> Fact {
        let key = (self.original(bound.variable).index() as u32, (bound.value + 0.0).to_bits());
        if let Some(&fact) = self.assumptions.get(&key) {
            return fact;
        }
        let fact =
            self.record(&Step::Assume(self.bound_claim(bound.variable, &exact_value(bound.value))));
        self.assumptions.insert(key, fact);
        fact
    }

    /// The bound that a sum gives.
    pub fn bound(&mut self, bound: Bound, sum: Fact) -> Fact {
        self.record(&Step::Bound {
            sum,
            claim: self.bound_claim(bound.variable, &exact_value(bound.value)),
        })
    }

    pub fn record_sum(&mut self, combination: &Combination) -> Fact {
        self.record(&Step::Sum(combination.clone()))
    }

    pub(super) fn contradiction(&mut self, from: Combination) -> Fact {
        self.record(&Step::Derive { claim: Claim::Contradiction, from, is_rounded: false })
    }

    /// Two bounds on one variable cross.
    fn crossing(&mut self, facts: [Fact; 2]) -> Fact {
        self.contradiction(Combination {
            multipliers: facts.map(|fact| (fact, Rational::ONE)).into(),
            bounds: Vec::new(),
        })
    }

    /// The opposite of a bound whose assumption has led to `contradiction`.
    pub fn negate(&mut self, bound: Bound, contradiction: Fact) -> Fact {
        let (assumed, opposite) = (self.assume(bound), self.assume(bound.negated()));
        self.record(&Step::Unsplit {
            claim: self.claim(bound.negated()),
            cases: [(contradiction, assumed), (opposite, opposite)],
        })
    }

    /// A bound that follows both where the literal is true, by the first fact, and where it is false.
    pub fn either_way(
        &mut self,
        literal: Signed,
        bound: Bound,
        [first, second]: [Fact; 2],
    ) -> Fact {
        let cases =
            [(first, self.assume(literal.is_true())), (second, self.assume((-literal).is_true()))];
        self.record(&Step::Unsplit { claim: self.claim(bound), cases })
    }

    /// A row of two terms in which the literal, if true, implies the bound that `fact` proves.
    pub fn implied_bound(&mut self, row: &lp_proof::Row, literal: Signed, fact: Fact) -> Fact {
        let claim = Claim::Inequality(
            self.inequality(row.terms.to_vec(), row.sides.upper().unwrap_or_default()),
        );
        let size = |is_literal: bool| {
            row.terms
                .iter()
                .find(|a| (a.index == literal.column()) == is_literal)
                .map_or(Rational::ZERO, |a| a.coefficient.abs())
        };
        let (is_true, is_false) =
            (self.assume(literal.is_true()), self.assume((-literal).is_true()));
        let cases = [((fact, size(false)), is_true), ((is_false, size(true)), is_false)].map(
            |(multiplier, assumption)| {
                (
                    self.record(&Step::Derive {
                        claim: claim.clone(),
                        from: self.at_root(vec![multiplier]),
                        is_rounded: false,
                    }),
                    assumption,
                )
            },
        );
        self.record(&Step::Unsplit { claim, cases })
    }

    /// Frees a contradiction of the assumption of `bound`, which `fact` proves.
    fn discharge(&mut self, contradiction: Fact, bound: Bound, fact: Fact) -> Fact {
        let assumed = self.assume(bound);
        if fact == assumed {
            return contradiction;
        }
        let opposite = self.assume(bound.negated());
        let cases = [(contradiction, assumed), (self.crossing([fact, opposite]), opposite)];
        self.record(&Step::Unsplit { claim: Claim::Contradiction, cases })
    }

    /// Records the changes that the root has had since the last call.
    pub fn record_root(&mut self, domain: &mut Domain) {
        while self.trail.recorded < domain.end_of(0) {
            let change = domain.changes()[self.trail.recorded];
            self.trail.recorded += 1;
            let fact = match (change.reason, self.trail.last_sum.take()) {
                (reason @ Reason::Inequality(id), last) => {
                    let shared = last.filter(|last| last.0 == reason).map(|last| last.1);
                    let sum = shared.unwrap_or_else(|| {
                        self.sum(vec![(domain.inequality(id).fact, Rational::ONE)])
                    });
                    self.trail.last_sum = Some((reason, sum));
                    self.bound(change.bound, sum)
                }
                (Reason::Clause(id), _) => {
                    self.apply_clause(domain, id, Some(change.bound), &|prover, bound| {
                        prover.root_fact(bound.variable)
                    })
                }
                (reason, _) => reason.fact(),
            };
            self.note_root_bound(change.bound.variable, exact_value(change.bound.value), fact);
        }
    }

    /// The bound that a clause implies, or the contradiction if it implies none.
    fn apply_clause(
        &mut self,
        domain: &Domain,
        id: u32,
        implied: Option<Bound>,
        fact_of: &dyn Fn(&Self, Bound) -> Fact,
    ) -> Fact {
        let (bounds, mut contradiction) = domain.clause(id);
        for ruled_out in
            bounds.iter().filter(|&&bound| Some(bound) != implied).map(|bound| bound.negated())
        {
            contradiction = self.discharge(contradiction, ruled_out, fact_of(self, ruled_out));
        }
        implied.map_or(contradiction, |implied| self.negate(implied.negated(), contradiction))
    }

    /// The fact of the change at `position`, if that has been recorded.
    fn known(domain: &Domain, position: usize, assumed: Option<&Assumed>) -> Option<Fact> {
        match assumed {
            Some(assumed) => assumed.facts.get(&position).copied(),
            None => Some(domain.changes()[position].fact).filter(|&fact| fact != Fact::NONE),
        }
    }

    fn fact_for(&self, domain: &Domain, bound: Bound, assumed: Option<&Assumed>) -> Fact {
        let local = domain.cause(bound).and_then(|position| Self::known(domain, position, assumed));
        local.unwrap_or_else(|| self.root_fact(bound.variable))
    }

    fn local_bounds(
        &self,
        domain: &Domain,
        positions: &[usize],
        assumed: Option<&Assumed>,
    ) -> Vec<LocalBound> {
        let local = |&position: &usize| {
            let Bound { variable, value } = domain.changes()[position].bound;
            let fact = Self::known(domain, position, assumed).unwrap_or(Fact::NONE);
            LocalBound { variable: self.original(variable).index() as u32, value, fact }
        };
        positions.iter().map(local).collect_vec()
    }

    /// Records the changes at these positions, and those that they rest on.
    fn record_changes(
        &mut self,
        domain: &mut Domain,
        positions: &[usize],
        mut assumed: Option<&mut Assumed>,
    ) {
        // Each change that is needed, with its premises, or the start of the scan that has them.
        let (mut needed, mut pending) =
            (HashMap::<usize, Result<Vec<usize>, usize>>::new(), positions.to_vec());
        let mut scans = HashMap::<usize, (Vec<usize>, Option<Fact>)>::new();
        while let Some(position) = pending.pop() {
            if needed.contains_key(&position)
                || Self::known(domain, position, assumed.as_deref()).is_some()
            {
                continue;
            }
            let (change, mut premises) = (domain.changes()[position], Vec::new());
            let covers = |bound: &&Bound| {
                bound.variable == change.bound.variable && bound.value >= change.bound.value
            };
            match (change.reason, &mut assumed) {
                (_, Some(assumed)) if let Some(&bound) = assumed.nogood.iter().find(covers) => {
                    assumed.facts.insert(position, self.assume(bound));
                    continue;
                }
                (Reason::Inequality(id), None)
                    if domain.inequality(id).terms.len() > LONGEST_EXPLAINED_ALONE =>
                {
                    let start = change.scan as usize;
                    scans.entry(start).or_insert_with(|| {
                        premises.extend(
                            domain
                                .inequality(id)
                                .terms
                                .iter()
                                .filter_map(|term| domain.change_before(term.0, start)),
                        );
                        pending.extend(&premises);
                        (premises, None)
                    });
                    needed.insert(position, Err(start));
                    continue;
                }
                _ => _ = domain.explain(position, &mut premises),
            }
            pending.extend(&premises);
            needed.insert(position, Ok(premises));
        }
        let mut needed = needed.into_iter().collect_vec();
        needed.sort_by_number(|change| change.0);
        for (position, premises) in needed {
            let (change, known) = (domain.changes()[position], assumed.as_deref());
            let fact = match change.reason {
                Reason::Decision => self.assume(change.bound),
                Reason::Clause(id) => {
                    self.apply_clause(domain, id, Some(change.bound), &|prover, bound| {
                        prover.fact_for(domain, bound, known)
                    })
                }
                Reason::Inequality(id) => {
                    let mut sum_over = |premises: &[usize]| {
                        let sum = Combination {
                            bounds: self.local_bounds(domain, premises, known),
                            ..self.at_root(vec![(domain.inequality(id).fact, Rational::ONE)])
                        };
                        self.record(&Step::Sum(sum))
                    };
                    let sum = match premises {
                        Ok(premises) => sum_over(&premises),
                        Err(start) => {
                            scans.get_mut(&start).map_or(Fact::NONE, |(premises, sum)| {
                                *sum.get_or_insert_with(|| sum_over(premises))
                            })
                        }
                    };
                    self.bound(change.bound, sum)
                }
                reason => reason.fact(),
            };
            match &mut assumed {
                Some(assumed) => _ = assumed.facts.insert(position, fact),
                None => domain.set_fact(position, fact),
            }
        }
    }

    /// The fact of a bound that holds in the domain.
    pub fn fact_of(&mut self, domain: &mut Domain, bound: Bound) -> Fact {
        self.facts_of(domain, &[bound])[0]
    }

    pub fn facts_of(&mut self, domain: &mut Domain, bounds: &[Bound]) -> Vec<Fact> {
        self.record_root(domain);
        let positions = bounds.iter().filter_map(|&bound| domain.cause(bound)).collect_vec();
        self.record_changes(domain, &positions, None);
        bounds.iter().map(|&bound| self.fact_for(domain, bound, None)).collect_vec()
    }

    /// The facts with the bounds at these positions of the trail.
    pub fn combination(
        &mut self,
        domain: &mut Domain,
        multipliers: Multipliers,
        positions: &[usize],
    ) -> Combination {
        self.record_root(domain);
        self.record_changes(domain, positions, None);
        Combination {
            bounds: self.local_bounds(domain, positions, None),
            ..self.at_root(multipliers)
        }
    }

    /// Sets `closure` for a conflict among the changes at `positions`. If a nogood has been drawn from
    /// it, returns the contradiction that the assumption of its bounds gives.
    pub fn close(
        &mut self,
        domain: &mut Domain,
        refutation: Refutation,
        positions: &[usize],
        nogood: Option<&[Bound]>,
    ) -> Fact {
        self.record_root(domain);
        let mut assumed = nogood.map(|nogood| Assumed { nogood, facts: HashMap::new() });
        self.record_changes(domain, positions, assumed.as_mut());
        let known = assumed.as_ref();
        let mut by_sum = |from| {
            self.contradiction(Combination {
                bounds: self.local_bounds(domain, positions, known),
                ..self.at_root(from)
            })
        };
        let contradiction = match refutation {
            Refutation::Sum(from) => by_sum(from),
            Refutation::Propagation(Conflict::Inequality(id)) => {
                by_sum(vec![(domain.inequality(id).fact, Rational::ONE)])
            }
            Refutation::Propagation(Conflict::Clause(id)) => {
                self.apply_clause(domain, id, None, &|prover, bound| {
                    prover.fact_for(domain, bound, known)
                })
            }
            Refutation::Propagation(Conflict::Crossing(bound, reason)) => {
                let own =
                    if reason == Reason::Decision { self.assume(bound) } else { reason.fact() };
                let opposite =
                    self.fact_of(domain, (-bound.variable).at_least(domain.lower(-bound.variable)));
                self.crossing([own, opposite])
            }
            Refutation::Propagation(Conflict::Root) => self.refutation.unwrap_or(Fact::NONE),
        };
        self.closure = contradiction;
        let nogood = nogood.unwrap_or_default();
        for (&bound, fact) in nogood.iter().zip(self.facts_of(domain, nogood)) {
            self.closure = self.discharge(self.closure, bound, fact);
        }
        if domain.level() == 0 || assumed.is_some_and(|assumed| assumed.nogood.is_empty()) {
            self.refutation = Some(self.closure);
        }
        contradiction
    }

    /// `Σ variables <= side`, as a sum from which bounds can be drawn.
    pub fn sum_of_variables(
        &mut self,
        variables: &[Signed],
        side: Rational,
        from: Multipliers,
    ) -> Fact {
        let terms = variables
            .iter()
            .map(|variable| term(variable.column(), (variable.sign() as i32).into()))
            .collect_vec();
        let fact = self.derive(terms, side, from);
        self.sum(vec![(fact, Rational::ONE)])
    }
}

/// What a domain violates.
pub(crate) enum Refutation {
    Propagation(Conflict),
    Sum(Multipliers),
}

impl Mip {
    /// The facts for multipliers of rows that are signed like duals, where a row has that side. The
    /// cut-off comes last, unless its multiplier is 0.
    pub fn facts_for(
        &self,
        duals: impl Iterator<Item = (RowId, Rational)>,
        objective: Rational,
    ) -> Multipliers {
        let mut facts = Multipliers::new();
        for (id, dual) in duals {
            let fact = self.facts[id][usize::from(dual.is_negative())];
            if fact != Fact::NONE && !dual.is_zero() {
                facts.push((fact, dual.abs()));
            }
        }
        if !objective.is_zero() {
            facts.push((Fact::CUTOFF, objective));
        }
        facts
    }
}
