//! Generation: counting, listing and sampling.
//!
//! `cargo bench --bench generate -- count|threads|list|sample`; with no word, all of them.
//!
//! `LAMSKI_PEER_COUNT` may name a program that takes a family and a size, and prints their count.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use lamski::Budget;
use lamski::generate::Family::*;
use lamski::generate::{Measure, Profile, Query, Random};

const ROUNDS: usize = 5;

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn budget() -> Budget {
    Budget::default().with_steps(0)
}

fn count() {
    let peer = std::env::var_os("LAMSKI_PEER_COUNT");
    for (family, size) in [(Typed, 10), (Typed, 11), (TypedSk, 9), (TypedX, 14), (Closed, 300)] {
        let query = Query::new(family, size);
        let own = || median((0..ROUNDS).map(|_| seconds(|| query.count(&budget()))).collect());
        let time = own();
        println!("count {family} {size}: {time:.4} s");
        // The peer takes minutes for the others.
        if let (Some(peer), (Typed, 10) | (TypedSk, 9)) = (&peer, (family, size)) {
            let expected = query.count(&budget()).unwrap().to_string();
            let theirs = seconds(|| {
                let output = Command::new(peer).args([family.name(), &size.to_string()]).output();
                assert_eq!(String::from_utf8_lossy(&output.unwrap().stdout).trim(), expected);
            });
            println!("  peer: {theirs:.2} s, {:.0} times as long", theirs / time.max(own()));
        }
    }
}

fn threads() {
    for size in [11, 12] {
        let count = |threads| Query::new(Typed, size).threads(threads).count(&budget());
        // Two counts that share nothing show what the machine's second core can give at best.
        let apart = || std::thread::scope(|scope| (scope.spawn(|| count(1)), count(1)).1);
        let rounds =
            [(); ROUNDS].map(|()| [seconds(|| count(1)), seconds(|| count(2)), seconds(apart)]);
        let [one, two, apart] = [0, 1, 2].map(|at| median(rounds.map(|round| round[at]).into()));
        println!(
            "count typed {size}: {one:.3} s on one thread, {two:.3} s on two: {:.2} times, of {:.2} possible",
            one / two,
            2.0 * one / apart,
        );
    }
}

fn list() {
    for (family, size) in [(Closed, 9), (Typed, 9), (TypedSk, 9)] {
        let mut terms = 0;
        let time = seconds(|| terms = Query::new(family, size).list(&budget()).unwrap().count());
        println!("list {family} {size}: {:.1} million terms a second", terms as f64 / time / 1e6);
    }
}

fn sample() {
    let nodes = |family, size| Query::new(family, size).measure(Measure::Nodes);
    let natural = |family, size| Query::new(family, size).measure(Measure::Natural);
    let of_type = |text: &str| nodes(Typed, 100_000).of_type(&text.parse().unwrap());
    for (name, query, is_uniform) in [
        ("closed 300", Query::new(Closed, 300), true),
        ("sk, 1,000,001 nodes", nodes(Sk, 1_000_001), true),
        ("closed, natural size 1,000,000", natural(Closed, 1_000_000), true),
        ("typed, uniform, natural size 120", natural(Typed, 120), true),
        ("typed, uniform, natural size 180", natural(Typed, 180), true),
        ("typed, 100,000 nodes", nodes(Typed, 100_000), false),
        ("the same, of the type of I", of_type("a -> a"), false),
        ("the same, of the type of S", of_type("(a -> b -> c) -> (a -> b) -> a -> c"), false),
        ("typed-sk, 100,001 nodes", nodes(TypedSk, 100_001), false),
    ] {
        let mut all = Profile::default();
        let time = |seed: usize| {
            let mut term = None;
            let time = seconds(|| {
                let sampler = if is_uniform { Query::uniform_sampler } else { Query::sampler };
                let mut sampler = sampler(&query, &budget()).unwrap();
                term = sampler.sample(&mut Random::new(seed as u64), &budget()).ok();
            });
            all += Profile::of(&term.unwrap());
            time
        };
        let times: Vec<f64> = (0..ROUNDS).map(time).collect();
        let slowest = times.iter().copied().fold(0.0, f64::max);
        println!("sample {name}: median {:.3} s, slowest {slowest:.3} s", median(times));
        let percent = |part: u64, whole: u64| 100 * part / whole.max(1);
        println!(
            "  binders used {}%, twice or more {}%; redexes {}%, of the identity {}%; function arguments {}%",
            percent(all.used, all.abstractions),
            percent(all.shared, all.abstractions),
            percent(all.redexes, all.applications),
            percent(all.identity_redexes, all.applications),
            percent(all.function_arguments, all.applications),
        );
    }
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let parts: [(&str, fn()); 4] =
        [("count", count), ("threads", threads), ("list", list), ("sample", sample)];
    for (name, run) in parts {
        if words.is_empty() || words.iter().any(|word| word == name) {
            run();
        }
    }
}
