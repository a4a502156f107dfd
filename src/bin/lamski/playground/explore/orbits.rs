//! Experiments that apply one map to a term again and again.

use lamski::Term;
use lamski::explore::{Orbit, inflate_term, inflate_tree};
use lamski::rank::Forest;

use super::axis::Scale;
use super::plot::{Line, Plot};
use super::subject::{Subject, size};
use super::table::{Table, row};
use super::{Experiment, Lab};
use crate::shell::Failure;

const STEP: (&str, Scale) = ("step", Scale::Count);
const SIZE: &str = "size, in abstractions and applications";

#[derive(clap::Args)]
pub struct Start {
    /// Show the terms too
    #[arg(long)]
    terms: bool,
    #[command(flatten)]
    subject: Subject,
}

impl Start {
    /// Adds the row of a term, and gives its size.
    fn record(&self, step: u32, term: &Term, table: &mut Table, lab: &Lab) -> Result<f64, Failure> {
        let size = size(term);
        let mut row = row!["step": step, "size": size];
        if self.terms {
            row.extend(row!["term": lab.printer.print(term)]);
        }
        table.push(row)?;
        Ok(size as f64)
    }
}

#[derive(clap::Args)]
pub struct Orbits {
    /// How many steps to take, from the term or else from X
    #[arg(long, value_name = "N", default_value_t = 200)]
    steps: u32,
    #[command(flatten)]
    start: Start,
}

impl Experiment for Orbits {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let item = self.start.subject.read(&lab.budget)?;
        let mut orbit = Orbit::new(item.term(), &lab.budget)?;
        let mut sizes = Vec::new();
        for (step, term) in (0..=self.steps).zip(&mut orbit) {
            sizes.push(self.start.record(step, &term?, table, lab)?);
        }
        let cycle = orbit.found_cycle();
        table.conclude(row![
            "first_step_on_cycle": cycle.map(|cycle| cycle.first_step),
            "period": cycle.map(|cycle| cycle.period),
        ]);
        let line = |name: String, colour: usize, steps: std::ops::Range<usize>| {
            let mut line = Line::new(name, colour);
            steps.for_each(|step| line.push(step as f64, sizes[step]));
            line
        };
        let lines = match cycle {
            None => vec![line("no term comes twice".to_owned(), 0, 0..sizes.len())],
            Some(cycle) => vec![
                line("before the cycle".to_owned(), 0, 0..cycle.first_step + 1),
                line(
                    format!("a cycle of {} terms", cycle.period),
                    1,
                    cycle.first_step..sizes.len(),
                ),
            ],
        };
        let title = format!("The orbit of {}", lab.printer.print(item.term()));
        Ok(Plot::Lines { title, x: STEP, y: (SIZE, Scale::Count), lines })
    }
}

#[derive(clap::Args)]
pub struct Inflate {
    /// How many times to inflate the term, or else X
    #[arg(long, value_name = "N", default_value_t = 3)]
    steps: u32,
    /// Take even a tree of X as its lambda term
    #[arg(long)]
    expand: bool,
    #[command(flatten)]
    start: Start,
}

impl Experiment for Inflate {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let (item, budget) = (self.start.subject.read(&lab.budget)?, &lab.budget);
        let mut forest = Forest::new();
        let mut tree = forest.x_term(item.term()).filter(|_| !self.expand);
        let (mut term, name) = match tree {
            Some(_) => (item.term().clone(), "a tree, to the rank of its lambda term"),
            None => (item.term().expand(budget)?, "a term, to the lambda term of its rank"),
        };
        let mut line = Line::new(name, 0);
        for step in 0..=self.steps {
            if step > 0 {
                tree = tree.map(|tree| inflate_tree(&mut forest, tree, budget)).transpose()?;
                term = match tree {
                    Some(tree) => forest.to_x_term(tree, budget)?,
                    None => inflate_term(&term, budget)?,
                };
            }
            line.push(step.into(), self.start.record(step, &term, table, lab)?.log10());
        }
        let title = format!("Inflating {}", lab.printer.print(item.term()));
        Ok(Plot::Lines { title, x: STEP, y: (SIZE, Scale::Log), lines: vec![line] })
    }
}
