//! SVG documents.

use super::scene::shorten;
use crate::term::Term;

pub(super) const INK: &str = "#1b1f24";
/// Okabe and Ito's colours, less those that are faint on white.
const COLOURS: [&str; 5] = ["#0072b2", "#d55e00", "#009e73", "#b0508a", "#a86f00"];

pub(super) fn colour(number: usize) -> &'static str {
    COLOURS[number % COLOURS.len()]
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A label centred on a point, with a white rim that keeps lines from running through it.
pub(super) fn text(x: f64, y: f64, label: &str, colour: &str) -> String {
    let rim = r#"stroke="white" stroke-width="5" paint-order="stroke""#;
    format!(r#"<text x="{x:.1}" y="{:.1}" fill="{colour}" {rim}>{}</text>"#, y + 5.0, escape(label))
}

/// The width of a label, and of the space around it.
pub(super) fn width(label: &str) -> f64 {
    let wide = label.chars().filter(|&c| c >= '\u{2E80}').count();
    9.6 * (label.chars().count() + wide) as f64 + 16.0
}

/// The title, which screen readers speak, is the term.
pub(super) fn document(width: f64, height: f64, term: &Term, shapes: &[String]) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" font-family=\"monospace\" \
         font-size=\"16\" text-anchor=\"middle\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>",
        escape(&shorten(&term.to_string(), 200)),
        shapes.join("\n"),
    )
}
