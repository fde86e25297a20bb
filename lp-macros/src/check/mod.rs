//! From statements to a linear program, or to the mistakes that stand in its way.

mod claim;
mod constraint;
mod declaration;
mod linear;
mod literal;
mod names;
mod signs;
mod usage;

use std::collections::{HashMap, HashSet};

use crate::mistake::{Mistake, Result};
use crate::program::{Program, Step};
use crate::syntax::{Header, HeaderKind, Name, Source, Statement, StatementKind};
use crate::token::{Token, each_word, quote};
use literal::Literals;
use signs::Signs;
use usage::Usage;

/// How a model tells its variables from Rust.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// Every name is a variable, and Rust goes in braces.
    Textbook,
    /// Only what `var` declares is a variable.
    Declared,
}

/// What the statements so far say of one variable.
struct Notes<'a> {
    first_mention: &'a [Token],
    signs: Signs<'a>,
    usage: Usage,
}

struct Checker<'a> {
    program: Program<'a>,
    notation: Notation,
    positions: HashMap<String, usize>,
    /// For each `ship` that is declared as in `var ship[north, mid]`, one such variable.
    keyed: HashMap<String, usize>,
    /// Parallel to the program's variables.
    notes: Vec<Notes<'a>>,
    /// The index variables in scope.
    indices: Vec<&'a str>,
    /// How many sets and filters they come from.
    loops: usize,
    objective_name: Option<Name<'a>>,
    literals: Literals<'a>,
    /// The position of each row by name, once assertions are being read.
    rows: Option<HashMap<String, usize>>,
}

pub fn check<'a>(source: &'a Source<'a>, mistakes: &mut Vec<Mistake>) -> Program<'a> {
    let mut checker = Checker::new(source);
    let mut failed = source.unread.clone();
    let mut pass =
        |checker: &mut Checker<'a>, read: fn(&mut Checker<'a>, &'a Statement<'a>) -> Result<()>| {
            for statement in &source.statements {
                checker.leave();
                if let Err(mistake) = read(checker, statement) {
                    mistakes.push(mistake);
                    failed.push(statement.tokens);
                }
            }
        };
    // A declaration may come after its first use.
    pass(&mut checker, Checker::declare);
    pass(&mut checker, Checker::declared_bounds);
    pass(&mut checker, Checker::statement);

    // What a failed statement mentions may well be right, so nothing more is said about it.
    let mut excused = HashSet::new();
    failed.iter().for_each(|tokens| each_word(tokens, &mut |word| _ = excused.insert(word)));
    checker.name_fields(mistakes);
    let is_complete = failed.is_empty();
    checker.check_claims(source, is_complete, mistakes);
    checker.check_literals(&mut excused, mistakes);
    if checker.notation == Notation::Textbook {
        let parameters = source.header.as_ref().map_or(Vec::new(), Header::parameter_names);
        checker.check_usage(&parameters, &excused, mistakes);
        checker.settle_signs(&excused, mistakes);
    }
    if let Some(header) = &source.header
        && let HeaderKind::Const { .. } = header.kind
        && let Some(statement) = checker.program.run_time_statement()
    {
        let problem = needs_rust("a `const` model is solved", statement);
        mistakes.push(Mistake::new(
            statement,
            problem,
            "write the numbers out, or use a `model` header",
        ));
    }
    checker.program
}

fn needs_rust(what: &str, statement: &[Token]) -> String {
    format!("{what} while compiling, but `{}` needs Rust to run", quote(statement))
}

impl<'a> Checker<'a> {
    fn new(source: &'a Source<'a>) -> Self {
        let declares =
            |statement: &Statement| matches!(statement.kind, StatementKind::Declarations(_));
        let meant_to_declare = |tokens: &&[Token]| {
            crate::parse::split_attributes(tokens)
                .1
                .first()
                .is_some_and(|first| first.is_word("var"))
        };
        let is_declared =
            source.statements.iter().any(declares) || source.unread.iter().any(meant_to_declare);
        let objective_name = source.statements.iter().find_map(|statement| match statement.kind {
            StatementKind::Objective { name, .. } => name,
            _ => None,
        });
        Self {
            program: Program::default(),
            notation: if is_declared { Notation::Declared } else { Notation::Textbook },
            positions: HashMap::new(),
            keyed: HashMap::new(),
            notes: Vec::new(),
            indices: Vec::new(),
            loops: 0,
            objective_name,
            literals: Literals::new(source),
            rows: None,
        }
    }

    fn statement(&mut self, statement: &'a Statement<'a>) -> Result<()> {
        let source = statement.tokens;
        match &statement.kind {
            StatementKind::Objective { sense, expression, .. } => {
                if self.program.steps.iter().any(|step| matches!(step, Step::Objective { .. })) {
                    let help = "remove one, or add them up with weights";
                    return Err(Mistake::new(
                        source,
                        "a model has one objective, and this is its second",
                        help,
                    ));
                }
                let expression = self.linear(expression)?;
                self.note_objective(&expression);
                self.program.steps.push(Step::Objective { sense: *sense, expression, source });
            }
            StatementKind::Constraint(constraint) => self.constraint(constraint, statement)?,
            StatementKind::Domain(domain, references) => {
                references.iter().try_for_each(|reference| self.domain(*domain, reference))?;
            }
            StatementKind::Budget(units) => {
                if self.program.budget.replace(*units).is_some() {
                    return Err(Mistake::new(
                        source,
                        "the budget is stated twice",
                        "keep the larger one",
                    ));
                }
            }
            StatementKind::Declarations(_) | StatementKind::Assertion(_) => {}
        }
        Ok(())
    }
}
