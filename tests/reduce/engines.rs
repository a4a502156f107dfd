//! Every engine gives what the reference reducer gives.

use lamski::reduce::{Equality, Outcome, normalize, normalize_weakly};
use lamski::run::{Engine, Reducer};
use lamski::testing::terms_of_type;
use lamski::translate::Algorithm;
use lamski::typed::{Fun, HNil, Indexed};
use lamski::{Budget, Combinator, Term};

use crate::common::term;
use crate::support::*;

const CORPUS: &[(&str, &str)] = &[
    ("a b", "a b"),
    (r"\x. a (\y. b x)", r"\x. a (\y. b x)"),
    (r"(\x y. x y) y", r"\z. y z"),
    (r"\y. (\x y. x y) y", r"\y z. y z"),
    (r"\a. (\x y z. x (\w. y w x)) a (a a)", r"\a z. a (\w. a a w a)"),
    (r"(\y. z) ((\x. x x) (\x. x x))", "z"),
    (r"\x. (\y. y) f x", r"\x. f x"),
    ("S K K", "S K K"),
    ("S K K a", "a"),
    ("K (I a) ", "K a"),
    ("K K (S I I (S I I))", "K"),
    ("S3 f g (I a) b", "S3 f g a b"),
    ("B* (W I) I I (C2 f g)", "C2 f g (C2 f g)"),
    (r"(\x. x) S K K", r"\x. x"),
    (r"\f. S2 f", r"\f g x y. f x y (g x y)"),
    ("2 3", "9"),
    ("pred 0", "0"),
    ("sub (mul 3 4) (pow 2 3)", "4"),
    ("eq (add 2 2) (mul 2 2)", "true"),
    ("map succ (filter (leq 2) (cons 1 (cons 2 (cons 3 nil))))", r"\c n. c 3 (c 4 n)"),
    (r"Y (\fac n. iszero n 1 (mul n (fac (pred n)))) 3", "6"),
    (r"Z (\fac n. iszero n 1 (mul n (fac (pred n)))) 3", "6"),
    (r"(\r. r r) (\r n. iszero n z (s (r r (pred n)))) 2", "s (s z)"),
    (r"(\r. r r) (\r n. iszero n (r (\_ _. z) 1) (s (r r (pred n)))) 1", "s (s z)"),
    (r"let ones = pair 1 ones in fst (snd (snd ones))", "1"),
    (
        r"\k. let down = \n. iszero n k (k (down (pred n))) in pair (down 1) (down 2)",
        r"\k s. s (k k) (k (k k))",
    ),
    (
        r"let p = (\a b c d e f g h i. i a g h) 1 2 3 4 5 6 7 in k (p x f) (p y g)",
        "k (f 1 7 x) (g 1 7 y)",
    ),
    (r"let t = f a in let u = t b in g u u (t t)", "g (f a b) (f a b) (f a (f a))"),
];

fn on_every_engine(reducer: Reducer, source: &Term, expected: &Term) {
    for &engine in Engine::ALL {
        let outcome = reducer.engine(engine).reduce(source, &Budget::default());
        assert_eq!(outcome, Outcome::Normal(expected.clone()), "{engine} on {source}");
    }
}

#[test]
fn the_corpus_has_its_normal_forms_on_every_engine() {
    for (source, normal) in CORPUS {
        on_every_engine(Reducer::new(), &program(source), &program(normal));
    }
}

#[test]
fn the_standard_terms_agree_on_every_engine() {
    let rows = include_str!("../data/corpus.tsv").lines().skip(1);
    let terms = rows.map(|row| term(row.split('\t').nth(1).unwrap()).apply(&term("2")));
    let mut compared = 0;
    for source in terms {
        if let Some(normal) = reference(&source, Equality::Beta, true) {
            on_every_engine(Reducer::new(), &source, &normal);
            compared += 1;
        }
    }
    assert!(compared >= 25, "only {compared} have a normal form");
}

#[test]
fn random_lambda_terms_agree_on_every_engine() {
    check(3000, lambda_terms(), |source| {
        for &equality in Equality::ALL {
            if let Some(normal) = reference(&source, equality, true) {
                on_every_engine(Reducer::new().equality(equality).expand(true), &source, &normal);
                assert_eq!(
                    normalize(&source, equality, &Budget::default()),
                    Outcome::Normal(normal)
                );
            }
        }
    });
}

#[test]
fn random_combinator_terms_agree_on_every_engine() {
    use Combinator::*;
    for leaves in [all_combinators(), vec![S, S, K, K, I, B, C, W], vec![X, X, X]] {
        check(600, combinator_terms(leaves), |source| {
            for expand in [false, true] {
                if let Some(normal) = reference(&source, Equality::Beta, expand) {
                    on_every_engine(Reducer::new().expand(expand), &source, &normal);
                }
            }
        });
    }
}

#[test]
fn typed_terms_agree_with_the_typed_evaluator() {
    type Step = Fun<i64, i64>;
    let budget = Budget::default();
    let ty = "(a -> a) -> (a -> a) -> a -> a".parse().unwrap();
    check(200, terms_of_type(&ty, 40), |source| {
        let typed = Indexed::<HNil, Fun<Step, Fun<Step, Step>>>::check(&source, &budget).unwrap();
        // The value spells, in binary, the order in which the two functions are applied.
        let given_zero = typed.eval(&budget).unwrap().call(|n: i64| 2 * n).unwrap();
        let value = given_zero.call(|n: i64| 2 * n + 1).unwrap().call(1).unwrap();
        let spelt = format!("{value:b}")[1..].chars().fold(term("x"), |inner, digit| {
            term(if digit == '0' { "zero" } else { "one" }).apply(&inner)
        });
        let applied = ["zero", "one", "x"].iter().fold(source, |fun, arg| fun.apply(&term(arg)));
        on_every_engine(Reducer::new(), &applied, &spelt);
    });
}

