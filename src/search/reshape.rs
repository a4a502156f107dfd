//! The first stage: anneals the lambda term, for the size of its translation.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::anneal::{Cooling, REMEMBERED};
use super::goal::Goal;
use super::moves::neighbour;
use crate::random::Random;
use crate::term::{Exhausted, Term};

/// Translation hides some growth, such as eta-expansion, so nodes cost a little too.
const NODES_PER_COMBINATOR: usize = 8;

/// The term, among those met, with the smallest translation.
pub(super) fn reshape(
    start: &Term,
    goal: &Goal<'_>,
    cooling: &mut Cooling<'_>,
    random: &mut Random,
) -> Result<Term, Exhausted> {
    let mut size = goal.size_of(start)?;
    let (mut current, mut best) = (start.clone(), (start.clone(), size));
    // By hash alone: a collision misjudges a candidate, but cannot make it wrong.
    let mut sizes: FxHashMap<u64, Option<u64>> = FxHashMap::default();
    while cooling.is_running()? {
        let Some(candidate) = wander(&current, cooling, random) else { continue };
        if candidate.node_count() > 2 * start.node_count() + 24 {
            continue;
        }
        if sizes.len() == REMEMBERED {
            sizes.clear();
        }
        let known = sizes.entry(FxBuildHasher.hash_one(candidate.nodes())).or_insert_with(|| {
            let measured = goal.size_of(&candidate).ok();
            let output = measured.unwrap_or(goal.budget.max_size()).max(size);
            cooling.spend(candidate.node_count() + 2 * output as usize + 16);
            measured
        });
        let Some(new_size) = *known else { continue };
        // Rounding at random makes a fraction of a combinator count in proportion.
        let rounding = random.position(NODES_PER_COMBINATOR);
        let bulk = |term: &Term| ((term.node_count() + rounding) / NODES_PER_COMBINATOR) as u64;
        if cooling.accepts(size + bulk(&current), new_size + bulk(&candidate), random)
            && goal.admits(&candidate, cooling)
        {
            (current, size) = (candidate, new_size);
            if size <= best.1 {
                best = (current.clone(), size);
            }
        }
    }
    Ok(best.0)
}

/// One move, or now and then several, which can cross a ridge that one cannot.
fn wander(term: &Term, cooling: &mut Cooling<'_>, random: &mut Random) -> Option<Term> {
    let mut step = |term: &Term, random: &mut Random| {
        cooling.spend(term.node_count() / 4 + 4);
        neighbour(term, random)
    };
    let mut reached = step(term, random)?;
    while random.chance(1, 3) && reached.node_count() <= 2 * term.node_count() + 24 {
        reached = step(&reached, random).unwrap_or(reached);
    }
    Some(reached)
}
