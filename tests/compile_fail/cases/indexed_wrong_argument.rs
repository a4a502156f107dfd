use lamski::typed::{Fun, HNil, Indexed};

fn main() {
    let succ: Indexed<HNil, Fun<i64, i64>> = Indexed::constant("succ", |n: i64| n + 1);
    let yes: Indexed<HNil, bool> = Indexed::constant("yes", true);
    let _ = succ.app(yes);
}
