//! Kiselyov's "λ to SKI, Semantically", with its K and eta rules.
//!
//! A term whose variables are `x1 … xn`, outermost first, is compiled to a closed `d` such that
//! `d x1 … xn` is the term. Variables that it does not use play no part.

use super::code::{Code, Id};
use super::derivation::Step;
use super::uses::{Routes, Run, Uses};
use crate::term::Combinator::{B, C, I, K};
use crate::term::{Exhausted, Folded, Level, Place, Router, Term};

/// A closed term, and how many variables it waits for.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) code: Id,
    pub(super) variables: u32,
}

pub(super) trait Rules {
    /// The code of a variable.
    #[inline(always)]
    fn variable(&self, code: &mut impl Code<Value = Id>) -> Id {
        code.combinator(I)
    }

    /// The code of a term that has lost its last variable.
    #[inline(always)]
    fn close(&self, _code: &mut impl Code<Value = Id>, d: Id) -> Id {
        d
    }

    /// Applies the closed `c` under the variables: `(lift c d) x1 … xn = c (d x1 … xn)`.
    fn lift(&self, code: &mut impl Code<Value = Id>, c: Id, d: Open) -> Result<Id, Exhausted>;

    /// The code of an application, given where its variables go.
    fn apply(
        &self,
        code: &mut impl Code<Value = Id>,
        fun: Open,
        arg: Open,
        routes: impl Routes,
    ) -> Result<Id, Exhausted>;
}

/// One variable at a time, with S, B and C.
pub(super) struct Kiselyov;

impl Rules for Kiselyov {
    #[inline(always)]
    fn lift(&self, code: &mut impl Code<Value = Id>, mut c: Id, d: Open) -> Result<Id, Exhausted> {
        for left in (1..=d.variables).rev() {
            if left == 1 && d.code.is(I) {
                return Ok(c);
            }
            c = code.call(B, &[c]);
        }
        code.check_budget()?;
        Ok(code.app(c, d.code))
    }

    #[inline(always)]
    fn apply(
        &self,
        code: &mut impl Code<Value = Id>,
        mut fun: Open,
        mut arg: Open,
        routes: impl Routes,
    ) -> Result<Id, Exhausted> {
        for router in routes.routers() {
            if fun.variables == 0 {
                break;
            }
            // `C C d` moves a closed argument past one variable, whatever lies outside it.
            if arg.variables == 0 && !(fun.variables == 1 && fun.code.is(I)) {
                let c = code.combinator(C);
                let flipped = code.spine(c, &[c, arg.code]);
                return self.lift(code, flipped, Open { variables: fun.variables - 1, ..fun });
            }
            if (router == Router::B) & (arg.variables == 1) & arg.code.is(I) {
                return Ok(fun.code);
            }
            route(self, code, Run { router, width: 1 }, &mut fun, &mut arg)?;
        }
        self.lift(code, fun.code, arg)
    }
}

/// One run of variables at a time, with `Sn`, `Bn` and `Cn`.
pub(super) struct Bulk;

impl Rules for Bulk {
    #[inline(always)]
    fn lift(&self, code: &mut impl Code<Value = Id>, c: Id, d: Open) -> Result<Id, Exhausted> {
        code.check_budget()?;
        Ok(match (d.variables, d.code.is(I)) {
            (0, _) => code.app(c, d.code),
            (1, true) => c,
            (n, true) => code.call(Router::B.combinator(n - 1), &[c]),
            (n, false) => code.call(Router::B.combinator(n), &[c, d.code]),
        })
    }

    #[inline(always)]
    fn apply(
        &self,
        code: &mut impl Code<Value = Id>,
        mut fun: Open,
        mut arg: Open,
        routes: impl Routes,
    ) -> Result<Id, Exhausted> {
        for run in routes.runs() {
            if fun.variables == 0 {
                break;
            }
            // The argument is `y1 … yn` itself, and all are further in than the function's.
            if run == (Run { router: Router::B, width: arg.variables }) && arg.code.is(I) {
                if run.width == 1 {
                    return Ok(fun.code);
                }
                let compose = code.combinator(Router::B.combinator(run.width - 1));
                return self.lift(code, compose, fun);
            }
            route(self, code, run, &mut fun, &mut arg)?;
        }
        self.lift(code, fun.code, arg)
    }
}

