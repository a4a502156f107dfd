//! What `type` adds about a combinator term that has no type. It stays short however large the term.

use std::cmp::Reverse;
use std::ops::Range;

use lamski::explore::{Branch, ExploreError, Frontier};
use lamski::infer::{InferError, principal_type};
use lamski::syntax::{Format, Printer};
use lamski::{Budget, Type};
use serde_json::{Value, json};

use crate::shell::{Failure, Item, shorten};

/// How many parts are shown, and how many failing applications.
const SHOWN: usize = 5;
/// The most characters of a term that are shown.
const TERM_WIDTH: usize = 60;
/// The most nodes of a type that are shown.
const TYPE_NODES: usize = 40;

/// The largest typable parts of a term, and the first applications at which typing fails.
pub struct Diagnosis {
    part_count: usize,
    failure_count: usize,
    /// Each with its type.
    parts: Vec<(Quote, String)>,
    /// Each with the types of its function and argument.
    failures: Vec<(Quote, [String; 2])>,
}

/// A subterm, and where it is.
struct Quote {
    text: String,
    size: usize,
    position: usize,
    /// Its bytes in the text of the term, if the notation keeps them.
    span: Option<Range<usize>>,
    /// `line:column`, or nothing.
    place: String,
}

impl Diagnosis {
    pub fn of(item: &Item, ground: bool, budget: &Budget) -> Result<Diagnosis, ExploreError> {
        let frontier = Frontier::of(item.term(), budget)?;
        let show =
            |ty: &Type| format!("{:.TYPE_NODES$}", if ground { ty.ground() } else { ty.clone() });
        let mut parts: Vec<Branch<'_>> = frontier.parts().collect();
        parts.sort_by_key(|part| Reverse(part.size()));
        let mut diagnosis = Diagnosis {
            part_count: parts.len(),
            failure_count: frontier.failures().count(),
            parts: Vec::new(),
            failures: Vec::new(),
        };
        for branch in parts.into_iter().take(SHOWN).chain(frontier.failures().take(SHOWN)) {
            let quote = Quote::of(branch, item);
            match principal_type(&branch.to_term(), budget) {
                Ok(ty) => diagnosis.parts.push((quote, show(&ty))),
                Err(InferError::Clash(clash)) => {
                    let types = [clash.function().1, clash.argument().1].map(show);
                    diagnosis.failures.push((quote, types));
                }
                Err(InferError::Exhausted(exhausted)) => return Err(exhausted.into()),
                Err(_) => {}
            }
        }
        Ok(diagnosis)
    }

    pub fn add_notes(&self, failure: Failure) -> Failure {
        let failures = self.failures.iter().map(|(quote, _)| (&*quote.place, quote.text.clone()));
        let parts =
            self.parts.iter().map(|(part, ty)| (&*part.place, format!("{} : {ty}", part.text)));
        let places = match self.failure_count {
            1 => "typing fails at this application".to_owned(),
            count => format!("typing fails at {count} applications"),
        };
        let largest = format!("the term has {} typable parts, the largest first", self.part_count);
        failure
            .with_note(listing(&places, failures.collect(), self.failure_count))
            .with_note(listing(&largest, parts.collect(), self.part_count))
    }

    pub fn to_json(&self) -> Value {
        let failures = self.failures.iter().map(|(quote, [function, argument])| {
            let mut value = quote.to_json();
            value["function_type"] = function.as_str().into();
            value["argument_type"] = argument.as_str().into();
            value
        });
        let parts = self.parts.iter().map(|(quote, ty)| {
            let mut value = quote.to_json();
            value["type"] = ty.as_str().into();
            value
        });
        json!({
            "failure_count": self.failure_count,
            "failures": failures.collect::<Value>(),
            "part_count": self.part_count,
            "parts": parts.collect::<Value>(),
        })
    }
}

/// Each entry is a place, and what is there.
fn listing(head: &str, entries: Vec<(&str, String)>, total: usize) -> String {
    let width = entries.iter().map(|(place, _)| place.len()).max().unwrap_or(0);
    let lines = entries.iter().map(|(place, text)| format!("{place:width$}  {text}"));
    let rest = (total > SHOWN).then(|| format!("and {} more", total - SHOWN));
    lines
        .chain(rest)
        .fold(format!("{head}:"), |all, line| format!("{all}\n  {}", line.trim_start()))
}

impl Quote {
    fn of(branch: Branch<'_>, item: &Item) -> Quote {
        let printer =
            Printer::new().rosser(matches!(item.input.format, Format::X | Format::Prolog));
        let place = |span: &Range<usize>| {
            let before = String::from_utf8_lossy(&item.input.bytes[..span.start]);
            let line = before.rsplit('\n').next().unwrap_or_default();
            format!("{}:{}", 1 + before.matches('\n').count(), 1 + line.chars().count())
        };
        let span = item.parsed.span(branch.position());
        Quote {
            text: shorten(&printer.print(&branch.to_term()), TERM_WIDTH),
            size: branch.size(),
            position: branch.position(),
            place: span.as_ref().map(place).unwrap_or_default(),
            span,
        }
    }

    fn to_json(&self) -> Value {
        let span = self.span.as_ref().map(|span| [span.start, span.end]);
        json!({ "term": self.text, "size": self.size, "position": self.position, "span": span })
    }
}
