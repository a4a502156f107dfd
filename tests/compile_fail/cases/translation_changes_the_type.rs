use lamski::typed::{Closed, Comb, HNil};

fn lie(term: impl Closed<i64>) -> Comb<HNil, bool> {
    term.to_bcks()
}

fn main() {}
