use std::sync::{Arc, Mutex};

use lamski::generate::{Profile, Random};

use super::selection::{Selection, Work};
use super::stream::{Renderer, Stream};
use crate::shell::{Limits, Output, Status, fresh_seed, note};

/// Print random terms of a family and size, one a line
///
/// Untyped terms are uniform. Typed terms are built to have redexes, higher-order arguments and
/// variables that are used, and are uniform only with --uniform. The size is exact, except that
/// closed terms beyond 5000 by --measure natural or blc are within 5%. The budgets are for each term.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lamski sample typed 20 -n 5 --seed 1 --type '(a -> b) -> a -> b'"
)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// How many terms
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    number: u64,
    /// Gives the same terms on every platform and in every release [default: a new one, shown on
    /// standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Give every typed term the same chance; the time grows exponentially with the size
    #[arg(long)]
    uniform: bool,
    /// Describe the terms on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    work: Work,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let (query, budget) = (self.selection.query()?, self.limits.budget());
        let renderer = Renderer::new(self.selection.family, &self.output, &budget)?;
        let mut sampler =
            if self.uniform { query.uniform_sampler(&budget) } else { query.sampler(&budget) }?;
        let seed = self.seed.unwrap_or_else(|| {
            let seed = fresh_seed();
            note(format!("seed {seed}"));
            seed
        });
        let numbers = self.work.shard.range(self.number);
        let count = numbers.end - numbers.start;
        let stream = Stream {
            output: &self.output,
            threads: self.work.threads().min(count.clamp(1, u32::MAX.into()) as usize),
            size: self.selection.size,
            is_slow: self.uniform,
            total: Box::new(move || Some(count as f64)),
        };
        let profile = self.stats.then(|| Arc::new(Mutex::new(Profile::default())));
        let shared = profile.clone();
        let exit = stream.print(numbers, move |number| {
            let term = sampler.sample(&mut Random::stream(seed, number), &budget)?;
            if let Some(Ok(mut profile)) = shared.as_deref().map(Mutex::lock) {
                *profile += Profile::of(&term);
            }
            renderer.line(&term, None)
        })?;
        if let Some(Ok(profile)) = profile.as_deref().map(Mutex::lock) {
            describe(&profile);
        }
        Ok(exit)
    }
}

fn describe(profile: &Profile) {
    let percent =
        |part: u64, whole: u64| format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64);
    let Profile { nodes, abstractions, applications, .. } = *profile;
    note(format!("{nodes} nodes"));
    note(format!(
        "{abstractions} abstractions: {} use their variable, {} more than once",
        percent(profile.used, abstractions),
        percent(profile.shared, abstractions),
    ));
    note(format!(
        "{applications} applications: {} are redexes, {} of the identity; {} take an abstraction",
        percent(profile.redexes, applications),
        percent(profile.identity_redexes, applications),
        percent(profile.function_arguments, applications),
    ));
}
