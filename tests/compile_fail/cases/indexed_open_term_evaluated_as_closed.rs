use lamski::Budget;
use lamski::typed::{HList, Indexed};

fn main() {
    let x: Indexed<HList![i64], i64> = Indexed::top();
    let _ = x.eval(&Budget::default());
}
