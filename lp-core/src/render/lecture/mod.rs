//! Runs, models and forms as documents.

mod board;
mod ending;
mod factors;
mod focus;
mod formula;
mod json;
mod marking;
mod methods;
mod opening;
mod operations;
mod page;
mod playground;
mod program;
mod reason;
mod revised;
mod tableau;
mod worksheet;

use std::fmt::{self, Debug, Display, Formatter};

use lp_typeset::document::{self, Block, escape_html, plain};

use crate::steps::{Detail, Format, Manual, Notation, Step, Steps};
use page::HtmlPieces;
pub use playground::proof_html;

impl Steps {
    /// A complete document: the model, its standard form, every step, and the ending with its proof.
    /// [`Options::detail`](crate::steps::Options::detail) makes it a handout or a worksheet instead.
    #[must_use]
    pub fn render(&self, notation: Notation, format: Format) -> String {
        let title = opening::title(self.setting());
        match format {
            Format::Html if self.setting().options.detail == Detail::Full => {
                page::page(self, &self.html_pieces(notation))
            }
            _ => document::complete(&title, &self.blocks(notation), format),
        }
    }

    /// The same without a title, a LaTeX preamble or an HTML page around it.
    #[must_use]
    pub fn fragment(&self, notation: Notation, format: Format) -> String {
        document::fragment(&self.blocks(notation), format)
    }

    fn html_pieces(&self, notation: Notation) -> HtmlPieces {
        let html = |blocks: Vec<Block>| document::fragment(&blocks, Format::Html);
        HtmlPieces {
            title: escape_html(&opening::title(self.setting())),
            intro: html(opening::blocks(self, notation)),
            steps: (0..self.iter().len()).map(|at| html(self.step_blocks(at, notation))).collect(),
            ending: html(ending::blocks(self, notation)),
        }
    }

    fn blocks(&self, notation: Notation) -> Vec<Block> {
        match self.setting().options.detail {
            Detail::Full => {}
            Detail::Brief => return self.handout(notation),
            Detail::Blank => return worksheet::blocks(self, notation),
        }
        let mut blocks = opening::blocks(self, notation);
        for at in 0..self.iter().len() {
            blocks.extend(self.step_blocks(at, notation));
        }
        blocks.extend(ending::blocks(self, notation));
        blocks
    }

    fn step_blocks(&self, at: usize, notation: Notation) -> Vec<Block> {
        let step = &self.as_slice()[at];
        let mut blocks = opening::step_heading(self, at);
        blocks.extend(board::blocks(step, notation));
        blocks.push(Block::Paragraph(reason::sentence(step, notation)));
        blocks.extend(operations::block(step, notation));
        blocks
    }

    fn handout(&self, notation: Notation) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (at, step) in self.iter().enumerate() {
            if self.as_slice()[0].phase() == 1 {
                blocks.extend(opening::phase_heading(self, at));
            }
            blocks.push(Block::Subsection(format!("Step {}", at + 1)));
            blocks.extend(board::blocks(step, notation));
            blocks.extend(operations::block(step, notation));
        }
        blocks
    }
}

impl Step {
    /// This step's tableau alone, to be placed in another document.
    #[must_use]
    pub fn fragment(&self, notation: Notation, format: Format) -> String {
        document::fragment(&board::blocks(self, notation), format)
    }

    /// What is done with this tableau and why, in plain text.
    #[must_use]
    pub fn explanation(&self) -> String {
        plain(&reason::sentence(self, Notation::Tableau))
    }
}

impl Display for Steps {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(Notation::Tableau, Format::Text).trim_end())
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.fragment(Notation::Tableau, Format::Text).trim_end())
    }
}

impl Display for Manual {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let step = self.current();
        let mut blocks = board::blocks(step, Notation::Tableau);
        blocks.push(Block::Paragraph(reason::sentence(step, Notation::Tableau)));
        if !self.is_finished() {
            blocks.push(Block::List(reason::candidates(step)));
        }
        f.write_str(document::fragment(&blocks, Format::Text).trim_end())
    }
}

impl Debug for Steps {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice()).finish()
    }
}

impl Debug for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Step {{ basis: {:?}, objective: {} }}", self.basis(), self.objective())
    }
}

impl Debug for Manual {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.steps()).finish()
    }
}
