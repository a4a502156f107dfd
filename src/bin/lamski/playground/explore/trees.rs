//! Experiments on trees of Rosser's X.

use lamski::Term;
use lamski::explore::{evaluate_x, iterated_types, iteration_means, self_typed};
use lamski::generate::{Fit, tree_type};
use lamski::infer::{InferError, principal_type};
use lamski::rank::Forest;
use lamski::reduce::{Equality, normalize};

use super::axis::Scale;
use super::plot::{Line, Plot};
use super::subject::{Subject, size};
use super::table::{Cell, Table, row};
use super::{Experiment, Lab};
use crate::playground::number::{Form, x_tree};
use crate::shell::Failure;

const SIZE: (&str, Scale) = ("size of the tree, in applications", Scale::Count);

#[derive(clap::Args)]
pub struct Iterated {
    /// The largest size to average over
    #[arg(long, value_name = "SIZE", default_value_t = 10, conflicts_with_all = ["term", "file"])]
    up_to: u32,
    #[command(flatten)]
    subject: Subject,
}

impl Experiment for Iterated {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        if self.subject.is_given() {
            return self.of_one_tree(table, lab);
        }
        let mut steps = Line::new("types listed before one is untypable or comes again", 0);
        let mut sizes = Line::new("size of the tree and of those types", 1);
        for size in 0..=self.up_to {
            let means = iteration_means(size, &lab.budget)?;
            let mean_steps = means.steps as f64 / means.trees as f64;
            table.push(row![
                "size": size,
                "trees": means.trees,
                "mean_steps": Cell::decimal(mean_steps),
                "most_steps": means.most_steps,
                "mean_size": Cell::decimal(means.mean_size),
            ])?;
            steps.push(size.into(), mean_steps);
            sizes.push(size.into(), means.mean_size);
        }
        let (title, lines) = ("The iterated types of trees of X".to_owned(), vec![steps, sizes]);
        Ok(Plot::Lines { title, x: SIZE, y: ("mean", Scale::Amount), lines })
    }
}

impl Iterated {
    fn of_one_tree(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let (item, mut forest) = (self.subject.read(&lab.budget)?, Forest::new());
        let start = x_tree(&item, &mut forest)?;
        let types = iterated_types(&mut forest, start, &lab.budget)?;
        let name = lab.printer.print(item.term());
        let mut line = Line::new(format!("from {name}"), 0);
        for (step, &tree) in (0u32..).zip([start].iter().chain(&types)) {
            table.push(row![
                "step": step,
                "size": forest.size(tree),
                "tree": Form::X.write(tree, &forest, &lab.budget)?,
                "as_a_type": Form::Type.write(tree, &forest, &lab.budget)?,
            ])?;
            line.push(step.into(), forest.size(tree) as f64);
        }
        table.conclude(row!["steps": types.len()]);
        let title = "The iterated types of a tree of X".to_owned();
        Ok(Plot::Lines { title, x: ("step", Scale::Count), y: SIZE, lines: vec![line] })
    }
}

#[derive(clap::Args)]
pub struct SelfTyped {
    /// The largest size
    #[arg(long, value_name = "SIZE", default_value_t = 10)]
    up_to: u32,
    /// List the trees in place of their numbers
    #[arg(long)]
    list: bool,
}

impl Experiment for SelfTyped {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let mut line = Line::new("trees that can be given their own shape as a type", 0);
        for size in 1..=self.up_to {
            let trees = self_typed(size, Fit::Instance, &lab.budget)?;
            line.push(size.into(), (trees.len() as f64).log10());
            if !self.list {
                let ground = self_typed(size, Fit::Ground, &lab.budget)?.len();
                table.push(row!["size": size, "instance": trees.len(), "ground": ground])?;
                continue;
            }
            for tree in trees {
                table.push(row![
                    "size": size,
                    "tree": lab.printer.print(&tree),
                    "as_a_type": tree_type(&tree).to_string(),
                    "ground_type": ground_type(&tree, lab)?,
                ])?;
            }
        }
        let title = "Self-typed trees of X, where there are any".to_owned();
        Ok(Plot::Lines { title, x: SIZE, y: ("trees", Scale::Log), lines: vec![line] })
    }
}

#[derive(clap::Args)]
pub struct Rosser {
    #[command(flatten)]
    subject: Subject,
}

impl Experiment for Rosser {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let (item, budget, mut forest) =
            (self.subject.read(&lab.budget)?, &lab.budget, Forest::new());
        let tree = x_tree(&item, &mut forest)?;
        let mut bars = Vec::new();
        let mut push = |stage: &str, term: &Term| -> Result<(), Failure> {
            bars.push((stage.to_owned(), size(term)));
            let (ty, text) = (ground_type(term, lab)?, lab.printer.print(term));
            Ok(table
                .push(row!["stage": stage, "size": size(term), "ground_type": ty, "term": text])?)
        };
        let lambda = item.term().expand(budget)?;
        push("tree", item.term())?;
        push("lambda term", &lambda)?;
        // The lambda term may have a normal form where the tree has none, so neither waits on the other.
        let evaluated = evaluate_x(&mut forest, tree, budget);
        if let Ok(value) = evaluated {
            push("evaluated tree", &forest.to_x_term(value, budget)?)?;
        }
        push("normal lambda term", &normalize(&lambda, Equality::Beta, budget).into_result()?)?;
        evaluated?;
        let title = format!("Evaluating {}", lab.printer.print(item.term()));
        Ok(Plot::Bars { title, x: "size, in abstractions and applications", bars })
    }
}

fn ground_type(term: &Term, lab: &Lab) -> Result<Option<String>, Failure> {
    match principal_type(term, &lab.budget) {
        Ok(ty) => Ok(Some(ty.ground().to_text(&lab.budget)?)),
        Err(InferError::Clash(_)) => Ok(None),
        Err(error) => Err(error.into()),
    }
}
