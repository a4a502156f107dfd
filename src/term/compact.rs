//! Drops the nodes that a root does not reach.

/// The nodes that `root` reaches, in the same order. Children must precede parents.
/// `relink` rebuilds a node with each of its links passed through the given function.
pub(super) fn reachable<N: Copy>(
    mut nodes: Vec<N>,
    root: u32,
    relink: impl Fn(N, &mut dyn FnMut(u32) -> u32) -> N,
) -> Vec<N> {
    const UNREACHED: u32 = u32::MAX;
    let mut moved = vec![UNREACHED; root as usize + 1];
    moved[root as usize] = root;
    for position in (0..moved.len()).rev() {
        if moved[position] != UNREACHED {
            relink(nodes[position], &mut |child| {
                moved[child as usize] = child;
                child
            });
        }
    }
    let mut kept = 0;
    for position in 0..moved.len() {
        if moved[position] != UNREACHED {
            nodes[kept] = relink(nodes[position], &mut |child| moved[child as usize]);
            moved[position] = kept as u32;
            kept += 1;
        }
    }
    nodes.truncate(kept);
    nodes.shrink_to_fit();
    nodes
}
