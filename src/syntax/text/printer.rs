//! Terms as text.

use std::borrow::Cow;
use std::ops::Range;

use super::naming::Naming;
use super::types::write_type;
use crate::term::{Atom, Combinator, Node, NodeId, Phase, Place, Role, Term};

/// How Rosser's X is printed where `X` would read back as a variable.
const ROSSER: &str = "0 (λλ1) (λλλ2 0 (1 0)) (λλ1)";
const ROSSER_NAMED: &str = "f. f (λx y. x) (λx y z. x z (y z)) (λx y. x)";

/// Prints terms as text that reads back as an alpha-equal term.
///
/// Binders keep their names unless that would capture. A free variable that has only a
/// de Bruijn index `n` is called `vn`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Printer {
    ascii: bool,
    rosser: bool,
    binders: Binders,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Binders {
    /// `λx y. x`
    #[default]
    Grouped,
    /// `λx.λy. x`
    Single,
    /// `λλ1`
    Nameless,
}

impl Printer {
    /// The printer that `Display` uses.
    pub fn new() -> Printer {
        Printer::default()
    }

    /// Prints `\` for `λ`.
    #[must_use]
    pub fn ascii(self, ascii: bool) -> Printer {
        Printer { ascii, ..self }
    }

    /// Prints Rosser's combinator as `X`, for the format `x`, and not as its definition.
    #[must_use]
    pub fn rosser(self, rosser: bool) -> Printer {
        Printer { rosser, ..self }
    }

    pub(crate) fn single_binders(self) -> Printer {
        Printer { binders: Binders::Single, ascii: true, ..self }
    }

    pub(crate) fn nameless(self) -> Printer {
        Printer { binders: Binders::Nameless, ..self }
    }

    /// The text of a term.
    pub fn print(&self, term: &Term) -> String {
        self.write(term, None).0
    }

    /// The text of a term, and the bytes in it of the subterm at a
    /// [`position`](crate::term::Subterm::position).
    pub fn locate(&self, term: &Term, position: usize) -> (String, Range<usize>) {
        self.write(term, u32::try_from(position).ok().map(NodeId))
    }

    /// For each node, the name that it is printed with; none for an application.
    pub(crate) fn names(&self, term: &Term) -> Vec<String> {
        let mut naming = Naming::new(term, true, self.rosser);
        let name = |(phase, place, node): (Phase, Place, Node)| match (phase, node) {
            (Phase::Leave, Node::Lam(..)) => {
                naming.leave();
                None
            }
            (Phase::Leave, _) => None,
            (_, Node::Lam(hint, _)) => Some(naming.enter(place.id, hint).to_owned()),
            (_, Node::Var(index)) => Some(naming.variable(place.id, index).to_owned()),
            (_, Node::Atom(atom)) => Some(naming.atom(place.id, atom).to_owned()),
            (_, Node::App(..)) => Some(String::new()),
        };
        term.graph().tour().filter_map(name).collect()
    }

    fn write(&self, term: &Term, marked: Option<NodeId>) -> (String, Range<usize>) {
        let has_binders = self.binders != Binders::Nameless && term.has_lambda();
        let naming = Naming::new(term, has_binders, self.rosser);
        let mut page = Page { printer: *self, term, naming, out: String::new() };
        let mut mark = 0..0;
        for (phase, place, node) in term.graph().tour() {
            let is_marked = marked == Some(place.id);
            let bracketed = match node {
                Node::Lam(..) => matches!(place.role, Role::Fun | Role::Arg),
                Node::App(..) => place.role == Role::Arg,
                Node::Var(_) | Node::Atom(_) => false,
            };
            if phase == Phase::Enter {
                page.push_if(place.role == Role::Arg, ' ');
                page.push_if(bracketed, '(');
                mark.start = if is_marked { page.out.len() } else { mark.start };
                page.enter(place, node);
                // A binder that shares its lambda with the one before comes after a blank.
                mark.start += usize::from(is_marked && page.out[mark.start..].starts_with(' '));
            }
            mark.end = if is_marked { page.out.len() } else { mark.end };
            if phase == Phase::Leave {
                page.push_if(bracketed, ')');
                if matches!(node, Node::Lam(..)) && self.binders != Binders::Nameless {
                    page.naming.leave();
                }
            }
        }
        (page.out, mark)
    }
}

struct Page<'a> {
    printer: Printer,
    term: &'a Term,
    naming: Naming<'a>,
    out: String,
}

impl Page<'_> {
    #[inline]
    fn push_if(&mut self, is_wanted: bool, mark: char) {
        if is_wanted {
            self.out.push(mark);
        }
    }

    fn lambda(&self) -> &'static str {
        if self.printer.ascii { "\\" } else { "λ" }
    }

    fn enter(&mut self, place: Place, node: Node) {
        let nameless = self.printer.binders == Binders::Nameless;
        match node {
            Node::App(..) => {}
            Node::Lam(..) if nameless => self.out.push_str(self.lambda()),
            _ if nameless && let Some(index) = node.index_at(place.depth) => self.number(index),
            Node::Atom(Atom::Combinator(Combinator::X)) if !self.printer.rosser => {
                let body = if nameless { ROSSER } else { ROSSER_NAMED };
                self.out.push_str(&format!("(λ{body})").replace('λ', self.lambda()));
            }
            Node::Var(index) => self.out.push_str(self.naming.variable(place.id, index)),
            Node::Atom(atom) => self.out.push_str(self.naming.atom(place.id, atom)),
            Node::Lam(hint, body) => {
                let grouped = self.printer.binders == Binders::Grouped;
                self.out.push_str(if grouped && place.role == Role::Body {
                    " "
                } else {
                    self.lambda()
                });
                let name = self.naming.enter(place.id, hint);
                match self.term.annotation(place.id).filter(|_| grouped) {
                    None => self.out.push_str(name),
                    Some(ty) => {
                        self.out.extend(["(", name, " : "]);
                        write_type(ty, u64::MAX, |name: Cow<'_, str>| name, &mut self.out);
                        self.out.push(')');
                    }
                }
                self.out.push_str(match self.term.graph().node(body) {
                    Node::Lam(..) if grouped => "",
                    Node::Lam(..) => ".",
                    _ => ". ",
                });
            }
        }
    }

    fn number(&mut self, number: u64) {
        match number {
            0..=9 => self.out.push(char::from(b'0' + number as u8)),
            _ => self.out.push_str(&number.to_string()),
        }
    }
}
