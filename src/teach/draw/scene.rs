//! A labelled tree with links across it: what the syntax tree and the shared graph have in common.

use rustc_hash::FxHashMap;

use super::DrawError;
use crate::syntax::Printer;
use crate::term::{CombTerm, Node, NodeId, Phase, Sharing, Term};

/// A longer name is cut short.
const LONGEST_LABEL: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Lambda,
    Application,
    /// With the position of its binder.
    Variable(usize),
    Atom,
    /// Stands for the application at this position, which is drawn only there.
    Pointer(usize),
}

#[derive(Debug)]
pub(super) struct Item {
    pub(super) shape: Shape,
    pub(super) label: String,
    pub(super) parent: Option<usize>,
}

/// Items in prefix order.
#[derive(Debug, Default)]
pub(super) struct Scene(pub(super) Vec<Item>);

pub(super) fn shorten(label: &str, longest: usize) -> String {
    match label.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label.to_owned(),
    }
}

impl Scene {
    fn add(&mut self, shape: Shape, name: &str, parent: Option<usize>) -> usize {
        let name = shorten(name, LONGEST_LABEL);
        let label = match shape {
            Shape::Lambda => format!("λ{name}"),
            Shape::Application => "@".to_owned(),
            _ => name,
        };
        self.0.push(Item { shape, label, parent });
        self.0.len() - 1
    }

    pub(super) fn syntax_tree(term: &Term) -> Scene {
        let names = Printer::new().rosser(true).names(term);
        let mut scene = Scene::default();
        let (mut path, mut binders): (Vec<usize>, Vec<usize>) = Default::default();
        for (phase, place, node) in term.graph().tour() {
            if phase == Phase::Leave {
                path.pop();
                continue;
            }
            binders.truncate(place.depth as usize);
            let shape = match node {
                Node::Lam(..) => Shape::Lambda,
                Node::App(..) => Shape::Application,
                Node::Var(index) => Shape::Variable(binders[index.level(place.depth).position()]),
                Node::Atom(_) => Shape::Atom,
            };
            let item = scene.add(shape, &names[place.id.position()], path.last().copied());
            binders.extend((shape == Shape::Lambda).then_some(item));
            path.extend(matches!(shape, Shape::Lambda | Shape::Application).then_some(item));
        }
        scene
    }

    /// Leaves are repeated, since arrows to them would only clutter the picture.
    pub(super) fn shared_graph(
        term: &CombTerm,
        admit: impl FnOnce(usize) -> Result<(), DrawError>,
    ) -> Result<Scene, DrawError> {
        let mut sharing = Sharing::default();
        let root = sharing.intern_all(term.nodes().iter().copied())[term.nodes().len() - 1];
        admit(2 * sharing.nodes().iter().filter(|node| matches!(node, Node::App(..))).count() + 1)?;
        let mut scene = Scene::default();
        let mut drawn: FxHashMap<NodeId, usize> = FxHashMap::default();
        let mut pending = vec![(root, None)];
        while let Some((id, parent)) = pending.pop() {
            match (sharing.node(id), drawn.get(&id)) {
                (_, Some(&item)) => {
                    scene.add(Shape::Pointer(item), "", parent);
                }
                (Node::App(fun, arg), None) => {
                    let item = scene.add(Shape::Application, "", parent);
                    drawn.insert(id, item);
                    pending.extend([(arg, Some(item)), (fun, Some(item))]);
                }
                (Node::Atom(atom), None) => {
                    let leaf = Term::from_atom(atom, term.names());
                    scene.add(Shape::Atom, &Printer::new().rosser(true).print(&leaf), parent);
                }
                (Node::Var(_) | Node::Lam(..), None) => {}
            }
        }
        Ok(scene)
    }
}
