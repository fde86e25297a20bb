//! The `console` blocks in the manual are run, and must print what they show.

use std::fs;

use crate::{Folder, command};

/// The lines without the timings, which differ from run to run.
fn steady(text: &str) -> Vec<&str> {
    text.lines()
        .filter(|line| !line.contains("\"read\":") && !line.contains("\"solve\":"))
        .collect()
}

#[test]
fn the_examples_print_what_they_show() {
    let (docs, folder) = (concat!(env!("CARGO_MANIFEST_DIR"), "/../docs"), Folder::new());
    let mut pages: Vec<_> =
        fs::read_dir(docs).unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.is_file());
    // Other pages use its files.
    pages.sort_by_key(|page| (!page.ends_with("command-line.md"), page.clone()));
    let texts = pages.iter().map(|page| fs::read_to_string(page).unwrap());
    assert!(texts.map(|page| run_examples(&page, &folder)).sum::<usize>() >= 20);
}

/// Returns the number of commands whose output was compared.
fn run_examples(page: &str, folder: &Folder) -> usize {
    // These words, a name and an `lp` block supply a file.
    for rest in page.split("this model in `").skip(1) {
        let name = rest.split_once('`').unwrap().0;
        let model = rest.split("```").nth(1).unwrap().strip_prefix("lp").unwrap();
        folder.file(name, model);
    }
    let blocks = page.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    let mut commands_run = 0;
    for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        match line.split(' ').collect::<Vec<_>>()[..] {
            // Showing a file that no command wrote is how the page supplies it.
            ["cat", name] => match fs::read_to_string(folder.path(name)) {
                Ok(text) => assert_eq!(steady(&text), steady(shown)),
                Err(_) => drop(folder.file(name, shown)),
            },
            ["exact-lp", ref arguments @ .., ">", name] => {
                let output = command(arguments).current_dir(folder.path("")).output().unwrap();
                assert!(output.status.success() && output.stderr.is_empty(), "{line}\n{output:?}");
                folder.file(name, output.stdout);
            }
            ["exact-lp", ref arguments @ ..] => {
                let output = command(arguments).current_dir(folder.path("")).output().unwrap();
                let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
                assert_eq!(steady(&printed), steady(shown), "{line}\n{printed}");
                commands_run += 1;
            }
            _ => panic!("cannot run `{line}`"),
        }
    }
    commands_run
}
