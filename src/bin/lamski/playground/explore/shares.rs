//! Experiments on how much of the combinator terms has a type.

use lamski::explore::{
    Alphabet, Census, Estimate, Frontier, Sampling, frontier_limit, frontier_share, typable_share,
};
use lamski::infer::principal_type;

use super::axis::Scale;
use super::plot::{Line, Plot};
use super::subject::Subject;
use super::table::{Cell, Table, row};
use super::{Experiment, Lab};
use crate::shell::{Failure, one_of};

#[derive(clap::Args)]
#[group(id = "survey")]
pub struct Survey {
    /// The terms
    #[arg(long, value_delimiter = ',', default_value = "sk,x", value_parser = one_of(Alphabet::ALL, Alphabet::name))]
    family: Vec<Alphabet>,
    /// Count every size up to this one exactly [default: 9 for sk, 12 for x]
    #[arg(long, value_name = "SIZE")]
    up_to: Option<u32>,
    /// Estimate these sizes, with 95% confidence intervals [default: 20,50,100,200,500,1000, or none with --up-to]
    #[arg(long, value_name = "SIZES", value_delimiter = ',')]
    sizes: Vec<u32>,
    /// The work for each estimate, in terms drawn
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = clap::value_parser!(u32).range(10..))]
    samples: u32,
    /// The seed of the estimates
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

impl Survey {
    fn counted(&self, alphabet: Alphabet) -> u32 {
        self.up_to.unwrap_or(if alphabet == Alphabet::Sk { 9 } else { 12 })
    }

    /// The sizes to estimate: those that are asked for and not counted.
    fn estimated(&self, alphabet: Alphabet) -> Vec<u32> {
        let is_default = self.sizes.is_empty() && self.up_to.is_none();
        let mut sizes =
            if is_default { vec![20, 50, 100, 200, 500, 1000] } else { self.sizes.clone() };
        sizes.retain(|&size| size > self.counted(alphabet));
        sizes.sort_unstable();
        sizes.dedup();
        sizes
    }

    fn sampling(&self) -> Sampling {
        Sampling::new(self.samples, self.seed)
    }
}

fn line(alphabet: Alphabet, colour: usize) -> Line {
    let name = alphabet.name().to_uppercase();
    Line::new(format!("{name} terms; an estimate has a bar for its 95% interval"), colour)
}

#[derive(clap::Args)]
pub struct Typable {
    #[command(flatten)]
    survey: Survey,
}

impl Experiment for Typable {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let mut lines = Vec::new();
        for &alphabet in &self.survey.family {
            let mut push =
                |size: u32, counts: Option<(u64, u64)>, share: Cell, log10: f64, ends| {
                    let ends: Option<(f64, f64)> = ends;
                    table.push(row![
                        "family": alphabet.name(),
                        "size": size,
                        "typable": counts.map(|(typable, _)| typable),
                        "terms": counts.map(|(_, terms)| terms),
                        "share": share,
                        "low": ends.map(|(low, _)| Cell::power_of_ten(low)),
                        "high": ends.map(|(_, high)| Cell::power_of_ten(high)),
                        "log10": Cell::decimal(log10),
                        "log10_margin": ends.map(|(low, _)| Cell::decimal(log10 - low)),
                    ])
                };
            let (mut line, mut census) = (line(alphabet, lines.len()), Census::new(alphabet));
            for size in 0..=self.survey.counted(alphabet) {
                let counts = census.counts(size, &lab.budget)?;
                let share = counts.typable as f64 / counts.terms as f64;
                let counts = Some((counts.typable, counts.terms));
                push(size, counts, Cell::decimal(share), share.log10(), None)?;
                line.push(size.into(), share.log10());
            }
            drop(census);
            for size in self.survey.estimated(alphabet) {
                let estimate = typable_share(alphabet, size, self.survey.sampling(), &lab.budget)?;
                let (log10, ends) = (estimate.log10(), estimate.log10_interval());
                push(size, None, Cell::power_of_ten(log10), log10, Some(ends))?;
                line.push_with_interval(size.into(), log10, ends);
            }
            lines.push(line);
        }
        Ok(Plot::Lines {
            title: "The share of combinator terms that have a simple type".to_owned(),
            x: ("size, in applications", Scale::Count),
            y: ("typable share", Scale::Log),
            lines,
        })
    }
}

