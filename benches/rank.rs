//! Ranking and the frontier: `cargo bench --bench rank`.
//!
//! With `TARAU_PLAY` set to the path of Tarau's `play.pro`, and `swipl` installed, it also times his
//! unranking of the same numbers, turn by turn, and checks that the terms are the same.

use std::error::Error;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use lamski::explore::Frontier;
use lamski::generate::{Family, Query, Random};
use lamski::rank::{BigUint, Forest, Scheme, rank, rank_tuple, unrank};
use lamski::syntax::{Format, Reader};
use lamski::{Budget, Term};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: u64 = 5;
const PEER_TIME_LIMIT_SECONDS: u32 = 60;

fn main() -> Result<()> {
    let budget = &Budget::default();
    if let Ok(program) = std::env::var("TARAU_PLAY") {
        against_prolog(&program, budget)?;
    }
    for bits in [3_000, 100_000] {
        let number = number(bits, 0);
        let term = time(&format!("cantor: unrank {bits} bits"), || {
            unrank(&number, Scheme::Cantor, budget)
        })?;
        let back =
            time(&format!("cantor: rank {bits} bits"), || rank(&term, Scheme::Cantor, budget))?;
        assert_eq!(back, number);
    }
    // A small skeleton leaves the most bits to each label, which is the slowest case.
    let uneven = rank_tuple(&[number(3_000, 0), number(50_000, 0)], budget)?;
    time("cantor: unrank 100000 bits, large labels", || unrank(&uneven, Scheme::Cantor, budget))?;

    for nodes in [100_000, 1_000_000] {
        let term = sample(Family::Sk, nodes / 8, 0)?.expand(budget)?;
        let round_trip = || {
            let mut forest = Forest::new();
            forest.rank(&term, budget).and_then(|tree| forest.unrank(tree, budget))
        };
        let name = format!("tree: rank and unrank {} nodes", term.node_count());
        assert_eq!(time(&name, round_trip)?, term);

        let term = sample(Family::Sk, nodes / 2, 0)?;
        let cut = || Frontier::of(&term, budget).map(|frontier| frontier.trunk_size());
        time(&format!("frontier: {nodes} nodes"), cut)?;
    }
    Ok(())
}

fn number(bits: u64, seed: u64) -> BigUint {
    let least = BigUint::from(1u32) << (bits - 1);
    Random::new(seed).below_big(&least) + least
}

fn sample(family: Family, size: u32, seed: u64) -> Result<Term> {
    let budget = &Budget::default();
    Ok(Query::new(family, size).uniform_sampler(budget)?.sample(&mut Random::new(seed), budget)?)
}

/// The median seconds of a few runs, and the result.
fn measure<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let mut run = |_| {
        let start = Instant::now();
        let result = black_box(work());
        (start.elapsed().as_secs_f64(), result)
    };
    let mut runs: Vec<(f64, T)> = (0..ROUNDS).map(&mut run).collect();
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    runs.swap_remove(runs.len() / 2)
}

fn time<T>(name: &str, work: impl FnMut() -> T) -> T {
    let (seconds, result) = measure(work);
    println!("{name:44} {:10.3} ms", 1e3 * seconds);
    result
}

fn against_prolog(program: &str, budget: &Budget) -> Result<()> {
    let (mut theirs, mut ours) = (0.0, 0.0);
    for seed in 0..ROUNDS {
        let number = number(3_000, seed);
        let goal = format!(
            "use_module(library(time)), get_time(Start), \
             call_with_time_limit({PEER_TIME_LIMIT_SECONDS}, unrankTerm({number}, Term)), \
             get_time(End), Time is End - Start, print(Time), nl, print(Term), nl"
        );
        let run = Command::new("swipl")
            .args(["-O", "-q", "-g", &goal, "-t", "halt", program])
            .output()?;
        let answer = String::from_utf8(run.stdout)?;
        let (seconds, expected) =
            answer.split_once('\n').ok_or("the Prolog program gave no answer")?;
        theirs += seconds.parse::<f64>()?;
        let (seconds, term) = measure(|| unrank(&number, Scheme::Cantor, budget));
        ours += seconds;
        assert_eq!(term?, Reader::new(Format::Compressed).read(expected, budget)?.into_term());
    }
    let [theirs, ours] = [theirs, ours].map(|total| 1e3 * total / ROUNDS as f64);
    println!(
        "unrank 3000 bits: Prolog {theirs:.0} ms, lamski {ours:.3} ms, ratio {:.0}",
        theirs / ours
    );
    Ok(())
}
