//! Rémy's algorithm: a uniform binary tree in linear time.

use crate::generate::Random;
use crate::term::{Atom, Combinator, Term, Writer};

/// A uniform term with this many applications, each leaf drawn from `leaves`.
pub(crate) fn remy(applications: u32, leaves: &[Combinator], random: &mut Random) -> Term {
    // Odd numbers are applications, and `links[n]` and `links[n + 1]` are the children of `n`.
    // `links[0]` is the root.
    let mut links = vec![0u32; 2 * applications as usize + 1];
    for application in (1..2 * applications).step_by(2) {
        // A new application takes the place of any node, which goes to either side of a new leaf.
        let draw = random.below(2 * u64::from(application));
        let (place, side) = ((draw / 2) as usize, (draw % 2) as u32);
        links[(application + side) as usize] = application + 1;
        links[(application + 1 - side) as usize] = links[place];
        links[place] = application;
    }
    let mut writer = Writer::default();
    writer.reserve(links.len());
    let mut pending = vec![links[0] as usize];
    while let Some(node) = pending.pop() {
        if node % 2 == 1 {
            writer.app();
            pending.extend([links[node + 1] as usize, links[node] as usize]);
        } else {
            writer.atom(Atom::Combinator(leaves[random.position(leaves.len())]));
        }
    }
    writer.finish()
}
