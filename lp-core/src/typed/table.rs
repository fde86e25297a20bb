//! The literal parts of a model as one string, which costs rustc one token however long it is.
//!
//! A table is a list of instructions for the [`Builder`]. Each is a letter and its operands: a
//! number ends in `,` and a name follows its length. `wood: 2x + y <= 10` is `t0,2,t1,1,<10,L4,wood`.

use std::fmt::Write;

use super::builder::Builder;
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
        _ = write!(self.0, "{letter}{number},");
    }

    fn name(&mut self, letter: char, name: TableName) {
        _ = match name {
            TableName::Given(name) => write!(self.0, "{letter}{},{name}", name.len()),
            TableName::Numbered => write!(self.0, "{letter}#"),
            TableName::Member => write!(self.0, "{letter}*"),
        };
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
        let letter = match relation {
            Relation::AtMost => 'L',
            Relation::AtLeast => 'G',
            Relation::Equal => 'E',
            Relation::Between => 'R',
        };
        self.name(letter, name);
    }

    /// Makes the objective of the terms.
    pub fn objective(&mut self, sense: Sense) {
        self.0.push(if sense == Sense::Maximize { 'M' } else { 'm' });
    }

    /// Bounds the variable of the one term from below by 0.
    pub fn non_negative(&mut self) {
        self.0.push('z');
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
            let relation = match reader.byte() {
                b'L' => Relation::AtMost,
                b'G' => Relation::AtLeast,
                b'E' => Relation::Equal,
                b'R' => Relation::Between,
                letter => {
                    match letter {
                        b't' => self.term(reader.digits().0 as usize, &reader.number()),
                        b'k' => self.constant(&reader.number()),
                        b'>' => self.lower(reader.number()),
                        b'<' => self.upper(reader.number()),
                        b'b' => self.narrow_to_binary(),
                        b'M' => self.end_objective(Sense::Maximize),
                        b'm' => self.end_objective(Sense::Minimize),
                        b'z' => self.end_non_negative(),
                        _ => {
                            let name = reader.name();
                            self.end_variable(letter == b'i', !matches!(name, TableName::Member));
                            push(&mut self.data.variable_names, name, &self.name);
                        }
                    }
                    continue;
                }
            };
            self.end_row(relation);
            push(&mut self.data.row_names, reader.name(), &self.name);
        }
    }
}
