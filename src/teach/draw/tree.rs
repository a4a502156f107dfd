//! Lays a scene out: the leaves side by side, and each parent midway above its children.

use super::scene::{Scene, Shape};
use super::svg::{INK, colour, document, text, width};
use crate::term::Term;

const ROW: f64 = 46.0;
const MARGIN: f64 = 36.0;
/// From the middle of a label to where a line may touch it.
const CLEARANCE: f64 = 12.0;

#[derive(Clone, Copy, Default)]
struct Point {
    x: f64,
    y: f64,
}

fn lay_out(Scene(items): &Scene) -> (Vec<Point>, f64) {
    let mut points = vec![Point::default(); items.len()];
    // A leaf's column also holds the lambdas that stand straight above it.
    let (mut right, mut column) = (MARGIN, 0.0_f64);
    for (position, item) in items.iter().enumerate() {
        points[position].y =
            item.parent.map_or(MARGIN - CLEARANCE, |parent| points[parent].y + ROW);
        column = column.max(width(&item.label)).max(34.0);
        if !matches!(item.shape, Shape::Lambda | Shape::Application) {
            points[position].x = right + column / 2.0;
            right += std::mem::take(&mut column);
        }
    }
    for (position, item) in items.iter().enumerate().rev() {
        if let Some(parent) = item.parent {
            let share = if items[parent].shape == Shape::Application { 0.5 } else { 1.0 };
            points[parent].x += share * points[position].x;
        }
    }
    (points, right + MARGIN)
}

/// A curve that leaves `from` downwards or sideways, and ends in an arrow beside `to`'s label.
fn link(from: Point, to: Point, to_width: f64, is_binding: bool, colour: &str) -> String {
    let side = if from.x < to.x { -1.0 } else { 1.0 };
    let end = to.x + side * (to_width / 2.0 - 4.0);
    let (start, pull) = if is_binding {
        (
            Point { x: from.x + side * 7.0, y: from.y - 9.0 },
            Point { x: from.x + side * 22.0, y: (from.y + to.y) / 2.0 },
        )
    } else {
        (from, Point { x: from.x, y: from.y.max(to.y) + 22.0 })
    };
    let dash = if is_binding { "4 3" } else { "none" };
    format!(
        "<path d=\"M{:.1} {:.1}C{:.1} {:.1} {:.1} {:.1} {end:.1} {:.1}\" fill=\"none\" \
         stroke=\"{colour}\" stroke-dasharray=\"{dash}\"/>\
         <path d=\"M{end:.1} {:.1}l{} -3.5v7z\" fill=\"{colour}\"/>",
        start.x,
        start.y,
        pull.x,
        pull.y,
        end + side * 26.0,
        to.y,
        to.y,
        to.y,
        side * 7.0,
    )
}

pub(super) fn draw(scene: &Scene, term: &Term) -> String {
    let (Scene(items), (points, total_width)) = (scene, lay_out(scene));
    // What is linked to has a colour, which its links share.
    let mut colours: Vec<Option<&str>> = vec![None; items.len()];
    let mut coloured = 0;
    for (position, item) in items.iter().enumerate() {
        if let Shape::Variable(target) | Shape::Pointer(target) = item.shape {
            colours[position] = Some(*colours[target].get_or_insert_with(|| {
                coloured += 1;
                colour(coloured - 1)
            }));
        }
    }
    let (mut lines, mut labels) = (Vec::new(), Vec::new());
    for ((item, &at), colour) in items.iter().zip(&points).zip(colours) {
        let colour = colour.unwrap_or(INK);
        let is_pointer = matches!(item.shape, Shape::Pointer(_));
        if let Some(above) = item.parent.map(|parent| points[parent]) {
            let end = at.y - if is_pointer { 0.0 } else { CLEARANCE };
            let (x1, y1, x2) = (above.x, above.y + CLEARANCE, at.x);
            lines.push(format!(r##"<path d="M{x1:.1} {y1:.1}L{x2:.1} {end:.1}" stroke="#6a737d" stroke-width="1.5"/>"##));
        }
        if let Shape::Variable(target) | Shape::Pointer(target) = item.shape {
            lines.push(link(at, points[target], width(&items[target].label), !is_pointer, colour));
        }
        labels.push(if is_pointer {
            format!(r#"<circle cx="{:.1}" cy="{:.1}" r="4" fill="{colour}"/>"#, at.x, at.y)
        } else {
            text(at.x, at.y, &item.label, colour)
        });
    }
    let height = points.iter().map(|point| point.y).fold(0.0, f64::max) + MARGIN - CLEARANCE;
    document(total_width, height, term, &[lines, labels].concat())
}
