//! How the time and memory of whole commands grow, from 100,000 nodes to ten times that.
//!
//! `cargo bench --bench commands`

#[allow(dead_code, reason = "no peer takes part here")]
#[path = "reduce/race.rs"]
mod race;

use std::iter::once;

use race::{Entry, Race};

const COMMANDS: [&str; 11] = [
    "convert",
    "convert --to shared",
    "convert --to blc",
    "convert --to lazyk",
    "type",
    "compile",
    "compile --check",
    "compile -a tromp --basis x",
    "reduce",
    "reduce --eta",
    "rank --scheme tree --as parentheses",
];

fn rounds() -> usize {
    3
}

/// A numeral that is written out, applied to the identity: deep, typable, and with work to do.
fn source(nodes: usize) -> Vec<u8> {
    format!(r"\g. (\f x. {}x{}) (\y. g y)", "f (".repeat(nodes / 2), ")".repeat(nodes / 2))
        .into_bytes()
}

fn main() {
    println!("| Command | 100,000 nodes | 1,000,000 nodes | Time | Memory |");
    for command in COMMANDS {
        let words: Vec<&str> = command.split(' ').collect();
        let [small, large] = [100_000, 1_000_000].map(|nodes| Entry::lamski(&words, source(nodes)));
        let scores = Race::new(None).run(small, once(large), |_, _| true);
        let [small, large] =
            [0, 1].map(|at| (scores[at].0.as_secs_f64() * 1e3, scores[at].1 as f64 / 1024.0));
        let cell = |(time, memory): (f64, f64)| format!("{time:.0} ms, {memory:.0} MiB");
        println!(
            "| `{command}` | {} | {} | {:.1}× | {:.1}× |",
            cell(small),
            cell(large),
            large.0 / small.0,
            large.1 / small.1
        );
    }
}
