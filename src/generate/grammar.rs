//! Every family as a grammar. Counting, listing, ranking and sampling all read these rules, in
//! this order, so ranks and seeds depend on it.

use super::family::Costs;
use super::{Family, Query};
use crate::infer::principal_type;
use crate::term::{Budget, Combinator, Type};

/// The subterms that may stand in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub(super) size: u32,
    /// The variables in scope; in a linear or affine family, the free occurrences.
    pub(super) vars: u32,
    /// What remains of the bound on height.
    pub(super) height: u32,
    /// Free variables of the whole term that [`Rule::Bind`] has yet to bring into scope.
    pub(super) outer: u32,
    pub(super) form: Form,
}

const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Any,
    /// A variable, applied to any number of arguments.
    Neutral,
    /// An abstraction.
    Function,
}

/// One way to make a member of a class, with a `C` for the class of each child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule<C> {
    /// One of the indices or atoms numbered `first..first + ways`.
    Leaf {
        first: u32,
        ways: u32,
    },
    /// A binder: an abstraction if it is `written`, or else a free variable of the whole term.
    /// In a linear or affine family it binds one of the body's `slots` free occurrences, if any.
    Bind {
        written: bool,
        slots: u32,
        body: C,
    },
    App {
        fun: C,
        arg: C,
    },
}

impl<C: Copy> Rule<C> {
    /// How many nodes the rule offers, for each choice of children.
    pub(super) fn ways(self) -> u32 {
        match self {
            Rule::Leaf { ways, .. } => ways,
            Rule::Bind { slots, .. } => slots.max(1),
            Rule::App { .. } => 1,
        }
    }

    pub(super) fn children(self) -> impl Iterator<Item = C> {
        let children = match self {
            Rule::Leaf { .. } => [None, None],
            Rule::Bind { body, .. } => [Some(body), None],
            Rule::App { fun, arg } => [Some(fun), Some(arg)],
        };
        children.into_iter().flatten()
    }

    pub(super) fn map<D>(self, mut convert: impl FnMut(C) -> D) -> Rule<D> {
        match self {
            Rule::Leaf { first, ways } => Rule::Leaf { first, ways },
            Rule::Bind { written, slots, body } => {
                Rule::Bind { written, slots, body: convert(body) }
            }
            Rule::App { fun, arg } => Rule::App { fun: convert(fun), arg: convert(arg) },
        }
    }
}

impl Rule<Class> {
    /// Whether this is an application whose function is larger than its argument.
    pub(super) fn fun_is_heavy(self) -> bool {
        matches!(self, Rule::App { fun, arg } if fun.size > arg.size)
    }

