//! The literal parts of a model as one string, which costs rustc one token however long it is.
//!
//! A table is a list of instructions for the [`Builder`]. Each is a letter and its operands: a
//! number ends in `,` and a name follows its length. `wood: 2x + y <= 10` is `t0,2,t1,1,<10,L4,wood`.

use std::fmt::Write;

use lp_vec::CollectVec;

use super::builder::Builder;
use super::conditions::Connective;
use super::functions::Function;
use super::value::Value;
use crate::model::{Names, Relation, Sense};
use crate::number::Rational;

/// The name of a variable or row in a table.
#[derive(Clone, Copy, Debug)]
pub enum TableName<'a> {
    /// This name.
    Given(&'a str),
    /// `c1`, `c2`, … by position.
    Numbered,
    /// That of the family member being built.
    Member,
}

/// Writes a table, at compile time.
#[derive(Debug, Default)]
pub struct TableWriter(pub String);

impl TableWriter {
    fn number(&mut self, letter: char, number: &Rational) {
        self.0.push(letter);
        // Most variables have the bound 0.
        _ = if number.is_zero() { self.0.write_str("0,") } else { write!(self.0, "{number},") };
    }

    fn name(&mut self, letter: char, name: TableName) {
        self.0.push(letter);
        match name {
            TableName::Given(name) => {
                _ = write!(self.0, "{},", name.len());
                self.0.push_str(name);
            }
            TableName::Numbered => self.0.push('#'),
            TableName::Member => self.0.push('*'),
        }
    }

    /// Adds a term. `single` counts the variables that are in no family.
    pub fn term(&mut self, single: usize, coefficient: &Rational) {
        _ = write!(self.0, "t{single},{coefficient},");
    }

    /// Adds a constant term.
    pub fn constant(&mut self, constant: &Rational) {
        self.number('k', constant);
    }

    /// Sets the lower limit of the next variable or row.
    pub fn lower(&mut self, limit: &Rational) {
        self.number('>', limit);
    }

    /// Sets the upper limit of the next variable or row.
    pub fn upper(&mut self, limit: &Rational) {
        self.number('<', limit);
    }

    /// Narrows the limits to those of a `bin` variable.
    pub fn binary(&mut self) {
        self.0.push('b');
    }

    /// Makes a variable of the limits.
    pub fn variable(&mut self, name: TableName, is_integer: bool) {
        self.name(if is_integer { 'i' } else { 'v' }, name);
    }

    /// Makes a row of the terms and limits.
    pub fn row(&mut self, name: TableName, relation: Relation) {
        self.name(letter_of(relation), name);
    }

    /// Makes the objective of the terms.
    pub fn objective(&mut self, sense: Sense) {
        self.0.push(if sense == Sense::Maximize { 'M' } else { 'm' });
    }

    /// Bounds the variable of the one term from below by 0.
    pub fn non_negative(&mut self) {
        self.0.push('z');
    }

    /// Says which statement is built next, for the sake of errors.
    pub fn place(&mut self, statement: &str) {
        self.name('S', TableName::Given(statement));
    }

    /// Makes a `let` of the terms. One that is no family's member has a number of the caller's
    /// choice, by which it is used.
    pub fn definition(&mut self, single: Option<usize>) {
        _ = match single {
            Some(single) => write!(self.0, "d{single},"),
            None => write!(self.0, "D"),
        };
    }

    /// Adds a multiple of the `let` with this number.
    pub fn named(&mut self, single: usize, coefficient: &Rational) {
        _ = write!(self.0, "n{single},{coefficient},");
    }

    /// Sets the terms so far aside. Each [`argument`](Self::argument) follows, and then the
    /// [`function`](Self::function).
    pub fn begin_function(&mut self) {
        self.0.push('(');
    }

    /// Makes an argument of the terms.
    pub fn argument(&mut self) {
        self.0.push(';');
    }

    /// Adds a multiple of a function of the arguments to the terms that were set aside.
    pub fn function(&mut self, function: &Function, coefficient: &Rational) {
        self.0.push(')');
        match function {
            Function::Abs => self.0.push('|'),
            Function::Max => self.0.push('M'),
            Function::Min => self.0.push('m'),
            Function::Piecewise(points) => {
                let points = points.iter().flatten().map(|(x, y)| format!("{x} {y}"));
                self.name('p', TableName::Given(&points.collect_vec().join(" ")));
            }
        }
        _ = write!(self.0, "{coefficient},");
    }

    /// Makes a condition of the terms and limits. A strict one is `<`, `>` or `!=`.
    pub fn comparison(&mut self, relation: Relation, is_strict: bool) {
        self.0.extend([if is_strict { 's' } else { 'c' }, letter_of(relation)]);
    }

    /// Makes a condition of the one term, which is a binary variable, 0 or 1.
    pub fn truth(&mut self) {
        self.0.push('?');
    }

