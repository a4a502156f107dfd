use lamski::typed::term;

#[derive(Clone)]
struct Point;

fn main() {
    term!(|p: Point| p);
}
