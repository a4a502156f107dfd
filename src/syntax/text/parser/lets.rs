//! Definitions: `let a = M; b = N in body`, and `name = term` lines.

use super::{Frame, Parser};
use crate::syntax::text::binders::plain_name;
use crate::syntax::text::lexer::{Kind, Lexer, Span};
use crate::syntax::text::scope::Meaning;
use crate::syntax::text::surface::{BinderId, Expr, ExprId};
use crate::syntax::{Lets, ReadError};
use crate::term::Name;

fn starts_definition(lexer: &Lexer<'_>) -> bool {
    lexer.peek().kind == Kind::Word && lexer.second() == Kind::Equals
}

impl Parser<'_> {
    fn at_keyword(&self, keyword: &str) -> bool {
        self.lexer.raw(self.lexer.peek().span) == keyword
    }

    /// `let` and `in` are keywords only where they can be, since `λpin.in` is a fair word task.
    pub(super) fn starts_let(&self) -> bool {
        if !self.at_keyword("let") {
            return false;
        }
        let mut ahead = self.lexer.clone();
        ahead.take();
        starts_definition(&ahead) || !(self.reader.letters || self.scope.binds("let"))
    }

    pub(super) fn is_in(&self) -> bool {
        self.open_lets > 0 && self.at_keyword("in")
    }

    pub(super) fn start_let(&mut self) -> Result<(), ReadError> {
        let keyword = self.lexer.take().span;
        self.open_lets += 1;
        self.start_definition(Some(keyword))
    }

    fn start_definition(&mut self, keyword: Option<Span>) -> Result<(), ReadError> {
        let span = self.lexer.expect(Kind::Word, "a name to define")?;
        self.lexer.expect(Kind::Equals, "`=`")?;
        let name = self.scope.names.intern(&plain_name(&self.lexer, span)?);
        let binder = self.surface.binder(Some(name), None);
        self.scope.bind(name, Meaning::Bound(binder));
        self.enter(Frame::Definition { name, binder, keyword });
        Ok(())
    }

    /// At the `;` or `in` of a `let`.
    pub(super) fn finish_definition(&mut self) -> Result<(), ReadError> {
        let (value, frame) = self.finish_term()?;
        let Some(Frame::Definition { name, binder, keyword: keyword @ Some(_) }) = frame else {
            return Err(self.unfinished(frame));
        };
        self.define(name, binder, value);
        self.lexer.eat(Kind::Semicolon);
        if self.is_in() {
            self.lexer.take();
            self.open_lets -= 1;
            return Ok(());
        }
        match self.lexer.peek().kind {
            Kind::End => Err(self.unfinished(frame)),
            _ => self.start_definition(keyword),
        }
    }

    /// Puts `name` in scope for the rest of the enclosing term, and gives its value.
    fn define(&mut self, name: Name, itself: BinderId, mut value: ExprId) -> ExprId {
        if self.scope.unbind() {
            value = self.surface.fix(itself, value, &mut self.scope.names);
        }
        let binder =
            (self.reader.lets == Lets::Bind).then(|| self.surface.binder(Some(name), None));
        self.scope.bind(name, binder.map_or(Meaning::Defined(value), Meaning::Bound));
        self.enter(Frame::Body { binder, value });
        value
    }

    pub(super) fn finish_body(
        &mut self,
        binder: Option<BinderId>,
        value: ExprId,
        body: ExprId,
    ) -> ExprId {
        let is_used = self.scope.unbind();
        let Some(binder) = binder.filter(|_| is_used) else { return body };
        let function = self.surface.add(Expr::Lam(binder, body), self.surface.span(body));
        let span = self.surface.span(value).to(self.surface.span(body));
        self.surface.add(Expr::App(function, value), span)
    }

    /// Begins a `name = term` line, if one is next.
    pub(super) fn start_line(&mut self) -> Result<(), ReadError> {
        if !starts_definition(&self.lexer) {
            self.line_indent = None;
            return Ok(());
        }
        self.line_indent = self.lexer.indent().or(self.line_indent).or(Some(0));
        self.start_definition(None)
    }

    /// A line goes on while it is incomplete, and over the lines that are indented further.
    pub(super) fn ends_line(&self) -> bool {
        let Some(indent) = self.line_indent else { return false };
        let is_complete = self.open_brackets == 0 && self.open_lets == 0 && self.spine.is_some();
        is_complete
            && (matches!(self.lexer.peek().kind, Kind::Semicolon | Kind::End)
                || self.lexer.indent().is_some_and(|next| next <= indent)
                || starts_definition(&self.lexer))
    }

    pub(super) fn finish_line(&mut self) -> Result<(), ReadError> {
        let (value, frame) = self.finish_term()?;
        let Some(Frame::Definition { name, binder, .. }) = frame else {
            return Err(self.unfinished(frame));
        };
        let value = self.define(name, binder, value);
        self.lines.push((name, value));
        self.lexer.eat(Kind::Semicolon);
        self.start_line()
    }
}
