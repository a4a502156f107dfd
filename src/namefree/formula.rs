//! Formulas, and the one place where references from 1 meet indices from 0.

use std::fmt;
use std::sync::Arc;

use super::{Mapping, Number};
use crate::term::{
    Atom, Budget, Combinator, Exhausted, Fixed, Index, Name, Node, Term, Word, Writer,
};

/// An element of the paper's set Z: a constant with any number of arguments, a reference,
/// a lambda, or a mapping. Application is the constant `A` with two arguments.
///
/// `==` compares formulas as they are written; see also [`Formula::same_reduced`].
/// Each constructor copies its parts, so a large formula is best made from a [`Term`].
#[derive(Clone, PartialEq, Eq)]
pub struct Formula {
    /// In prefix order.
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) symbol: Symbol,
    /// Of the subformula that starts here.
    pub(super) size: u32,
    pub(super) children: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Application,
    Constant(Arc<str>),
    Combinator(Combinator),
    Var(Number),
    Lambda(Hint),
    Map(Mapping),
}

/// The name that a binder had in a term. It takes no part in equality.
#[derive(Clone, Debug, Default, Eq)]
pub(super) struct Hint(Option<Arc<str>>);

impl PartialEq for Hint {
    fn eq(&self, _: &Hint) -> bool {
        true
    }
}

impl Cell {
    /// A cell whose size is left to [`Formula::of`].
    pub(super) fn new(symbol: Symbol, children: u32) -> Cell {
        Cell { symbol, size: 1, children }
    }
}

/// Where the children of the subformula at `at` start.
pub(super) fn children(cells: &[Cell], at: usize) -> impl Iterator<Item = usize> {
    (0..cells[at].children).scan(at + 1, |next, _| {
        let child = *next;
        *next += cells[child].size as usize;
        Some(child)
    })
}

impl Formula {
    /// Works out the sizes of `cells`.
    pub(super) fn of(mut cells: Vec<Cell>) -> Formula {
        for at in (0..cells.len()).rev() {
            cells[at].size = 1 + children(&cells, at).map(|child| cells[child].size).sum::<u32>();
        }
        Formula { cells }
    }

    pub(super) fn node(symbol: Symbol, parts: &[&Formula]) -> Formula {
        let size = 1 + parts.iter().map(|part| part.cells.len()).sum::<usize>();
        let mut cells: Vec<Cell> = Vec::with_capacity(size);
        cells.push(Cell { symbol, size: size as u32, children: parts.len() as u32 });
        parts.iter().for_each(|part| cells.extend_from_slice(&part.cells));
        Formula { cells }
    }

    /// A reference.
    pub fn var(n: Number) -> Formula {
        Formula::node(Symbol::Var(n), &[])
    }

    /// `name(arguments…)`, unless `name` would not read as a variable in a term, like `S` or `3`.
    pub fn constant(name: &str, arguments: &[Formula]) -> Option<Formula> {
        let arguments: Vec<&Formula> = arguments.iter().collect();
        let is_application = name == "A" && arguments.len() == 2;
        let symbol =
            if is_application { Symbol::Application } else { Symbol::Constant(name.into()) };
        Word::is_variable(name).then(|| Formula::node(symbol, &arguments))
    }

    /// `A(fun, arg)`.
    pub fn app(fun: &Formula, arg: &Formula) -> Formula {
        Formula::node(Symbol::Application, &[fun, arg])
    }

    /// This formula under a lambda.
    #[must_use]
    pub fn lam(&self) -> Formula {
        Formula::node(Symbol::Lambda(Hint::default()), &[self])
    }

    /// This formula under a mapping.
    #[must_use]
    pub fn mapped(&self, mapping: &Mapping) -> Formula {
        Formula::node(Symbol::Map(mapping.clone()), &[self])
    }

    /// Whether it holds no mapping, and so belongs to the paper's set Z₀.
    pub fn is_reduced(&self) -> bool {
        !self.cells.iter().any(|cell| matches!(cell.symbol, Symbol::Map(_)))
    }

    /// The term of the reduced form. A constant becomes a free variable, applied to its arguments.
    pub fn to_term(&self, budget: &Budget) -> Result<Term, Exhausted> {
        let mut writer = Writer::default();
        for cell in &self.reduced(budget)?.cells {
            write(&mut writer, cell)?;
        }
        budget.check_size(writer.len() as u64)?;
        Ok(writer.finish())
    }
}

/// Writes the nodes of a term that stand for `cell`.
pub(super) fn write(writer: &mut Writer, cell: &Cell) -> Result<(), Exhausted> {
    match &cell.symbol {
        Symbol::Application => writer.app(),
        Symbol::Constant(name) => {
            (0..cell.children).for_each(|_| writer.app());
            let name = writer.intern(name);
            writer.atom(Atom::Free(name));
        }
        Symbol::Combinator(combinator) => writer.atom(Atom::Combinator(*combinator)),
        Symbol::Var(n) => {
            writer.var(Index::new(n.get() - 1).ok_or(Fixed::Index.reached())?);
        }
        Symbol::Lambda(Hint(name)) => {
            let name = name.as_ref().map(|name| writer.intern(name));
            writer.lam(name);
        }
        Symbol::Map(_) => unreachable!("a mapping is pushed inwards before anything is written"),
    }
    Ok(())
}

/// Combinators, and free variables that have names, become constants without arguments.
impl From<&Term> for Formula {
    fn from(term: &Term) -> Formula {
        let var = |index: u64| Cell::new(Symbol::Var(Number::MIN.saturating_add(index)), 0);
        let mut names: Vec<Option<Arc<str>>> = vec![None; term.names().len()];
        let mut text = |name: Name| {
            Arc::clone(names[name.position()].get_or_insert_with(|| term.names().get(name).into()))
        };
        let cells = term.graph().walk().map(|(place, node)| match node {
            Node::Var(index) => var(index.0.into()),
            Node::Atom(Atom::Outer(index)) => var(u64::from(index) + u64::from(place.depth)),
            Node::Atom(Atom::Free(name)) => Cell::new(Symbol::Constant(text(name)), 0),
            Node::Atom(Atom::Combinator(combinator)) => {
                Cell::new(Symbol::Combinator(combinator), 0)
            }
            Node::Lam(name, _) => Cell::new(Symbol::Lambda(Hint(name.map(&mut text))), 1),
            Node::App(..) => Cell::new(Symbol::Application, 2),
        });
        Formula::of(cells.collect())
    }
}

/// The paper's notation: `g(⟨2…⟩λf(3,5),c)`.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The arguments that each open bracket still lacks.
        let mut open: Vec<u32> = Vec::new();
        for cell in &self.cells {
            match &cell.symbol {
                Symbol::Application => f.write_str("A")?,
                Symbol::Constant(name) => f.write_str(name)?,
                Symbol::Combinator(combinator) => write!(f, "{combinator}")?,
                Symbol::Var(n) => write!(f, "{n}")?,
                Symbol::Lambda(_) => f.write_str("λ")?,
                Symbol::Map(mapping) => write!(f, "{mapping}")?,
            }
            if cell.children == 0 {
                while open.pop_if(|lacking| *lacking == 1).is_some() {
                    f.write_str(")")?;
                }
                if let Some(lacking) = open.last_mut() {
                    *lacking -= 1;
                    f.write_str(",")?;
                }
            } else if matches!(cell.symbol, Symbol::Application | Symbol::Constant(_)) {
                open.push(cell.children);
                f.write_str("(")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({self})")
    }
}
