//! A model that the macro has evaluated: one table, and the keys of each family.

use lp_closed::{Closed, Key, KeyType, Members};
use lp_core::__private::write_key;
use lp_vec::CollectVec;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::hygiene::local;

/// A closed model, and the table from which its proofs' model was built.
pub struct Evaluated {
    pub closed: Closed,
    pub table: String,
}

impl Evaluated {
    fn families(&self) -> impl Iterator<Item = &Members> {
        let Closed { variables, rows, definitions, .. } = &self.closed;
        let fields = variables.fields.iter().chain(&rows.fields).chain(&definitions.fields);
        fields.filter_map(|field| field.members.as_ref())
    }

    /// The type of each family's keys.
    pub(super) fn key_types(&self) -> Vec<TokenStream> {
        self.families().map(key_type).collect_vec()
    }

    /// The statements, which leave a `builder`, and the keys of each family with a comma after each.
    pub(super) fn statements(&self, library: &TokenStream) -> (TokenStream, TokenStream) {
        let (builder, table) = (local("builder"), &self.table);
        let (variables, rows) = (self.closed.variables.items.len(), self.closed.rows.items.len());
        let statements = quote! {
            use #library::__private as __lp;
            let mut #builder = __lp::Builder::new(#variables, #rows);
            #builder.table(#table);
        };
        let mut keys = TokenStream::new();
        for members in self.families() {
            let mut text = String::new();
            for (position, key) in members.keys.iter().enumerate() {
                let by_position = Key::Whole(position as i64);
                write_key(&mut text, if members.key_type.is_some() { key } else { &by_position });
            }
            let (key_type, count) = (key_type(members), members.keys.len());
            keys.extend(quote!(__lp::written_keys::<#key_type>(#count, #text),));
        }
        (statements, keys)
    }
}

pub fn key_type(members: &Members) -> TokenStream {
    rust_type(members.key_type.as_ref().unwrap_or(&KeyType::Unsigned))
}

fn rust_type(key_type: &KeyType) -> TokenStream {
    match key_type {
        KeyType::Unsigned => quote!(::core::primitive::usize),
        KeyType::Signed => quote!(::core::primitive::i64),
        KeyType::Text => quote!(&'static ::core::primitive::str),
        KeyType::Tuple(parts) => {
            let parts = parts.iter().map(rust_type);
            quote!((#(#parts,)*))
        }
    }
}

pub fn key_literal(key: &Key) -> TokenStream {
    match key {
        Key::Whole(number) => {
            let number = Literal::i64_unsuffixed(*number);
            quote!(#number)
        }
        Key::Text(text) => {
            let text: &str = text;
            quote!(#text)
        }
        Key::Tuple(parts) => {
            let parts = parts.iter().map(key_literal);
            quote!((#(#parts,)*))
        }
        Key::Other(_) => {
            unreachable!("only an unlabelled row has such a key, and a constant has no rows")
        }
    }
}
