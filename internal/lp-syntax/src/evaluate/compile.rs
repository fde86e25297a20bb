//! From Rust's tokens to code, by recursive descent with Rust's precedence.

use std::collections::HashMap;
use std::mem;

use lp_closed::{Diagnostic, Result};

use super::code::{Access, Code, Kind, Method, Operator, Pattern};
use super::literal::{number, string};
use super::value::{MAX_DEPTH, Value};
use crate::ast::Name;
use crate::ir::Program;
use crate::token::{Delimiter, Token, TokenKind, snippet, split_commas, starts_path, unraw};

const FORMS: &str = "a closed model has numbers, strings, tuples, arrays, maps and ranges, \
    with `+ - * / %`, comparisons, `&& || !` and `if`";

/// What a name can stand for, other than an index.
#[derive(Clone, Copy)]
pub enum Meaning {
    Table(usize),
    Definition(usize),
    Variable,
}

/// The names in scope, and what compiling has found.
pub struct Compiler<'p, 'a> {
    pub program: &'p Program<'a>,
    /// Positions in `meanings`. It is filled when first needed, which a literal model never does.
    names: HashMap<String, usize>,
    meanings: Vec<Meaning>,
    /// The number of each string.
    strings: HashMap<String, usize>,
    pub indices: Vec<&'a str>,
    /// One past the last index variable that code has used.
    pub indices_used: usize,
    /// The first name that the model does not define.
    pub unknown: Option<Name<'a>>,
    /// Whether `/` is exact here.
    pub is_exact: bool,
    /// The work of reading long numbers.
    pub work: u64,
    depth: usize,
}

const SUM_OF_DATA: &str = "write `sum(item for item in items)`";

/// The error for an unknown name that what follows shows to be no Rust value.
fn foreign_habit(name: Name, after: &[Token]) -> Option<Diagnostic> {
    let (word, next) = (name.text, after.first()?);
    let (problem, help): (String, String) = match (word, next.inside(Delimiter::Parenthesis)) {
        ("sum", Some(_)) => ("this sum has no `for`".into(), SUM_OF_DATA.into()),
        ("len", Some(inner)) => (
            "`len` is a method, and no function".into(),
            format!("write `{}.len()`", snippet(inner)),
        ),
        _ if next.is(':') && !starts_path(after) => {
            (format!("the key `{word}` is not in quotes"), format!("write `\"{word}\"`"))
        }
        _ => return None,
    };
    Some(Diagnostic::new(name.token, problem, help))
}

/// The operators of each precedence, loosest first. Ranges are looser still.
const LEVELS: [&[(&str, Operator)]; 5] = [
    &[("||", Operator::Or)],
    &[("&&", Operator::And)],
    &[
        ("==", Operator::Equal),
        ("!=", Operator::Unequal),
        ("<=", Operator::AtMost),
        (">=", Operator::AtLeast),
        ("<", Operator::Less),
        (">", Operator::Greater),
    ],
    &[("+", Operator::Plus), ("-", Operator::Minus)],
    &[("*", Operator::Times), ("/", Operator::Quotient), ("%", Operator::Remainder)],
];

const COMPARISONS: usize = 2;

fn eat(rest: &mut &[Token], operator: &str) -> bool {
    let marks = operator.as_bytes();
    let is_next = rest.len() >= marks.len()
        && (0..marks.len()).all(|at| {
            let mark = marks[at].into();
            if at + 1 < marks.len() { rest[at].is_joint(mark) } else { rest[at].is(mark) }
        });
    if is_next {
        *rest = &rest[marks.len()..];
    }
    is_next
}

/// What has been read from `start`, now that `rest` is left.
fn between<'a>(start: &'a [Token], rest: &[Token]) -> &'a [Token] {
    &start[..start.len() - rest.len()]
}

