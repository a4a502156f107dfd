//! Translation: speed beside a peer, scaling, and the sizes that the search reaches.
//!
//! `cargo bench --bench translate -- peer|scale|pipeline|sizes`; with no word, all of them.
//!
//! `LAMSKI_PEER_TRANSLATE` may name a program that reads a term in ASCII BLC on standard input,
//! translates it, and prints the seconds that the translation alone took.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use lamski::convert::Converter;
use lamski::infer::principal_type;
use lamski::search::Search;
use lamski::syntax::Format;
use lamski::translate::{Algorithm, Basis, translate};
use lamski::{Budget, Term};

const ROUNDS: usize = 5;
const FAST: [Algorithm; 4] =
    [Algorithm::BcksEta, Algorithm::Turner, Algorithm::Kiselyov, Algorithm::Bulk];
const SHAPES: [&str; 6] = ["numeral", "spine", "lambdas", "brackets", "lets", "balanced"];

fn corpus() -> Vec<&'static str> {
    include_str!("../tests/data/corpus.tsv")
        .lines()
        .skip(1)
        .filter_map(|row| row.split('\t').nth(1))
        .collect()
}

fn balanced(leaves: std::ops::Range<usize>, join: &str, leaf: &impl Fn(usize) -> String) -> String {
    if leaves.len() == 1 {
        return leaf(leaves.start);
    }
    let middle = leaves.start + leaves.len() / 2;
    format!(
        "({join} {} {})",
        balanced(leaves.start..middle, join, leaf),
        balanced(middle..leaves.end, join, leaf)
    )
}

fn names(count: usize) -> impl DoubleEndedIterator<Item = String> {
    (0..count).map(|number| format!("x{number} "))
}

/// One inner node in four is a lambda, an application splits its nodes at random, and a variable is one
/// of the eight nearest.
fn random(nodes: usize, depth: usize, dice: &mut impl Iterator<Item = u64>) -> String {
    let roll = dice.next().unwrap() as usize;
    if nodes == 1 {
        format!("x{}", depth - 1 - roll % depth.min(8))
    } else if nodes == 2 || roll.is_multiple_of(4) {
        format!("(λx{depth}. {})", random(nodes - 1, depth + 1, dice))
    } else {
        let left = 1 + roll / 4 % (nodes - 2);
        format!("({} {})", random(left, depth, dice), random(nodes - 1 - left, depth, dice))
    }
}

/// The text of a term of about this many nodes.
fn source(shape: &str, nodes: usize) -> String {
    let scatter = |n: usize| (n as u64).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40;
    match shape {
        "numeral" => format!("λf x. {}x{}", "f (".repeat(nodes / 2), ")".repeat(nodes / 2)),
        "spine" => format!("λf x. f{}", " x".repeat(nodes / 2)),
        "lambdas" => format!("λ{}. x0", names(nodes).collect::<String>()),
        "brackets" => format!("{}I{}", "(".repeat(nodes / 2), " I)".repeat(nodes / 2)),
        "lets" => {
            let lets: String =
                (0..nodes / 2).map(|n| format!("let a{} = f a{n} in ", n + 1)).collect();
            format!("λf a0. {lets}a{}", nodes / 2)
        }
        "balanced" => format!("λf x. {}", balanced(0..nodes / 4, "f", &|_| "x".to_owned())),
        "corpus" => {
            let terms = corpus();
            balanced(0..nodes / 32, "", &|n| format!("({})", terms[n % terms.len()]))
        }
        "random" => format!("λx0. {}", random(nodes, 1, &mut (1..).map(scatter))),
        "body" => {
            let body = balanced(0..nodes / 2, "", &|n| format!("x{}", scatter(n) % 8));
            format!("λ{}. {body}", names(8).collect::<String>())
        }
        _ => format!(
            "λ{}. {}",
            names(nodes / 3).collect::<String>(),
            names(nodes / 3).rev().collect::<String>()
        ),
    }
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The median of each job, over rounds in which the jobs take turns.
fn interleaved(jobs: usize, mut measure: impl FnMut(usize) -> f64) -> Vec<f64> {
    let rounds: Vec<Vec<f64>> =
        (0..ROUNDS).map(|_| (0..jobs).map(&mut measure).collect()).collect();
    let median = |job: usize| {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[job]).collect();
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    };
    (0..jobs).map(median).collect()
}

fn time(term: &Term, algorithm: Algorithm) -> f64 {
    seconds(|| translate(term, algorithm, &Budget::unlimited()).unwrap())
}

