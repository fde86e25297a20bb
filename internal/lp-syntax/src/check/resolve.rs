//! Name resolution: whether a reference is a variable, a member of a family or a Rust value.

use lp_closed::{Diagnostic, Result};
use lp_vec::CollectVec;

use super::checker::{Checker, Notation};
use super::field::{field_identifier, full_name};
use super::limits::{MAX_INDICES, check_index_operators};
use crate::ast::{LOGIC_WORDS, Name, Reference};
use crate::help::{SUM, without_for};
use crate::ir::{Atom, Data, Field, RustPlace};
use crate::token::{Delimiter, Token, snippet, split_commas, tuple_parts, visit_idents};

impl<'a> Checker<'a> {
    pub(super) fn resolve(&mut self, reference: &Reference<'a>) -> Result<Atom<'a>> {
        let name = reference.name;
        if self.indices.contains(&name.text) {
            if self.positions.contains_key(name.text) {
                let problem =
                    format!("`{}` is both an index and a variable of the model", name.text);
                return Err(Diagnostic::new(name.token, problem, "give the index another name"));
            }
            return Ok(Atom::Data(Data::Reference(*reference)));
        } else if self.rows.is_some() {
            return self.quantity(reference);
        }
        let declared = match self.notation {
            Notation::Declared => self.positions.get(name.text).copied(),
            Notation::Textbook => None,
        };
        if self.objective_name.is_some_and(|objective| objective.text == name.text)
            && reference.postfix.is_empty()
        {
            let problem = format!(
                "`{}` names the objective, and only an assertion can use that name",
                name.text
            );
            let help = format!("write `let {0} = …;` and then `max {0};` or `min {0};`", name.text);
            return Err(Diagnostic::new(name.token, problem, help));
        }
        if let Some(&sibling) = self.keyed.get(name.text).filter(|_| !reference.postfix.is_empty())
        {
            return self.keyed_variable(reference, sibling);
        }
        match (self.notation, declared) {
            (Notation::Textbook, _) => self.textbook_variable(reference).map(Atom::Variable),
            (Notation::Declared, Some(variable)) => self.declared_variable(variable, reference),
            (Notation::Declared, None) => {
                self.check_rust_suffix(name)?;
                self.refuse_function(reference)?;
                self.note_namesake(reference);
                Ok(Atom::Data(Data::Reference(*reference)))
            }
        }
    }

    /// Notes the variables in a call of a Rust function that is named like a part of the notation.
    fn note_namesake(&mut self, call: &Reference<'a>) {
        let [arguments] = call.postfix else { return };
        let Some(arguments) = arguments.inside(Delimiter::Parenthesis) else { return };
        if call.name.text == "piecewise" {
            self.note_misplaced(arguments, RustPlace::Piecewise);
        } else if LOGIC_WORDS.contains(&call.name.text) {
            self.note_misplaced(arguments, RustPlace::LogicWord);
        }
    }

    /// A variable that is declared with its key, like `sibling`.
    fn keyed_variable(&self, reference: &Reference, sibling: usize) -> Result<Atom<'a>> {
        let written = full_name(reference);
        self.positions.get(&written).copied().map(Atom::Variable).ok_or_else(|| {
            let (name, sibling) = (reference.name.text, &self.program.variables[sibling].field.name);
            Diagnostic::new(
                reference.tokens,
                format!("`{written}` is not declared, since `var {sibling}` declares just one variable"),
                format!("give a family an index for each set: `var {name}[i in first_set, j in second_set];`"),
            )
        })
    }

    /// Refuses `sqrt(x)` and the like, where `x` is a variable.
    fn refuse_function(&self, reference: &Reference) -> Result<()> {
        let name = reference.name.text;
        let [call] = reference.postfix else { return Ok(()) };
        let Some(arguments) = call.inside(Delimiter::Parenthesis) else { return Ok(()) };
        let mut has_variable = false;
        visit_idents(arguments, &mut |word| has_variable |= self.positions.contains_key(word));
        let (problem, help) = match name {
            _ if !has_variable && self.notation == Notation::Declared => return Ok(()),
            "sum" => ("this sum has no `for`".into(), SUM),
            "any" | "all" if self.notation == Notation::Textbook => {
                return Err(without_for(name, reference.tokens));
            }
            "sqrt" | "pow" | "exp" | "ln" | "log" | "sin" | "cos" | "floor" | "ceil" | "round"
                if has_variable =>
            {
                (
                    format!("`{name}` of a variable is not linear"),
                    "multiply variables by numbers and data only",
                )
            }
            _ => return Ok(()),
        };
        Err(Diagnostic::new(reference.tokens, problem, help))
    }