#[derive(clap::Args)]
#[command(mut_arg("term", |arg| arg.conflicts_with_all(SURVEY)))]
#[command(mut_arg("file", |arg| arg.conflicts_with_all(SURVEY)))]
pub struct Frontiers {
    #[command(flatten)]
    survey: Survey,
    #[command(flatten)]
    subject: Subject,
}

const SURVEY: [&str; 5] = ["family", "up_to", "sizes", "samples", "seed"];

impl Experiment for Frontiers {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        if self.subject.is_given() {
            return self.of_one_term(table, lab);
        }
        let mut lines = Vec::new();
        for (colour, &alphabet) in self.survey.family.iter().enumerate() {
            lines.extend(self.on_average(alphabet, colour, table, lab)?);
        }
        Ok(Plot::Lines {
            title: "The share of a term's applications in its well-typed frontier".to_owned(),
            x: ("size, in applications", Scale::Log),
            y: ("mean share of the frontier", Scale::Amount),
            lines,
        })
    }
}

impl Frontiers {
    fn on_average(
        &self,
        alphabet: Alphabet,
        colour: usize,
        table: &mut Table,
        lab: &Lab,
    ) -> Result<Vec<Line>, Failure> {
        let mut push = |size: Option<u32>, share: f64, estimate: Option<Estimate>| {
            let mean = |share: f64| size.map(|size| Cell::decimal(f64::from(size) * share));
            table.push(row![
                "family": alphabet.name(),
                "size": size.map_or(Cell::new("limit", None::<u32>), Cell::from),
                "mean_trunk": mean(1.0 - share),
                "mean_frontier": mean(share),
                "share": Cell::decimal(share),
                "low": estimate.map(|estimate| Cell::decimal(estimate.interval().0)),
                "high": estimate.map(|estimate| Cell::decimal(estimate.interval().1)),
            ])
        };
        let (mut line, mut census) = (line(alphabet, colour), Census::new(alphabet));
        for size in 1..=self.survey.counted(alphabet) {
            let counts = census.counts(size, &lab.budget)?;
            let share = 1.0 - counts.trunk as f64 / counts.terms as f64 / f64::from(size);
            push(Some(size), share, None)?;
            line.push(f64::from(size).log10(), share);
        }
        let (sizes, sampling) = (self.survey.estimated(alphabet), self.survey.sampling());
        for &size in &sizes {
            let estimate = frontier_share(alphabet, size, sampling, &lab.budget)?;
            push(Some(size), estimate.share(), Some(estimate))?;
            line.push_with_interval(f64::from(size).log10(), estimate.share(), estimate.interval());
        }
        let Some(&largest) = sizes.last() else { return Ok(vec![line]) };
        let limit = frontier_limit(alphabet, sampling, &lab.budget)?;
        push(None, limit.share(), Some(limit))?;
        let mut level = Line::new(format!("their limit, {:.3}", limit.share()), colour).dashed();
        [1, largest].into_iter().for_each(|x| level.push(f64::from(x).log10(), limit.share()));
        Ok(vec![line, level])
    }

    fn of_one_term(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let item = self.subject.read(&lab.budget)?;
        let frontier = Frontier::of(item.term(), &lab.budget)?;
        let mut bars = vec![("the trunk".to_owned(), frontier.trunk_size() as u64)];
        for (number, part) in (1u64..).zip(frontier.parts()) {
            let term = part.to_term();
            let ty = principal_type(&term, &lab.budget)?.to_text(&lab.budget)?;
            let text = lab.printer.print(&term);
            bars.push((text.clone(), part.size() as u64));
            table.push(row!["part": number, "size": part.size(), "term": text, "type": ty])?;
        }
        table.conclude(row![
            "trunk": lab.printer.print(&frontier.trunk()),
            "trunk_size": frontier.trunk_size(),
            "failing_applications": frontier.failures().count(),
        ]);
        table.conclude(row!["simplified": lab.printer.print(&frontier.simplify(&lab.budget)?)]);
        bars[1..].sort_by_key(|&(_, size)| std::cmp::Reverse(size));
        let title = "The typeless trunk and the largest typable parts".to_owned();
        Ok(Plot::Bars { title, x: "size, in applications", bars })
    }
}
