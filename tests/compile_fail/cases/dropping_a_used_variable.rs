use lamski::typed::{StaticTerm, term};

fn main() {
    let _ = term!([x: i64, y: i64] x).to_bcks().strengthen();
}
