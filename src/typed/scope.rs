//! The border at which text and untyped terms become indexed ones.

use std::fmt;
use std::marker::PhantomData;

use frunk::HNil;
use rustc_hash::FxHashMap;

use super::code::{Code, Constant, Op, is_name};
use super::type_names::{Description, TypeNames};
use super::types::Indices;
use super::{Context, Indexed, IntoValue, SimpleType, TypedError};
use crate::infer::{InferError, principal_type};
use crate::syntax::Reader;
use crate::term::{Atom, Budget, Index, Level, Node, NodeId, Term, Type, Writer};

/// The names that text may use: the variables of the context `G`, and constants.
///
/// ```
/// use lamski::Budget;
/// use lamski::typed::{HList, Scope, hlist};
///
/// let scope = Scope::<HList![i64]>::with_variables(["n"]).constant("add", |a: i64, b: i64| a + b);
/// let budget = Budget::default();
/// let term = scope.parse::<i64>(r"3 (\x. add x x) n", &budget)?;
/// assert_eq!(term.eval_in(hlist![5], &budget)?, 40);
/// assert!(scope.parse::<bool>("add n n", &budget).is_err());
/// # Ok::<(), lamski::typed::TypedError>(())
/// ```
///
/// Digits are Church numerals. In an annotation, a base type goes by its Rust name without the
/// path: `i64`, `String`, `Vec_String`, `unit`.
#[derive(Clone)]
pub struct Scope<G> {
    variables: Vec<String>,
    constants: FxHashMap<String, Meaning>,
    context: Indices<G>,
}

#[derive(Clone)]
struct Meaning {
    op: Op,
    ty: Description,
}

impl Scope<HNil> {
    /// No variables, and no constants yet.
    pub fn new() -> Scope<HNil> {
        Scope::default()
    }
}

/// The variables have no names, so only the free de Bruijn indices of a [`Term`] reach them.
impl<G> Default for Scope<G> {
    fn default() -> Scope<G> {
        Scope { variables: Vec::new(), constants: FxHashMap::default(), context: PhantomData }
    }
}

impl<G: Context> Scope<G> {
    /// Names the variables, in the order of `G`. With too few or too many, it does not build.
    pub fn with_variables<const N: usize>(names: [&str; N]) -> Scope<G> {
        const { assert!(N == G::COUNT, "each variable of the context needs one name") };
        Scope { variables: names.map(String::from).into(), ..Scope::default() }
    }

    /// Adds a Rust value or closure. It replaces a constant of that name; a variable hides it.
    #[must_use]
    pub fn constant<T: SimpleType, How>(
        mut self,
        name: &str,
        value: impl IntoValue<T, How>,
    ) -> Self {
        let meaning = Meaning { op: Constant::op(name, value.into_value()), ty: T::describe() };
        self.constants.insert(name.to_owned(), meaning);
        self
    }

    /// Reads text, and checks that it has the type `T`.
    pub fn parse<T: SimpleType>(
        &self,
        text: &str,
        budget: &Budget,
    ) -> Result<Indexed<G, T>, TypedError> {
        let parsed = Reader::default().read(text, budget)?;
        self.check(parsed.term(), budget).map_err(|error| error.located_in(&parsed))
    }

    /// Checks that an untyped term has the type `T`.
    pub fn check<T: SimpleType>(
        &self,
        term: &Term,
        budget: &Budget,
    ) -> Result<Indexed<G, T>, TypedError> {
        budget.check_size(term.node_count() as u64)?;
        let mut names = self.variables.iter().chain(self.constants.keys());
        if let Some(name) = names.find(|name| !is_name(name)) {
            return Err(TypedError::BadName(name.clone()));
        }
        let free = self.resolve(term)?;
        free.check(term, &T::describe(), budget)?;
        let code = Code::copy(term.graph(), |atom| {
            free.meanings[free.levels[&atom].position()].op.clone()
        });
        Ok(Indexed::assume(code))
    }

