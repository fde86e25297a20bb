//! The README shows real output, and the manual's links lead somewhere.

use std::fs;
use std::path::PathBuf;

use exact_lp::lp;

const README: &str = include_str!("../../README.md");

fn pages() -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file())
}

#[test]
fn the_readme_shows_real_output() {
    let blocks =
        README.split("```text").skip(1).map(|rest| rest.split_once("```").unwrap().0.trim());
    let [report, message] = blocks.collect::<Vec<_>>()[..] else { panic!("two blocks of output") };
    let model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; };
    assert_eq!(model.solve().unwrap().to_string(), report);
    assert_eq!(include_str!("../ui/cases/false_objective.stderr").trim(), message);
}

#[test]
fn the_readme_lists_every_page() {
    for page in pages() {
        assert!(
            README.contains(&format!("(docs/{})", page.file_name().unwrap().display())),
            "{page:?}"
        );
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
        for link in text.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0) {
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
