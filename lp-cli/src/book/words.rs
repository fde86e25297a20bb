//! The words after `lp`: what to show, each with options that are the flags of a subcommand.

use clap::{Args, Command};

use crate::convert::Convert;
use crate::geometry::Geometry;
use crate::plot::Plot;
use crate::solve::Solve;
use crate::steps::Steps;

/// Flags that name files or say how to read or write one. A page may touch no file but its figures.
const NOT_OPTIONS: [&str; 7] =
    ["certificate", "fragment", "from", "json", "max-size", "start", "to"];

const WHAT_TO_SHOW: &str =
    "`answer`, `sensitivity`, `steps`, `pivots`, `plot`, `geometry`, `dual` or `form=standard`";

/// All that one block asks for.
#[derive(Default)]
pub struct Request {
    /// What the block calls its model.
    pub name: Option<String>,
    /// The earlier model that a comment is about.
    pub model: Option<String>,
    pub shows: Vec<Show>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Answer,
    Steps,
    Pivots,
    Plot,
    Geometry,
    Form,
}

/// One thing to show.
pub struct Show {
    pub kind: Kind,
    options: Vec<Word>,
}

/// `key` or `key=value`.
struct Word {
    key: String,
    value: Option<String>,
}

impl Word {
    fn new(key: &str, value: Option<&str>) -> Self {
        Self { key: key.to_lowercase(), value: value.map(String::from) }
    }
}

impl Request {
    pub fn parse(words: &str) -> Result<Self, String> {
        let mut request = Self::default();
        for word in split(words)? {
            let Word { key, value } = &word;
            if let "name" | "model" = key.as_str() {
                let name = if key == "name" { &mut request.name } else { &mut request.model };
                match value {
                    Some(value) if name.is_none() => *name = Some(value.clone()),
                    _ => return Err(format!("write `{key}` once, with a value: `{key}=diet`")),
                }
                continue;
            }
            match (request.shows.last_mut(), Show::named(&word)) {
                (Some(last), _) if last.kind.options().contains(key) => last.options.push(word),
                (_, Some(show)) => request.shows.push(show),
                (Some(last), None) => return Err(last.kind.lacks(&word)),
                (None, None) => {
                    return Err(format!("`{key}` is nothing to show; start with {WHAT_TO_SHOW}"));
                }
            }
        }
        Ok(request)
    }
}

/// Whether a comment that starts with `lp` goes on to ask for something, and is no mere remark.
pub fn is_request(words: &str) -> bool {
    let is_show = |words: Vec<Word>| words.first().and_then(Show::named).is_some();
    words.trim_start().starts_with(',') || split(words).is_ok_and(is_show)
}

/// Splits at the commas and spaces outside double quotes.
fn split(words: &str) -> Result<Vec<Word>, String> {
    // Editors curl quotes. Within straight ones, the curled ones are text.
    let words =
        if words.contains('"') { words.into() } else { words.replace(['“', '”'], "\"") };
    let mut is_quoted = false;
    let pieces = words.split(|letter: char| {
        is_quoted ^= letter == '"';
        !is_quoted && (letter == ',' || letter.is_whitespace())
    });
    let words = pieces.filter(|piece| !piece.is_empty()).map(|piece| {
        // Messages offer `--relax`, so a flag may be copied as it is.
        let piece = piece.strip_prefix("--").unwrap_or(piece).replace('"', "");
        match piece.split_once('=') {
            Some(("", _)) => Err("write `=` with no space before it, as in `step=2`".to_owned()),
            Some((key, value)) => Ok(Word::new(key, Some(value))),
            None => Ok(Word::new(&piece, None)),
        }
    });
    let words = words.collect();
    if is_quoted { Err("a `\"` is never closed".into()) } else { words }
}

impl Kind {
    fn command(self) -> Command {
        let command = Command::new("lp").no_binary_name(true).disable_help_flag(true);
        match self {
            Self::Answer => Solve::augment_args(command),
            Self::Steps | Self::Pivots => Steps::augment_args(command),
            Self::Plot => Plot::augment_args(command),
            Self::Geometry => Geometry::augment_args(command),
            Self::Form => Convert::augment_args(command),
        }
    }

    /// The options that mean something only in a page.
    fn own_options(self) -> &'static [&'static str] {
        if self == Self::Plot { &["file", "alt"] } else { &[] }
    }

    fn options(self) -> Vec<String> {
        let command = self.command();
        let flags = command.get_arguments().filter_map(|argument| argument.get_long());
        let flags = flags.filter(|&flag| match flag {
            // A second `form=` starts another thing to show.
            "form" => false,
            "format" => self == Self::Steps,
            _ => !NOT_OPTIONS.contains(&flag),
        });
        flags.chain(self.own_options().iter().copied()).map(String::from).collect()
    }

    fn lacks(self, Word { key, value }: &Word) -> String {
        let options = self.options().join(", ");
        let quotes = "\n  a value with commas or spaces goes in quotes, as in `basis=\"x1,s2\"`";
        let quotes = if value.is_none() { quotes } else { "" };
        format!(
            "`{key}` is no option here, and nothing to show\n  the options are: {options}{quotes}"
        )
    }
}

impl Show {
    fn named(Word { key, value }: &Word) -> Option<Self> {
        let (kind, option) = match (key.as_str(), value.as_deref()) {
            ("answer", None) => (Kind::Answer, None),
            ("sensitivity", None) => (Kind::Answer, Some(Word::new("sensitivity", None))),
            ("steps", None) => (Kind::Steps, None),
            ("pivots", None) => (Kind::Pivots, None),
            ("plot", None) => (Kind::Plot, None),
            ("geometry", None) => (Kind::Geometry, None),
            ("dual", None) => (Kind::Form, Some(Word::new("form", Some("dual")))),
            ("form", form) => (Kind::Form, Some(Word::new("form", form))),
            _ => return None,
        };
        Some(Self { kind, options: option.into_iter().collect() })
    }

    /// The option's value, which is empty for one that has none.
    pub fn option(&self, key: &str) -> Option<&str> {
        let word = self.options.iter().rfind(|word| word.key == key)?;
        Some(word.value.as_deref().unwrap_or_default())
    }

    /// The subcommand's arguments, as its own parser reads them from `flags` and the options.
    pub fn arguments<T: Args>(&self, flags: &[&str]) -> Result<T, String> {
        let command = self.kind.command();
        let required = command.get_positionals().filter(|argument| argument.is_required_set());
        let mut line: Vec<String> = required.map(|_| "-".into()).collect();
        line.extend(flags.iter().map(|&flag| flag.into()));
        for Word { key, value } in &self.options {
            let Some(flag) = command.get_arguments().find(|flag| flag.get_long() == Some(key))
            else {
                continue;
            };
            let takes_several = flag.get_num_args().is_some_and(|count| count.max_values() > 1);
            match value {
                None => line.push(format!("--{key}")),
                Some(values) if takes_several && !values.contains("--") => {
                    line.push(format!("--{key}"));
                    line.extend(values.split_whitespace().map(String::from));
                }
                Some(value) => line.push(format!("--{key}={value}")),
            }
        }
        let matches = command.try_get_matches_from(line);
        matches.and_then(|matches| T::from_arg_matches(&matches)).map_err(|error| {
            let text = error.to_string();
            let message = text.split("\n\nUsage:").next().unwrap_or_default();
            message.trim_start_matches("error: ").trim_end().replace("\n\n", "\n")
        })
    }
}
