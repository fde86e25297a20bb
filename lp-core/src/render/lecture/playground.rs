//! The pieces of documents that the playground sets out by itself.

use lp_typeset::document::{self, Block, name};

use super::tableau::Layout;
use super::{board, ending, opening, page, reason};
use crate::answer::{Best, SolveError};
use crate::form::claim_with_primes;
use crate::steps::{Format, Manual, Notation, Step, StepsError};
use crate::tableau::Event;
use crate::verify::Refutation;

/// The proof of an optimum or of infeasibility as HTML, if it is a sum of the model's own rows.
pub fn proof_html(result: &Result<Best, SolveError>) -> Option<String> {
    let blocks = match result {
        Ok(best) if !best.model().has_logic() => {
            let solution = best.solution()?;
            let (model, optimum) = (solution.data(), &solution.optimum);
            let symbol = if model.variable_names.find_given("z").is_some() { "f" } else { "z" };
            let z = name(&claim_with_primes(&mut model.variable_names.clone(), symbol));
            ending::weak_duality(model, &z, optimum.point(), optimum.duals().ok()?)
        }
        Err(SolveError::Infeasible(proof)) if !proof.model.has_logic() => {
            match proof.refutation() {
                Refutation::IntegerSearch => return None,
                refutation => ending::contradiction(proof.model.data(), refutation),
            }
        }
        _ => return None,
    };
    Some(document::fragment(&blocks, Format::Html))
}

impl Step {
    /// The row and column of the grid at which the entries of `A` start, if a pivot may be asked for
    /// at this step. A notation without such a grid gives 0 for both.
    #[doc(hidden)]
    #[must_use]
    pub fn first_entry(&self, notation: Notation) -> Option<[usize; 2]> {
        let is_forced = self.enters_shared()
            || matches!(self.event, Some(Event::DropRow(_) | Event::EndPhaseOne));
        (!is_forced).then(|| match notation {
            Notation::Tableau => Layout::tableau(self).first_entry(),
            Notation::Table => Layout::simplex_table(self).first_entry(),
            Notation::Dictionary | Notation::Revised => [0, 0],
        })
    }
}

impl Manual {
    /// The page of the run so far. While it waits for a choice, its last step ends with the list of
    /// candidates, and its result is empty.
    #[doc(hidden)]
    pub fn to_html(&self, notation: Notation) -> Result<String, StepsError> {
        let run = self.finish()?;
        let mut pieces = run.html_pieces(notation);
        if !self.is_finished() {
            let (at, step) = (self.steps().len() - 1, self.current());
            let mut blocks = opening::step_heading(&run, at);
            blocks.extend(board::blocks(step, notation));
            blocks.push(Block::List(reason::candidates(step)));
            pieces.steps.truncate(at);
            pieces.steps.push(document::fragment(&blocks, Format::Html));
            pieces.ending.clear();
        }
        Ok(page::page(&run, &pieces))
    }
}
