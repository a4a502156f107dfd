//! Trees as numbers.

use std::cmp::Ordering;

use lamski::rank::{Forest, Tree};
use lamski::syntax::Format;

use super::plot::Plot;
use super::table::{Table, row};
use super::{Experiment, Lab};
use crate::playground::number::Form;
use crate::shell::{Failure, Input};

/// A number of more bits is shown as a tree alone, unless it was given in digits.
const MOST_BITS_SHOWN: u64 = 1 << 12;

#[derive(clap::Args)]
pub struct Numbers {
    /// A number, in digits or as a tree of X
    #[arg(default_value = "10")]
    n: String,
    /// Another, to compare it with, add and subtract
    m: Option<String>,
    /// How the numbers are written
    #[arg(long = "as", value_enum, value_name = "FORM")]
    form: Option<Form>,
}

impl Experiment for Numbers {
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure> {
        let (budget, mut forest) = (&lab.budget, Forest::new());
        let mut read = |text: &String| {
            let input = Input::argument(text, Format::Text);
            self.form.unwrap_or(Form::of(&input)).read(input, &mut forest, budget)
        };
        let (n, m) = (read(&self.n)?, self.m.as_ref().map(read).transpose()?);
        let mut numbers: Vec<(&str, Option<Tree>)> = vec![
            ("n - 1", forest.predecessor(n)),
            ("n", Some(n)),
            ("n + 1", Some(forest.successor(n))),
        ];
        if let Some(m) = m {
            numbers.extend([
                ("m", Some(m)),
                ("n + m", Some(forest.add(n, m, budget)?)),
                ("n - m", forest.subtract(n, m, budget)?),
                ("m - n", forest.subtract(m, n, budget)?),
            ]);
            table.conclude(row!["order": match forest.compare(n, m, budget)? {
                Ordering::Less => "n < m",
                Ordering::Equal => "n = m",
                Ordering::Greater => "n > m",
            }]);
        }
        let digits = self.n.len() + self.m.as_ref().map_or(0, String::len);
        let shown = budget.clone().with_size(MOST_BITS_SHOWN + 4 * digits as u64);
        let mut bars = Vec::new();
        for (name, tree) in numbers.into_iter().filter_map(|(name, tree)| Some((name, tree?))) {
            bars.push((name.to_owned(), forest.size(tree)));
            table.push(row![
                "number": name,
                "decimal": Form::Decimal.write(tree, &forest, &shown).ok(),
                "parity": if forest.is_odd(tree) { "odd" } else { "even" },
                "size": forest.size(tree),
                "tree": Form::X.write(tree, &forest, budget)?,
                "as_a_type": Form::Type.write(tree, &forest, budget)?,
                "parentheses": Form::Parentheses.write(tree, &forest, budget)?,
            ])?;
        }
        Ok(Plot::Bars { title: "Numbers as binary trees".to_owned(), x: "inner nodes", bars })
    }
}
