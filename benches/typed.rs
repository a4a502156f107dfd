//! What static terms cost rustc, and how indexed terms scale.
//!
//! Each static term is a program of its own, in a crate that depends on this one as a user's would.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use lamski::Budget;
use lamski::translate::Algorithm;
use lamski::typed::{Fun, HNil, Indexed};

const RUNS: usize = 3;
const SIX_BINDERS: &str = "|g: Fun<i64, Fun<i64, i64>>, a: i64, b: i64, c: i64, d: i64, e: i64|";

fn main() {
    static_terms();
    indexed_terms();
}

fn variable(number: usize) -> char {
    ['a', 'b', 'c', 'd', 'e'][number % 5]
}

/// `g (g (… a b) c) d`
fn left_nested(calls: usize) -> String {
    let body = (1..=calls).fold("a".to_owned(), |left, n| format!("(g {left} {})", variable(n)));
    format!("{SIX_BINDERS} {body}")
}

/// `a (b (c (… x)))`
fn right_nested(calls: usize) -> String {
    let body = (0..calls).fold("x".to_owned(), |arg, n| format!("({} {arg})", variable(n)));
    format!("|a, b, c, d, e, x: i64| {body}").replace(',', ": Fun<i64, i64>,")
}

/// `f a b c …`, in which every application has a type of its own.
fn spine(args: usize) -> String {
    let ty = (0..args).fold("i64".to_owned(), |result, _| format!("Fun<i64, {result}>"));
    let args: String = (0..args).flat_map(|n| [' ', variable(n)]).collect();
    format!("|a, b, c, d, e, f: {ty}| f{args}")
}

fn balanced(calls: usize) -> String {
    fn tree(calls: usize, first_leaf: usize) -> String {
        let Some(below) = calls.checked_sub(1) else { return variable(first_leaf).to_string() };
        let left = below / 2;
        format!("(g {} {})", tree(left, first_leaf), tree(below - left, first_leaf + left + 1))
    }
    format!("{SIX_BINDERS} {}", tree(calls, 0))
}

fn static_terms() {
    let (lamski, user) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("user"));
    fs::create_dir_all(user.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nlamski = {{ path = {lamski:?}, default-features = false }}\n"
    );
    fs::write(user.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(lamski).join("Cargo.lock"), user.join("Cargo.lock")).unwrap();

    println!("seconds of `cargo build` for a term's three translations and four evaluations");
    println!("{:<26} {:>7} {:>7}", "term", "dev", "release");
    for (name, term) in [
        ("2 nodes", "|x: i64| x".to_owned()),
        ("103 nodes, left nested", left_nested(24)),
        ("101 nodes, right nested", right_nested(47)),
        ("101 nodes, one spine", spine(47)),
        ("103 nodes, balanced", balanced(24)),
        ("1,007 nodes, balanced", balanced(250)),
    ] {
        let [dev, release] =
            ["dev", "release"].map(|profile| best(|| build(&user, profile, &term)));
        println!("{name:<26} {dev:>7.2} {release:>7.2}");
    }
}

fn build(user: &Path, profile: &str, term: &str) {
    let program = format!(
        "use lamski::typed::{{Fun, StaticTerm, term}};
        fn main() {{
            let term = term!({term});
            let compiled = [term.to_ski(), term.to_bcks(), term.to_bcks_eta()];
            std::hint::black_box((term.eval(), compiled.map(|comb| comb.eval())));
        }}"
    );
    fs::write(user.join("src/main.rs"), program).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--profile", profile]).current_dir(user);
    let output =
        cargo.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn indexed_terms() {
    type Endo<A> = Fun<A, A>;
    let budget = Budget::default();
    println!("\nmilliseconds for a Church numeral");
    println!("{:>9} {:>8} {:>8} {:>8}", "numeral", "build", "compile", "evaluate");
    for value in [100_000, 1_000_000] {
        let numeral = || -> Indexed<HNil, Endo<Endo<u64>>> {
            let (f, x) = (Indexed::top().weaken(), Indexed::top());
            (0..value).fold(x, |body, _| f.clone().app(body)).lam().lam()
        };
        let term = numeral();
        let compile = || term.compile(Algorithm::BcksEta, &budget).unwrap();
        let compiled = compile();
        let evaluate = || compiled.eval(&budget)?.call(|n: u64| n + 1)?.call(0);
        assert_eq!(evaluate(), Ok(value));
        let [build, compile, evaluate] =
            [best(numeral), best(compile), best(evaluate)].map(|s| s * 1e3);
        println!("{value:>9} {build:>8.1} {compile:>8.1} {evaluate:>8.1}");
    }
}

/// The least time, in seconds. It leaves out a first run that has to build the dependencies.
fn best<T>(work: impl Fn() -> T) -> f64 {
    let times = (0..RUNS).map(|_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    });
    times.fold(f64::INFINITY, f64::min)
}
