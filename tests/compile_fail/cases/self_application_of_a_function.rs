use lamski::typed::{Fun, term};

fn main() {
    term!(|f: Fun<i64, i64>| f f);
}
