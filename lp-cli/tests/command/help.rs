//! `--help` and the manual name the same subcommands, flags and choices.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::run;

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");

/// Each flag, with the words that it takes if they are fixed.
type Flags = BTreeMap<String, BTreeSet<String>>;

/// The flags that the manual describes once, for every subcommand with a FILE.
const INPUT: &str = "FILE";

pub fn subcommands() -> Vec<String> {
    let overview = run(&["--help"], "").stdout;
    let lines = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(String::from).collect()
}

fn help() -> BTreeMap<String, Flags> {
    subcommands().iter().map(|name| (name.clone(), help_of(name))).collect()
}

fn help_of(subcommand: &str) -> Flags {
    let text = run(&[subcommand, "-h"], "").stdout;
    let mut flags = Flags::new();
    // An entry runs to the next flag, since a long one goes on below.
    for entry in text.split("\n      --").skip(1) {
        let name = entry.split_whitespace().next().unwrap();
        let choices = entry.split_once("[possible values: ").map(|(_, rest)| rest);
        let choices =
            choices.into_iter().flat_map(|rest| rest.split_once(']').unwrap().0.split(", "));
        flags.insert(format!("--{name}"), choices.map(String::from).collect());
    }
    flags
}

/// The first block of the page on the command, and the rest of the manual.
fn synopsis_and_rest() -> (String, String) {
    let mut manual = String::new();
    for entry in fs::read_dir(DOCS).unwrap() {
        let path = entry.unwrap().path();
        // These two are about other programs' flags.
        let is_about_us = !path.ends_with("performance.md") && !path.ends_with("architecture.md");
        if is_about_us && path.extension().is_some_and(|ending| ending == "md") {
            manual += &fs::read_to_string(path).unwrap();
        }
    }
    let page = fs::read_to_string(format!("{DOCS}/command-line.md")).unwrap();
    let synopsis = page.split("```").nth(1).unwrap().strip_prefix("text").unwrap();
    (synopsis.into(), manual.replace(synopsis, ""))
}

fn flags_in(text: &str) -> Flags {
    let words: Vec<_> =
        text.split(|mark: char| mark.is_whitespace() || "[]`,;:.()".contains(mark)).collect();
    let mut flags = Flags::new();
    for (at, word) in words.iter().enumerate() {
        if word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic)) {
            let choices = words.get(at + 1).filter(|next| next.contains('|'));
            let choices = choices.into_iter().flat_map(|choices| choices.split('|'));
            flags.insert((*word).into(), choices.map(String::from).collect());
        }
    }
    flags
}

#[test]
fn the_synopsis_has_what_the_help_has() {
    let synopsis = synopsis_and_rest().0;
    // A list of choices goes on after a `|` at the end of a line.
    let lines = synopsis.lines().map(str::trim);
    let joined: String =
        lines.flat_map(|line| [line, if line.ends_with('|') { "" } else { "\n" }]).collect();
    let (usages, input) = joined.split_once(&format!("\n{INPUT}")).unwrap();
    let mut manual = BTreeMap::<String, Flags>::new();
    for usage in usages.split("exact-lp ").skip(1) {
        let mut words = usage.split_whitespace();
        let flags = manual.entry(words.next().unwrap().into()).or_default();
        flags.extend(flags_in(usage));
        if words.next() == Some(INPUT) {
            flags.extend(flags_in(input));
        }
    }
    let help = help();
    assert!(help["solve"]["--method"].contains("revised"));
    assert_eq!(Vec::from_iter(manual.keys()), Vec::from_iter(help.keys()));
    for (name, flags) in help {
        assert_eq!(
            manual[&name], flags,
            "docs/command-line.md, left, differs from `{name} --help`"
        );
    }
}

#[test]
fn the_manual_explains_every_flag_and_no_other() {
    let manual = synopsis_and_rest().1;
    let lines: Vec<_> = manual.lines().filter(|line| !line.contains("cargo ")).collect();
    let mut explained: BTreeSet<_> = flags_in(&lines.join("\n")).into_keys().collect();
    explained.remove("--help");
    let real: BTreeSet<_> = help().into_values().flat_map(Flags::into_keys).collect();
    let odd: Vec<_> = explained.symmetric_difference(&real).collect();
    assert!(odd.is_empty(), "only the manual or only the command has {odd:?}");
}
