//! The formulas and operations of `proofs/Tie/Formulas.agda`, whose indices count from 0.

use lamski::namefree::{Formula, Mapping, Number};
use lamski::term::{Layer, Subterm};
use lamski::{Budget, Exhausted};

type Operation = fn(&Formula) -> Result<Formula, Exhausted>;

pub const OPERATIONS: [(&str, Operation); 3] = [
    ("reduced", |formula| formula.reduced(&Budget::default())),
    ("substituted", |formula| formula.substitute(omega, &Budget::default())),
    ("substituted-eagerly", |formula| formula.substitute_eagerly(omega, &Budget::default())),
];

fn reference(index: u32) -> Number {
    Number::MIN.saturating_add(index.into())
}

fn constant(arguments: &[Formula]) -> Formula {
    Formula::constant("c", arguments).unwrap()
}

fn theta() -> Mapping {
    Mapping::new(&[reference(2), reference(0)], reference(1))
}

fn omega(n: Number) -> Formula {
    constant(&[Formula::var(reference(0)), Formula::var(n.saturating_add(2)).mapped(&theta())])
        .lam()
}

pub fn formula_of(turn: u32, place: Subterm<'_>) -> Formula {
    let bare = match place.layer() {
        Layer::Var(index) => Formula::var(reference(index)),
        Layer::Lam(body) => formula_of(turn + 1, body).lam(),
        Layer::App(fun, arg) => {
            constant(&[formula_of(turn + 1, fun), constant(&[]), formula_of(turn + 2, arg)])
        }
        Layer::Free(_) | Layer::Combinator(_) => panic!("the term is not pure and closed"),
    };
    match turn % 4 {
        0 => bare,
        1 => bare.mapped(&theta()),
        2 => bare.mapped(&Mapping::shift(1)),
        _ => bare.mapped(&Mapping::shift(1)).mapped(&theta()),
    }
}
