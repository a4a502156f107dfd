//! The machine's values and environments, which drop without recursion however they are chained.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::program::Program;
use crate::term::{Index, NodeId};

/// A value of any simple type.
#[derive(Clone)]
pub struct Dynamic(pub(super) Kind);

#[derive(Clone)]
pub(super) enum Kind {
    Base(Rc<dyn Any>),
    Host(Rc<dyn Fn(Dynamic) -> Dynamic>),
    /// The body of an abstraction, which waits for one more value.
    Closure(Task),
}

/// A subterm, with the values of the binders around it.
#[derive(Clone)]
pub(super) struct Task {
    pub(super) program: Rc<Program>,
    pub(super) node: NodeId,
    pub(super) environment: Environment,
}

impl Dynamic {
    pub(in crate::typed) fn base(value: Rc<dyn Any>) -> Dynamic {
        Dynamic(Kind::Base(value))
    }

    pub(in crate::typed) fn host(function: Rc<dyn Fn(Dynamic) -> Dynamic>) -> Dynamic {
        Dynamic(Kind::Host(function))
    }

    pub(in crate::typed) fn into_base(self) -> Option<Rc<dyn Any>> {
        match self.0 {
            Kind::Base(value) => Some(value),
            Kind::Host(_) | Kind::Closure(_) => None,
        }
    }
}

/// A shared stack with logarithmic lookup (Myers, "An applicative random-access stack").
#[derive(Clone, Default)]
pub(super) struct Environment(Option<Rc<Link>>);

/// Empty only while it is dropped.
struct Link(Option<Binding>);

struct Binding {
    value: Dynamic,
    len: u32,
    next: Environment,
    /// Some environment further out.
    jump: Environment,
}

impl Environment {
    fn top(&self) -> Option<&Binding> {
        self.0.as_ref()?.0.as_ref()
    }

    fn len(&self) -> u32 {
        self.top().map_or(0, |binding| binding.len)
    }

    pub(super) fn push(self, value: Dynamic) -> Environment {
        // Two jumps of one length merge into a longer one.
        let merged = self.top().and_then(|top| {
            let middle = top.jump.top()?;
            (top.len - middle.len == middle.len - middle.jump.len()).then_some(&middle.jump)
        });
        let jump = merged.unwrap_or(&self).clone();
        LIVE_LINKS.set(LIVE_LINKS.get() + 1);
        let binding = Binding { value, len: self.len() + 1, next: self, jump };
        Environment(Some(Rc::new(Link(Some(binding)))))
    }

    pub(super) fn get(&self, index: Index) -> Dynamic {
        let wanted = self.len() - index.0;
        let mut rest = self;
        loop {
            let binding = rest.top().expect("every variable is bound");
            if binding.len == wanted {
                return binding.value.clone();
            }
            rest = if binding.jump.len() >= wanted { &binding.jump } else { &binding.next };
        }
    }
}

/// The bytes in all the environments of this thread.
pub(super) fn live_bytes() -> u64 {
    /// A link, and the reference counts and allocator's header before it.
    const LINK_BYTES: usize = size_of::<Link>() + 3 * size_of::<usize>();
    LIVE_LINKS.get() * LINK_BYTES as u64
}

/// Links that are dropped deeper than this wait for the outermost drop.
const MAX_DROP_DEPTH: u32 = 8;

thread_local! {
    static LIVE_LINKS: Cell<u64> = const { Cell::new(0) };
    static DROP_DEPTH: Cell<u32> = const { Cell::new(0) };
    // A chain can pass through the user's closures, so the list cannot be handed down it.
    static POSTPONED: RefCell<Vec<Binding>> = const { RefCell::new(Vec::new()) };
}

impl Drop for Link {
    fn drop(&mut self) {
        LIVE_LINKS.set(LIVE_LINKS.get() - 1);
        let depth = DROP_DEPTH.get();
        if depth >= MAX_DROP_DEPTH {
            // This fails only while the thread ends, and the binding is then dropped in place.
            let _ = POSTPONED.try_with(|postponed| postponed.borrow_mut().extend(self.0.take()));
            return;
        }
        let _restore = Restore(|| DROP_DEPTH.set(depth));
        DROP_DEPTH.set(depth + 1);
        self.0 = None;
        if depth == 0 {
            while let Ok(Some(binding)) = POSTPONED.try_with(|list| list.borrow_mut().pop()) {
                drop(binding);
            }
        }
    }
}

/// Puts a thread's state back, even if the user's code panics.
pub(super) struct Restore<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for Restore<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
