use lamski::reduce::{Equality, Outcome, Strategy as Order};
use lamski::run::Reducer;
use lamski::syntax::{Definitions, Lets, Reader};
use lamski::term::Width;
use lamski::testing::{closed_terms, config, open_terms, typed_terms};
use lamski::{Budget, Builder, Combinator, Term};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

pub const OMEGA: &str = r"(\x. x x) (\x. x x)";

/// Text with the prelude, whose own definitions become redexes.
pub fn program(text: &str) -> Term {
    let reader = Reader::default().definitions(Definitions::prelude()).lets(Lets::Bind);
    let parsed = reader.read(text, &Budget::default());
    parsed.unwrap_or_else(|error| panic!("{text}: {error}")).into_term()
}

pub fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value)) {
    let mut runner = TestRunner::new(config(cases));
    let result = runner.run(&values, |value| {
        test(value);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

/// The normal form by the reference reducer, if it comes soon.
pub fn reference(term: &Term, equality: Equality, expand: bool) -> Option<Term> {
    let budget = Budget::default().with_steps(300).with_size(3000);
    let reducer = Reducer::new().strategy(Order::Normal).equality(equality).expand(expand);
    match reducer.reduce(term, &budget) {
        Outcome::Normal(normal) => Some(normal),
        _ => None,
    }
}

pub fn all_combinators() -> Vec<Combinator> {
    use Combinator::*;
    let widths = [2, 3, 9].map(|width| Width::new(width).unwrap());
    let bulk = widths.into_iter().flat_map(|width| [Sn(width), Bn(width), Cn(width)]);
    [S, K, I, B, C, W, SPrime, BPrime, CPrime, BStar, X].into_iter().chain(bulk).collect()
}

/// Terms of combinators and the free variables `a` and `b`.
pub fn combinator_terms(leaves: Vec<Combinator>) -> impl Strategy<Value = Term> {
    let free = ["a", "b"].map(|name| name.parse::<Term>().unwrap());
    let leaves: Vec<Term> = leaves.into_iter().map(Term::from).chain(free).collect();
    prop::sample::select(leaves)
        .prop_recursive(9, 80, 2, |inner| (inner.clone(), inner).prop_map(|(f, x)| f.apply(&x)))
}

pub fn lambda_terms() -> impl Strategy<Value = Term> {
    prop_oneof![3 => special_terms(), 1 => closed_terms(60), 1 => open_terms(60, 3), 1 => typed_terms(40)]
}

/// Open terms with many redexes, and the shapes that the compiler treats specially.
fn special_terms() -> impl Strategy<Value = Term> {
    let special = [
        "Y",
        r"\f. (\x. x x) (\x. f (x x))",
        r"\x. x x",
        "pair",
        "flip",
        r"\a z. z a",
        "true",
        "false",
        "2",
        "S",
        "K",
        "W",
        r"\a b c d e f g h i j. j a (i b) c h",
    ];
    let special: Vec<Term> = special.map(program).into();
    prop::collection::vec((0..20_u32, 0..30_u32), 1..90).prop_map(move |choices| {
        let mut build = Builder::new();
        let mut parts = vec![build.var(0)];
        for (choice, n) in choices {
            let part = match choice {
                0..=5 => build.var(n % 5 / 2 + n / 26 * (n % 4)),
                6 => build.embed(&special[n as usize % special.len()]),
                7..=12 => build.lam(parts.pop().unwrap()),
                _ if parts.len() < 2 => build.var(n % 2),
                13 => {
                    let (x, body) = (build.var(0), parts.pop().unwrap());
                    let doubled = build.app(x, x);
                    build.app(body, doubled)
                }
                _ => build.app(parts.pop().unwrap(), parts.pop().unwrap()),
            };
            parts.push(part);
        }
        let root = parts.into_iter().reduce(|fun, arg| build.app(fun, arg)).unwrap();
        build.finish(root, &Budget::default()).unwrap()
    })
}
