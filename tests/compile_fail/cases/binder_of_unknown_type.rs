use lamski::typed::term;

fn main() {
    term!(|x| x);
}
