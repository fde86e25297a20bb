//! The manual shows real output, lists all its pages, and has links that lead somewhere.

use std::fs;
use std::path::PathBuf;

use exact_lp::lp;

const README: &str = include_str!("../../README.md");
const SUMMARY: &str = include_str!("../../docs/SUMMARY.md");

fn pages() -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file())
}

/// The first block of a page that is marked `text`.
fn output(page: &str) -> &str {
    page.split_once("```text").unwrap().1.split_once("```").unwrap().0.trim()
}

#[test]
fn the_first_pages_show_real_output() {
    let model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; };
    assert_eq!(
        model.solve().unwrap().to_string(),
        output(include_str!("../../docs/start-rust.md"))
    );
    let message =
        include_str!("../ui/cases/false_objective.stderr").split_once("\n -->").unwrap().0;
    assert_eq!(message, output(README));
}

#[test]
fn every_page_is_listed_and_its_rust_is_compiled() {
    let library = include_str!("../../src/lib.rs");
    for page in pages().filter(|page| !page.ends_with("SUMMARY.md")) {
        let name = page.file_stem().unwrap().to_str().unwrap();
        assert!(SUMMARY.contains(&format!("({name}.md)")), "docs/SUMMARY.md lacks {page:?}");
        let is_in_readme = README.contains(&format!("(docs/{name}.md)"));
        assert!(is_in_readme || name == "README", "README.md lacks {page:?}");
        let is_compiled = library.contains(&format!("\"../docs/{name}.md\""))
            || library.lines().any(|line| line.trim() == name);
        let has_rust = fs::read_to_string(&page).unwrap().contains("\n```rust");
        assert!(is_compiled || !has_rust, "src/lib.rs lacks {page:?}");
    }
}

#[test]
fn every_example_is_listed() {
    for entry in fs::read_dir("examples").unwrap() {
        let link = format!("(../examples/{})", entry.unwrap().file_name().display());
        assert!(include_str!("../../docs/examples.md").contains(&link), "{link}");
    }
}

/// The fragment that links to a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.replace(|character: char| !character.is_alphanumeric() && character != '-', "")
}

#[test]
fn links_lead_somewhere() {
    for page in pages().chain(["README.md".into()]) {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        let pictures = text.split(" src=\"").skip(1).map(|rest| rest.split_once('"').unwrap().0);
        for link in links.chain(pictures).filter(|link| !link.starts_with("https://")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?} links to {link}");
            if !fragment.is_empty() {
                let text = fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with("##"));
                assert!(
                    headings.any(|heading| anchor(heading) == fragment),
                    "{page:?} links to {link}"
                );
            }
        }
    }
}
