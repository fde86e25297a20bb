//! Writes the notes for a lecture on the simplex method from one model that the compiler checks.
//!
//! `cargo run --example lecture` prints them; add `-- latex`, `-- markdown` or `-- html` for
//! another format.

use std::error::Error;

use exact_lp::lp;
use exact_lp::steps::{Format, Notation};

fn main() -> Result<(), Box<dyn Error>> {
    let format = match std::env::args().nth(1).as_deref() {
        None | Some("text") => Format::Text,
        Some("markdown") => Format::Markdown,
        Some("latex") => Format::Latex,
        Some("html") => Format::Html,
        Some(other) => return Err(format!("`{other}` is not text, markdown, latex or html").into()),
    };

    // The order for two pieces rules out the origin, so the lecture needs both phases.
    let workshop = lp! {
        max 20 chairs + 30 tables;
        hours: chairs + tables <= 4;
        wood: 2 chairs + 4 tables <= 10;
        order: chairs + tables >= 2;

        assert objective == 90;
        assert unique;
    };
    print!("{}", workshop.steps()?.render(Notation::Tableau, format));
    Ok(())
}
