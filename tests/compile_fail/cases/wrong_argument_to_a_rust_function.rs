use lamski::typed::term;

fn main() {
    let succ = |n: i64| n + 1;
    term!(succ "one");
}