    fn resolve(&self, term: &Term) -> Result<FreeVariables, TypedError> {
        let types = G::types();
        let variable = |index: usize| {
            Some(Meaning { op: Op::Var(index as u32), ty: types.get(index)?.clone() })
        };
        let mut free = FreeVariables::default();
        for atom in term.free_variables() {
            let (name, meaning) = match atom {
                Atom::Free(name) => {
                    let name = term.names().get(name);
                    let index = self.variables.iter().position(|variable| variable == name);
                    (
                        name.to_owned(),
                        index.map_or_else(|| self.constants.get(name).cloned(), variable),
                    )
                }
                Atom::Outer(index) => (format!("#{index}"), variable(index as usize)),
                Atom::Combinator(_) => continue,
            };
            let Some(meaning) = meaning else {
                let position =
                    term.nodes().iter().take_while(|&&node| node != Node::Atom(atom)).count();
                return Err(TypedError::Unbound { name, position, span: None });
            };
            free.levels.insert(atom, Level(free.meanings.len() as u32));
            free.meanings.push(meaning);
        }
        Ok(free)
    }
}

/// What the free variables of one term mean.
#[derive(Default)]
struct FreeVariables {
    meanings: Vec<Meaning>,
    levels: FxHashMap<Atom, Level>,
}

impl FreeVariables {
    /// M has the type T if `λ(x1: A1) … (xn: An). (λr: T. r) M` has any.
    fn check(&self, term: &Term, wanted: &Description, budget: &Budget) -> Result<(), TypedError> {
        let mut names = TypeNames::default();
        let wanted = names.spell(wanted);
        let mut annotations: Vec<(NodeId, Type)> = Vec::new();
        let mut writer = Writer::with_names(term.names());
        let mut bind = |writer: &mut Writer, ty: Type| {
            annotations.push((NodeId::at(writer.len()), ty));
            writer.lam(None);
        };
        for meaning in &self.meanings {
            bind(&mut writer, names.spell(&meaning.ty));
        }
        writer.app();
        bind(&mut writer, wanted.clone());
        writer.var(Index(0));

        let start = writer.len();
        for &node in term.nodes() {
            let level = if let Node::Atom(atom) = node { self.levels.get(&atom) } else { None };
            writer.push(level.map_or(node, |level| Node::Var(level.index(writer.depth()))));
        }
        let moved = |(id, ty): &(NodeId, Type)| (NodeId::at(start + id.position()), ty.clone());
        annotations.extend(term.annotations().iter().map(moved));

        let clash = match principal_type(&writer.finish().with_annotations(annotations), budget) {
            Ok(_) => return Ok(()),
            Err(InferError::Clash(clash)) => clash,
            Err(InferError::Exhausted(exhausted)) => return Err(exhausted.into()),
            Err(InferError::Mismatch { .. }) => unreachable!("no type was asked for"),
        };
        let (position, argument) = (clash.argument().0 - start, clash.argument().1.clone().into());
        Err(match position {
            0 => TypedError::Mismatch { wanted: wanted.into(), found: argument },
            _ => TypedError::Clash {
                function: clash.function().1.clone().into(),
                argument,
                position,
                span: None,
            },
        })
    }
}

impl<G: Context, T: SimpleType> Indexed<G, T> {
    /// Reads text that has no free names, and checks its type. A [`Scope`] gives it names.
    pub fn parse(text: &str, budget: &Budget) -> Result<Indexed<G, T>, TypedError> {
        Scope::default().parse(text, budget)
    }

    /// Checks the type of an untyped term. Its free de Bruijn indices are the variables of `G`.
    pub fn check(term: &Term, budget: &Budget) -> Result<Indexed<G, T>, TypedError> {
        Scope::default().check(term, budget)
    }
}

impl<G> fmt::Debug for Scope<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut constants: Vec<&String> = self.constants.keys().collect();
        constants.sort();
        f.debug_struct("Scope")
            .field("variables", &self.variables)
            .field("constants", &constants)
            .finish()
    }
}
