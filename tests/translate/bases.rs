//! Every combinator, spelt in every basis.

use lamski::infer::principal_type;
use lamski::reduce::{Equality, Outcome, Steps, Strategy};
use lamski::syntax::{Format, Reader};
use lamski::translate::{Basis, respell};
use lamski::{Budget, Term};

/// Written out here, so that the library's own table of rules is under test too.
const EQUATIONS: [(&str, &str, &str); 14] = [
    ("S", "f g x", "f x (g x)"),
    ("K", "x y", "x"),
    ("I", "x", "x"),
    ("B", "f g x", "f (g x)"),
    ("C", "f g x", "f x g"),
    ("W", "f x", "f x x"),
    ("S'", "c f g x", "c (f x) (g x)"),
    ("B'", "c f g x", "c f (g x)"),
    ("C'", "c f g x", "c (f x) g"),
    ("B*", "c f g x", "c (f (g x))"),
    ("X", "f", "f K S K"),
    ("S3", "f g x y z", "f x y z (g x y z)"),
    ("B2", "f g x y", "f (g x y)"),
    ("C4", "f g w x y z", "f w x y z g"),
];

fn read(text: &str) -> Term {
    Reader::new(Format::X).read(text, &Budget::default()).unwrap().into_term()
}

fn normal_form(term: &Term) -> Outcome {
    let budget = Budget::default();
    Steps::new(&term.expand(&budget).unwrap(), Strategy::Normal, Equality::Beta, &budget).finish()
}

#[test]
fn every_spelling_satisfies_the_defining_equation_and_keeps_the_type() {
    let budget = Budget::default();
    for (name, variables, right) in EQUATIONS {
        let (combinator, definition) = (read(name), read(&format!("λ{variables}. {right}")));
        for &basis in Basis::ALL {
            let spelt = respell(&combinator.to_comb().unwrap(), basis, &budget).unwrap();
            assert!(
                spelt.combinators().iter().all(|&found| basis.contains(found)),
                "{name} in {basis}"
            );
            let spelt = spelt.to_term(&budget).unwrap();
            assert_eq!(normal_form(&spelt), normal_form(&definition), "{name} in {basis}");
            if basis.keeps_type() {
                assert_eq!(
                    principal_type(&spelt, &budget),
                    principal_type(&definition, &budget),
                    "{name} in {basis}"
                );
            }
        }
    }
}

#[test]
fn bcks_spells_i_as_s_k_k() {
    let spelt = respell(&read("C I").to_comb().unwrap(), Basis::Bcks, &Budget::default());
    assert_eq!(spelt.unwrap().to_string(), "C (S K K)");
}
