use lamski::typed::{Closed, term};

fn open() -> impl Closed<i64> {
    term!([x: i64] x)
}

fn main() {}
