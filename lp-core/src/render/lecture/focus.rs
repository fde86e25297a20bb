//! The row and column of a tableau that a step is about.

use lp_typeset::document::Focus;

use crate::steps::Step;
use crate::tableau::{Ending, Event};

pub(super) fn focus(step: &Step) -> Focus {
    match step.event {
        Some(Event::Pivot { leaving, entering }) => {
            Focus { row: Some(leaving), column: Some(entering) }
        }
        Some(Event::DropRow(row) | Event::Stop(Ending::ImpossibleRow(row))) => {
            Focus { row: Some(row), column: None }
        }
        Some(Event::SetRayAside(column) | Event::Stop(Ending::Unbounded(column))) => {
            Focus { row: None, column: Some(column) }
        }
        _ => Focus::default(),
    }
}
