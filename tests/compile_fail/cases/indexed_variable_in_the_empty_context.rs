use lamski::typed::{HNil, Indexed};

fn main() {
    let _: Indexed<HNil, i64> = Indexed::top();
}
