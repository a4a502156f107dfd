//! The arguments that choose a set of terms, and that share the work out.

use std::num::NonZeroUsize;

use lamski::generate::{Family, Fit, Measure, Query, Shard};

use crate::shell::{Failure, one_of, parse_type};

#[derive(clap::Args)]
pub struct Selection {
    /// Which terms
    #[arg(value_parser = one_of(Family::ALL, Family::name))]
    pub family: Family,
    /// Their size, by --measure
    pub size: u32,
    /// What counts towards size: abstractions and applications; all nodes; those, with index i as
    /// i + 1; or bits of binary lambda calculus
    #[arg(long, default_value = "inner", value_parser = one_of(Measure::ALL, Measure::name))]
    measure: Measure,
    /// Take in every smaller size too
    #[arg(long)]
    up_to: bool,
    /// Allow N free variables, written v0, v1 …
    #[arg(long, value_name = "N", default_value_t = 0)]
    free: u32,
    /// Allow at most H abstractions above a leaf; in trees and combinator terms, H applications
    #[arg(long, value_name = "H")]
    height: Option<u32>,
    /// Keep the terms that can be given this type
    #[arg(long = "type", id = "type", value_name = "TYPE")]
    ty: Option<String>,
    /// Keep the terms whose principal type is this, once every variable is x
    #[arg(long, value_name = "TYPE", conflicts_with = "type")]
    ground_type: Option<String>,
}

impl Selection {
    pub fn query(&self) -> Result<Query, Failure> {
        let mut query = Query::new(self.family, self.size).measure(self.measure).free(self.free);
        if self.up_to {
            query = query.up_to();
        }
        if let Some(height) = self.height {
            query = query.height(height);
        }
        if let Some(text) = &self.ty {
            query = query.of_type(&parse_type("--type", text)?);
        }
        if let Some(text) = &self.ground_type {
            query = query.of_ground_type(&parse_type("--ground-type", text)?);
        }
        Ok(query)
    }
}

#[derive(clap::Args)]
pub struct Pairs {
    /// Read SIZE as the arrows of a type over x, and pair each such type with its terms of at most
    /// that size: those of that ground type, or with =instance all that can be given it
    #[arg(
        long, value_name = "FIT", num_args = 0..=1, require_equals = true,
        default_missing_value = "ground", value_parser = one_of(Fit::ALL, Fit::name),
        conflicts_with_all = ["type", "ground_type"],
    )]
    pub by_type_size: Option<Fit>,
}

#[derive(clap::Args)]
pub struct Work {
    /// Use at most N threads; the output does not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Do only part I of N, from 1; the parts are disjoint and about equal
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard, hide_default_value = true)]
    pub shard: Shard,
}

impl Work {
    pub fn threads(&self) -> usize {
        let cores = std::thread::available_parallelism().ok();
        [self.threads, cores].into_iter().flatten().min().map_or(1, NonZeroUsize::get)
    }

    pub fn share(&self, query: Query) -> Query {
        query.shard(self.shard).threads(self.threads())
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let (number, parts) = text.split_once('/').unwrap_or_default();
    let shard = || Shard::new(number.parse().ok()?, parts.parse().ok()?);
    shard().ok_or("expected I/N with I from 1 to N, such as 2/8")
}
