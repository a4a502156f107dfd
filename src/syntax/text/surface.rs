//! Text with its names resolved, before definitions and numerals are written out.

use std::sync::Arc;

use super::lexer::Span;
use crate::term::{
    Atom, Budget, Exhausted, Index, Level, Name, Names, Node, NodeId, Term, Type, Writer, footprint,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ExprId(u32);

/// Tells one lambda from all others, wherever a definition copies it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BinderId(u32);

#[derive(Clone, Copy, Debug)]
pub(super) enum Expr {
    Bound(BinderId),
    Index(Index),
    Atom(Atom),
    /// Saturates, far beyond any budget.
    Numeral(u32),
    /// A position in `terms`.
    Term(u32),
    Lam(BinderId, ExprId),
    App(ExprId, ExprId),
}

#[derive(Debug)]
struct Entry {
    expr: Expr,
    span: Span,
    /// Its nodes once written out, those of annotations included. It saturates too.
    size: u32,
}

#[derive(Debug)]
struct Binder {
    name: Option<Name>,
    /// A position in `annotations`.
    annotation: Option<u32>,
    /// Its level in the copy that is being written.
    level: Level,
}

#[derive(Debug, Default)]
pub(super) struct Surface<'a> {
    entries: Vec<Entry>,
    terms: Vec<&'a Term>,
    binders: Vec<Binder>,
    annotations: Vec<Type>,
    annotation_bytes: u64,
}

impl<'a> Surface<'a> {
    pub(super) fn annotation(&mut self, ty: Type) -> u32 {
        self.annotation_bytes += ty.footprint();
        self.annotations.push(ty);
        self.annotations.len() as u32 - 1
    }

    pub(super) fn binder(&mut self, name: Option<Name>, annotation: Option<u32>) -> BinderId {
        self.binders.push(Binder { name, annotation, level: Level(0) });
        BinderId(self.binders.len() as u32 - 1)
    }

    pub(super) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        let below = match expr {
            Expr::Bound(_) | Expr::Index(_) | Expr::Atom(_) => 0,
            Expr::Numeral(value) => 2 * u64::from(value) + 2,
            Expr::Term(at) => self.terms[at as usize].node_count() as u64 - 1,
            Expr::App(fun, arg) => self.size(fun) + self.size(arg),
            Expr::Lam(binder, body) => {
                let annotation = self.annotation_of(binder).map_or(0, |ty| ty.nodes().len());
                self.size(body) + annotation as u64
            }
        };
        self.entries.push(Entry { expr, span, size: u32::try_from(below + 1).unwrap_or(u32::MAX) });
        ExprId(self.entries.len() as u32 - 1)
    }

    pub(super) fn term(&mut self, term: &'a Term, span: Span) -> ExprId {
        self.terms.push(term);
        self.add(Expr::Term(self.terms.len() as u32 - 1), span)
    }

    /// A second mention of `id`, which stands elsewhere in the text.
    pub(super) fn mention(&mut self, id: ExprId, span: Span) -> ExprId {
        self.entries.push(Entry { span, ..self.entries[id.0 as usize] });
        ExprId(self.entries.len() as u32 - 1)
    }

    pub(super) fn app(&mut self, fun: ExprId, arg: ExprId) -> ExprId {
        self.add(Expr::App(fun, arg), self.span(fun).to(self.span(arg)))
    }

    /// `Y (λbinder. body)`, with `Y = λf. (λx. x x) (λx. f (x x))`.
    pub(super) fn fix(&mut self, binder: BinderId, body: ExprId, names: &mut Names) -> ExprId {
        let span = self.span(body);
        let [f, x, y] = ["f", "x", "x"].map(|name| self.binder(Some(names.intern(name)), None));
        let mut add = |expr: Expr| self.add(expr, span);
        let [f_var, x_var, y_var] = [f, x, y].map(|binder| add(Expr::Bound(binder)));
        let [x_x, y_y] = [x_var, y_var].map(|var| add(Expr::App(var, var)));
        let step = add(Expr::App(f_var, y_y));
        let (left, right) = (add(Expr::Lam(x, x_x)), add(Expr::Lam(y, step)));
        let knot = add(Expr::App(left, right));
        let (fix, function) = (add(Expr::Lam(f, knot)), add(Expr::Lam(binder, body)));
        add(Expr::App(fix, function))
    }

    pub(super) fn span(&self, id: ExprId) -> Span {
        self.entries[id.0 as usize].span
    }

    pub(super) fn set_span(&mut self, id: ExprId, span: Span) {
        self.entries[id.0 as usize].span = span;
    }

    pub(super) fn size(&self, id: ExprId) -> u64 {
        self.entries[id.0 as usize].size.into()
    }

    pub(super) fn footprint(&self) -> u64 {
        footprint(&self.entries)
            + footprint(&self.terms)
            + footprint(&self.binders)
            + self.annotation_bytes
    }

    fn annotation_of(&self, binder: BinderId) -> Option<&Type> {
        self.binders[binder.0 as usize].annotation.map(|at| &self.annotations[at as usize])
    }

    /// The term at `root`, and the span of each of its nodes.
    pub(super) fn write_out(
        &mut self,
        root: ExprId,
        names: &Arc<Names>,
        budget: &Budget,
    ) -> Result<(Term, Vec<Span>), Exhausted> {
        budget.check_size(self.size(root))?;
        budget.check_memory(self.size(root) * size_of::<(Node, Span)>() as u64)?;
        let mut writer = Writer::with_names(names);
        writer.reserve(self.size(root) as usize);
        let mut spans: Vec<Span> = Vec::with_capacity(self.size(root) as usize);
        let mut annotations: Vec<(NodeId, Type)> = Vec::new();
        let mut annotation_bytes = 0;
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            let here = NodeId::at(writer.len());
            match self.entries[id.0 as usize].expr {
                Expr::Bound(binder) => {
                    writer.var(self.binders[binder.0 as usize].level.index(writer.depth()));
                }
                Expr::Index(index) => writer.var(index),
                Expr::Atom(atom) => writer.atom(atom),
                Expr::Numeral(value) => writer.numeral(value.into()),
                Expr::Term(at) => {
                    let term = self.terms[at as usize];
                    annotations.extend(term.annotations_from(here));
                    writer.import(term.graph());
                }
                Expr::Lam(binder, body) => {
                    if let Some(ty) = self.annotation_of(binder) {
                        annotation_bytes += ty.footprint();
                        budget.check_memory(annotation_bytes)?;
                        annotations.push((here, ty.clone()));
                    }
                    let binder = &mut self.binders[binder.0 as usize];
                    binder.level = Level(writer.depth());
                    writer.lam(binder.name);
                    pending.push(body);
                }
                Expr::App(fun, arg) => {
                    writer.app();
                    pending.extend([arg, fun]);
                }
            }
            spans.resize(writer.len(), self.span(id));
        }
        Ok((writer.finish().with_annotations(annotations), spans))
    }
}
