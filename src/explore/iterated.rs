//! A tree of `X` and a type over `x` are the same thing, so a type can be typed in its turn.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ExploreError;
use super::types::{all_trees, type_of};
use crate::generate::{Fit, tree_type};
use crate::rank::{Forest, Tree};
use crate::term::{Budget, Exhausted, Meter, Term};

/// The ground type of a tree, then that of the type as a tree, and so on: up to a tree that has
/// none, or one whose type is already listed.
pub fn iterated_types(
    forest: &mut Forest,
    start: Tree,
    budget: &Budget,
) -> Result<Vec<Tree>, Exhausted> {
    Typer { forest, known: FxHashMap::default(), meter: budget.meter() }.iterate(start)
}

/// [`iterated_types`], over all the trees of one size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct IterationMeans {
    /// The number of trees.
    pub trees: u64,
    /// The number of types listed for them all.
    pub steps: u64,
    /// The most that are listed for one tree.
    pub most_steps: u64,
    /// The mean over the trees of the mean size of a tree and its iterated types.
    pub mean_size: f64,
}

/// Iterates the types of every tree of this size.
pub fn iteration_means(size: u32, budget: &Budget) -> Result<IterationMeans, ExploreError> {
    let forest = &mut Forest::new();
    let mut typer = Typer { forest, known: FxHashMap::default(), meter: budget.meter() };
    let mut means = IterationMeans { trees: 0, steps: 0, most_steps: 0, mean_size: 0.0 };
    for term in all_trees(size, budget)? {
        let start = typer.forest.x_term(&term?).expect("the family is made of X alone");
        let types = typer.iterate(start)?;
        let steps = types.len() as u64;
        let sizes: u64 = types.iter().chain([&start]).map(|&tree| typer.forest.size(tree)).sum();
        means.trees += 1;
        means.steps += steps;
        means.most_steps = means.most_steps.max(steps);
        means.mean_size += sizes as f64 / (steps + 1) as f64;
    }
    Ok(IterationMeans { mean_size: means.mean_size / means.trees as f64, ..means })
}

/// The terms of `X` of this size that fit the type with their own shape.
pub fn self_typed(size: u32, fit: Fit, budget: &Budget) -> Result<Vec<Term>, ExploreError> {
    let (mut found, meter) = (Vec::new(), &mut budget.meter());
    for term in all_trees(size, budget)? {
        let term = term?;
        let Some(principal) = type_of(&term, meter)? else { continue };
        let fits = match fit {
            Fit::Ground => tree_type(&term) == principal.ground(),
            Fit::Instance => tree_type(&term).is_instance_of(&principal),
        };
        found.extend(fits.then_some(term));
    }
    Ok(found)
}

/// Remembers the ground type of each tree, since most sequences soon run into the same few.
struct Typer<'a> {
    forest: &'a mut Forest,
    known: FxHashMap<Tree, Option<Tree>>,
    meter: Meter<'a>,
}

impl Typer<'_> {
    fn iterate(&mut self, mut tree: Tree) -> Result<Vec<Tree>, Exhausted> {
        let (mut types, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(ty) = self.ground_type(tree)?.filter(|&ty| seen.insert(ty)) {
            types.push(ty);
            tree = ty;
        }
        Ok(types)
    }

    fn ground_type(&mut self, tree: Tree) -> Result<Option<Tree>, Exhausted> {
        if let Some(&known) = self.known.get(&tree) {
            return Ok(known);
        }
        let budget = self.meter.budget();
        self.forest.check_memory(self.known.len() * 4 * size_of::<Tree>(), budget)?;
        let ty = type_of(&self.forest.to_x_term(tree, budget)?, &mut self.meter)?;
        let ty = ty.map(|ty| self.forest.shape_of_type(&ty));
        self.known.insert(tree, ty);
        Ok(ty)
    }
}
