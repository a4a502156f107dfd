//! Compiles a lambda term to combinators, and runs them on Rust values.

use lamski::typed::{Closed, Fun, SimpleType, StaticTerm, term};

/// rustc checks the term, and infers the types of `f` and `x`.
fn twice<A: SimpleType>() -> impl Closed<Fun<Fun<A, A>, Fun<A, A>>> {
    term!(|f, x| f (f x))
}

fn main() {
    let on_numbers = twice::<i64>().to_bcks_eta();
    assert_eq!(on_numbers.to_string(), "S B I");
    assert_eq!(on_numbers.eval().call(|n| n * 3)(5), 45);

    let shout = |text: String| text + "!";
    let on_text = term!({ twice() } shout).to_ski();
    assert_eq!(on_text.eval()("hey".to_owned()), "hey!!");
    println!("{on_text}");
}