    /// Begins the conditions that `All` or `Any` will join.
    pub fn begin_group(&mut self) {
        self.0.push('[');
    }

    /// Makes one condition of the last ones.
    pub fn connect(&mut self, connective: Connective) {
        self.0.push(match connective {
            Connective::Not => '!',
            Connective::Implies => '=',
            Connective::All => '&',
            Connective::Any => '|',
        });
    }

    /// Makes a row of the last condition.
    pub fn condition_row(&mut self, name: TableName) {
        self.name('C', name);
    }
}

fn letter_of(relation: Relation) -> char {
    match relation {
        Relation::AtMost => 'L',
        Relation::AtLeast => 'G',
        Relation::Equal => 'E',
        Relation::Between => 'R',
    }
}

fn relation_of(letter: u8) -> Relation {
    match letter {
        b'L' => Relation::AtMost,
        b'G' => Relation::AtLeast,
        b'E' => Relation::Equal,
        _ => Relation::Between,
    }
}

struct Reader<'t> {
    table: &'t str,
    position: usize,
}

impl<'t> Reader<'t> {
    fn byte(&mut self) -> u8 {
        self.position += 1;
        self.table.as_bytes()[self.position - 1]
    }

    /// Reads digits and the byte that ends them. The value wraps past 18 digits.
    fn digits(&mut self) -> (i64, u8) {
        let mut value = 0_i64;
        loop {
            match self.byte() {
                digit @ b'0'..=b'9' => {
                    value = value.wrapping_mul(10).wrapping_add((digit - b'0').into())
                }
                end => return (value, end),
            }
        }
    }

    fn number(&mut self) -> Value {
        let start = self.position;
        let (numerator, end) = match self.digits() {
            (_, b'-') => {
                let (size, end) = self.digits();
                (size.wrapping_neg(), end)
            }
            unsigned => unsigned,
        };
        let denominator = if end == b'/' { self.digits().0 } else { 1 };
        match self.position - 1 - start {
            ..=18 => Value::fraction(numerator, denominator),
            length => Value::long(&self.table[start..][..length]),
        }
    }

    fn function(&mut self) -> Function {
        match self.byte() {
            b'|' => Function::Abs,
            b'M' => Function::Max,
            b'm' => Function::Min,
            _ => Function::through_literals(self.text()),
        }
    }

    fn text(&mut self) -> &'t str {
        if let TableName::Given(text) = self.name() { text } else { "" }
    }

    fn name(&mut self) -> TableName<'t> {
        match self.digits() {
            (_, b'#') => TableName::Numbered,
            (_, b'*') => TableName::Member,
            (length, _) => {
                let start = self.position;
                self.position += length as usize;
                TableName::Given(&self.table[start..self.position])
            }
        }
    }
}

impl Builder {
    /// Follows a table's instructions.
    pub fn table(&mut self, table: &str) {
        let mut reader = Reader { table, position: 0 };
        let push = |names: &mut Names, name: TableName<'_>, member: &str| match name {
            TableName::Given(name) => names.push(name),
            TableName::Numbered => names.push_numbered(),
            TableName::Member => names.push(member),
        };
        while reader.position < table.len() {
            match reader.byte() {
                b't' => self.term(reader.digits().0 as usize, &reader.number()),
                b'k' => self.constant(&reader.number()),
                b'>' => self.lower(reader.number()),
                b'<' => self.upper(reader.number()),
                b'b' => self.narrow_to_binary(),
                b'M' => self.end_objective(Sense::Maximize),
                b'm' => self.end_objective(Sense::Minimize),
                b'z' => self.end_non_negative(),
                letter @ (b'v' | b'i') => {
                    let name = reader.name();
                    self.end_variable(letter == b'i', !matches!(name, TableName::Member));
                    push(&mut self.data.variable_names, name, &self.name);
                }
                b'S' => self.statement(reader.text(), ""),
                b'd' => self.end_definition(Some(reader.digits().0 as usize)),
                b'D' => self.end_definition(None),
                b'n' => {
                    let single = reader.digits().0 as usize;
                    self.named(&reader.number(), single);
                }
                b'(' => self.begin_function(),
                b';' => self.end_argument(),
                b')' => self.function(reader.function(), &reader.number()),
                letter @ (b'c' | b's') => {
                    self.end_comparison(relation_of(reader.byte()), letter == b's')
                }
                b'?' => self.end_truth(),
                b'[' => self.begin_group(),
                b'!' => self.connect(Connective::Not),
                b'=' => self.connect(Connective::Implies),
                b'&' => self.connect(Connective::All),
                b'|' => self.connect(Connective::Any),
                letter => {
                    if letter == b'C' {
                        let condition = self.last_condition();
                        self.end_logic_row(condition);
                    } else {
                        self.end_row(relation_of(letter));
                    }
                    push(&mut self.data.row_names, reader.name(), &self.name);
                }
            }
        }
    }
}
