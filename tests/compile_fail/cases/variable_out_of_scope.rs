use lamski::typed::term;

fn main() {
    term!((|inner: i64| inner) inner);
}