/// The numbers that a program prints.
fn ask(command: &mut Command, input: &[u8]) -> Vec<f64> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    output.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn peer() {
    let peer = std::env::var_os("LAMSKI_PEER_TRANSLATE");
    for shape in ["random", "corpus", "body", "numeral"] {
        let term: Term = source(shape, 1_000_000).parse().unwrap();
        let bits = Converter::new(Format::Blc).write(&term, &Budget::unlimited()).unwrap();
        let times = interleaved(FAST.len() + usize::from(peer.is_some()), |job| {
            match (FAST.get(job), &peer) {
                (Some(&algorithm), _) => time(&term, algorithm),
                (None, peer) => ask(Command::new("timeout").arg("120").args(peer), &bits)[0],
            }
        });
        let theirs = times.get(FAST.len()).copied().unwrap_or(f64::NAN);
        println!("{shape}, {} nodes: peer {:.0} ms", term.node_count(), theirs * 1e3);
        for (algorithm, ours) in FAST.iter().zip(&times) {
            println!("  {algorithm:9} {:6.1} ms  {:5.1} times as fast", ours * 1e3, theirs / ours);
        }
    }
}

fn scale() {
    let usual =
        FAST.into_iter().chain([Algorithm::Tromp]).map(|algorithm| (algorithm, "corpus", 100_000));
    let hard = [(Algorithm::Tromp, "numeral", 100_000), (Algorithm::Bulk, "reversal", 30_000)];
    for (algorithm, shape, nodes) in usual.chain(hard) {
        let terms = [nodes, 10 * nodes].map(|nodes| source(shape, nodes).parse::<Term>().unwrap());
        let times = interleaved(2, |job| time(&terms[job], algorithm));
        let (small, large) = (times[0] * 1e3, times[1] * 1e3);
        println!(
            "{algorithm:9} {shape:9} {small:6.2} ms, ten times the size {large:6.1} ms: {:.1}",
            large / small
        );
    }
}

/// Parses, types, compiles and prints standard input. Prints seconds, and peak bytes a node.
fn pipeline_child() {
    let (text, budget) = (std::io::read_to_string(std::io::stdin()).unwrap(), Budget::default());
    let mut nodes = 0;
    let time = seconds(|| {
        let term: Term = text.parse().unwrap();
        black_box(principal_type(&term, &budget).unwrap().to_string());
        let result = translate(&term, Algorithm::BcksEta, &budget).unwrap();
        nodes = term.node_count() as u64 + result.node_count();
        result.to_string()
    });
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    println!(
        "{time} {}",
        peak.map_or(f64::NAN, |kib| kib.parse::<f64>().unwrap() * 1024.0 / nodes as f64)
    );
}

fn pipeline() {
    for shape in SHAPES {
        let sources = [100_000, 1_000_000].map(|nodes| source(shape, nodes));
        let mut bytes = 0.0;
        let times = interleaved(2, |job| {
            let mut child = Command::new(std::env::current_exe().unwrap());
            let answer = ask(child.arg("pipeline-child"), sources[job].as_bytes());
            bytes = answer[1];
            answer[0]
        });
        println!(
            "{shape:9} {:4.0} ms, {:.1} times a tenth; {bytes:.0} bytes a node",
            times[1] * 1e3,
            times[1] / times[0]
        );
    }
}

fn sizes() {
    let budget = Budget::default();
    for untyped in [true, false] {
        let terms = corpus().into_iter().map(|source| source.parse::<Term>().unwrap());
        let terms: Vec<Term> =
            terms.filter(|term| untyped || principal_type(term, &budget).is_ok()).collect();
        for basis in [Basis::Sk, Basis::Skibc, Basis::Turner] {
            let search = Search::new().untyped(untyped);
            let size =
                |search: Search, term: &Term| search.smallest(term, basis, &budget).unwrap().size();
            let fixed: u64 = terms.iter().map(|term| size(search.effort(0), term)).sum();
            let mut total = 0;
            let times: Vec<f64> =
                terms.iter().map(|term| seconds(|| total += size(search, term))).collect();
            let (mean, worst) = (
                times.iter().sum::<f64>() / times.len() as f64,
                times.into_iter().fold(0.0, f64::max),
            );
            let kind = if untyped { "untyped" } else { "typed" };
            println!(
                "{kind:7} {basis:6} {} terms: {total} against {fixed}; {mean:.2} s a term, at most {worst:.2} s",
                terms.len()
            );
        }
    }
}

fn main() {
    let asked: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if asked == ["pipeline-child"] {
        return pipeline_child();
    }
    let parts: [(&str, fn()); 4] =
        [("peer", peer), ("scale", scale), ("pipeline", pipeline), ("sizes", sizes)];
    for (name, part) in parts {
        if asked.is_empty() || asked.iter().any(|word| word == name) {
            part();
        }
    }
}
