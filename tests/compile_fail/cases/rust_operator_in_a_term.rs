use lamski::typed::term;

fn main() {
    term!(|x: i64| x + 1);
}
