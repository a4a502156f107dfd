//! A term under construction, which can grow by a node or give one back.

use super::checker::{Checker, GroundCheck};
use super::live::{ClassId, LiveRules};
use crate::generate::grammar::{Class, Form, Grammar, Leaves, Rule};
use crate::generate::shard::Route;
use crate::generate::{Fit, Query};
use crate::term::{Atom, Exhausted, Index, Level, Meter, Term, Writer};

/// A node in prefix order. Levels count the free variables of the whole term too.
#[derive(Clone, Copy, Debug)]
pub(super) enum Token {
    /// Brings a free variable into scope. It is not a node of the term.
    Outer(Level),
    Lam(Level),
    App,
    /// An application whose head must be one of this many variables in scope.
    Call(u32),
    Var(Level),
    /// The leaf with this number, in a family without variables.
    Atom(u32),
}

/// One of the nodes that can come next: a live rule, and one of its ways.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::generate) struct Choice {
    pub(in crate::generate) position: u32,
    pub(in crate::generate) way: u32,
}

/// A subterm that has yet to be written.
#[derive(Clone, Copy, Debug)]
struct Goal {
    class: ClassId,
    depth: u32,
    /// The step of the route that this subterm must take, if the route has that many.
    step: u32,
}

const OFF_ROUTE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Frame {
    goal: Goal,
    other_goals: u32,
    choice: Choice,
    rule: Rule<ClassId>,
    token: Token,
}

#[derive(Clone, Debug)]
pub(in crate::generate) struct Walker {
    live: LiveRules,
    /// The nodes so far.
    frames: Vec<Frame>,
    /// The next subterm is last.
    goals: Vec<Goal>,
    /// In a linear family, the binders of the leaves to come. The next is last.
    slots: Vec<Level>,
    route: Route,
    checker: Option<Checker>,
    ground: Option<GroundCheck>,
}

impl Walker {
    pub(in crate::generate) fn new(grammar: Grammar, query: &Query) -> Walker {
        let filter = query.filter.as_ref();
        let ground = filter.filter(|filter| filter.fit == Fit::Ground);
        let requested = filter.map(|filter| &filter.ty);
        Walker {
            live: LiveRules::new(grammar),
            frames: Vec::new(),
            goals: Vec::new(),
            slots: Vec::new(),
            route: Route::new(),
            checker: query.is_typed().then(|| Checker::new(grammar.leaves, requested)),
            ground: ground.map(|filter| GroundCheck::new(grammar.leaves, &filter.ty)),
        }
    }

    /// Starts afresh on the terms of a size that follow a route.
    pub(in crate::generate) fn start(&mut self, size: u32, route: Route) {
        while self.pop().is_some() {}
        let class = self.live.id(self.live.grammar.root(size));
        self.goals.clear();
        self.goals.push(Goal { class, depth: 0, step: 0 });
        self.route = route;
    }

    /// The class of the next node, unless the term is complete.
    pub(in crate::generate) fn next_class(&self) -> Option<ClassId> {
        self.goals.last().map(|goal| goal.class)
    }

