//! Nothing recurses on the depth of a term.

use std::collections::HashSet;

use lamski::compile::Compiler;
use lamski::convert::Converter;
use lamski::infer::principal_type;
use lamski::syntax::{Format, Reader};
use lamski::translate::Algorithm;
use lamski::{Budget, Term, Type};

use crate::common::{on_small_stack, term};

const DEPTH: usize = 20_000;

fn deep_sources() -> Vec<String> {
    let lets: String = (0..DEPTH).map(|n| format!("let a{} = f a{n} in ", n + 1)).collect();
    vec![
        format!("{DEPTH}"),
        format!(r"\f x. f{}", " x".repeat(DEPTH)),
        format!("{}I{}", "(".repeat(DEPTH), ")".repeat(DEPTH)),
        format!("{}x", r"\x.".repeat(DEPTH)),
        format!(r"\f a0. {lets}a{DEPTH}"),
        format!(r"\x: {}a{}. x", "(".repeat(DEPTH), " -> a)".repeat(DEPTH)),
    ]
}

#[test]
fn a_numeral_of_a_million_down_either_spine() {
    on_small_stack(|| {
        let right = Term::numeral(1_000_000, &Budget::default()).unwrap();
        assert_eq!(right.as_numeral(), Some(1_000_000));
        for deep in [right, term(&format!(r"\f x. x{}", " f".repeat(1_000_000)))] {
            assert!(term(&deep.to_string()) == deep.clone());
        }
    });
}

#[test]
fn deep_terms_are_typed_compiled_and_checked() {
    on_small_stack(|| {
        let budget = Budget::default();
        for source in deep_sources().iter().map(|source| term(source)) {
            let ty = principal_type(&source, &budget).unwrap();
            assert!(HashSet::from([ty.to_string().parse::<Type>().unwrap()]).contains(&ty));
            for algorithm in
                [Algorithm::BcksEta, Algorithm::Turner, Algorithm::Bulk, Algorithm::Tromp]
            {
                let compiler = Compiler::new(algorithm);
                let result = compiler.compile(&source, &budget).unwrap();
                compiler.check(&source, &result, &budget).unwrap();
                assert!(HashSet::from([result.clone()]).contains(&result));
            }
        }
    });
}

#[test]
fn deep_terms_pass_through_every_format() {
    on_small_stack(|| {
        let budget = Budget::default();
        for source in deep_sources()[..2].iter().map(|source| term(source)) {
            for &format in Format::ALL.iter().filter(|&&format| format != Format::Haskell) {
                let written = Converter::new(format).write(&source, &budget).unwrap();
                let read = Reader::new(format).read(written, &budget).unwrap();
                assert!(read.term().node_count() > DEPTH, "{format}");
            }
        }
    });
}
