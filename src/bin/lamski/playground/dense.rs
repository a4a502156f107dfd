//! The rank of a term within its family and size.

use lamski::generate::{BigUint, Family, Measure, Query, Ranking};
use lamski::syntax::Format;
use lamski::{Budget, Term, explore};

use crate::shell::{Failure, one_of};

#[derive(clap::Args)]
#[command(next_help_heading = "Position in a list, from 0")]
pub struct Dense {
    /// Number the terms of this family, in the order of `lamski list`
    #[arg(long, value_parser = one_of(Family::ALL, Family::name))]
    pub family: Option<Family>,
    /// The size of the terms [default for rank: that of the term]
    #[arg(long, value_name = "N", requires = "family")]
    pub size: Option<u32>,
    /// How size is measured [default: inner]
    #[arg(long, requires = "family", value_parser = one_of(Measure::ALL, Measure::name))]
    measure: Option<Measure>,
    /// Put all smaller terms first
    #[arg(long, requires = "family")]
    up_to: bool,
    /// Allow this many free variables
    #[arg(long, value_name = "N", requires = "family")]
    free: Option<u32>,
    /// Allow at most this many abstractions above a leaf
    #[arg(long, value_name = "H", requires = "family")]
    height: Option<u32>,
}

/// Keeps the table of the last size, since `--lines` tends to ask for the same one.
pub struct Positions<'a> {
    options: &'a Dense,
    family: Family,
    last: Option<(u32, Ranking)>,
}

impl Dense {
    /// The notation in which `list` prints the family.
    pub fn format(&self) -> Format {
        match self.family {
            Some(Family::X | Family::TypedX | Family::Tree) => Format::X,
            _ => Format::Text,
        }
    }

    pub fn positions(&self) -> Option<Positions<'_>> {
        self.family.map(|family| Positions { options: self, family, last: None })
    }
}

impl Positions<'_> {
    pub fn rank(&mut self, term: &Term, budget: &Budget) -> Result<BigUint, Failure> {
        let own = self.options.measure.unwrap_or(Measure::Inner).size(term);
        let size = self.options.size.unwrap_or(u32::try_from(own).unwrap_or(u32::MAX));
        Ok(self.ranking(size, budget)?.rank(term).map_err(explore::Error::from)?)
    }

    pub fn term(&mut self, rank: &BigUint, budget: &Budget) -> Result<Term, Failure> {
        let size = self.options.size.ok_or_else(|| Failure::bad_input("--family needs --size"))?;
        Ok(self.ranking(size, budget)?.term(rank, budget).map_err(explore::Error::from)?)
    }

    fn ranking(&mut self, size: u32, budget: &Budget) -> Result<&mut Ranking, explore::Error> {
        let kept = match self.last.take().filter(|(last, _)| *last == size) {
            Some(kept) => kept,
            None => (size, self.query(size).ranking(budget)?),
        };
        Ok(&mut self.last.insert(kept).1)
    }

    fn query(&self, size: u32) -> Query {
        let Dense { measure, up_to, free, height, .. } = *self.options;
        let query = Query::new(self.family, size).measure(measure.unwrap_or(Measure::Inner));
        let query = height.into_iter().fold(query.free(free.unwrap_or(0)), Query::height);
        if up_to { query.up_to() } else { query }
    }
}
