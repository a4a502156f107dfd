//! Which redex each strategy takes, and where it stops.

use lamski::reduce::{Equality, Outcome, Steps, Strategy};
use lamski::run::Reducer;
use lamski::syntax::{Format, Printer, Reader};
use lamski::{Budget, Term};

use crate::common::term;
use crate::support::*;

/// Each step as its rule and the text of its redex, and then the result.
fn trace(source: &str, strategy: Strategy, equality: Equality) -> Vec<String> {
    let budget = Budget::default();
    let mut steps = Steps::new(&term(source), strategy, equality, &budget);
    let mut lines: Vec<String> = (steps.by_ref())
        .map(|step| {
            let (text, redex) = Printer::new().locate(step.term(), step.redex());
            format!("{}: {}", step.rule(), text[redex].trim_start())
        })
        .collect();
    lines.push(steps.finish().into_result().unwrap().to_string());
    lines
}

#[test]
fn each_strategy_takes_its_own_redexes() {
    let source = r"(\x y. (\u. u) y x) ((\v. v) a)";
    let (outer, inner) = ("beta: (λx y. (λu. u) y x) ((λv. v) a)", "beta: (λx y. (λu. u) y x) a");
    let (body, argument) = ("beta: (λu. u) y", "beta: (λv. v) a");
    let cases: [(Strategy, &[&str]); 5] = [
        (Strategy::Normal, &[outer, body, argument, "λy. y a"]),
        (Strategy::Head, &[outer, body, "λy. y ((λv. v) a)"]),
        (Strategy::ByName, &[outer, "λy. (λu. u) y ((λv. v) a)"]),
        (Strategy::ByValue, &[argument, inner, "λy. (λu. u) y a"]),
        (Strategy::Applicative, &[body, argument, "beta: (λx y. y x) a", "λy. y a"]),
    ];
    for (strategy, expected) in cases {
        assert_eq!(trace(source, strategy, Equality::Beta), expected, "{strategy}");
    }
}

#[test]
fn only_call_by_value_reduces_the_arguments_of_a_variable() {
    let source = r"f ((\x. x) a)";
    assert_eq!(trace(source, Strategy::ByName, Equality::Beta), ["f ((λx. x) a)"]);
    assert_eq!(trace(source, Strategy::ByValue, Equality::Beta), ["beta: (λx. x) a", "f a"]);
}

#[test]
fn a_combinator_redex_has_exactly_its_arguments() {
    let source = "K (I a) (I b) c";
    let outermost = ["K: K (I a) (I b)", "I: I a", "a c"];
    assert_eq!(trace(source, Strategy::Outermost, Equality::Beta), outermost);
    let innermost = ["I: I a", "I: I b", "K: K a b", "a c"];
    assert_eq!(trace(source, Strategy::Innermost, Equality::Beta), innermost);
}

#[test]
fn eta_steps_come_last() {
    let expected = ["beta: (λu. u) f", "eta: y. f x y", "eta: λx. f x", "f"];
    assert_eq!(trace(r"\x y. (\u. u) f x y", Strategy::Normal, Equality::BetaEta), expected);
    assert_eq!(trace(r"\x. f x", Strategy::Head, Equality::BetaEta), ["λx. f x"]);
}

#[test]
fn strict_strategies_loop_on_an_unused_argument() {
    for (source, normal) in [(format!(r"(\y. z) ({OMEGA})"), "z"), ("K K (W I (W I))".into(), "K")]
    {
        for &strategy in Strategy::ALL {
            let outcome =
                Reducer::new().strategy(strategy).reduce(&term(&source), &Budget::default());
            let expected = match strategy {
                Strategy::Applicative | Strategy::ByValue | Strategy::Innermost => Outcome::Loops,
                _ => Outcome::Normal(term(normal)),
            };
            assert_eq!(outcome, expected, "{strategy} on {source}");
        }
    }
}

#[test]
fn every_step_of_every_strategy_keeps_the_normal_form() {
    check(300, lambda_terms(), |source| {
        let Some(normal) = reference(&source, Equality::Beta, true) else { return };
        let budget = Budget::default().with_steps(20).with_size(1000);
        for &strategy in Strategy::ALL {
            let mut steps = Steps::new(&source, strategy, Equality::Beta, &budget);
            let mut terms: Vec<Term> = steps.by_ref().map(|step| step.term().clone()).collect();
            terms.push(steps.term());
            for between in terms {
                let found = Reducer::new().expand(true).reduce(&between, &Budget::default());
                assert_eq!(found, Outcome::Normal(normal.clone()), "{strategy}");
            }
        }
    });
}

#[test]
fn strong_strategies_that_end_agree() {
    check(500, lambda_terms(), |source| {
        let budget = Budget::default().with_steps(100).with_size(2000);
        let strict = Reducer::new().strategy(Strategy::Applicative).reduce(&source, &budget);
        if let Outcome::Normal(_) = strict {
            assert_eq!(strict, Reducer::new().reduce(&source, &Budget::default()));
        }
    });
}

#[test]
fn taraus_evaluators_are_the_innermost_strategy() {
    let data: serde_json::Value = serde_json::from_str(include_str!("../data/tarau.json")).unwrap();
    let read = |text: &serde_json::Value| {
        let parsed = Reader::new(Format::X).read(text.as_str().unwrap(), &Budget::default());
        parsed.unwrap().into_term()
    };
    let is_evaluation = |example: &&serde_json::Value| {
        matches!(example["operation"].as_str(), Some("sk_normalize" | "x_normalize"))
    };
    let examples: Vec<_> =
        data["examples"].as_array().unwrap().iter().filter(is_evaluation).collect();
    assert_eq!(examples.len(), 6);
    for example in examples {
        let needs_outermost = example["note"].as_str().is_some_and(|note| note.contains("loops"));
        let reduce = |strategy| {
            Reducer::new().strategy(strategy).reduce(&read(&example["input"]), &Budget::default())
        };
        let expected = Outcome::Normal(read(&example["output"]));
        if needs_outermost {
            assert_eq!(reduce(Strategy::Innermost), Outcome::Loops);
            assert_eq!(reduce(Strategy::Outermost), expected);
        } else {
            assert_eq!(reduce(Strategy::Innermost), expected);
        }
    }
}