fn unexpected(read: &[Token], found: &Token) -> Diagnostic {
    let shown = snippet(std::slice::from_ref(found));
    let help = match &found.kind {
        TokenKind::Punct('=', _) => "compare with `==`",
        TokenKind::Ident(word) if word == "as" => "remove the cast, since every number is exact",
        _ => FORMS,
    };
    match read {
        [] => Diagnostic::new(found, format!("expected a value, found `{shown}`"), help),
        _ => Diagnostic::new(found, format!("`{shown}` cannot follow `{}`", snippet(read)), help),
    }
}

impl<'p, 'a> Compiler<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        Self {
            program,
            names: HashMap::new(),
            meanings: Vec::new(),
            strings: HashMap::new(),
            indices: Vec::new(),
            indices_used: 0,
            unknown: None,
            is_exact: false,
            work: 0,
            depth: 0,
        }
    }

    fn meaning(&mut self, name: &str) -> Option<Meaning> {
        if self.meanings.is_empty() {
            let mut add = |name: &str, meaning| {
                self.names.insert(name.into(), self.meanings.len());
                self.meanings.push(meaning);
            };
            for variable in &self.program.variables {
                add(&variable.field.name, Meaning::Variable);
            }
            for (position, table) in self.program.tables.iter().enumerate() {
                add(table.name.text, Meaning::Table(position));
            }
            for (position, definition) in self.program.definitions.iter().enumerate() {
                add(&definition.field.name, Meaning::Definition(position));
            }
        }
        self.names.get(name).map(|&position| self.meanings[position])
    }

    /// An expression that takes all of `tokens`. If there are none, the error is at `place`.
    pub fn whole(&mut self, tokens: &'a [Token], place: &'a [Token]) -> Result<Code<'a>> {
        let mut rest = tokens;
        let code = self.expression(&mut rest, place)?;
        rest.first().map_or(Ok(code), |next| Err(unexpected(between(tokens, rest), next)))
    }

    fn list(&mut self, tokens: &'a [Token], place: &'a [Token]) -> Result<Vec<Code<'a>>> {
        let mut items = Vec::new();
        for item in split_commas(tokens) {
            items.push(self.whole(item, place)?);
        }
        Ok(items)
    }

    fn expression(&mut self, rest: &mut &'a [Token], place: &'a [Token]) -> Result<Code<'a>> {
        let start = *rest;
        let first = self.chain(rest, 0, place)?;
        if !eat(rest, "..") {
            return Ok(first);
        }
        let is_inclusive = eat(rest, "=");
        let ends = Box::new([first, self.chain(rest, 0, place)?]);
        Ok(Code { kind: Kind::Range(ends, is_inclusive), tokens: between(start, rest) })
    }

    /// An operand and the operators after it, of `loosest` or any tighter level.
    fn chain(
        &mut self,
        rest: &mut &'a [Token],
        loosest: usize,
        place: &'a [Token],
    ) -> Result<Code<'a>> {
        let start = *rest;
        let mut code = self.prefixed(rest, place)?;
        for level in (loosest..LEVELS.len()).rev() {
            let mut others = Vec::new();
            while !rest.is_empty()
                && let Some(&(_, operator)) =
                    LEVELS[level].iter().find(|(written, _)| eat(rest, written))
            {
                let is_exact = operator == Operator::Quotient && self.is_exact;
                others.push((
                    if is_exact { Operator::Over } else { operator },
                    self.chain(rest, level + 1, place)?,
                ));
            }
            let tokens = between(start, rest);
            if level == COMPARISONS && others.len() > 1 {
                let problem = "comparisons of data do not chain";
                return Err(Diagnostic::new(tokens, problem, "join them, as in `0 < i && i < n`"));
            } else if !others.is_empty() {
                code = Code { kind: Kind::Chain(Box::new(code), others), tokens };
            }
        }
        Ok(code)
    }

    fn prefixed(&mut self, rest: &mut &'a [Token], place: &'a [Token]) -> Result<Code<'a>> {
        let start = *rest;
        if self.depth > MAX_DEPTH {
            let problem = format!("this is nested more than {MAX_DEPTH} deep, which is the limit");
            return Err(Diagnostic::past_limit(place, problem, "name a part of it with `let`"));
        }
        self.depth += 1;
        let kind = match start.first().and_then(Token::punct) {
            // Nothing is borrowed here, so `&` and `*` change nothing.
            Some(mark @ ('-' | '+' | '!' | '&' | '*')) => {
                *rest = &start[1..];
                self.prefixed(rest, place).map(|operand| match mark {
                    '-' => Kind::Negative(Box::new(operand)),
                    '!' => Kind::Not(Box::new(operand)),
                    _ => operand.kind,
                })
            }
            _ => self
                .primary(rest, place)
                .and_then(|first| self.postfix(first, start, rest))
                .map(|code| code.kind),
        };
        self.depth -= 1;
        Ok(Code { kind: kind?, tokens: between(start, rest) })
    }

    fn primary(&mut self, rest: &mut &'a [Token], place: &'a [Token]) -> Result<Code<'a>> {
        let start = *rest;
        let [token, after @ ..] = start else {
            let problem = format!("a value is missing in `{}`", snippet(place));
            return Err(Diagnostic::new(place, problem, FORMS));
        };
        *rest = after;
        let here = &start[..1];
        let kind = match &token.kind {
            TokenKind::Literal(text) if text.ends_with(['"', '#']) => {
                let text = string(token, text)?;
                let count = self.strings.len();
                let shared = text.as_str().into();
                Kind::Constant(Value::Text(*self.strings.entry(text).or_insert(count), shared))
            }
            TokenKind::Literal(text) => Kind::Constant(number(token, text, &mut self.work)?),
            TokenKind::Ident(word) if word == "true" || word == "false" => {
                Kind::Constant(Value::Bool(word == "true"))
            }
            TokenKind::Ident(word) if word == "if" => self.branches(rest, start)?,
            TokenKind::Ident(word) => self.name(Name { text: unraw(word), token }, rest)?,
            TokenKind::Group(Delimiter::Bracket, inner) => {
                Kind::Array(self.exactly(true, &mut |this| this.list(inner, here))?)
            }
            TokenKind::Group(Delimiter::Brace, inner)
                if inner.first().is_none_or(|_| inner.iter().any(|token| token.is(':'))) =>
            {
                self.map(inner, here)?
            }
            TokenKind::Group(Delimiter::Parenthesis, inner)
                if inner.iter().any(|token| token.is(',')) =>
            {
                Kind::Tuple(self.list(inner, here)?)
            }
            TokenKind::Group(_, inner) => self.whole(inner, here)?.kind,
            TokenKind::Punct(':', _) if let Some(name) = after.get(1).and_then(Name::of) => {
                return Err(self.refuse(name));
            }
            TokenKind::Punct(..) => return Err(unexpected(&[], token)),
        };
        Ok(Code { kind, tokens: between(start, rest) })
    }

    /// Compiles with `/` exact, as in data, or as Rust has it, as in an index.
    fn exactly(
        &mut self,
        is_exact: bool,
        compile: &mut dyn FnMut(&mut Self) -> Result<Vec<Code<'a>>>,
    ) -> Result<Vec<Code<'a>>> {
        let outer = mem::replace(&mut self.is_exact, is_exact);
        let codes = compile(self);
        self.is_exact = outer;
        codes
    }

    fn map(&mut self, inner: &'a [Token], place: &'a [Token]) -> Result<Kind<'a>> {
        let mut keys = Vec::new();
        let values = self.exactly(true, &mut |this| {
            let mut values = Vec::new();
            for entry in split_commas(inner) {
                let mut rest = entry;
                keys.push(this.expression(&mut rest, place)?);
                if !eat(&mut rest, ":") {
                    let help = "write a map as `{\"oats\": 3, \"milk\": 9}`";
                    return Err(Diagnostic::new(entry, "expected a key, `:` and its value", help));
                }
                values.push(this.whole(rest, entry)?);
            }
            Ok(values)
        })?;
        Ok(Kind::Map(keys, values))
    }

    /// What follows `if`.
    fn branches(&mut self, rest: &mut &'a [Token], place: &'a [Token]) -> Result<Kind<'a>> {
        let mut parts = Vec::new();
        loop {
            parts.push(self.expression(rest, place)?);
            match *rest {
                [branch, otherwise, next, after @ ..]
                    if let Some(inner) = branch.inside(Delimiter::Brace)
                        && otherwise.is_ident("else") =>
                {
                    parts.push(self.whole(inner, place)?);
                    *rest = after;
                    if let Some(last) = next.inside(Delimiter::Brace) {
                        parts.push(self.whole(last, place)?);
                        return Ok(Kind::If(parts));
                    } else if next.is_ident("if") {
                        continue;
                    }
                }
                _ => {}
            }
            let help = "write `if i > 0 { 1 } else { 2 }`";
            return Err(Diagnostic::new(place, "an `if` among data needs both its branches", help));
        }
    }

    /// Notes a name that the model does not define. `resolve` words the error.
    fn refuse(&mut self, name: Name<'a>) -> Diagnostic {
        if self.unknown.is_none_or(|first| name.token.span.start < first.token.span.start) {
            self.unknown = Some(name);
        }
        Diagnostic::without_help(name.token, String::new())
    }

    /// A name, with its key if it is a family of `let`s.
    pub fn name(&mut self, name: Name<'a>, rest: &mut &'a [Token]) -> Result<Kind<'a>> {
        if let Some(position) = self.indices.iter().rposition(|index| *index == name.text) {
            self.indices_used = self.indices_used.max(position + 1);
            return Ok(Kind::Index(position));
        }
        let position = match self.meaning(name.text) {
            None => return Err(foreign_habit(name, rest).unwrap_or_else(|| self.refuse(name))),
            Some(Meaning::Table(position)) => return Ok(Kind::Table(position)),
            Some(Meaning::Definition(position))
                if !self.program.definitions[position].value.has_variables() =>
            {
                position
            }
            Some(_) => {
                return Err(Diagnostic::new(
                    name.token,
                    format!(
                        "`{}` is not known until the model is solved, and only data can stand here",
                        name.text
                    ),
                    "say what depends on a variable with `implies`, and give data another name",
                ));
            }
        };
        if self.program.definitions[position].field.generators.is_empty() {
            return Ok(Kind::Definition(position, Vec::new()));
        }
        let Some(key) = rest.first().and_then(|key| key.inside(Delimiter::Bracket)) else {
            let problem = format!("`{}` is a family, so it needs its indices", name.text);
            return Err(Diagnostic::new(
                name.token,
                problem,
                format!("pick a member with `{}[…]`", name.text),
            ));
        };
        let place = &rest[..1];
        *rest = &rest[1..];
        Ok(Kind::Definition(position, self.exactly(false, &mut |this| this.list(key, place))?))
    }

    /// The indices, parts and methods after `first`, which is at `start`.
    pub fn postfix(
        &mut self,
        first: Code<'a>,
        start: &'a [Token],
        rest: &mut &'a [Token],
    ) -> Result<Code<'a>> {
        let mut accesses = Vec::new();
        loop {
            let subject = between(start, rest);
            match *rest {
                [key, after @ ..] if let Some(inner) = key.inside(Delimiter::Bracket) => {
                    let tokens = &rest[..1];
                    let mut parts = self.exactly(false, &mut |this| this.list(inner, tokens))?;
                    let key = if parts.len() == 1 {
                        parts.remove(0)
                    } else {
                        Code { kind: Kind::Tuple(parts), tokens }
                    };
                    accesses.push((Access::Item(key), subject));
                    *rest = after;
                }
                // Rust's lexer takes the `0.1` of `pair.0.1` for one number.
                [dot, parts, after @ ..]
                    if dot.is('.')
                        && let Some(text) = parts.literal() =>
                {
                    for part in text.split('.') {
                        accesses.push((
                            Access::Part(part.parse().map_err(|_| unexpected(subject, dot))?),
                            subject,
                        ));
                    }
                    *rest = after;
                }
                [dot, name, after @ ..] if dot.is('.') && name.ident().is_some() => {
                    accesses.push((self.method(name, after)?, subject));
                    *rest = &after[1..];
                }
                _ if accesses.is_empty() => return Ok(first),
                _ => {
                    return Ok(Code {
                        kind: Kind::Postfix(Box::new(first), accesses),
                        tokens: subject,
                    });
                }
            }
        }
    }

    fn method(&mut self, name: &Token, after: &'a [Token]) -> Result<Access<'a>> {
        let word = name.ident().unwrap_or_default();
        let arguments = after.first().and_then(|call| call.inside(Delimiter::Parenthesis));
        let method = match (word, arguments) {
            ("len", Some([])) => Method::Len,
            ("abs", Some([])) => Method::Abs,
            ("iter", Some([])) => Method::Iter,
            ("enumerate", Some([])) => Method::Enumerate,
            ("rev", Some([])) => Method::Rev,
            ("min", Some([_, ..])) => Method::Min,
            ("max", Some([_, ..])) => Method::Max,
            ("contains", Some([_, ..])) => Method::Contains,
            ("step_by", Some([_, ..])) => Method::StepBy,
            (_, None) => {
                let help =
                    format!("pick from a map with `[\"{word}\"]`, and from a tuple with `.0`");
                return Err(Diagnostic::new(
                    name,
                    format!("data in a model has no field `{word}`"),
                    help,
                ));
            }
            _ => {
                let help = match word {
                    "sum" => SUM_OF_DATA,
                    "keys" => "remove it, since a map as a set gives its keys",
                    "values" => "write `(_, value) in map.iter()`",
                    _ => {
                        "it has `len()`, `abs()`, `min(b)`, `max(b)`, `contains(b)`, `iter()`, `enumerate()`, `rev()` and `step_by(n)`"
                    }
                };
                return Err(Diagnostic::new(
                    name,
                    format!("data in a model has no method `{word}{}`", snippet(&after[..1])),
                    help,
                ));
            }
        };
        Ok(Access::Method(
            method,
            match arguments {
                Some(argument @ [_, ..]) => Some(self.whole(argument, &after[..1])?),
                _ => None,
            },
        ))
    }
}

