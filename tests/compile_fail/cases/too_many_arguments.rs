use lamski::typed::term;

fn main() {
    term!(|x: i64, y: i64| x y);
}
