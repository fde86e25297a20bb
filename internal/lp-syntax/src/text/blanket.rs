//! A page's word about many variables at once: `all variables integer`, `xⱼ ≥ 0, j = 1, …, n`.

use std::collections::HashSet;

use lp_closed::{Diagnostic, Result, Span, Spanned};
use lp_number::Rational;

use super::names::Names;
use super::phrase::Phrase;
use super::subscripts::{Subscripts, split};
use super::word::{ident, is_any, is_declared, keyword};
use crate::ast::Domain;
use crate::ir::{Program, Variable};
use crate::token::{Spacing, Token, TokenKind, visit_idents};

/// How many a text may have, since each is tried on every variable.
pub const MAX_BLANKETS: usize = 64;

/// Such a statement. It is left out of the tokens until the variables are known.
pub struct Blanket {
    pub span: Span,
    /// Such as `xj`, or `None` for all variables.
    name: Option<String>,
    subscripts: Subscripts,
    pub domains: Vec<Domain>,
    is_non_negative: bool,
}

impl Blanket {
    /// The statement as a blanket, if it is one. Any other that runs over subscripts is an error.
    pub fn of(statement: &[Token], names: &Names) -> Result<Option<Self>> {
        let found = Subscripts::ending(statement, names);
        let is_all = statement.first().is_some_and(|first| is_any(first, &["all"]));
        if found.is_none() && !is_all {
            return Ok(None);
        }
        let (body, subscripts) = found.unwrap_or((statement, Subscripts::default()));
        let words = match &body[usize::from(is_all).min(body.len())..] {
            [adjective, rest @ ..] if is_all && is_any(adjective, &["the", "decision"]) => rest,
            words => words,
        };
        if let Some(span) = statement.to_span()
            && let [subject, claim @ ..] = words
            && let Some(name) = subject.ident()
            && subscripts.are_among(split(name).1)
            && let Some(Phrase { domains, is_non_negative, .. }) = says(subject, claim, names)
        {
            let name = (!is_any(subject, &["variables"])).then(|| name.to_owned());
            return Ok(Some(Self { span, name, subscripts, domains, is_non_negative }));
        }
        let mut is_subscripted = false;
        visit_idents(body, &mut |name| {
            is_subscripted |=
                subscripts.name_any(if name.len() == 1 { name } else { split(name).1 });
        });
        if is_subscripted && subscripts.has_list {
            return Err(Diagnostic::new(
                &statement[body.len()..],
                "only the sign or the domain of one name can be repeated over subscripts like this",
                "list the variables, as in `x1, …, x4 <= 5`, or declare `var x[1..=4]` and write `x[j] <= 5 for j in 1..=4`",
            ));
        }
        Ok(None)
    }

    /// Whether this speaks of the variable, if that can be told.
    fn covers(&self, variable: &Variable) -> Option<bool> {
        let Some(name) = &self.name else { return Some(true) };
        let ((stem, letters), own) = (split(name), &variable.field.name);
        match own.strip_prefix(stem) {
            _ if own == name => None,
            Some(digits)
                if !digits.is_empty()
                    && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') =>
            {
                self.subscripts.include(letters, digits)
            }
            // `xA` may be one of the `xj`.
            Some(_) => None,
            None if own.get(..stem.len()).is_some_and(|own| own.eq_ignore_ascii_case(stem)) => None,
            None => Some(false),
        }
    }

    /// Appends the statements that give the variables of `program` these domains, but for those
    /// already `given`.
    pub fn write(
        &self,
        program: &Program,
        given: &mut HashSet<(usize, &'static str)>,
        tokens: &mut Vec<Token>,
    ) -> Result<()> {
        let Some(&first) = self.domains.first() else { return Ok(()) };
        let refuse = |problem: &str, help: &str| Err(Diagnostic::new(self.span, problem, help));
        let word = keyword(first);
        if is_declared(program) {
            let problem = "with `var`, only its declaration gives a variable a domain";
            return refuse(problem, &format!("write `var x {word}`"));
        }
        let help = format!("list the variables, as in `{word} x1, x2`");
        let mut covered = Vec::new();
        for (position, variable) in program.variables.iter().enumerate() {
            let Some(is_covered) = self.covers(variable) else {
                let name = &variable.field.name;
                return refuse(&format!("it is unclear whether this speaks of `{name}`"), &help);
            };
            covered.extend(is_covered.then_some(position));
        }
        if covered.is_empty() {
            return refuse("this speaks of no variable that the model has", &help);
        }
        let end = Token { kind: TokenKind::Punct(';', Spacing::Alone), span: self.span };
        for position in covered {
            for word in self.domains.iter().map(|&domain| keyword(domain)) {
                if given.insert((position, word)) {
                    let name = ident(&program.variables[position].field.name, self.span);
                    tokens.extend([ident(word, self.span), name, end.clone()]);
                }
            }
        }
        Ok(())
    }

    /// `≥ 0` restates the default, so it is an error of a variable that has another.
    pub fn check_signs(&self, program: &Program) -> Option<Diagnostic> {
        let may_be_negative = |variable: &&Variable| {
            !variable.is_binary && variable.bounds.literals().0.is_none_or(Rational::is_negative)
        };
        let mut free = program.variables.iter().filter(may_be_negative);
        let variable =
            free.find(|variable| self.is_non_negative && self.covers(variable) != Some(false))?;
        let name = &variable.field.name;
        Some(Diagnostic::new(
            self.span,
            format!(
                "it is unclear whether this speaks of `{name}`, which can otherwise be negative"
            ),
            "remove it, since a variable is at least 0 by default",
        ))
    }
}

/// What words such as `≥ 0 and integer` say of `subject`, if that is a sign or a domain and no more.
fn says(subject: &Token, claim: &[Token], names: &Names) -> Option<Phrase> {
    let mut said = Phrase::default();
    let parts = claim.split(|joint| joint.is(',') || is_any(joint, &["and"]));
    for mut part in parts.filter(|part| !part.is_empty()) {
        if part[0].ident() == subject.ident() {
            part = &part[1..];
        }
        if let [above, equals, zero, rest @ ..] = part
            && above.is('>')
            && equals.is('=')
            && matches!(zero.literal(), Some("0" | "0."))
        {
            (part, said.is_non_negative) = (rest, true);
            if rest.is_empty() {
                continue;
            }
        }
        let clause = [std::slice::from_ref(subject), part].concat();
        let phrase = Phrase::ending(&clause, names).filter(|phrase| phrase.start == 1)?;
        said.is_non_negative |= phrase.is_non_negative;
        for domain in phrase.domains {
            if !said.domains.contains(&domain) {
                said.domains.push(domain);
            }
        }
    }
    // `xⱼ ∈ ℤ, xⱼ ≥ 0`
    if said.is_non_negative && said.domains.contains(&Domain::Integer) {
        said.domains.retain(|domain| *domain != Domain::Free);
    }
    (said.is_non_negative || !said.domains.is_empty()).then_some(said)
}
