use lamski::typed::term;

fn main() {
    term!(|x: i64| { term!(|y: i64| x) });
}
