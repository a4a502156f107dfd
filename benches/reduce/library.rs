//! `normalize` as a library call, beside the crate `lambda_calculus`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lambda_calculus::reduction::Order;
use lamski::reduce::{Equality, normalize};
use lamski::syntax::Format;
use lamski::term::Layer;
use lamski::{Budget, Term};

use super::race::{geometric_mean, median};

fn as_peer(term: &Term) -> lambda_calculus::Term {
    term.fold(|layer| match layer {
        Layer::Var(index) => lambda_calculus::Var(index as usize + 1),
        Layer::Lam(body) => lambda_calculus::abs(body),
        Layer::App(fun, arg) => lambda_calculus::app(fun, arg),
        Layer::Free(_) | Layer::Combinator(_) => unreachable!("the workloads are closed and pure"),
    })
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    // The allocator puts off merging freed cells until a large request. Nobody is charged for that.
    drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

pub fn compare() -> Result<(), &'static str> {
    // The peer may use whichever of its orders is fastest. Strict ones loop on lennart's Y.
    let (lazy, any) =
        (&[Order::NOR, Order::HNO][..], &[Order::NOR, Order::HNO, Order::APP, Order::HAP][..]);
    let workloads = [
        ("lennart, 6!", super::lennart(6)?, lazy),
        ("Church 8!", super::factorial(8), any),
        ("Church 50,000", super::large_numeral(4), any),
        ("tree of 2^16 leaves", super::tree(16), any),
    ];
    // The peer recurses on the depth of a term.
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(move || {
        println!("| Work | lamski | lambda_calculus, normal order | its fastest order |");
        let ratios = workloads.map(|(name, term, orders)| row(name, &term, orders));
        let [normal, best] = [0, 1].map(|column| geometric_mean(&ratios.map(|row| row[column])));
        println!("| Geometric mean | | {normal:.0}× | {best:.0}× |");
    });
    thread.unwrap().join().unwrap();

    let (tiny, budget) =
        (super::parse(r"(\m n f x. m f (n f x)) 1 2", Format::Text), Budget::default());
    let calls =
        || (0..100_000).for_each(|_| drop(black_box(normalize(&tiny, Equality::Beta, &budget))));
    println!("one call on 1 + 2: {:.1?}", timed(calls).1 / 100_000);
    Ok(())
}

/// How many times as fast we are as the first order, and as the fastest.
fn row(name: &str, term: &Term, orders: &[Order]) -> [f64; 2] {
    let mut times: Vec<Vec<Duration>> = vec![Vec::new(); 1 + orders.len()];
    for _ in 0..super::rounds() {
        let (ours, time) = timed(|| normalize(term, Equality::Beta, &Budget::default()));
        times[0].push(time);
        let expected = as_peer(&ours.into_result().unwrap());
        for (&order, times) in orders.iter().zip(&mut times[1..]) {
            let source = as_peer(term);
            let (theirs, time) = timed(|| lambda_calculus::beta(source, order, 0));
            assert!(theirs == expected, "{name}, {order}");
            times.push(time);
        }
    }
    let medians: Vec<Duration> = times.iter_mut().map(|times| median(times)).collect();
    let (ours, normal, best) = (medians[0], medians[1], *medians[1..].iter().min().unwrap());
    let ratios = [normal, best].map(|theirs| theirs.div_duration_f64(ours));
    let [to_normal, to_best] = ratios;
    println!(
        "| {name} | {ours:.1?} | {normal:.1?} ({to_normal:.0}×) | {best:.1?} ({to_best:.0}×) |"
    );
    ratios
}
