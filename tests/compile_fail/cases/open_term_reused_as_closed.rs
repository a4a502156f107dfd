use lamski::typed::term;

fn main() {
    let open = term!([x: i64] x);
    term!(|y: i64| open);
}
