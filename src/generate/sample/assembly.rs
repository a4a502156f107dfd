//! Large typed combinator terms, put together from typed pieces. They are not uniform.
//!
//! A term is two smaller ones, applied whichever way round has a type. If neither way has, the
//! smaller piece is made afresh, and in the end both are.

use crate::generate::Random;
use crate::generate::census::{ClosedType, ClosedTypes};
use crate::generate::grammar::Leaves;
use crate::term::{Builder, Exhausted, Meter, Part, Term};

/// Smaller pieces that are tried beside one larger piece.
const TRIALS: u32 = 6;

struct Piece {
    part: Part,
    ty: ClosedType,
}

/// An application that waits for a piece.
struct Joint {
    applications: u32,
    /// Those of the smaller side.
    smaller: u32,
    larger: Option<Piece>,
    trials: u32,
}

pub(super) fn assemble(
    applications: u32,
    leaves: Leaves,
    random: &mut Random,
    meter: &mut Meter<'_>,
) -> Result<Term, Exhausted> {
    let Leaves::Combinators(combinators) = leaves else {
        unreachable!("only combinators are assembled")
    };
    let (mut build, mut types) = (Builder::new(), ClosedTypes::new());
    let parts: Vec<Part> = combinators.iter().map(|&leaf| build.combinator(leaf)).collect();
    let leaf_types = types.of_leaves(leaves);
    let (mut joints, mut wanted) = (Vec::<Joint>::new(), applications);
    loop {
        while wanted > 0 {
            // The least of two draws makes the smaller side cheap to make again.
            let [one, other] = [(); 2].map(|()| random.below(wanted.div_ceil(2).into()) as u32);
            let smaller = one.min(other);
            joints.push(Joint { applications: wanted, smaller, larger: None, trials: 0 });
            wanted -= smaller + 1;
        }
        let leaf = random.position(parts.len());
        let mut piece = Piece { part: parts[leaf], ty: leaf_types[leaf].clone() };
        wanted = loop {
            meter.spend(8)?;
            meter.budget().check_memory(build.len() as u64 * 16)?;
            let Some(mut joint) = joints.pop() else {
                return build.finish(piece.part, meter.budget());
            };
            if let Some(larger) = &joint.larger {
                let mut orders = [(larger, &piece), (&piece, larger)];
                random.shuffle(&mut orders);
                let joined = orders.into_iter().find_map(|(fun, arg)| {
                    let ty = types.apply(&fun.ty, &arg.ty)?;
                    Some(Piece { part: build.app(fun.part, arg.part), ty })
                });
                if let Some(joined) = joined {
                    piece = joined;
                    continue;
                }
                if joint.trials == TRIALS {
                    break joint.applications;
                }
            } else {
                joint.larger = Some(piece);
            }
            joint.trials += 1;
            let smaller = joint.smaller;
            joints.push(joint);
            break smaller;
        };
    }
}
