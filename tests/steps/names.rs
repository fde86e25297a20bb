//! Any name stays text in every format.

use exact_lp::steps::{Format, Notation};

use crate::{NOTATIONS, models};

pub const AWKWARD: [&str; 16] = [
    "a_1",
    "x[1,2]",
    "50%&more",
    "<b>",
    "a|b",
    "α",
    "café",
    "生産",
    "$x$",
    "\\end{array}",
    "```",
    "*a* #~^\"",
    "two\nlines",
    "1. --",
    "Ωμέγα",
    "дом",
];

#[test]
fn html_holds_each_name_as_text() {
    let steps = models::named(&AWKWARD).steps().unwrap();
    for notation in NOTATIONS {
        let html = format!("<div>{}</div>", steps.fragment(notation, Format::Html));
        let page = roxmltree::Document::parse(&html).unwrap();
        assert!(!page.descendants().any(|node| node.has_tag_name("b")));
        let variables = page.descendants().filter(|node| node.has_tag_name("var"));
        let shown: Vec<&str> = variables.filter_map(|node| node.text()).collect();
        for name in AWKWARD {
            assert!(shown.contains(&name.replace('\n', "\\n").as_str()), "{name}");
        }
    }
}

#[test]
fn markdown_escapes_names_outside_its_code_blocks() {
    let steps = models::named(&AWKWARD).steps().unwrap();
    let table = steps.last().fragment(Notation::Tableau, Format::Markdown);
    let cells = |line: &str| line.replace("\\|", "").matches('|').count();
    assert!(table.lines().all(|line| cells(line) == steps.last().columns().len() + 3));
    for escaped in [r"a\_1", r"x\[1,2\]", "50%&amp;more", "&lt;b&gt;", r"\$x\$", r"\*a\*"] {
        assert!(table.contains(escaped), "{escaped}");
    }
    let dictionary = steps.last().fragment(Notation::Dictionary, Format::Markdown);
    assert!(dictionary.starts_with("````text\n") && dictionary.ends_with("\n````\n"));
}

#[test]
fn json_gives_each_name_back() {
    let json = models::named(&AWKWARD).steps().unwrap().to_json();
    let run: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert!(AWKWARD.iter().all(|&name| run["variables"][name] == "2/3"));
}

#[test]
fn text_lines_up_wide_letters_and_latex_spells_out_what_it_lacks() {
    let steps = models::named(&AWKWARD[..8]).steps().unwrap();
    let boards = [Format::Text, Format::Latex]
        .map(|format| steps.last().fragment(Notation::Tableau, format));
    insta::assert_snapshot!(boards.join("\n"));
}
