//! Reads a term, types it, and compiles and checks it with every algorithm.
//!
//! `cargo run --example untyped -- '\f x. f (f x)'`

use std::error::Error;

use lamski::compile::Compiler;
use lamski::infer::principal_type;
use lamski::translate::Algorithm;
use lamski::{Budget, Term};

fn main() -> Result<(), Box<dyn Error>> {
    let source = std::env::args().nth(1).unwrap_or(r"\a b c. c b a".to_owned());
    let (term, budget): (Term, Budget) = (source.parse()?, Budget::default());
    match principal_type(&term, &budget) {
        Ok(ty) => println!("{term} : {ty}"),
        Err(reason) => println!("{term} has no type: {reason}"),
    }
    for &algorithm in Algorithm::ALL {
        let compiler = Compiler::new(algorithm);
        let result = compiler.compile(&term, &budget)?;
        compiler.check(&term, &result, &budget)?;
        println!("{algorithm:9} {:4}  {result:.60}", result.size());
    }
    Ok(())
}
