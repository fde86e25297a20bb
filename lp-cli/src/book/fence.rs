//! Fences that are meant to open an `lp` block, where Markdown sees none.

use std::ops::Range;

use super::page::{Fault, after};
use super::words::is_request;

/// Elements whose content is shown as it is, or not at all, and what closes each.
const VERBATIM: [(&str, &str); 6] = [
    ("<!--", "-->"),
    ("<pre", "</pre"),
    ("<code", "</code"),
    ("<script", "</script"),
    ("<style", "</style"),
    ("<textarea", "</textarea"),
];

/// Why Markdown sees no block.
#[derive(Clone, Copy, PartialEq)]
pub enum Cover {
    Html,
    /// MkDocs' `!!! note`, whose content is indented.
    Admonition,
    Paragraph,
}

/// Whether a paragraph opens an admonition or a tab of MkDocs.
pub fn opens_admonition(paragraph: &str) -> bool {
    ["!!! ", "??? ", "???+ ", "=== \""].iter().any(|marker| paragraph.starts_with(marker))
}

/// Refuses an `lp` fence in this part of the text, or in HTML an `lp` comment too.
pub fn refuse_covered(text: &str, part: Range<usize>, cover: Cover) -> Result<(), Fault> {
    let (mut end, mut open_fence, mut closer) = (part.start, None, None);
    for whole in text[part].split_inclusive('\n') {
        end += whole.len();
        let line = whole.trim_start_matches([' ', '\t', '>']);
        let span = end - line.len()..end - line.len() + line.trim_end().len();
        let is_meant = match (open_fence, fence(line)) {
            (Some(open), Some((marks, ""))) if marks.starts_with(open) => {
                open_fence = None;
                false
            }
            (Some(_), _) => false,
            (None, Some((marks, info))) if closer.is_none() => {
                open_fence = Some(marks);
                after("lp", info).is_some() || is_braced(info)
            }
            (None, _) => {
                let is_meant = closer.is_none() && cover != Cover::Paragraph && is_comment(line);
                closer = closer_after(line, closer);
                is_meant
            }
        };
        if is_meant {
            let message = match cover {
                Cover::Html => {
                    "Markdown takes this for part of the HTML above it, so it would not \
                                be checked; put a blank line before it"
                }
                Cover::Admonition => {
                    "Markdown takes what is indented under an admonition for plain \
                                      text, so this would not be checked; move it out, or use a \
                                      quotation (`>`) instead"
                }
                Cover::Paragraph => {
                    "Markdown takes this for part of the paragraph above it, so it \
                                     would not be checked; indent it as that paragraph is"
                }
            };
            return Err(Fault { span, message: message.into() });
        }
    }
    Ok(())
}

/// Whether an info string names `lp` in braces, as Pandoc's `{.lp}` and Quarto's `{lp}` do.
pub fn is_braced(info: &str) -> bool {
    let Some(inside) = info.strip_prefix('{') else { return false };
    let mut words = inside.split([' ', '\t', ',', '}']).filter(|word| !word.is_empty());
    let language = words.find(|word| !word.starts_with('#') && !word.contains('='));
    language.is_some_and(|word| word.trim_start_matches('.').eq_ignore_ascii_case("lp"))
}

/// The marks and the info string of a line that is a fence.
fn fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
    let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !info.contains('`')).then(|| (marks, info.trim()))
}

/// Whether a line is `<!-- lp,words -->`.
fn is_comment(line: &str) -> bool {
    let inside = line.trim_end().strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
    inside.and_then(|inside| after("lp", inside.trim_start())).is_some_and(is_request)
}

/// What closes the verbatim element that is open after a line, given what closes the one before it.
fn closer_after(line: &str, mut closer: Option<&'static str>) -> Option<&'static str> {
    let line = line.to_ascii_lowercase();
    for (at, _) in line.match_indices(['<', '-']) {
        closer = match closer {
            Some(close) => closer.filter(|_| !line[at..].starts_with(close)),
            None => {
                VERBATIM.iter().find(|(open, _)| line[at..].starts_with(open)).map(|pair| pair.1)
            }
        };
    }
    closer
}
