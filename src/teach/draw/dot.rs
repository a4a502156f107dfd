//! Graphviz's `dot` language.

use super::scene::{Scene, Shape};

pub(super) fn write(Scene(items): &Scene) -> String {
    let mut lines = vec!["digraph term {\n  ordering=out;\n  node [shape=plain];".to_owned()];
    for (position, item) in items.iter().enumerate() {
        let drawn_at = if let Shape::Pointer(target) = item.shape { target } else { position };
        if drawn_at == position {
            let label = item.label.replace('\\', r"\\").replace('"', "\\\"");
            lines.push(format!("  n{position} [label=\"{label}\"];"));
        }
        lines.extend(
            item.parent.map(|parent| format!("  n{parent} -> n{drawn_at} [arrowhead=none];")),
        );
        if let Shape::Variable(binder) = item.shape {
            lines.push(format!(
                "  n{position} -> n{binder} [style=dashed, color=gray50, constraint=false];"
            ));
        }
    }
    lines.join("\n") + "\n}"
}
