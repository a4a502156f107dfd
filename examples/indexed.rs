//! Terms whose shape is chosen at run time, while rustc still knows their type.
//!
//! `cargo run --example indexed -- '3 (\x. add x x) n'`

use lamski::Budget;
use lamski::translate::Algorithm;
use lamski::typed::{Fun, HList, HNil, Indexed, Scope, TypedError, hlist};

type Numeral = Fun<Fun<i64, i64>, Fun<i64, i64>>;

/// `λf x. f (… (f x))`. Swap `f` and `body`, and it does not compile.
fn numeral(value: u32) -> Indexed<HNil, Numeral> {
    let (f, x) = (Indexed::top().weaken(), Indexed::top());
    (0..value).fold(x, |body, _| f.clone().app(body)).lam().lam()
}

/// Reads a formula in `n`, compiles it once, and runs it on several values.
fn tabulate(text: &str, budget: &Budget) -> Result<Vec<i64>, TypedError> {
    let scope = Scope::<HList![i64]>::with_variables(["n"])
        .constant("add", i64::wrapping_add)
        .constant("mul", i64::wrapping_mul);
    let formula = scope.parse::<i64>(text, budget)?.compile(Algorithm::Turner, budget)?;
    (1..=5).map(|n| formula.eval_in(hlist![n], budget)).collect()
}

fn main() -> Result<(), TypedError> {
    let budget = Budget::default().with_steps(10_000_000);
    println!("3 compiles to {}", numeral(3).compile(Algorithm::BcksEta, &budget)?);
    let compiled = numeral(100_000).compile(Algorithm::BcksEta, &budget)?;
    assert_eq!(compiled.eval(&budget)?.call(|n| n + 1)?.call(0)?, 100_000);

    let mut formulas: Vec<String> = std::env::args().skip(1).collect();
    if formulas.is_empty() {
        formulas =
            [r"2 (\x. mul x x) n", "add n mul", "2 2 2 2 2 (add n) n"].map(String::from).into();
    }
    for text in formulas {
        match tabulate(&text, &budget) {
            Ok(values) => println!("{text}: {values:?}"),
            Err(error) => println!("{text}: {error}"),
        }
    }
    Ok(())
}