/// Takes a run of innermost variables out of an application, by putting its router on the function.
#[inline(always)]
pub(super) fn route(
    rules: &impl Rules,
    code: &mut impl Code<Value = Id>,
    run: Run,
    fun: &mut Open,
    arg: &mut Open,
) -> Result<(), Exhausted> {
    fun.variables -= run.width * u32::from(run.router != Router::B);
    arg.variables -= run.width * u32::from(run.router != Router::C);
    let router = match run.width {
        1 => code.router(run.router),
        width => code.combinator(run.router.combinator(width)),
    };
    fun.code = rules.lift(code, router, *fun)?;
    Ok(())
}

struct Compiled {
    open: Open,
    uses: Uses,
}

pub(super) fn translate(
    source: &Term,
    code: &mut impl Code<Value = Id>,
    rules: impl Rules,
) -> Result<Id, Exhausted> {
    let mut runs: Vec<Run> = Vec::new();
    // For a derivation: `d x1 … xn` for each term whose parent is still to come.
    let mut applied: Vec<Id> = Vec::new();
    let root = source.graph().try_fold(
        #[inline(always)]
        |place, folded: Folded<Compiled>| {
            let mut step = None;
            let (result, variables, uses) = match folded {
                Folded::Var(index) => {
                    (rules.variable(code), 1, Uses::only(index.level(place.depth)))
                }
                Folded::Atom(atom) => (code.atom(atom), 0, Uses::EMPTY),
                Folded::Lam(Compiled { open, mut uses }) => {
                    let (result, variables, rule) = if uses.remove_innermost(Level(place.depth)) {
                        let d = if open.variables == 1 {
                            rules.close(code, open.code)
                        } else {
                            open.code
                        };
                        (d, open.variables - 1, "[x] d … x = d …")
                    } else {
                        let k = code.combinator(K);
                        let rule = "[x] d … = K (d …), with K moved into d";
                        (rules.lift(code, k, open)?, open.variables, rule)
                    };
                    if code.is_recording() {
                        step = applied.pop().map(|before| (before, rule));
                    }
                    (result, variables, uses)
                }
                Folded::App(fun, arg) => match Uses::in_one_block(&fun.uses, &arg.uses) {
                    Some((uses, routes)) if !code.is_recording() => {
                        (rules.apply(code, fun.open, arg.open, routes)?, uses.count(), uses)
                    }
                    _ => {
                        runs.clear();
                        let uses = Uses::union(fun.uses, arg.uses, &mut runs);
                        if let Some((right, left)) = applied.pop().zip(applied.pop()) {
                            step = Some((code.app(left, right), describe(&runs)));
                        }
                        (rules.apply(code, fun.open, arg.open, &runs[..])?, uses.count(), uses)
                    }
                },
            };
            if code.is_recording() {
                applied.push(note(code, place, result, &uses, step)?);
            }
            Ok(Compiled { open: Open { code: result, variables }, uses })
        },
    )?;
    Ok(root.open.code)
}

fn note(
    code: &mut impl Code<Value = Id>,
    place: Place,
    result: Id,
    uses: &Uses,
    step: Option<(Id, &'static str)>,
) -> Result<Id, Exhausted> {
    let mut levels = Vec::new();
    uses.list(&mut levels);
    let variables: Vec<Id> = levels.into_iter().map(Id::variable).collect();
    let after = code.spine(result, &variables);
    code.note_translation(place.id, after);
    if let Some((before, rule)) = step {
        code.note_step(Step { source: place.id, rule, before, after });
    }
    code.check_budget()?;
    Ok(after)
}

fn describe(runs: &[Run]) -> &'static str {
    match runs {
        [] => "closed terms are applied as they are",
        [Run { router: Router::S, .. }] => "S sends the variables to both sides",
        [Run { router: Router::B, .. }] => "B sends the variables right, unless eta applies",
        [Run { router: Router::C, .. }] => "C sends the variables left",
        _ => "S, B and C send each variable, innermost first, to the sides that use it",
    }
}