    /// The variable with this name, which is new if the name is.
    pub(super) fn textbook_variable(&mut self, reference: &Reference<'a>) -> Result<usize> {
        let Reference { name, postfix, tokens } = *reference;
        if postfix.is_empty()
            && let Some(&variable) = self.positions.get(name.text)
        {
            self.usages[variable].is_standalone |= name.token.ident().is_some();
            return Ok(variable);
        }
        let written = full_name(reference);
        match postfix {
            [] => {}
            [indices] if let Some(indices) = indices.inside(Delimiter::Bracket) => {
                let mut has_index = false;
                visit_idents(indices, &mut |word| has_index |= self.indices.contains(&word));
                if has_index {
                    let help = format!(
                        "declare a family with `var {}[i in 0..n];`, or write `{{{written}}}` for a Rust value",
                        name.text
                    );
                    return Err(Diagnostic::new(
                        tokens,
                        format!("`{}` is indexed but not declared", name.text),
                        help,
                    ).helped_in_text(format!("declare a family with `var {0}[i in 0..n]`, or give data with `let {0} = […]`", name.text)));
                }
            }
            _ => {
                self.refuse_function(reference)?;
                let mut help =
                    format!("write `{{{written}}}`, or declare the variables with `var`");
                if postfix[0].inside(Delimiter::Parenthesis).is_some() {
                    help += &format!(
                        "; for a product, write `{{{}}} * {}`",
                        name.text,
                        snippet(&postfix[..1])
                    );
                }
                return Err(Diagnostic::new(
                    tokens,
                    format!("`{written}` is Rust, which goes in braces here"),
                    help,
                )
                .reworded_in_text(
                    format!("`{written}` is neither a variable nor a function of the notation"),
                    "write a product with `*`, and a variable as one name such as `x1`",
                ));
            }
        }
        let variable = match self.positions.get(&written) {
            Some(&variable) => variable,
            None => {
                let identifier = field_identifier(name, &written)?;
                self.add_variable(
                    Field {
                        name: written,
                        identifier,
                        span: name.token.span,
                        docs: &[],
                        generators: &[],
                        key: &[],
                        source: tokens,
                    },
                    tokens,
                )
            }
        };
        self.usages[variable].is_standalone |= name.token.ident().is_some();
        Ok(variable)
    }

    pub(super) fn declared_variable(
        &self,
        variable: usize,
        reference: &Reference<'a>,
    ) -> Result<Atom<'a>> {
        let indices = member_indices(&self.program.variables[variable].field, "var", reference)?;
        Ok(match indices[..] {
            [] => Atom::Variable(variable),
            _ => Atom::Member { family: variable, indices, source: reference.tokens },
        })
    }
}

/// The indices with which `reference` picks a member of `field`, or none if that is no family.
/// `keyword` is what declared it.
pub fn member_indices<'a>(
    field: &Field,
    keyword: &str,
    reference: &Reference<'a>,
) -> Result<Vec<&'a [Token]>> {
    let Reference { name: Name { text: name, .. }, postfix, tokens } = *reference;
    let Field { generators, key, source, .. } = *field;
    let (noun, ending) = if keyword == "var" { ("variable", "") } else { ("expression", " = …") };
    let indices = match postfix {
        [] if generators.is_empty() => return Ok(Vec::new()),
        [] => {
            let help = format!(
                "pick a member with `{name}[…]`, or add them up with `sum({name}[i] for i in …)`"
            );
            return Err(Diagnostic::new(
                tokens,
                format!("`{name}` is a family, so it needs its indices"),
                help,
            ));
        }
        [.., dot, method, call]
            if dot.is('.')
                && let Some(function @ ("abs" | "max" | "min")) = method.ident()
                && let Some(others) = call.inside(Delimiter::Parenthesis) =>
        {
            let first = format!("{name}{}", snippet(&postfix[..postfix.len() - 3]));
            let others =
                if others.is_empty() { String::new() } else { format!(", {}", snippet(others)) };
            let problem = format!("`{function}` of a variable is a function, and no method");
            return Err(Diagnostic::new(
                tokens,
                problem,
                format!("write `{function}({first}{others})`"),
            ));
        }
        [first, ..]
            if first.inside(Delimiter::Bracket).is_some()
                && let [.., equals, word, bang, items] = source
                && equals.is('=')
                && word.is_ident("vec")
                && bang.is('!')
                && items.inside(Delimiter::Bracket).is_some() =>
        {
            let problem = format!("`{name}` is one Rust value, since its `let` has `vec!`");
            let help = "remove `vec!`, or move the `let` out of `lp!`";
            return Err(Diagnostic::new(tokens, problem, help)
                .reworded_in_text("an array has no `vec!`", "remove it from the `let`"));
        }
        [first, ..] if first.inside(Delimiter::Bracket).is_some() && generators.is_empty() => {
            let help = format!(
                "declare a family with `{keyword} {name}[i in 0..n]{ending};`, or write `{{{}}}` for a Rust value",
                snippet(tokens)
            );
            return Err(Diagnostic::new(
                tokens,
                format!("`{name}` is a single {noun}, so it has no index"),
                help,
            )
            .helped_in_text(format!(
                "declare a family with `{keyword} {name}[i in 0..n]{ending}`"
            )));
        }
        [only] if let Some(indices) = only.inside(Delimiter::Bracket) => split_commas(indices),
        [_, second, ..] if second.inside(Delimiter::Bracket).is_some() => {
            let help = format!("write `{name}[i, j]`");
            return Err(Diagnostic::new(
                tokens,
                "a family's indices go in one pair of brackets",
                help,
            ));
        }
        _ => {
            let problem = format!(
                "`{name}` is one of the model's {noun}s, so it has no fields, methods or calls"
            );
            let help = format!(
                "multiply it by numbers and data only; to reach a Rust `{name}`, put it in braces"
            );
            return Err(Diagnostic::new(tokens, problem, help)
                .helped_in_text("multiply it by numbers and data only, with `*`"));
        }
    };
    check_index_operators(postfix, tokens)?;
    let wanted = key.len();
    let flat = indices.iter().flat_map(|index| tuple_parts(index)).collect_vec();
    let indices = if flat.len() == wanted || indices.len() == 1 { flat } else { indices };
    // One index may be a whole tuple, and one index variable may hold a tuple.
    let fits = indices.len() == wanted || indices.len() == 1 || wanted == 1;
    if !fits
        || !(1..=MAX_INDICES).contains(&indices.len())
        || indices.iter().any(|index| index.is_empty())
    {
        let problem =
            format!("`{name}` takes {wanted} {}", if wanted == 1 { "index" } else { "indices" });
        return Err(Diagnostic::new(
            tokens,
            problem,
            format!("it is declared as `{}`", snippet(source)),
        ));
    }
    Ok(indices)
}
