//! Rust types as the untyped side sees them.

use std::any::TypeId;

use rustc_hash::FxHashMap;

use crate::term::{Type, is_name_char};

/// A simple type as data. It is no deeper than the Rust type that it describes.
#[derive(Clone, Debug)]
pub enum Description {
    /// With its [`std::any::type_name`].
    Base(TypeId, &'static str),
    Arrow(Box<Description>, Box<Description>),
}

/// Names base types. Different types get different names, or inference would confuse them.
#[derive(Default)]
pub(super) struct TypeNames(FxHashMap<TypeId, String>);

impl TypeNames {
    pub(super) fn spell(&mut self, ty: &Description) -> Type {
        match ty {
            Description::Base(id, rust_name) => {
                if !self.0.contains_key(id) {
                    let mut name = short_name(rust_name);
                    while self.0.values().any(|taken| *taken == name) {
                        name.push('\'');
                    }
                    self.0.insert(*id, name);
                }
                Type::var(&self.0[id]).expect("a short name is a name")
            }
            Description::Arrow(from, to) => Type::arrow(&self.spell(from), &self.spell(to)),
        }
    }
}

/// The type of a term of type `T` once it is abstracted over every variable of `G`.
#[cfg(feature = "proptest")]
pub(crate) fn closed_type<G: super::Context, T: super::SimpleType>() -> Type {
    let mut names = TypeNames::default();
    let result = names.spell(&T::describe());
    G::types().iter().fold(result, |ty, variable| Type::arrow(&names.spell(variable), &ty))
}

/// `alloc::vec::Vec<alloc::string::String>` becomes `Vec_String`.
fn short_name(rust_name: &str) -> String {
    let rust_name = rust_name.replace("()", "unit");
    let paths = rust_name.split(|c| !is_name_char(c) && c != ':');
    let last_parts = paths.filter_map(|path| path.rsplit(':').next());
    let words: Vec<&str> = last_parts.filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "base".to_owned() } else { words.join("_") }
}
