//! The members of a family: their keys, the type of those, and finding one.

use std::rc::Rc;

use lp_closed::{Diagnostic, Field, Key, KeyType, Members, Result, Spanned};
use lp_vec::CollectVec;

use super::code::{Code, Kind};
use super::evaluator::{Evaluator, cost};
use super::run::too_early;
use super::table::Table;
use super::value::Value;
use crate::ast::KeyPart;
use crate::ir;
use crate::token::{Token, snippet, source_text};

/// The most members of a tuple in a key, as for the index variables of a family.
const MAX_TUPLE: usize = 8;

/// Where the items of a field are.
pub struct Lookup {
    pub first: usize,
    /// The keys, if it is a family.
    pub positions: Option<Box<Table>>,
}

const CHOOSE: &str =
    "choose the key, as in `buy[name for (name, cost) in foods]`, or count with `i in 0..n`";

impl<'e, 'a> Evaluator<'e, 'a> {
    /// Calls `item` for a field, or for each of its members. Their positions start at `first`.
    pub fn field(
        &mut self,
        field: &ir::Field<'a>,
        is_labelled: bool,
        first: usize,
        item: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<(Field, Lookup)> {
        self.statement = field.source;
        let source = field.source.to_span().unwrap_or(field.span);
        let mut closed =
            Field { name: field.name.clone(), is_labelled, source, first, members: None };
        if field.generators.is_empty() {
            item(self)?;
            return Ok((closed, Lookup { first, positions: None }));
        }
        let parts: Vec<_> =
            field.key.iter().map(|part| self.compiled.code(part.tokens)).collect_vec();
        let (mut members, mut positions) =
            (Members { keys: Vec::new(), may_repeat: false, key_type: None }, Table::default());
        self.signed.clear();
        self.repeat(field.generators, cost::MEMBER, &mut |this| {
            let (key, words) = this.key(&parts, is_labelled)?;
            this.spend(cost::MEMBER + (field.name.len() + key.text_length()) as u64 / 2)?;
            let is_new = positions.push(&words);
            let fits = match &mut members.key_type {
                Some(key_type) => key_type.admit(&key),
                None if members.keys.is_empty() => {
                    members.key_type = key.key_type();
                    true
                }
                None => false,
            };
            if is_labelled && !(is_new && fits) {
                return Err(bad_key(field, &key, &members, is_new));
            } else if !fits {
                members.key_type = None;
            }
            members.may_repeat |= !is_new || members.key_type.is_none();
            members.keys.push(key);
            item(this)
        })?;
        self.settle_type(field, &parts, &mut members)?;
        closed.members = Some(members);
        Ok((closed, Lookup { first, positions: Some(Box::new(positions)) }))
    }

    /// The key of the member at hand, and its words. Only an unlabelled family's may be no key.
    fn key(&mut self, parts: &[&Code<'a>], is_labelled: bool) -> Result<(Key, Vec<i128>)> {
        let (mut keys, mut words) =
            (Vec::with_capacity(parts.len()), Vec::with_capacity(parts.len()));
        for part in parts {
            let value = self.value(part)?;
            let key =
                if value.flatten(&mut words) { key_of(&value) } else { Key::Other(value.shown()) };
            if matches!(key, Key::Other(_) | Key::Tuple(_)) && key.key_type().is_none() {
                if is_labelled {
                    return Err(self.no_key(part.tokens, &value, CHOOSE));
                }
                // No index finds such a member.
                words.push(i128::MIN);
            }
            keys.push(key);
        }
        Ok((if keys.len() == 1 { keys.remove(0) } else { Key::Tuple(keys) }, words))
    }

    /// A key is `i64` if its set has a negative member, whether or not a filter keeps that.
    fn settle_type(&self, field: &ir::Field, codes: &[&Code], members: &mut Members) -> Result<()> {
        if members.keys.is_empty() {
            let parts = vec![KeyType::Unsigned; codes.len()];
            members.key_type =
                Some(if parts.len() == 1 { KeyType::Unsigned } else { KeyType::Tuple(parts) });
        }
        let types = match &mut members.key_type {
            None => return Ok(()),
            Some(KeyType::Tuple(types)) if codes.len() != 1 => &mut types[..],
            Some(only) => std::slice::from_mut(only),
        };
        for ((key_type, code), part) in types.iter_mut().zip(codes).zip(field.key) {
            let is_signed =
                matches!(code.kind, Kind::Index(position) if self.signed.contains(&position));
            if *key_type == KeyType::Unsigned
                && (is_signed || source_text(part.annotation) == "i64")
            {
                *key_type = KeyType::Signed;
            }
            if !members.keys.is_empty() {
                check_annotation(part, key_type)?;
            }
        }
        Ok(())
    }

    /// The position of a member within the family that `lookup` finds, which is named at `source`.
    fn member(
        &mut self,
        lookup: &dyn for<'s> Fn(&'s Self) -> Option<&'s Lookup>,
        key: &mut dyn Iterator<Item = &Code<'a>>,
        source: &[Token],
    ) -> Result<usize> {
        let mut values = Vec::new();
        for code in key {
            values.push(self.value(code)?);
        }
        self.words.clear();
        let mut is_key = true;
        for value in &values {
            is_key &= value.flatten(&mut self.words);
        }
        let Some(positions) = &lookup(self).ok_or_else(|| too_early(source))?.positions else {
            return Ok(0);
        };
        positions.find(&self.words).filter(|_| is_key).ok_or_else(|| {
            let shown = values.iter().map(|value| value.shown()).collect_vec();
            let name = snippet(&source[..1]);
            let name = name.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let problem = format!("there is no `{name}[{}]`", shown.join(", "));
            self.error(source, problem, "declare that key, or leave it out with `if`")
        })
    }

    /// The position of a member of `lookups[family]` in the model.
    pub fn variable(
        &mut self,
        family: usize,
        indices: &[&[Token]],
        source: &[Token],
    ) -> Result<usize> {
        let compiled = self.compiled;
        let key = &mut indices.iter().map(|index| compiled.code(index));
        Ok(self.member(&|this| this.lookups.get(family), key, source)? + self.lookups[family].first)
    }

    /// The position of a member within a definition.
    pub fn definition(
        &mut self,
        definition: usize,
        key: &mut dyn Iterator<Item = &Code<'a>>,
        source: &[Token],
    ) -> Result<usize> {
        self.member(
            &|this| this.definitions[definition].as_ref().map(|(lookup, _)| lookup),
            key,
            source,
        )
    }
}

fn bad_key(field: &ir::Field, key: &Key, members: &Members, is_new: bool) -> Diagnostic {
    let (name, set) = (&field.name, field.generators[field.generators.len() - 1].set);
    let shown = |key: &Key| format!("{key:?}").chars().take(60).collect::<String>();
    if !is_new {
        let problem = format!("`{name}` has the key `{}` twice", shown(key));
        return Diagnostic::new(
            set,
            problem,
            "make the set's items distinct, or count them with `i in 0..n`",
        );
    }
    let problem = format!(
        "the keys `{}` and `{}` of `{name}` are of different kinds",
        shown(&members.keys[0]),
        shown(key)
    );
    Diagnostic::new(set, problem, "write them all as strings, or all as whole numbers")
}

fn check_annotation(part: &KeyPart, key_type: &KeyType) -> Result<()> {
    // Any lifetime will do, since the strings are static.
    let mut written = String::new();
    for piece in source_text(part.annotation).split('\'') {
        let piece = if written.is_empty() {
            piece
        } else {
            piece.trim_start().trim_start_matches(|c: char| c != ' ')
        };
        written.push_str(&piece.replace(' ', ""));
    }
    if written.is_empty() || written == key_type.to_string().replace(' ', "") {
        return Ok(());
    }
    let problem = format!("in a closed model this key is `{key_type}`");
    Err(Diagnostic::new(part.annotation, problem, "remove the type, which it does not need"))
}

/// The key of a value that has been flattened, which bounds its size.
fn key_of(value: &Value) -> Key {
    match value {
        Value::Text(_, text) => Key::Text(Rc::clone(text)),
        Value::Tuple(list) if list.items.len() <= MAX_TUPLE => {
            Key::Tuple(list.items.iter().map(key_of).collect_vec())
        }
        _ => value.to_i64().map_or_else(|| Key::Other(value.shown()), Key::Whole),
    }
}
