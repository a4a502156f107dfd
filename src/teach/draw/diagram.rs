//! Tromp's lambda diagrams. A lambda is a bar; a variable is a line down from its binder's bar;
//! an application is a link from the leftmost line of its argument to that of its function.

use super::scene::shorten;
use super::svg::{INK, colour, document, text, width};
use crate::syntax::Printer;
use crate::term::{Folded, Term};

const ROW: f64 = 14.0;
const COLUMN: f64 = 22.0;
const MARGIN: f64 = 12.0;
const OVERHANG: f64 = 7.0;

/// What a subterm covers. Its leftmost line hangs from `top`, and is not drawn yet.
struct Figure {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

/// `pure` holds no combinator. Its free variables hang from their names.
pub(super) fn draw(pure: &Term, title: &Term) -> String {
    let names = Printer::new().names(pure);
    let origin = MARGIN + if pure.is_closed() { 0.0 } else { 2.0 * ROW };
    let bar = |level: u32| origin + f64::from(level) * ROW;
    let (mut path, mut labels, mut right) = (String::new(), Vec::new(), MARGIN);
    let whole = pure.graph().fold(|place, folded: Folded<Figure>| {
        let mut leaf = |top: f64, room: f64| {
            right += room;
            let x = right - room / 2.0;
            Figure { left: x, right: x, top, bottom: bar(place.depth) - ROW }
        };
        match folded {
            Folded::Var(index) => leaf(bar(index.level(place.depth).0), COLUMN),
            Folded::Atom(_) => {
                let name = shorten(&names[place.id.position()], 12);
                let figure = leaf(origin - ROW, width(&name));
                labels.push(text(figure.left, MARGIN, &name, colour(0)));
                figure
            }
            Folded::Lam(body) => {
                let (from, to) = (body.left - OVERHANG, body.right + OVERHANG);
                path += &format!("M{from:.1} {}H{to:.1}", bar(place.depth));
                body
            }
            Folded::App(fun, arg) => {
                let bottom = fun.bottom.max(arg.bottom) + ROW;
                path += &format!("M{:.1} {}V{bottom}H{:.1}", arg.left, arg.top, fun.left);
                Figure { right: arg.right, bottom, ..fun }
            }
        }
    });
    let end = whole.bottom + ROW;
    path += &format!("M{:.1} {}V{end}", whole.left, whole.top);
    labels.push(format!(r#"<path d="{path}" fill="none" stroke="{INK}" stroke-width="4"/>"#));
    document(right + MARGIN, end + MARGIN, title, &labels)
}