#[test]
fn eta_is_contracted_only_where_the_variable_is_not_used() {
    for (source, normal) in [
        (r"\x y. f x y", "f"),
        (r"\x. f (\y. x y)", "f"),
        (r"\x y. f y x", r"\x y. f y x"),
        (r"\x. x x", r"\x. x x"),
        (r"\x. f (\y. g x y) x", r"\x. f (g x) x"),
        (r"\a. g (\x. a x) (\x y. x (\z. y z)) (\x. x a)", r"\a. g a (\x. x) (\x. x a)"),
        (r"\x. (\y. f) x x", "f"),
    ] {
        on_every_engine(Reducer::new().equality(Equality::BetaEta), &term(source), &term(normal));
    }
}

#[test]
fn normal_forms_keep_the_names_of_their_binders() {
    for (source, printed) in [
        (r"(\m n succ zero. m succ (n succ zero)) 1 1", "λsucc zero. succ (succ zero)"),
        (r"(\x. x) (\yes no. yes)", "λyes no. yes"),
        (r"(\k. f k k) ((\yes no. yes) a)", "f (λno. a) (λno. a)"),
        (
            r"(\p. f p p) ((\l r select. select l r) a b)",
            "f (λselect. select a b) (λselect. select a b)",
        ),
        (r"\p. (\id q. id (id q) p) (\r. r)", "λp q. q p"),
    ] {
        for engine in [Engine::Lazy, Engine::Step, Engine::Namefree] {
            let outcome = Reducer::new().engine(engine).reduce(&term(source), &Budget::default());
            assert_eq!(outcome.into_result().unwrap().to_string(), printed, "{engine}");
        }
    }
}

#[test]
fn the_machine_evaluates_a_shared_argument_once() {
    // Without sharing, this takes 2^60 steps.
    let source = program(r"60 (\b. b b b) true");
    let budget = Budget::default().with_steps(10_000);
    for engine in [Engine::Lazy, Engine::Graph] {
        let outcome = Reducer::new().engine(engine).reduce(&source, &budget);
        assert_eq!(outcome, Outcome::Normal(program("true")), "{engine}");
    }
}

#[test]
fn sharing_survives_partial_application() {
    // If `r u` moved into the function, which is called twice, this would take 2^40 steps.
    let level = r"\r u. (\f. f a (f a true false) false) ((\c x. c) (r u))";
    let source = program(&format!(r"40 ({level}) (\u. true) a"));
    let outcome = normalize(&source, Equality::Beta, &Budget::default().with_steps(20_000));
    assert_eq!(outcome, Outcome::Normal(program("true")));
}

#[test]
fn a_graph_too_large_to_write_out_is_reduced() {
    let binders: String = (0..40).map(|n| format!("x{n} ")).collect();
    let source = term(&format!(r"(\used unused. used) x0 (\{binders}. x0)"));
    let graph = lamski::compile::Compiler::new(Algorithm::Ski)
        .shared(true)
        .compile(&source, &Budget::default())
        .unwrap();
    assert!(graph.size() > 1 << 50);
    assert_eq!(normalize_weakly(&graph, &Budget::default()), Outcome::Normal(term("x0")));
}

#[test]
fn results_survive_many_collections() {
    let budget = Budget::default().with_memory(4 << 20);
    for (source, normal) in [
        ("pow 2 16 not true", "true"),
        ("sub (mul 40 40) (mul 39 41)", "1"),
        (r"length (filter (leq 25) (60 (\l. cons (length l) l) nil))", "35"),
        (r"pow 3 9 (\p. p (\a b. b (pair true a) (pair false a))) (pair true false) true", "false"),
    ] {
        for engine in [Engine::Lazy, Engine::Graph] {
            let outcome = Reducer::new().engine(engine).reduce(&program(source), &budget);
            assert_eq!(outcome, Outcome::Normal(program(normal)), "{engine} on {source}");
        }
    }
}

/// Past some widths a block is split, its registers are reused, or its variables go in a chain.
#[test]
fn wide_terms_agree_with_the_reference() {
    for width in [3, 4, 5, 8, 9, 17, 47, 49, 70, 100, 159, 160, 161, 170, 300] {
        let each = |item: &dyn Fn(usize) -> String| (0..width).map(item).collect::<String>();
        let (binders, uses) = (each(&|n| format!("x{n} ")), each(&|n| format!("(x{n} ")));
        let (closers, thunks) = (")".repeat(width), each(&|n| format!("(g a{n}) ")));
        let lets = each(&|n| format!("x{} = h x{n} (\\_. y); z{n} = \\_. x{n}; ", n + 1));
        for source in [
            format!(r"(\{binders}. f {uses} z{closers}) {thunks}"),
            format!(r"\y. (\k. k y (k y)) (\w {binders}. I w {uses} y{closers})"),
            format!(r"\y. I f {}", each(&|n| format!("(y (y a{n})) y "))),
            format!(r"\y x0. let {lets} r = \n. n (z0 r) z{0} in r false (K z{0} z{0})", width - 1),
        ] {
            let (source, budget) = (program(&source), Budget::default());
            let normal = Reducer::new().engine(Engine::Step).reduce(&source, &budget);
            assert!(matches!(normal, Outcome::Normal(_)));
            assert_eq!(normalize(&source, Equality::Beta, &budget), normal, "width {width}");
        }
    }
}
