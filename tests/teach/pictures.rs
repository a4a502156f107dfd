//! What pictures show.

use lamski::teach::{DrawError, Drawing, Picture};
use lamski::{Budget, Term};

use crate::common::{on_small_stack, term};

fn svg(picture: Picture, source: &str) -> String {
    Drawing::new(picture).svg(&term(source), &Budget::default()).unwrap()
}

fn labels(svg: &str) -> Vec<&str> {
    svg.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit('>').next()).collect()
}

#[test]
fn a_tree_links_each_bound_variable_to_its_binder() {
    let source = r"\x y. x free (y x)";
    let picture = svg(Picture::Tree, source);
    assert_eq!(labels(&picture), ["λx", "λy", "@", "@", "x", "free", "@", "y", "x"]);
    assert_eq!(picture.matches("stroke-dasharray=\"4 3\"").count(), 3);
    let dot = Drawing::new(Picture::Tree).dot(&term(source), &Budget::default()).unwrap();
    let links: Vec<&str> =
        dot.lines().filter(|line| line.contains("dashed")).map(|line| &line[2..10]).collect();
    assert_eq!(links, ["n4 -> n0", "n7 -> n1", "n8 -> n0"]);
}

#[test]
fn a_lambda_diagram_of_two() {
    // The two links, the two bars, and the line of the first `f`, which runs on below the links.
    let path = "M67.0 26V40H45.0M45.0 12V54H23.0M16.0 26H74.0M16.0 12H74.0M23.0 12V68";
    assert!(
        svg(Picture::Tromp, "2").contains(&format!("d=\"{path}\"")),
        "{}",
        svg(Picture::Tromp, "2")
    );
}

#[test]
fn a_graph_draws_a_repeated_application_once() {
    let source = "S I I (S I I)";
    assert_eq!(labels(&svg(Picture::Graph, source)), ["@", "@", "@", "S", "I", "I"]);
    let dot = Drawing::new(Picture::Graph).dot(&term(source), &Budget::default()).unwrap();
    assert_eq!(dot.matches("n0 -> n1 ").count(), 2, "{dot}");
}

#[test]
fn an_arrow_in_the_title_stays_text() {
    assert!(svg(Picture::Tree, r"\f: a -> b. f").contains("<title>λ(f : a -&gt; b). f</title>"));
}

#[test]
fn a_picture_too_large_to_read_is_refused_unless_the_limit_is_lifted() {
    on_small_stack(|| {
        let budget = Budget::default();
        let large = Term::numeral(10_000, &budget).unwrap();
        for &picture in Picture::ALL {
            assert!(matches!(
                Drawing::new(picture).svg(&large, &budget),
                Err(DrawError::TooLarge { .. })
            ));
            assert!(
                Drawing::new(picture)
                    .max_nodes(0)
                    .svg(&large, &budget)
                    .unwrap()
                    .ends_with("</svg>")
            );
        }
    });
}
