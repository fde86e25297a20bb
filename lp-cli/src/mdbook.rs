//! `exact-lp mdbook`: weaves each chapter of a book, as a preprocessor of mdBook.
//!
//! The book is edited as plain JSON. That serves mdBook 0.4 and 0.5 alike, and keeps unknown fields.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::{Args, Subcommand};
use serde_json::Value;

use crate::book::{self, Playground, Source};
use crate::failure::{Exit, Failure};
use crate::output::print_with;

const EXAMPLES: &str = "\
mdBook runs this itself. Put it in book.toml:
  [preprocessor.exact-lp]
  command = \"exact-lp mdbook\"
  after = [\"links\"]
  playground = \"playground/\"    # optional: where a link after each model opens it

Examples:
  exact-lp mdbook supports html";

/// Fill in the `lp` blocks of a book, as a preprocessor of mdBook
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Mdbook {
    #[command(subcommand)]
    question: Option<Question>,
}

#[derive(Subcommand)]
enum Question {
    /// Tell mdBook that this renderer is supported, as every one is
    Supports { renderer: String },
}

impl Mdbook {
    pub fn run(&self) -> Result<(), Failure> {
        if self.question.is_some() {
            return Ok(());
        }
        if io::stdin().is_terminal() {
            return Err(Failure::new(Exit::BadUsage, EXAMPLES));
        }
        let unexpected = |cause: &str| {
            Failure::bad_input(format!(
                "standard input is not the `[context, book]` that mdBook sends: {cause}; for one \
                 file, use `exact-lp weave`"
            ))
        };
        let (context, mut book): (Value, Value) = serde_json::from_reader(io::stdin().lock())
            .map_err(|error| unexpected(&error.to_string()))?;
        let list = if book.get("items").is_some() { "items" } else { "sections" };
        let items = book.get_mut(list).and_then(Value::as_array_mut);
        let items = items.ok_or_else(|| unexpected("it has no chapters"))?;
        Settings::new(&context)?.weave_items(items)?;
        Ok(print_with(|output| Ok(serde_json::to_writer(output, &book)?))?)
    }
}

/// What `book.toml` says.
struct Settings<'a> {
    root: &'a Path,
    /// Where the chapters are, from the root.
    folder: &'a Path,
    playground: Option<&'a str>,
}

impl<'a> Settings<'a> {
    fn new(context: &'a Value) -> Result<Self, Failure> {
        let config = &context["config"];
        // The table may have any name.
        let mut tables = config["preprocessor"].as_object().into_iter().flatten();
        let own = tables.find(|(name, table)| {
            let command = table["command"].as_str().unwrap_or_default();
            *name == "exact-lp" || command.contains("exact-lp")
        });
        let playground = match own.and_then(|(_, table)| table.get("playground")) {
            None => None,
            Some(Value::String(address)) if Playground::is_address(address) => Some(&**address),
            Some(other) => {
                return Err(Failure::bad_input(format!(
                    "in book.toml, `playground = {other}` is no address that `#model=` can follow; \
                     write one such as `playground = \"playground/\"`"
                )));
            }
        };
        Ok(Self {
            root: Path::new(context["root"].as_str().unwrap_or_default()),
            folder: Path::new(config["book"]["src"].as_str().unwrap_or("src")),
            playground,
        })
    }

    fn weave_items(&self, items: &mut [Value]) -> Result<(), Failure> {
        let mut results = Vec::new();
        for chapter in items.iter_mut().filter_map(|item| item.get_mut("Chapter")) {
            results.push(self.weave_chapter(chapter));
            if let Some(Value::Array(items)) = chapter.get_mut("sub_items") {
                results.push(self.weave_items(items));
            }
        }
        Failure::gather(results).map(drop)
    }

    fn weave_chapter(&self, chapter: &mut Value) -> Result<(), Failure> {
        let path = chapter["source_path"].as_str().or(chapter["path"].as_str());
        let page = Path::new(chapter["path"].as_str().or(path).unwrap_or_default());
        let playground = self.playground.map(|address| Playground::new(address, page));
        let path = self.folder.join(path.or(chapter["name"].as_str()).unwrap_or_default());
        let Some(Value::String(content)) = chapter.get_mut("content") else { return Ok(()) };
        let original =
            fs::read_to_string(self.root.join(&path)).ok().filter(|text| text != content);
        let source = Source { name: &path.display().to_string(), original: original.as_deref() };
        let woven = book::weave(content.as_bytes(), &source, None, playground.as_ref())?;
        *content = String::from_utf8_lossy(&woven).into_owned();
        Ok(())
    }
}
