use lamski::typed::judgement::Judgement;

fn main() {}
