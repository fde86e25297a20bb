//! The library's remarks on an answer, each with a fix that can be made in the editor.

use lp_core::__private::Remark;
use lp_core::formats::Format;

use crate::reply::Block;

/// The notes on a model that was read in this format.
pub fn notes(remarks: Vec<Remark>, format: Format) -> impl Iterator<Item = Block> {
    let sentences = remarks.into_iter().flat_map(move |remark| match remark {
        Remark::IdleRows(mut idle) => {
            idle.notes.push(format!("to let it be negative, {}", freeing(&idle.variable, format)));
            idle.notes
        }
        Remark::NearMiss { note, snapped } => vec![note, mending(snapped, format)],
    });
    sentences.map(|text| Block::Note { text })
}

fn freeing(name: &str, format: Format) -> String {
    match (format, name.split_once('[')) {
        (Format::Notation, Some((family, _))) => format!("write `var {family}[…] free`"),
        (Format::Notation, None) => format!("write `free {name}` or `var {name} free`"),
        (Format::FreeMps | Format::FixedMps, _) => "give it an `FR` bound".into(),
        _ => format!("write `{name} free` under `Bounds`, or `free {name}` for lp_solve or LINDO"),
    }
}

fn mending(snapped: Option<[String; 2]>, format: Format) -> String {
    let Some([decimal, fraction]) = snapped else {
        return "give the exact data, or loosen a row by that much".into();
    };
    let how = if format == Format::Notation { "" } else { ", which only the notation can hold" };
    format!(
        "it is feasible with fractions in place of those decimals{how}: write {decimal} as {fraction}"
    )
}
