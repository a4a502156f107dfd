use lamski::typed::Context;

#[derive(Clone)]
struct Forged;

impl Context for Forged {}

fn main() {}
