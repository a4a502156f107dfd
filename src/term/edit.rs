//! Changing one place of a term, and moving subterms past binders.

use super::{Atom, Graph, Index, Node, NodeId, Term, Writer, free_index};

impl Term {
    /// The position just past the subterm at `id`.
    pub(crate) fn subterm_end(&self, mut id: NodeId) -> usize {
        while let Some(last) = self.graph().node(id).last_child() {
            id = last;
        }
        id.position() + 1
    }

    /// [`Term::subterm_end`] of every node, in linear time.
    pub(crate) fn subterm_ends(&self) -> Vec<u32> {
        let mut ends = vec![0; self.nodes.len()];
        for (position, node) in self.nodes.iter().enumerate().rev() {
            ends[position] =
                node.last_child().map_or(position as u32 + 1, |last| ends[last.position()]);
        }
        ends
    }

    /// The term with what `write` writes in the place of the subterm at `at`.
    pub(crate) fn replace(&self, at: NodeId, write: impl FnOnce(&mut Writer)) -> Term {
        let mut writer = Writer::with_names(&self.names);
        writer.reserve(self.node_count() + 8);
        self.nodes[..at.position()].iter().for_each(|&node| writer.push(node));
        write(&mut writer);
        self.nodes[self.subterm_end(at)..].iter().for_each(|&node| writer.push(node));
        writer.finish()
    }

    /// The same term with its free `v0`, `v1` … as indices again, which is how text spells those.
    pub(crate) fn with_free_indices(mut self) -> Term {
        for node in &mut self.nodes {
            if let Node::Atom(Atom::Free(name)) = *node
                && let Some(index) = free_index(self.names.get(name))
                && let Ok(index) = u32::try_from(index)
            {
                *node = Node::Atom(Atom::Outer(index));
            }
        }
        self
    }
}

impl Writer {
    /// Copies a subterm of a [`Term`]. `outer` writes each variable that is bound outside it, given
    /// the index that the variable has at the subterm's root and the depth at which it stands.
    pub(crate) fn copy_with(
        &mut self,
        subterm: Graph<'_>,
        mut outer: impl FnMut(&mut Writer, u32, u32),
    ) {
        let base = self.depth();
        let mut missing: usize = 1;
        for &node in &subterm.nodes[subterm.root.position()..] {
            let depth = self.depth() - base;
            match node {
                Node::Var(Index(index)) if index >= depth => outer(self, index - depth, depth),
                _ => self.push(node),
            }
            match node {
                Node::App(..) => missing += 1,
                Node::Lam(..) => {}
                _ if missing == 1 => return,
                _ => missing -= 1,
            }
        }
    }

    /// Copies a subterm of a [`Term`] to a place with `change` more binders around it.
    pub(crate) fn shift(&mut self, subterm: Graph<'_>, change: i32) {
        self.copy_with(subterm, |writer, index, depth| {
            writer.var(Index((index + depth).wrapping_add_signed(change)));
        });
    }
}
