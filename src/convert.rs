//! Writes a term in any notation.
//!
//! Where a notation lacks combinators they are expanded, and where it lacks lambdas they are
//! compiled away, so the result is always beta-eta-equal to the term.
//!
//! ```
//! use lamski::convert::Converter;
//! use lamski::syntax::Format;
//! use lamski::Budget;
//!
//! let k = r"\x y. x".parse()?;
//! assert_eq!(Converter::new(Format::Blc).write(&k, &Budget::default())?, b"0000110");
//! assert_eq!(Converter::new(Format::Iota).write(&k, &Budget::default())?, b"*i*i*ii");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;

use crate::infer::{InferError, check_type, principal_type};
use crate::syntax::{Format, Printer, blc, haskell, prolog, shared, tarpit};
use crate::term::{Atom, Budget, CombTerm, Exhausted, Term, Type};
use crate::translate::{Algorithm, Basis, remove_lambdas, respell};

/// Writes terms in one format.
#[derive(Clone, Debug)]
pub struct Converter {
    format: Format,
    printer: Printer,
    signature: Option<Type>,
}

/// Why a term was not written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to write a free variable.
    #[non_exhaustive]
    FreeVariable {
        /// The format.
        format: Format,
        /// The first such variable.
        variable: String,
    },
    /// Haskell would refuse the term.
    Untypable(InferError),
    /// The output is too large.
    Exhausted(Exhausted),
}

impl Converter {
    /// A converter to this format.
    pub fn new(format: Format) -> Converter {
        Converter { format, printer: Printer::new(), signature: None }
    }

    /// Writes `\` for `λ`.
    #[must_use]
    pub fn ascii(self, ascii: bool) -> Converter {
        Converter { printer: self.printer.ascii(ascii), ..self }
    }

    /// Gives a Haskell module this signature, which the term must have, in place of its principal type.
    #[must_use]
    pub fn signature(self, ty: Type) -> Converter {
        Converter { signature: Some(ty), ..self }
    }

    /// The term in this format, with no final newline. All formats but `blc8` are UTF-8.
    pub fn write(&self, term: &Term, budget: &Budget) -> Result<Vec<u8>, WriteError> {
        self.refuse_free_variables(term)?;
        let text = match self.format {
            Format::Text => self.printer.print(term),
            Format::DeBruijn => self.printer.nameless().print(term),
            Format::Lam => self.printer.single_binders().print(&term.expand(budget)?),
            Format::Shared => shared::write(term.graph(), self.printer),
            Format::Prolog => prolog::write(term),
            Format::Compressed => prolog::write_compressed(&term.expand(budget)?),
            Format::Blc => blc::write_ascii(&pure_for_blc(term, budget)?),
            Format::Blc8 => return Ok(blc::write_packed(&pure_for_blc(term, budget)?)),
            Format::Haskell => self.haskell(term, budget)?,
            Format::X => self.printer.rosser(true).print(&self.in_basis(term, Basis::X, budget)?),
            Format::Bcl | Format::LazyK | Format::Unlambda | Format::Iota | Format::Jot => {
                tarpit::write(&self.in_basis(term, Basis::Ski, budget)?, self.format)
            }
        };
        Ok(text.into_bytes())
    }

    /// Like [`Converter::write`]. The `shared` format never writes the sharing out.
    pub fn write_comb(&self, term: &CombTerm, budget: &Budget) -> Result<Vec<u8>, WriteError> {
        match self.format {
            Format::Shared => Ok(shared::write(term.graph(), self.printer).into_bytes()),
            _ => self.write(&term.to_term(budget)?, budget),
        }
    }

    fn refuse_free_variables(&self, term: &Term) -> Result<(), WriteError> {
        use Format::*;
        let is_refused = |atom: &Atom| self.format != Compressed || matches!(atom, Atom::Free(_));
        if matches!(self.format, Text | DeBruijn | Lam | Shared | Prolog | X) {
            return Ok(());
        }
        match term.free_variables().into_iter().find(is_refused) {
            None => Ok(()),
            Some(atom) => {
                Err(WriteError::FreeVariable { format: self.format, variable: term.spell(atom) })
            }
        }
    }

    fn in_basis(&self, term: &Term, basis: Basis, budget: &Budget) -> Result<Term, Exhausted> {
        let algorithm = match self.format {
            Format::Unlambda => Algorithm::SkiValue,
            _ => Algorithm::SkiEta,
        };
        respell(&remove_lambdas(term, algorithm, budget)?, basis, budget)?.to_term(budget)
    }

    fn haskell(&self, term: &Term, budget: &Budget) -> Result<String, WriteError> {
        let ty = match &self.signature {
            Some(ty) => check_type(term, ty, budget).map(|()| ty.clone())?,
            None => principal_type(term, budget)?,
        };
        Ok(haskell::write(term, &ty, budget)?)
    }
}

fn pure_for_blc(term: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    let pure = term.expand(budget)?;
    // A node may take a byte of output on average; long indices can take far more.
    budget.check_size(blc::length(&pure) / 8)?;
    Ok(pure)
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            WriteError::FreeVariable { format, variable } => {
                write!(f, "`{format}` cannot write the free variable `{variable}`")
            }
            WriteError::Untypable(error) => write!(f, "Haskell would refuse the term: {error}"),
            WriteError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for WriteError {}

impl From<Exhausted> for WriteError {
    fn from(exhausted: Exhausted) -> WriteError {
        WriteError::Exhausted(exhausted)
    }
}

impl From<InferError> for WriteError {
    fn from(error: InferError) -> WriteError {
        match error {
            InferError::Exhausted(exhausted) => WriteError::Exhausted(exhausted),
            untypable => WriteError::Untypable(untypable),
        }
    }
}