    pub(in crate::generate) fn live_rule(
        &mut self,
        class: ClassId,
        position: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Rule<Class>>, Exhausted> {
        let rule = self.live.rule(class, position, meter)?;
        Ok(rule.map(|rule| rule.map(|child| self.live.class(child))))
    }

    /// Writes the next node, unless there is no such choice or it has no type.
    pub(in crate::generate) fn take(
        &mut self,
        choice: Choice,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Exhausted> {
        meter.spend(self.steps())?;
        let Some(&goal) = self.goals.last() else { return Ok(false) };
        let rule = self.live.rule(goal.class, choice.position, meter)?;
        Ok(rule.is_some_and(|rule| self.push(goal, rule, choice)))
    }

    /// Moves to the first term after [`Walker::start`], or else to the next. False at the end.
    pub(in crate::generate) fn advance(
        &mut self,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Exhausted> {
        let mut from = if self.goals.is_empty() { self.pop() } else { Some(Choice::default()) };
        while let Some(choice) = from {
            from = match self.goals.last().copied() {
                Some(goal) if self.push_first(goal, choice, meter)? => Some(Choice::default()),
                None if self.is_accepted() => return Ok(true),
                _ => self.pop(),
            };
        }
        self.goals.clear();
        Ok(false)
    }

    /// Whether the complete term passes the one filter that no prefix can decide.
    pub(in crate::generate) fn is_accepted(&mut self) -> bool {
        let tokens = self.frames.iter().map(|frame| frame.token);
        self.ground.as_mut().is_none_or(|ground| ground.accepts(tokens))
    }

    /// The complete term.
    pub(in crate::generate) fn term(&self) -> Term {
        let mut writer = Writer::default();
        writer.reserve(self.frames.len());
        for frame in &self.frames {
            match (frame.token, self.live.grammar.leaves) {
                (Token::Outer(_), _) => {}
                (Token::Lam(_), _) => writer.lam(None),
                (Token::App | Token::Call(_), _) => writer.app(),
                (Token::Var(level), _) => writer.var(level.index(frame.goal.depth)),
                (Token::Atom(number), Leaves::Combinators(combinators)) => {
                    writer.atom(Atom::Combinator(combinators[number as usize]));
                }
                (Token::Atom(_), _) => {
                    let blank = writer.intern("u");
                    writer.atom(Atom::Free(blank));
                }
            }
        }
        writer.finish()
    }

    /// One step, and those that types have cost since the last.
    #[inline]
    fn steps(&mut self) -> u64 {
        1 + self.checker.as_mut().map_or(0, Checker::take_steps)
    }

    /// Writes the first node for `goal` that fits, from `choice` on.
    #[inline]
    fn push_first(
        &mut self,
        goal: Goal,
        mut choice: Choice,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Exhausted> {
        let forced = self.route.get(goal.step as usize).copied();
        while let Some(rule) = self.live.rule(goal.class, choice.position, meter)? {
            meter.spend(self.steps())?;
            if forced.is_none_or(|forced| forced == rule.map(|child| self.live.class(child))) {
                for way in choice.way..rule.ways() {
                    if self.push(goal, rule, Choice { way, ..choice }) {
                        return Ok(true);
                    }
                }
            }
            choice = Choice { position: choice.position + 1, way: 0 };
        }
        Ok(false)
    }

    #[inline]
    fn push(&mut self, goal: Goal, rule: Rule<ClassId>, choice: Choice) -> bool {
        let token = self.token(goal, rule, choice.way);
        if self.checker.as_mut().is_some_and(|checker| !checker.push(token)) {
            return false;
        }
        self.goals.pop();
        self.frames.push(Frame { goal, other_goals: self.goals.len() as u32, choice, rule, token });
        let step = goal.step.saturating_add(1);
        match rule {
            Rule::Leaf { .. } => drop(self.slots.pop()),
            Rule::Bind { slots, body, .. } => {
                if slots > 0 {
                    self.slots.insert(self.slots.len() - choice.way as usize, Level(goal.depth));
                }
                self.goals.push(Goal { class: body, depth: goal.depth + 1, step });
            }
            Rule::App { fun, arg } => {
                let is_routed = (step as usize) < self.route.len();
                let heavy = is_routed.then(|| self.route[goal.step as usize].fun_is_heavy());
                let side = |class: ClassId, is_fun: bool| Goal {
                    class,
                    step: if heavy == Some(is_fun) { step } else { OFF_ROUTE },
                    ..goal
                };
                self.goals.extend([side(arg, false), side(fun, true)]);
            }
        }
        true
    }

    /// Takes back the last node, and returns the choice after it.
    #[inline]
    fn pop(&mut self) -> Option<Choice> {
        let Frame { goal, other_goals, choice, rule, token } = self.frames.pop()?;
        if let Some(checker) = &mut self.checker {
            checker.pop();
        }
        self.goals.truncate(other_goals as usize);
        self.goals.push(goal);
        match (rule, token) {
            (Rule::Bind { slots: 1.., .. }, _) => {
                self.slots.remove(self.slots.len() - 1 - choice.way as usize);
            }
            (_, Token::Var(level)) if self.live.grammar.is_linear() => self.slots.push(level),
            _ => {}
        }
        Some(Choice { way: choice.way + 1, ..choice })
    }

    #[inline]
    fn token(&self, goal: Goal, rule: Rule<ClassId>, way: u32) -> Token {
        match rule {
            Rule::Bind { written: true, .. } => Token::Lam(Level(goal.depth)),
            Rule::Bind { written: false, .. } => Token::Outer(Level(goal.depth)),
            Rule::App { fun, .. } if self.live.class(fun).form == Form::Neutral => {
                Token::Call(goal.depth)
            }
            Rule::App { .. } => Token::App,
            Rule::Leaf { first, .. } => match (self.live.grammar.leaves, self.slots.last()) {
                (Leaves::Variables, _) => Token::Var(Index(first + way).level(goal.depth)),
                (_, Some(&level)) => Token::Var(level),
                (_, None) => Token::Atom(way),
            },
        }
    }
}
