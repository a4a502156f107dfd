//! What a word means.

use super::Parser;
use crate::syntax::error::Problem;
use crate::syntax::scanner::small_number;
use crate::syntax::text::binders::{Group, plain_name};
use crate::syntax::text::lexer::{Kind, Span};
use crate::syntax::text::scope::Meaning;
use crate::syntax::text::surface::Expr;
use crate::syntax::{Format, ReadError, Warning};
use crate::term::{Atom, Combinator, Index, Word};

impl Parser<'_> {
    pub(super) fn word(&mut self) -> Result<(), ReadError> {
        let span = self.lexer.take().span;
        if self.reader.format != Format::DeBruijn && self.lexer.eat(Kind::MapsTo) {
            return self.bind(Group { names: vec![span], annotation: None }, span);
        }
        if !self.reader.letters {
            return self.name(span);
        }
        // A definition may have a longer name, unless its letters are all bound.
        let word = self.lexer.word(span);
        if !self.scope.binds_letters_of(&word) && self.known(&word, span) {
            return Ok(());
        }
        if self.scope.binds(&word) {
            return self.name(span);
        }
        self.lexer.letters(span).try_for_each(|letter| self.name(letter))
    }

    /// Pushes a bound or defined name, and tells whether `word` is one.
    fn known(&mut self, word: &str, span: Span) -> bool {
        let id = match self.scope.resolve(word) {
            Some(Meaning::Bound(binder)) => self.surface.add(Expr::Bound(binder), span),
            Some(Meaning::Defined(value)) => self.surface.mention(value, span),
            None => match self.reader.definitions.and_then(|definitions| definitions.get(word)) {
                Some(term) => self.surface.term(term, span),
                None => return false,
            },
        };
        self.uses_long_names |= word.chars().nth(1).is_some();
        self.push(id);
        true
    }

    fn name(&mut self, span: Span) -> Result<(), ReadError> {
        self.check_memory()?;
        // The word may be a run of combinators, which is split all at once.
        self.budget
            .check_memory(2 * u64::from(span.end - span.start) * size_of::<Combinator>() as u64)?;
        let word = self.lexer.word(span);
        if self.known(&word, span) {
            return Ok(());
        }
        if self.reader.format == Format::X && word.bytes().all(|byte| byte == b'X') {
            return self.combinators(&vec![Combinator::X; word.len()], span);
        }
        let expr = match Word::classify(&word) {
            Word::Combinators(run) => return self.combinators(&run, span),
            Word::Numeral(_) if self.reader.format == Format::DeBruijn => {
                Expr::Index(Index(small_number(&word, span.range())?))
            }
            Word::Numeral(value) => Expr::Numeral(u32::try_from(value).unwrap_or(u32::MAX)),
            Word::Keyword => {
                return Err(Problem::Expected("a term", Some(word.into_owned())).at(span.range()));
            }
            Word::Variable => self.free(span)?,
        };
        let id = self.surface.add(expr, span);
        self.push(id);
        Ok(())
    }

    fn free(&mut self, span: Span) -> Result<Expr, ReadError> {
        let word = plain_name(&self.lexer, span)?;
        if self.warnings.is_empty() && !self.reader.letters && self.scope.binds_letters_of(&word) {
            let warning = Warning::Letters { name: word.to_string(), span: span.range() };
            if word.chars().all(|letter| self.scope.binds(letter.encode_utf8(&mut [0; 4]))) {
                self.warnings.push(warning);
            } else {
                self.doubt.get_or_insert(warning);
            }
        }
        Ok(Expr::Atom(Atom::Free(self.scope.names.intern(&word))))
    }

    fn combinators(&mut self, run: &[Combinator], span: Span) -> Result<(), ReadError> {
        for &combinator in run {
            if let Some((_, width)) = combinator.as_router() {
                self.budget.check_size(width.into())?;
            }
            if run.len() == 1 || !self.known(&combinator.to_string(), span) {
                let id = self.surface.add(Expr::Atom(Atom::Combinator(combinator)), span);
                self.push(id);
            }
            self.check_memory()?;
        }
        Ok(())
    }
}
