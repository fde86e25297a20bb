//! A start in JSON: our own answer, or Gurobi's.

use std::fmt::{self, Formatter};

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::{Draft, Fault};
use crate::answer;

/// Names and values stay as written, which keeps their places and their digits.
type Entry<'a> = (&'a RawValue, &'a RawValue);

#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    version: Option<&'a RawValue>,
    status: Option<String>,
    #[serde(borrow)]
    variables: Option<Entries<'a>>,
    #[serde(borrow, rename = "Vars")]
    gurobi_variables: Option<Vec<GurobiVariable<'a>>>,
}

#[derive(Deserialize)]
struct GurobiVariable<'a> {
    #[serde(borrow, rename = "VarName")]
    name: &'a RawValue,
    #[serde(borrow, rename = "X")]
    value: &'a RawValue,
}

pub(super) fn read(draft: &mut Draft) -> Result<(), Fault> {
    let file: File = serde_json::from_str(draft.text).map_err(|error| {
        let (message, place) = answer::locate(draft.text, &error);
        Fault { message, place: Some(place) }
    })?;
    if let Some(version) = file.version.map(RawValue::get).filter(|&version| version != "1") {
        return Err(draft.fault(version, "only version 1 is known; use a later exact-lp"));
    }
    draft.omits_zeros = file.status.is_some() || file.gurobi_variables.is_some();
    let entries = match (file.variables, file.gurobi_variables) {
        (Some(Entries(entries)), _) => entries,
        (None, Some(variables)) => variables.iter().map(|one| (one.name, one.value)).collect(),
        (None, None) if file.status.is_some() => return Err(Fault::no_point()),
        (None, None) => {
            let message = r#"it has no `variables`; write a point as {"variables": {"x": 1}}"#;
            return Err(Fault::whole_file(message));
        }
    };
    for (name, value) in entries {
        let word = name.get();
        let name: String = serde_json::from_str(word)
            .map_err(|_| draft.fault(word, "expected a variable's name, as a string"))?;
        let variable = draft.variable(&name, word)?;
        draft.set(variable, value.get().trim_matches('"'))?;
    }
    Ok(())
}

/// An object's entries, repeats included.
struct Entries<'a>(Vec<Entry<'a>>);

impl<'de: 'a, 'a> Deserialize<'de> for Entries<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(EntriesVisitor).map(Entries)
    }
}

struct EntriesVisitor;

impl<'de> Visitor<'de> for EntriesVisitor {
    type Value = Vec<Entry<'de>>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a value for each name")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
