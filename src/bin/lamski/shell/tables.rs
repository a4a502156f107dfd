//! Derivations and comparisons of algorithms, as text and as JSON.

use lamski::compile::{Comparison, Equation};
use lamski::syntax::Printer;
use serde_json::{Value, json};

/// Rules line up after equations of up to this many characters.
const WIDEST_ALIGNED: usize = 60;

pub fn steps_text(steps: &[Equation], printer: Printer) -> String {
    let equations: Vec<String> = steps.iter().map(|step| step.to_text(printer)).collect();
    let widths = equations.iter().map(|equation| equation.chars().count());
    let width = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
    let line =
        |(equation, step): (&String, &Equation)| format!("{equation:width$}   -- {}\n", step.rule);
    equations.iter().zip(steps).map(line).collect()
}

pub fn steps_json(steps: &[Equation], printer: Printer) -> Value {
    steps
        .iter()
        .map(|step| json!({ "equation": step.to_text(printer), "rule": step.rule }))
        .collect()
}

pub fn comparison_text(rows: &[Comparison]) -> String {
    let size = |row: &Comparison| match row.result.as_ref().map(|term| term.size()) {
        Ok(u64::MAX) | Err(_) => "too large".to_owned(),
        Ok(size) => size.to_string(),
    };
    let width = rows.iter().map(|row| size(row).len()).fold("size".len(), usize::max);
    let mut lines = vec![format!("algorithm  {:>width$}  type kept  promised", "size")];
    for row in rows {
        let kept = match row.type_kept {
            Ok(Some(true)) => "yes",
            Ok(Some(false)) => "no",
            Ok(None) => "untypable",
            Err(_) => "undecided",
        };
        let (name, promise) = (row.compiler.name(), row.compiler.promise());
        lines.push(format!("{name:9}  {:>width$}  {kept:9}  {promise}", size(row)));
    }
    lines.join("\n")
}

pub fn comparison_json(rows: &[Comparison]) -> Value {
    let row = |row: &Comparison| {
        json!({
            "algorithm": row.compiler.name(),
            "size": row.result.as_ref().ok().map(|term| term.size()).filter(|&size| size < u64::MAX),
            "type_kept": row.type_kept.ok().flatten(),
            "promised": row.compiler.promise().to_string(),
        })
    };
    rows.iter().map(row).collect()
}
