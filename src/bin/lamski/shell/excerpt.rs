//! The part of an input that a message points at, cut to a size that can be read.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

/// Characters kept at each end of a long stretch without a mark's edge in it.
const KEPT: usize = 30;

#[derive(Debug)]
pub struct Excerpt {
    name: String,
    /// Of the first mark, from 1.
    line: usize,
    column: usize,
    first_line: usize,
    text: String,
    marks: Vec<(Range<usize>, String)>,
}

impl Excerpt {
    /// `source` begins at line `first_line` and has only `\n` between lines. There must be a mark.
    pub fn new(
        name: &str,
        source: &[u8],
        first_line: usize,
        marks: Vec<(Range<usize>, String)>,
    ) -> Excerpt {
        let is_break = |&byte: &u8| byte == b'\n';
        let line_start = |at: usize| source[..at].iter().rposition(is_break).map_or(0, |at| at + 1);
        let line_of = |at: usize| first_line + source[..at].iter().filter(|b| is_break(b)).count();
        let mut edges: Vec<usize> =
            marks.iter().flat_map(|(span, _)| [span.start, span.end]).collect();
        edges.sort_unstable();
        let (start, last) = (line_start(edges[0]), edges[edges.len() - 1]);
        edges.push(source[last..].iter().position(is_break).map_or(source.len(), |at| last + at));

        // What precedes the first mark stays whole, since the renderer counts the column in it.
        let mut text = String::from_utf8_lossy(&source[start..edges[0]]).into_owned();
        let mut moved: Vec<usize> = vec![text.len()];
        for (&from, &to) in edges.iter().zip(&edges[1..]) {
            let stretch = String::from_utf8_lossy(&source[from..to]);
            text += &stretch.split('\n').map(without_middle).collect::<Vec<String>>().join("\n");
            moved.push(text.len());
        }
        let shift = |at: usize| moved[edges.partition_point(|&edge| edge < at)];
        let at = marks[0].0.start;
        Excerpt {
            name: name.to_owned(),
            line: line_of(at),
            column: String::from_utf8_lossy(&source[line_start(at)..at]).chars().count() + 1,
            first_line: line_of(start),
            marks: marks
                .into_iter()
                .map(|(span, label)| (shift(span.start)..shift(span.end), label))
                .collect(),
            text,
        }
    }

    pub fn place(&self) -> String {
        format!("line {}, column {}", self.line, self.column)
    }

    pub fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let marks = self.marks.iter().map(|(span, label)| {
            let label = (!label.is_empty()).then_some(label.as_str());
            AnnotationKind::Primary.span(span.clone()).label(label)
        });
        Snippet::source(&self.text).path(&self.name).line_start(self.first_line).annotations(marks)
    }
}

fn without_middle(line: &str) -> String {
    let head = line.char_indices().nth(KEPT);
    match (head, line.char_indices().nth_back(KEPT)) {
        (Some((head, _)), Some((tail, _))) if head + 8 < tail => {
            format!("{}…{}", &line[..head], &line[tail..])
        }
        _ => line.to_owned(),
    }
}
