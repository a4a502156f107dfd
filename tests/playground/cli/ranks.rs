use lamski::generate::Random;
use serde_json::json;

use super::{assert_refused, json, out};
use crate::common::{lamski, lamski_with};
use crate::support::power_of_two;

#[test]
fn the_numbers_of_the_paper() {
    assert_eq!(out(&["rank", "S"]), "56493141");
    assert_eq!(out(&["unrank", "261507060", "--to", "debruijn"]), "λ(λ1 (0 0)) (λ1 (0 0))");
    assert_eq!(
        out(&["unrank", "--scheme", "type", "100"]),
        "((x -> x) -> (x -> x -> x) -> x) -> x"
    );
    assert_eq!(out(&["rank", "--scheme", "type", "((x -> x) -> (x -> x -> x) -> x) -> x"]), "100");
    assert_eq!(json(&["rank", "K"]), json!({ "rank": "36" }));
    assert_eq!(json(&["unrank", "036", "--ascii"]), json!({ "term": r"\a b. a" }));
}

#[test]
fn a_tree_rank_goes_out_and_in_in_every_form() {
    let forms = [
        ("decimal", "13"),
        ("x", "X (X (X X X))"),
        ("type", "x -> x -> (x -> x) -> x"),
        ("parentheses", "0010100111"),
    ];
    for (form, text) in forms {
        assert_eq!(out(&["rank", "--scheme", "tree", "--as", form, "K"]), text);
        assert_eq!(out(&["unrank", "--scheme", "tree", "--as", form, text]), "λa b. a");
    }
    assert_eq!(out(&["rank", "--scheme", "tree", "--to", "x", "K"]), forms[1].1);
    assert_eq!(out(&["unrank", "--scheme", "tree", forms[1].1]), "λa b. a");
}

#[test]
fn whatever_unrank_prints_has_the_same_rank() {
    let long = Random::new(0).below_big(&power_of_two(20_000));
    let numbers: String =
        (0..300u32).map(Into::into).chain([long]).map(|n| format!("{n}\n")).collect();
    for scheme in ["cantor", "tree", "type"] {
        let terms = lamski_with(&["unrank", "--lines", "--scheme", scheme], &numbers);
        let ranks = lamski_with(&["rank", "--lines", "--scheme", scheme], &terms.bytes);
        assert_eq!((ranks.out + "\n", ranks.err), (numbers.clone(), String::new()), "{scheme}");
    }
}

#[test]
fn a_bad_line_does_not_stop_the_others() {
    let run = lamski_with(&["unrank", "--lines"], "3\n\n1e9\n 15 \n");
    let error = "error: expected a natural number, in decimal digits alone (line 3, column 2)";
    assert_eq!((run.code, run.out), (2, format!("λa. a\n{error}\nλa b. b")));
}

#[test]
fn terms_are_generated_by_unranking() {
    let typed = out(&["unrank", "0", "--through", "45", "--only", "typed", "--to", "debruijn"]);
    assert_eq!(typed, "λ0\nλλ0\nλλ1\nλλλ0");
    let random = json(&["unrank", "--random", "16", "--seed", "5", "--only", "closed"]);
    assert_eq!(random["rank"], "78081");
    assert_eq!(out(&["rank", random["term"].as_str().unwrap()]), random["rank"]);
    assert_refused(&["unrank", "--random", "0", "--only", "typed"], 1, "more bits");
}

#[test]
fn refusals_name_the_limit() {
    let binders = out(&["rank", "--from", "compressed", "v(5000,0)"]);
    assert_refused(
        &["unrank", &binders, "--max-size", "100"],
        3,
        "binders than the size budget of 100",
    );
    assert_refused(&["rank", "--scheme", "tree", r"\x. x x x x x x x x"], 3, "--as x");
    let uneven = format!("2000000000{}", " 0".repeat(500));
    assert_refused(&["rank", "--from", "debruijn", &uneven, "--max-size", "9999"], 3, "--max-size");
    assert_refused(&["unrank", &"9".repeat(5000), "--max-steps", "1000"], 3, "--max-steps");
}

#[test]
fn bad_input_is_named() {
    for number in ["", "-5", "1.5", "12 34", "λ", "X"] {
        assert_refused(&["unrank", number], 2, "natural number");
    }
    assert_refused(&["rank", "f x"], 2, "free variable `f`");
    assert_refused(&["rank", "--as", "x", "K"], 2, "--scheme tree");
    assert_refused(&["rank", "--scheme", "type", "x ->"], 2, "expected");
    assert_refused(&["unrank", "--scheme", "tree", "X K"], 2, "tree of X");
    assert_refused(&["unrank", "--scheme", "tree", "--as", "parentheses", "001"], 2, "balanced");
    let lossy = lamski(&["rank", "--scheme", "type", "a -> b"]);
    assert!(lossy.out == "1" && lossy.err.contains("every variable counts as x"), "{lossy:?}");
}

#[test]
fn a_number_may_have_the_blanks_and_comments_of_a_term_around_it() {
    for saved in ["\u{A0}3\u{200B}", "# the identity\r\n\r\n\t3 -- it is\r\n\r\n", "\u{FEFF}3"] {
        assert_eq!(lamski_with(&["unrank"], saved).out, "λa. a", "{saved:?}");
    }
    for broken in ["3 4", "3\n4", "3.0", "# 3"] {
        assert_eq!(lamski_with(&["unrank"], broken).code, 2, "{broken:?}");
    }
}

#[test]
fn debris_in_a_number_is_refused_at_its_place() {
    let debris: [&[u8]; 6] = [
        b"\xFF1",
        b"1 \xE9 2",
        b"# \xE9\xE9\n1x",
        b"1\x01",
        b"\xEF\xBB\xBF-1",
        "1\u{301}".as_bytes(),
    ];
    for input in debris {
        let run = crate::common::lamski_with(&["unrank"], input);
        assert!(run.code == 2 && run.err.contains("<stdin>:"), "{input:?}: {}", run.err);
    }
}
