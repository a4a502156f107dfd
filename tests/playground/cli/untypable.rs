use lamski::generate::Family;
use serde_json::{Value, json};

use crate::common::{lamski, lamski_with};
use crate::support::sample;

#[test]
fn type_shows_the_clash_the_failures_and_the_parts() {
    let run = lamski(&["type", "K (S I I)\n  (B K K (W I))"]);
    assert_eq!((run.code, &*run.out), (1, ""));
    let expected = [
        "its argument has type c -> c",
        "typing fails at 2 applications:",
        "1:3   S I I",
        "2:10  W I",
        "the term has 6 typable parts, the largest first:",
        "2:4   B K K : a -> b -> c -> a",
        "1:4   S I : ((a -> b) -> a) -> (a -> b) -> b",
        "and 1 more",
    ];
    let mut lines = run.err.lines();
    for text in expected {
        assert!(lines.any(|line| line.ends_with(text)), "{text} in {}", run.err);
    }
}

#[test]
fn json_holds_the_frontier() {
    let run = lamski(&["type", "--json", "--ground", "K (W I)"]);
    let value: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(
        (run.code, &value["exit"], &value["frontier"]["part_count"]),
        (1, &json!(1), &json!(3))
    );
    let failure = json!({
        "term": "W I", "size": 1, "position": 2, "span": [2, 7],
        "function_type": "(x -> x -> x) -> x -> x", "argument_type": "x -> x",
    });
    assert_eq!(value["frontier"]["failures"], json!([failure]));
    assert_eq!(value["frontier"]["parts"][0]["type"], "x -> x -> x");
}

#[test]
fn each_line_still_gives_one_line() {
    let input = "W I\nK\n\\x. x x\n";
    let run = lamski_with(&["type", "--lines", "--json"], input);
    let values: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let has_frontier: Vec<bool> =
        values.iter().map(|value| value["frontier"].is_object()).collect();
    assert_eq!((run.code, has_frontier, &*run.err), (1, vec![true, false, false], ""));
    assert_eq!(lamski_with(&["type", "--lines"], input).out.lines().count(), 3);
}

#[test]
fn the_answer_stays_no_when_the_frontier_is_too_dear() {
    let run = lamski(&["type", "--max-steps", "1", "S I I"]);
    assert!(
        run.code == 1 && run.err.contains("not shown") && run.err.contains("--max-steps"),
        "{run:?}"
    );
}

#[test]
fn the_output_is_short_on_a_large_term() {
    let chain = format!("W I ({}I{})", "K (".repeat(20_000), ")".repeat(20_000));
    for text in [sample(Family::Sk, 20_000, 0).to_string(), chain] {
        let run = lamski_with(&["type", "--json"], text);
        assert!(run.code == 1 && run.out.len() < 4000 && run.err.len() < 4000, "{run:?}");
        assert!(run.err.contains("typable parts"), "{}", run.err);
    }
}
