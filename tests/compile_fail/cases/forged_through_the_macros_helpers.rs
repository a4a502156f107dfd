use lamski::typed::{__Binders, HList, StaticTerm};

fn claim(_: impl StaticTerm<Ty = bool>) {}

fn main() {
    // The helpers accept a variable of type bool where the context has an i64. The rules do not.
    let (lie, _) = __Binders::<(), HList![bool]>::open().split();
    let term = __Binders::<(), HList![i64]>::open().atom("x", lie);
    claim(term);
}
