//! The result of an experiment, as aligned text, CSV or JSON.

use std::io::{self, Write};

use lamski::{Budget, Exhausted};
use serde_json::{Map, Value};

/// Columns line up after entries of up to this many characters.
const WIDEST_ALIGNED: usize = 60;
/// Readers of JSON keep integers exactly up to here.
const LARGEST_EXACT: u64 = 1 << 53;

/// One entry: for people, and as data.
pub struct Cell {
    text: String,
    value: Value,
}

impl Cell {
    pub fn new(text: impl Into<String>, value: impl Into<Value>) -> Cell {
        Cell { text: text.into(), value: value.into() }
    }

    /// A mean or a share.
    pub fn decimal(value: f64) -> Cell {
        Cell::new(format!("{value:.4}"), value)
    }

    /// A share that may be tiny, from its common logarithm.
    pub fn power_of_ten(log10: f64) -> Cell {
        if log10 >= -2.0 {
            return Cell::decimal(10f64.powf(log10));
        }
        // The exponent can be beyond that of any float, so only what is left of it is formatted.
        let whole = log10.floor();
        let leading = format!("{:.2e}", 10f64.powf(log10 - whole));
        let (digits, carry) = leading.split_once('e').unwrap_or_default();
        let text = format!("{digits}e{}", whole + f64::from(u8::from(carry == "1")));
        Cell::new(text, Some(10f64.powf(log10)).filter(|share| share.is_normal()))
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Cell {
        Cell::new(text.clone(), text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Cell {
        Cell::new(text, text)
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Cell {
        let text = count.to_string();
        if count > LARGEST_EXACT { text.into() } else { Cell::new(text, count) }
    }
}

impl From<u32> for Cell {
    fn from(count: u32) -> Cell {
        u64::from(count).into()
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Cell {
        (count as u64).into()
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(entry: Option<T>) -> Cell {
        entry.map_or(Cell::new("-", Value::Null), T::into)
    }
}

/// The entries of a row, each with the name of its column.
macro_rules! row {
    ($($column:literal: $entry:expr),+ $(,)?) => {
        vec![$(($column, super::table::Cell::from($entry))),+]
    };
}

pub(super) use row;

pub struct Table {
    columns: Vec<&'static str>,
    rows: Vec<Vec<Cell>>,
    /// What holds of the table as a whole.
    findings: Vec<(&'static str, Cell)>,
    bytes: u64,
    max_bytes: u64,
}

impl Table {
    pub fn new(budget: &Budget) -> Table {
        let max_bytes = budget.max_memory();
        Table { columns: Vec::new(), rows: Vec::new(), findings: Vec::new(), bytes: 0, max_bytes }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Adds a row. All must have the same columns.
    pub fn push(&mut self, row: Vec<(&'static str, Cell)>) -> Result<(), Exhausted> {
        let bytes = row.iter().map(|(_, cell)| 2 * (size_of::<Cell>() + cell.text.len()));
        self.bytes += bytes.sum::<usize>() as u64;
        if self.bytes > self.max_bytes {
            return Err(Exhausted::Memory(self.max_bytes));
        }
        let (columns, cells) = row.into_iter().unzip();
        debug_assert!(self.is_empty() || self.columns == columns);
        self.columns = columns;
        self.rows.push(cells);
        Ok(())
    }

    pub fn conclude(&mut self, findings: Vec<(&'static str, Cell)>) {
        self.findings.extend(findings);
    }

    pub fn findings(&self) -> impl Iterator<Item = String> {
        self.findings
            .iter()
            .map(|(name, cell)| format!("{}: {}", name.replace('_', " "), cell.text))
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let heads: Vec<String> = self.columns.iter().map(|name| name.replace('_', " ")).collect();
        let layout = |(column, head): (usize, &String)| {
            let cells = || self.rows.iter().map(move |row| &row[column]);
            let widths = cells().map(|cell| cell.text.chars().count());
            let width =
                widths.filter(|&width| width <= WIDEST_ALIGNED).fold(head.len(), usize::max);
            (width, cells().any(|cell| cell.value.is_number()))
        };
        let layouts: Vec<(usize, bool)> = heads.iter().enumerate().map(layout).collect();
        let mut line = |texts: Vec<&String>| {
            let padded = texts.iter().zip(&layouts).map(|(text, &(width, is_numeric))| {
                if is_numeric { format!("{text:>width$}") } else { format!("{text:width$}") }
            });
            writeln!(out, "{}", padded.collect::<Vec<String>>().join("  ").trim_end())
        };
        if !self.is_empty() {
            line(heads.iter().collect())?;
        }
        self.rows.iter().try_for_each(|row| line(row.iter().map(|cell| &cell.text).collect()))?;
        if !self.is_empty() && !self.findings.is_empty() {
            writeln!(out)?;
        }
        self.findings().try_for_each(|finding| writeln!(out, "{finding}"))
    }

    pub fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        // The writer would wrap an error of `out`, and a closed pipe must stay recognisable.
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        for row in &self.rows {
            writer.write_record(row.iter().map(|cell| match &cell.value {
                Value::Null => String::new(),
                Value::String(text) => text.clone(),
                value => value.to_string(),
            }))?;
        }
        out.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let entry = |name: &str, cell: &Cell| (name.to_owned(), cell.value.clone());
        let object = |row: &Vec<Cell>| -> Value {
            self.columns.iter().zip(row).map(|(name, cell)| entry(name, cell)).collect()
        };
        let mut whole = Map::new();
        whole.insert("rows".to_owned(), self.rows.iter().map(object).collect());
        whole.extend(self.findings.iter().map(|(name, cell)| entry(name, cell)));
        writeln!(out, "{}", Value::Object(whole))
    }
}
