//! Points at a subterm: in colour on a terminal, and by a line of carets elsewhere.

use std::ops::Range;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use lamski::Term;
use lamski::reduce::Step;
use lamski::syntax::Printer;
use unicode_width::UnicodeWidthStr;

use super::text::{keep_end, shorten};

const MARK: Style = AnsiColor::Red.on_default().bold().underline();
const LABEL: Style = Style::new().dimmed();

/// A printed term, cut in three at a subterm.
pub struct Marked {
    label: String,
    text: String,
    mark: Range<usize>,
}

/// Whether standard output should get colour.
pub fn wants_colour() -> bool {
    AutoStream::choice(&std::io::stdout()) != ColorChoice::Never
}

impl Marked {
    pub fn new(printer: Printer, term: &Term, position: usize, label: impl ToString) -> Marked {
        let (text, mark) = printer.locate(term, position);
        Marked { label: label.to_string(), text, mark }
    }

    /// The redex of a step, labelled with its rule.
    pub fn redex(printer: Printer, step: &Step) -> Marked {
        Marked::new(printer, step.term(), step.redex(), step.rule())
    }

    fn parts(&self) -> [&str; 3] {
        let Marked { text, mark, .. } = self;
        [&text[..mark.start], &text[mark.clone()], &text[mark.end..]]
    }

    /// Keeps at most `kept` characters of the subterm, and of each side of it.
    pub fn shortened(&self, kept: usize) -> Marked {
        let [before, marked, after] = self.parts();
        let before = keep_end(before, kept);
        let [marked, after] = [marked, after].map(|part| shorten(part, kept));
        let mark = before.len()..before.len() + marked.len();
        Marked { label: self.label.clone(), text: before + &marked + &after, mark }
    }

    /// One line in colour, two without; and no final line break.
    pub fn render(&self, colour: bool) -> String {
        let ([before, marked, after], label) = (self.parts(), &self.label);
        if colour {
            return format!("{before}{MARK}{marked}{MARK:#}{after}   {LABEL}-- {label}{LABEL:#}");
        }
        let [indent, width] = [before, marked].map(UnicodeWidthStr::width);
        format!("{}\n{}{} {label}", self.text, " ".repeat(indent), "^".repeat(width))
    }

    /// The text, and where the subterm starts and ends in it, in characters.
    pub fn json(&self) -> serde_json::Value {
        let [start, length, _] = self.parts().map(|part| part.chars().count());
        serde_json::json!({ "term": self.text, "start": start, "end": start + length })
    }

    /// The same, with the rule of a redex.
    pub fn step_json(&self) -> serde_json::Value {
        let mut step = self.json();
        step["rule"] = self.label.as_str().into();
        step
    }
}
