use std::fmt;

use lamski::typed::typenum::U0;
use lamski::typed::{HNil, Indexed, StaticTerm};

#[derive(Clone, Debug)]
struct Forged;

impl fmt::Display for Forged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("forged")
    }
}

impl StaticTerm for Forged {
    type Ctx = HNil;
    type Ty = i64;
    type Uses = U0;

    fn eval_in(&self, _: HNil) -> i64 {
        0
    }

    fn to_indexed(&self) -> Indexed<HNil, i64> {
        Indexed::constant("zero", 0)
    }
}

fn main() {}
