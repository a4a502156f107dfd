//! Pictures of terms.

mod diagram;
mod dot;
mod scene;
mod svg;
mod tree;

use std::fmt;

use crate::term::{Budget, Exhausted, Term};
use crate::translate::{Algorithm, remove_lambdas};
use scene::Scene;

crate::term::named_enum! {
    /// What a picture shows.
    #[derive(Default)]
    pub enum Picture {
        /// The syntax tree, with a link from each variable to its binder.
        #[default]
        Tree = "tree",
        /// Tromp's lambda diagram.
        Tromp = "tromp",
        /// The combinator term, with each repeated application drawn once.
        Graph = "graph",
    }
}

/// Draws terms in one style. Names are always written as text, never as markup.
#[derive(Clone, Copy, Debug)]
pub struct Drawing {
    picture: Picture,
    algorithm: Algorithm,
    max_nodes: usize,
}

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DrawError {
    /// The picture would be too large to read.
    #[non_exhaustive]
    TooLarge {
        /// Its nodes.
        nodes: usize,
        /// The most that are drawn.
        limit: usize,
    },
    /// A lambda diagram is no graph, so Graphviz cannot draw it.
    NotAGraph,
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl Drawing {
    /// Draws up to 400 nodes, or 4,000 in a lambda diagram, which has no labels.
    pub fn new(picture: Picture) -> Drawing {
        let max_nodes = if picture == Picture::Tromp { 4_000 } else { 400 };
        Drawing { picture, algorithm: Algorithm::default(), max_nodes }
    }

    /// Chooses how a term with lambdas is compiled for [`Picture::Graph`].
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Drawing {
        Drawing { algorithm, ..self }
    }

    /// Moves the limit on nodes; 0 lifts it.
    #[must_use]
    pub fn max_nodes(self, nodes: usize) -> Drawing {
        Drawing { max_nodes: if nodes == 0 { usize::MAX } else { nodes }, ..self }
    }

    /// A complete SVG document.
    pub fn svg(&self, term: &Term, budget: &Budget) -> Result<String, DrawError> {
        if self.picture != Picture::Tromp {
            return Ok(tree::draw(&self.scene(term, budget)?, term));
        }
        let pure = term.expand(budget)?;
        self.admit(pure.node_count(), budget)?;
        Ok(diagram::draw(&pure, term))
    }

    /// A graph in Graphviz's `dot` language.
    pub fn dot(&self, term: &Term, budget: &Budget) -> Result<String, DrawError> {
        if self.picture == Picture::Tromp {
            return Err(DrawError::NotAGraph);
        }
        Ok(dot::write(&self.scene(term, budget)?))
    }

    fn scene(&self, term: &Term, budget: &Budget) -> Result<Scene, DrawError> {
        if self.picture == Picture::Tree {
            self.admit(term.node_count(), budget)?;
            return Ok(Scene::syntax_tree(term));
        }
        let code = remove_lambdas(term, self.algorithm, budget)?;
        Scene::shared_graph(&code, |nodes| self.admit(nodes, budget))
    }

    fn admit(&self, nodes: usize, budget: &Budget) -> Result<(), DrawError> {
        /// What a node's shapes take as text, at most.
        const BYTES_PER_NODE: u64 = 512;
        if nodes > self.max_nodes {
            return Err(DrawError::TooLarge { nodes, limit: self.max_nodes });
        }
        Ok(budget.check_memory(nodes as u64 * BYTES_PER_NODE)?)
    }
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DrawError::TooLarge { nodes, limit } => {
                write!(f, "a picture of {nodes} nodes is too large to read; the limit is {limit}")
            }
            DrawError::NotAGraph => {
                f.write_str("a lambda diagram is no graph, so it has no dot form")
            }
            DrawError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for DrawError {}

impl From<Exhausted> for DrawError {
    fn from(exhausted: Exhausted) -> DrawError {
        DrawError::Exhausted(exhausted)
    }
}
