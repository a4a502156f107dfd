use lamski::typed::term;

#[derive(Clone)]
struct Point;

fn main() {
    term!(|x: i64| { Point });
}
