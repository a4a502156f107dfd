//! Small combinator terms with holes, and their beta-eta normal forms.

use crate::term::{Apply, Combinator};

pub(super) const HOLES: usize = 3;
/// Sixteen symbols fit in a pattern.
pub(super) const MAX_LEAVES: usize = 8;
/// A pattern that takes more steps or has a longer normal form is left alone.
const FUEL: u32 = 48;

/// A term in prefix order, four bits a symbol, with the first symbol highest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Pattern(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    App,
    Hole(usize),
    /// A position in the basis.
    Member(usize),
}

impl Pattern {
    #[inline]
    pub(super) fn then(self, symbol: Symbol) -> Pattern {
        let code = match symbol {
            Symbol::App => 1,
            Symbol::Hole(hole) => 2 + hole,
            Symbol::Member(member) => 2 + HOLES + member,
        };
        Pattern(self.0 << 4 | code as u64)
    }

    #[inline]
    pub(super) fn len(self) -> u32 {
        (u64::BITS - self.0.leading_zeros()).div_ceil(4)
    }

    pub(super) fn app(fun: Pattern, arg: Pattern) -> Pattern {
        let head = Pattern::default().then(Symbol::App);
        Pattern((head.0 << (4 * fun.len()) | fun.0) << (4 * arg.len()) | arg.0)
    }

    #[inline]
    pub(super) fn symbols(self) -> impl DoubleEndedIterator<Item = Symbol> {
        (0..self.len()).rev().map(move |at| match (self.0 >> (4 * at) & 15) as usize {
            1 => Symbol::App,
            code if code < 2 + HOLES => Symbol::Hole(code - 2),
            code => Symbol::Member(code - 2 - HOLES),
        })
    }
}

#[derive(Clone, Copy)]
enum Cell {
    Combinator(Combinator),
    /// The holes, then the variables that are made up as arguments.
    Variable(u8),
    App(u16, u16),
}

#[derive(Default)]
struct Cells(Vec<Cell>);

impl Cells {
    #[inline]
    fn add(&mut self, cell: Cell) -> u16 {
        self.0.push(cell);
        self.0.len() as u16 - 1
    }
}

impl Apply for Cells {
    type Value = u16;

    fn combinator(&mut self, combinator: Combinator) -> u16 {
        self.add(Cell::Combinator(combinator))
    }

    #[inline]
    fn app(&mut self, fun: u16, arg: u16) -> u16 {
        self.add(Cell::App(fun, arg))
    }
}

const OPEN: u8 = u8::MAX;
const CLOSE: u8 = u8::MAX - 1;
const LAMBDA: u8 = u8::MAX - 2;

/// Normalises hundreds of thousands of patterns, so unlike the general engines it never allocates.
pub(super) struct Normalizer {
    basis: &'static [Combinator],
    cells: Cells,
    /// Arguments, the first on top.
    stack: Vec<u16>,
    form: Vec<u8>,
    variables: u8,
    fuel: u32,
}

impl Normalizer {
    pub(super) fn new(basis: &'static [Combinator]) -> Normalizer {
        let (cells, stack, form) = Default::default();
        Normalizer { basis, cells, stack, form, variables: 0, fuel: 0 }
    }

    /// Bytes that are the same for two patterns exactly when their beta-eta normal forms are.
    pub(super) fn normal_form(&mut self, pattern: Pattern) -> Option<&[u8]> {
        self.cells.0.clear();
        self.stack.clear();
        self.form.clear();
        (self.variables, self.fuel) = (HOLES as u8, FUEL);
        for symbol in pattern.symbols().rev() {
            let cell = match symbol {
                Symbol::App => Cell::App(self.stack.pop()?, self.stack.pop()?),
                Symbol::Hole(hole) => Cell::Variable(hole as u8),
                Symbol::Member(member) => Cell::Combinator(self.basis[member]),
            };
            self.stack.push(self.cells.add(cell));
        }
        let root = self.stack.pop()?;
        self.write(root)?;
        self.rename();
        Some(&self.form)
    }

    /// Writes `LAMBDA x … head OPEN arg CLOSE …`. The fuel bounds the recursion.
    fn write(&mut self, mut cell: u16) -> Option<()> {
        let (base, start, first) = (self.stack.len(), self.form.len(), self.variables);
        let head = loop {
            match self.cells.0[usize::from(cell)] {
                Cell::App(fun, arg) => {
                    self.stack.push(arg);
                    cell = fun;
                }
                Cell::Variable(head) => break head,
                Cell::Combinator(combinator) => cell = self.fire(combinator, base)?,
            }
        };
        self.fuel = self.fuel.checked_sub(1)?;
        let mut binders = first..self.variables;
        self.form.push(head);
        while self.stack.len() > base {
            let arg = self.stack.pop()?;
            self.form.push(OPEN);
            self.write(arg)?;
            self.form.push(CLOSE);
        }
        // Eta.
        while let (Some(x), [rest @ .., OPEN, last, CLOSE]) =
            (binders.clone().last(), &self.form[start..])
            && x == *last
            && !rest.contains(&x)
        {
            binders.end = x;
            self.form.truncate(self.form.len() - 3);
        }
        for x in binders.rev() {
            self.form.insert(start, x);
            self.form.insert(start, LAMBDA);
        }
        Some(())
    }

    /// Contracts a combinator, with new variables for the arguments that it lacks.
    fn fire(&mut self, combinator: Combinator, base: usize) -> Option<u16> {
        self.fuel = self.fuel.checked_sub(1)?;
        let mut args = [0; 4];
        let args = &mut args[..combinator.arity() as usize];
        for arg in args.iter_mut() {
            *arg = if self.stack.len() > base {
                self.stack.pop()?
            } else {
                self.variables += 1;
                self.cells.add(Cell::Variable(self.variables - 1))
            };
        }
        Some(combinator.contract(args, &mut self.cells))
    }

    /// Numbers the bound variables in the order of their binders.
    fn rename(&mut self) {
        let mut names = [0; HOLES + 4 * FUEL as usize];
        let mut next = HOLES as u8;
        for byte in self.form.iter_mut().filter(|byte| (HOLES as u8..LAMBDA).contains(byte)) {
            let name = &mut names[usize::from(*byte)];
            if *name == 0 {
                (*name, next) = (next, next + 1);
            }
            *byte = *name;
        }
    }
}

/// Whether a hole occurs in a normal form.
pub(super) fn has_hole(form: &[u8], hole: usize) -> bool {
    form.contains(&(hole as u8))
}
