//! Experiments on the types of the terms of a family.

use lamski::explore::TypeTally;
use lamski::generate::{Family, Query};

use super::axis::Scale;
use super::plot::{Line, Plot};
use super::table::{Cell, Table, row};
use super::{Experiment, Lab};
use crate::shell::{Failure, one_of, parse_type};

/// The families whose terms can have types.
const FAMILIES: &[Family] = {
    use Family::*;
    &[Typed, TypedNormal, Linear, Affine, Sk, X]
};

/// The types whose growth the paper follows.
const GROWING: [&str; 4] =
    ["x -> x", "x -> x -> x", "(x -> x) -> x -> x", "(x -> x) -> (x -> x) -> x -> x"];

#[derive(clap::Args)]
pub struct Terms {
    /// The terms
    #[arg(long, default_value = "typed", value_parser = one_of(FAMILIES, Family::name))]
    family: Family,
    /// The largest size
    #[arg(long, value_name = "SIZE", default_value_t = 7)]
    up_to: u32,
}

impl Terms {
    /// No closed lambda term has size 0.
    fn sizes(&self) -> std::ops::RangeInclusive<u32> {
        u32::from(!matches!(self.family, Family::Sk | Family::X))..=self.up_to
    }
}

#[derive(clap::Args)]
pub struct Popular {
    #[command(flatten)]
    terms: Terms,
    /// How many types to show
    #[arg(long, value_name = "N", default_value_t = 10, conflicts_with = "by_size")]
    top: usize,
    /// Give a row for each size, with its two most frequent types
    #[arg(long)]
    by_size: bool,
}

impl Experiment for Popular {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        if self.by_size {
            return self.by_size(table, lab);
        }
        let Terms { family, up_to } = self.terms;
        let tally = TypeTally::of(&Query::new(family, up_to).up_to(), &lab.budget)?;
        let mut bars = Vec::new();
        for (place, (ty, terms)) in (1u64..).zip(tally.most_frequent(self.top)) {
            let (ty, share) = (ty.to_text(&lab.budget)?, terms as f64 / tally.terms() as f64);
            bars.push((ty.clone(), terms));
            table.push(
                row!["place": place, "terms": terms, "share": Cell::decimal(share), "type": ty],
            )?;
        }
        table.conclude(row!["terms": tally.terms(), "distinct_types": tally.distinct_types()]);
        let title = format!("The most frequent ground types of {family} terms up to size {up_to}");
        Ok(Plot::Bars { title, x: "terms", bars })
    }
}

impl Popular {
    fn by_size(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let names = ["typable terms", "distinct ground types", "terms of the most frequent type"];
        let mut lines: Vec<Line> = (0..).zip(names).map(|(n, name)| Line::new(name, n)).collect();
        for size in self.terms.sizes() {
            let tally = TypeTally::of(&Query::new(self.terms.family, size), &lab.budget)?;
            let (terms, types, top) =
                (tally.terms(), tally.distinct_types(), tally.most_frequent(2));
            let count = |place: usize| top.get(place).map(|(_, terms)| *terms);
            let ty =
                |place: usize| top.get(place).map(|(ty, _)| ty.to_text(&lab.budget)).transpose();
            table.push(row![
                "size": size,
                "terms": terms,
                "types": types,
                "ratio": (terms > 0).then(|| Cell::decimal(types as f64 / terms as f64)),
                "first_terms": count(0),
                "first_type": ty(0)?,
                "second_terms": count(1),
                "second_type": ty(1)?,
            ])?;
            for (line, y) in lines.iter_mut().zip([terms, types as u64, count(0).unwrap_or(0)]) {
                line.push(size.into(), (y as f64).log10());
            }
        }
        let title = format!("The {} terms and their ground types", self.terms.family);
        Ok(Plot::Lines { title, x: ("size", Scale::Count), y: ("number", Scale::Log), lines })
    }
}

#[derive(clap::Args)]
pub struct Growth {
    /// The types [default: four of the paper's]
    #[arg(value_name = "TYPE", default_values = GROWING, hide_default_value = true)]
    types: Vec<String>,
    #[command(flatten)]
    terms: Terms,
}

impl Experiment for Growth {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let types = self.types.iter().map(|text| parse_type("<argument>", text));
        let mut lines = Vec::new();
        for (colour, ty) in types.collect::<Result<Vec<_>, Failure>>()?.iter().enumerate() {
            let mut all = Line::new(format!("{ty}: terms that can be given it"), colour);
            let mut own = Line::new(format!("{ty}: terms with it as ground type"), colour).dashed();
            for size in self.terms.sizes() {
                let count = |query: Query| -> Result<u64, Failure> {
                    Ok(query.count(&lab.budget)?.try_into().unwrap_or(u64::MAX))
                };
                let query = Query::new(self.terms.family, size);
                let instance = count(query.clone().of_type(ty))?;
                let ground = count(query.of_ground_type(ty))?;
                table.push(row!["type": ty.to_string(), "size": size, "instance": instance, "ground": ground])?;
                all.push(size.into(), (instance as f64).log10());
                own.push(size.into(), (ground as f64).log10());
            }
            lines.extend([all, own]);
        }
        let title = format!("The {} terms of a type, where there are any", self.terms.family);
        Ok(Plot::Lines { title, x: ("size", Scale::Count), y: ("terms", Scale::Log), lines })
    }
}
