//! Kiselyov's "λ to SKI, Semantically", with its K and eta rules.
//!
//! A term whose variables are `x1 … xn`, outermost first, is compiled to a closed `d` such that
//! `d x1 … xn` is the term. Variables that it does not use play no part.

use super::code::{Code, Id};
use super::derivation::Step;
use super::uses::{Run, Uses};
use crate::term::Combinator::{B, C, I, K};
use crate::term::{Apply, Exhausted, Folded, Level, Place, Router};

/// A closed term, and how many variables it waits for.
#[derive(Clone, Copy)]
pub(super) struct Open {
    code: Id,
    variables: u32,
}

pub(super) trait Rules {
    /// Applies the closed `c` under the variables: `(lift c d) x1 … xn = c (d x1 … xn)`.
    fn lift(&self, code: &mut Code<'_>, c: Id, d: Open) -> Result<Id, Exhausted>;

    /// The code of an application, given the runs of its variables, innermost first.
    fn apply(
        &self,
        code: &mut Code<'_>,
        fun: Open,
        arg: Open,
        runs: &[Run],
    ) -> Result<Id, Exhausted>;
}

/// One variable at a time, with S, B and C.
pub(super) struct Kiselyov;

impl Rules for Kiselyov {
    fn lift(&self, code: &mut Code<'_>, mut c: Id, d: Open) -> Result<Id, Exhausted> {
        for left in (1..=d.variables).rev() {
            if left == 1 && d.code.is(I) {
                return Ok(c);
            }
            c = code.call(B, &[c]);
        }
        code.check_budget()?;
        Ok(code.app(c, d.code))
    }

    fn apply(
        &self,
        code: &mut Code<'_>,
        mut fun: Open,
        mut arg: Open,
        runs: &[Run],
    ) -> Result<Id, Exhausted> {
        for router in runs.iter().flat_map(|run| (0..run.width).map(|_| run.router)) {
            if fun.variables == 0 {
                break;
            }
            // `C C d` moves a closed argument past one variable, whatever lies outside it.
            if arg.variables == 0 && !(fun.variables == 1 && fun.code.is(I)) {
                let c = code.combinator(C);
                let flipped = code.spine(c, &[c, arg.code]);
                return self.lift(code, flipped, Open { variables: fun.variables - 1, ..fun });
            }
            if router == Router::B && arg.variables == 1 && arg.code.is(I) {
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
    fn lift(&self, code: &mut Code<'_>, c: Id, d: Open) -> Result<Id, Exhausted> {
        code.check_budget()?;
        Ok(match (d.variables, d.code.is(I)) {
            (0, _) => code.app(c, d.code),
            (1, true) => c,
            (n, true) => code.call(Router::B.combinator(n - 1), &[c]),
            (n, false) => code.call(Router::B.combinator(n), &[c, d.code]),
        })
    }

    fn apply(
        &self,
        code: &mut Code<'_>,
        mut fun: Open,
        mut arg: Open,
        runs: &[Run],
    ) -> Result<Id, Exhausted> {
        for &run in runs {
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
fn route(
    rules: &impl Rules,
    code: &mut Code<'_>,
    run: Run,
    fun: &mut Open,
    arg: &mut Open,
) -> Result<(), Exhausted> {
    if run.router != Router::B {
        fun.variables -= run.width;
    }
    if run.router != Router::C {
        arg.variables -= run.width;
    }
    let router = code.combinator(run.router.combinator(run.width));
    fun.code = rules.lift(code, router, *fun)?;
    Ok(())
}

struct Compiled {
    code: Id,
    uses: Uses,
    /// `code x1 … xn`, if a derivation is recorded.
    applied: Id,
}

impl Compiled {
    fn open(&self) -> Open {
        Open { code: self.code, variables: self.uses.count() }
    }
}

pub(super) fn translate(code: &mut Code<'_>, rules: impl Rules) -> Result<Id, Exhausted> {
    let mut runs: Vec<Run> = Vec::new();
    let root = code.source.graph().try_fold(|place, folded: Folded<Compiled>| {
        let (result, uses, step) = match folded {
            Folded::Var(index) => (code.combinator(I), Uses::only(index.level(place.depth)), None),
            Folded::Atom(atom) => (code.atom(atom), Uses::Empty, None),
            Folded::Lam(mut body) => {
                let (result, rule) = if body.uses.remove_innermost(Level(place.depth)) {
                    (body.code, "[x] d … x = d …")
                } else {
                    let k = code.combinator(K);
                    (rules.lift(code, k, body.open())?, "[x] d … = K (d …), with K moved into d")
                };
                (result, body.uses, Some((body.applied, rule)))
            }
            Folded::App(fun, arg) => {
                let (left, right) = (fun.open(), arg.open());
                let before = code.is_recording().then(|| code.app(fun.applied, arg.applied));
                runs.clear();
                let uses = Uses::union(fun.uses, arg.uses, &mut runs);
                let step = before.map(|before| (before, describe(&runs)));
                (rules.apply(code, left, right, &runs)?, uses, step)
            }
        };
        let applied =
            if code.is_recording() { note(code, place, result, &uses, step)? } else { result };
        Ok(Compiled { code: result, uses, applied })
    })?;
    Ok(root.code)
}

fn note(
    code: &mut Code<'_>,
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