/// A generator's pattern, which is empty for a bare range.
pub fn pattern(tokens: &[Token]) -> Result<Pattern<'_>> {
    Ok(match tokens {
        [] => Pattern::Name(""),
        [borrow, rest @ ..] if borrow.is('&') && !rest.is_empty() => {
            let start = rest.iter().position(|token| !token.is('&')).unwrap_or(rest.len() - 1);
            return pattern(&rest[start..]);
        }
        [only] if only.is_ident("_") => Pattern::Ignored,
        [only] if let Some(name) = Name::of(only) => Pattern::Name(name.text),
        [
            Token {
                kind:
                    TokenKind::Group(
                        Delimiter::Parenthesis | Delimiter::Bracket | Delimiter::Invisible,
                        inner,
                    ),
                ..
            },
        ] if !inner.is_empty() && split_commas(inner).iter().all(|part| !part.is_empty()) => {
            let mut parts = Vec::new();
            for part in split_commas(inner) {
                parts.push(pattern(part)?);
            }
            let is_grouping = tokens[0].inside(Delimiter::Bracket).is_none()
                && !inner.iter().any(|token| token.is(','));
            if is_grouping { parts.remove(0) } else { Pattern::Tuple(parts) }
        }
        _ => {
            let problem = format!("`{}` is not an index of a closed model", snippet(tokens));
            return Err(Diagnostic::new(
                tokens,
                problem,
                "write a name, `_`, or a tuple such as `(i, j)`",
            ));
        }
    })
}