    /// The child through which the heavy path of a term goes on.
    pub(super) fn heavy_child(self) -> Option<Class> {
        if self.fun_is_heavy() { self.children().next() } else { self.children().last() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Leaves {
    /// Any variable in scope.
    Variables,
    /// Each variable at most once, or exactly once if it is `required`.
    Once { required: bool },
    /// These combinators, and no abstractions.
    Combinators(&'static [Combinator]),
    /// The blank leaf of a unary-binary tree.
    Blank,
}

impl Leaves {
    /// The principal type of each combinator.
    pub(super) fn types(self) -> Vec<Type> {
        let Leaves::Combinators(combinators) = self else { return Vec::new() };
        let infer = |leaf: Combinator| principal_type(&leaf.into(), &Budget::unlimited());
        combinators.iter().map(|&leaf| infer(leaf).expect("every combinator has a type")).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Redexes {
    All,
    None,
    /// Only `(λx. M) N` where neither `M` nor `N` is a leaf, and not applied to more.
    /// Some smallest inhabitant of every type has this form.
    Lets,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Grammar {
    pub(super) leaves: Leaves,
    pub(super) redexes: Redexes,
    pub(super) costs: Costs,
    height: u32,
    free: u32,
}

/// A place in the sequence of a class's rules.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Cursor {
    #[default]
    Leaf,
    Lam,
    UsedLam,
    /// With the size and the free occurrences of the function.
    App(u32, u32),
    /// With the size of the function.
    Let(u32),
    End,
}

impl Grammar {
    pub(super) fn new(query: &Query) -> Grammar {
        use Family::*;
        let leaves = match query.family {
            Closed | Normal | Typed | TypedNormal => Leaves::Variables,
            Linear | Affine => Leaves::Once { required: query.family == Linear },
            Sk | TypedSk => Leaves::Combinators(&[Combinator::K, Combinator::S]),
            X | TypedX | Tree => Leaves::Combinators(&[Combinator::X]),
            Motzkin => Leaves::Blank,
        };
        let is_normal = matches!(query.family, Normal | TypedNormal);
        Grammar {
            leaves,
            redexes: if is_normal { Redexes::None } else { Redexes::All },
            costs: query.measure.costs(),
            height: query.height.unwrap_or(UNBOUNDED),
            free: query.free,
        }
    }

    /// The class of whole terms of a size.
    pub(super) fn root(&self, size: u32) -> Class {
        self.merge(Class { size, vars: 0, height: self.height, outer: self.free, form: Form::Any })
    }

    pub(super) fn is_linear(&self) -> bool {
        matches!(self.leaves, Leaves::Once { .. })
    }

    /// At least how many inhabited classes a typical size has, among the parts of a term with this
    /// many leaves.
    pub(super) fn depths(&self, leaves: u64) -> u64 {
        match self.leaves {
            Leaves::Variables | Leaves::Once { .. } => (leaves / 4).min(self.height.into()),
            Leaves::Combinators(_) => u64::from(leaves >> self.height.min(63) == 0),
            Leaves::Blank => 1,
        }
    }

    pub(super) fn rules(&self, class: Class) -> impl Iterator<Item = Rule<Class>> + '_ {
        let mut cursor = Cursor::default();
        std::iter::from_fn(move || self.next_rule(class, &mut cursor))
    }

    /// The rule at or after `cursor`, which moves past it. Its children may yet prove empty.
    #[inline]
    pub(super) fn next_rule(&self, class: Class, cursor: &mut Cursor) -> Option<Rule<Class>> {
        loop {
            let (rule, next) = match *cursor {
                Cursor::Leaf if self.is_plainly_empty(class) => (None, Cursor::End),
                Cursor::Leaf => (self.leaf(class), Cursor::Lam),
                Cursor::Lam => (self.binder(class, false), Cursor::UsedLam),
                Cursor::UsedLam => (self.binder(class, true), Cursor::App(0, 0)),
                Cursor::App(size, vars) => self.application(class, size, vars),
                Cursor::Let(size) => self.definition(class, size),
                Cursor::End => return None,
            };
            *cursor = next;
            if rule.is_some() {
                return rule;
            }
        }
    }

    fn leaf(&self, class: Class) -> Option<Rule<Class>> {
        let beyond = class.size.checked_sub(self.costs.leaf)?;
        let (first, ways) = match self.leaves {
            Leaves::Variables if self.costs.per_index > 0 => (beyond, (beyond < class.vars).into()),
            _ if beyond > 0 => return None,
            Leaves::Variables => (0, class.vars),
            Leaves::Once { .. } => (0, (class.vars == 1).into()),
            Leaves::Combinators(combinators) => (0, combinators.len() as u32),
            Leaves::Blank => (0, 1),
        };
        let is_allowed = ways > 0 && class.outer == 0 && class.form != Form::Function;
        is_allowed.then_some(Rule::Leaf { first, ways })
    }

    /// A binder that takes a slot if it `is_used`, which only linear and affine families track.
    fn binder(&self, class: Class, is_used: bool) -> Option<Rule<Class>> {
        let (slots, vars) = match (self.leaves, is_used) {
            (Leaves::Variables, false) => (0, class.vars + 1),
            (Leaves::Once { required: false } | Leaves::Blank, false) => (0, class.vars),
            (Leaves::Once { .. }, true) => (class.vars + 1, class.vars + 1),
            _ => return None,
        };
        // A linear variable pays for its index at each binder that it passes.
        let toll = if self.is_linear() { self.costs.per_index * class.vars } else { 0 };
        let mut body =
            Class { size: class.size.checked_sub(toll)?, vars, form: Form::Any, ..class };
        let written = class.outer == 0;
        if written {
            body.size = body.size.checked_sub(self.costs.inner)?;
            body.height = lower(class.height)?;
        } else {
            body.outer -= 1;
        }
        (class.form != Form::Neutral).then(|| Rule::Bind { written, slots, body: self.merge(body) })
    }

    fn application(&self, class: Class, size: u32, vars: u32) -> (Option<Rule<Class>>, Cursor) {
        let form = if self.redexes == Redexes::All { Form::Any } else { Form::Neutral };
        let Some((mut fun, mut arg)) = self.split(class, size, form) else {
            let has_lets = self.redexes == Redexes::Lets && class.form == Form::Any;
            return (None, if has_lets { Cursor::Let(0) } else { Cursor::End });
        };
        let mut next = Cursor::App(size + 1, 0);
        if self.is_linear() {
            (fun.vars, arg.vars) = (vars, class.vars - vars);
            if vars < class.vars.min(self.most_leaves(size)) {
                next = Cursor::App(size, vars + 1);
            }
            if arg.vars > self.most_leaves(arg.size) {
                return (None, next);
            }
        }
        (Some(Rule::App { fun: self.merge(fun), arg: self.merge(arg) }), next)
    }

    fn definition(&self, class: Class, size: u32) -> (Option<Rule<Class>>, Cursor) {
        let Some((fun, arg)) = self.split(class, size, Form::Function) else {
            return (None, Cursor::End);
        };
        let can_pay_off = fun.size > self.costs.inner && arg.size > 0;
        let rule = Rule::App { fun: self.merge(fun), arg: self.merge(arg) };
        (can_pay_off.then_some(rule), Cursor::Let(size + 1))
    }

    /// The two sides of an application whose function has this size and form.
    fn split(&self, class: Class, size: u32, form: Form) -> Option<(Class, Class)> {
        let rest = class.size.checked_sub(self.costs.inner)?.checked_sub(size)?;
        let height = match self.leaves {
            Leaves::Combinators(_) => lower(class.height)?,
            _ => class.height,
        };
        let side = |size: u32, form: Form| Class { size, form, height, ..class };
        (class.outer == 0 && class.form != Form::Function)
            .then(|| (side(size, form), side(rest, Form::Any)))
    }

    pub(super) fn most_leaves(&self, size: u32) -> u32 {
        let Costs { inner, leaf, .. } = self.costs;
        size.saturating_add(inner) / (inner + leaf)
    }

    /// Forgets the bounds that a class is too small to meet, so that equal classes share an entry.
    fn merge(&self, mut class: Class) -> Class {
        if class.height >= class.size {
            class.height = UNBOUNDED;
        }
        if self.leaves == Leaves::Variables && self.costs.per_index > 0 {
            class.vars = class.vars.min(class.size);
        }
        class
    }

    /// Spots by arithmetic the empty classes that would take longest to exhaust.
    fn is_plainly_empty(&self, class: Class) -> bool {
        let Costs { inner, leaf, per_index } = self.costs;
        let [size, inner, leaf] = [class.size, inner, leaf].map(u64::from);
        match self.leaves {
            Leaves::Combinators(_) => {
                let (leaves, rest) = num_integer::div_rem(size + inner, inner + leaf);
                rest > 0 || leaves > 1 << class.height.min(63)
            }
            // Each leaf brings an application and, unless it is free, an abstraction.
            Leaves::Once { required: true } if per_index == 0 => {
                let free = u64::from(class.vars) + u64::from(class.outer);
                let (leaves, rest) = num_integer::div_rem(size + inner + free, 2 * inner + leaf);
                rest > 0 || leaves < free
            }
            Leaves::Once { .. } => class.vars > self.most_leaves(class.size),
            Leaves::Variables => {
                let no_binder = class.form == Form::Neutral && self.redexes != Redexes::All;
                class.vars == 0 && class.outer == 0 && (class.height == 0 || no_binder)
            }
            Leaves::Blank => false,
        }
    }
}

fn lower(height: u32) -> Option<u32> {
    if height == UNBOUNDED { Some(height) } else { height.checked_sub(1) }
}
