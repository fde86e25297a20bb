//! The state of one model's proofs, and the ways in which one fails.

use lp_core::__private::Prover;
use lp_core::SolveError;
use lp_syntax::ir::Program;

/// Why a statement fails.
pub enum Failure {
    /// What is true instead, and what to write.
    False(String, String),
    Unsolved(SolveError),
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        Self::Unsolved(error)
    }
}

pub struct Proof<'a> {
    pub program: &'a Program<'a>,
    pub prover: Prover,
    pub budget: u64,
}
