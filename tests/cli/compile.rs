use serde_json::{Value, json};

use crate::common::lamski;

const Y: &str = r"\f. (\x. f (x x)) (\x. f (x x))";

#[test]
fn the_main_job() {
    let run = lamski(&["compile", "--check", r"\m n f x. m f (n f x)"]);
    assert_eq!((run.code, &run.out[..]), (0, "B S (B B)"));
    assert_eq!(run.err, "checked: beta-eta-equal, type kept\n");
}

#[test]
fn louriers_word() {
    let run = lamski(&["compile", "-a", "ski-k", "--letters", "λvoid.odd"]);
    assert_eq!(run.out.replace(' ', ""), "K(S(KK)(S(S(KS)(S(S(KS)(S(KK)I))(KI)))(KI)))");
}

#[test]
fn a_term_without_a_type_compiles_unless_one_is_asked_for() {
    assert_eq!(lamski(&["compile", r"\x. x x"]).out, "S I I");
    for (ty, source, code) in
        [("a -> a", r"\x. x x", 1), ("a -> b", "I", 1), ("Int -> Int", "I", 0), ("a ->", "I", 2)]
    {
        let run = lamski(&["compile", "--type", ty, source]);
        assert_eq!((run.code, run.out.is_empty()), (code, code != 0), "{ty}: {}", run.err);
    }
}

#[test]
fn a_lost_type_is_refused() {
    let run = lamski(&["compile", "-a", "tromp", "--type", "a -> b -> b", r"\x y. y"]);
    assert_eq!((run.code, &run.out[..]), (1, ""));
    assert!(run.err.contains("`tromp` translation does not"), "{}", run.err);
    assert_eq!(lamski(&["compile", "-a", "tromp", "--type", "a -> b -> a", r"\x y. x"]).out, "K");
}

#[test]
fn a_type_error_shows_both_types_under_the_source() {
    let run = lamski(&["type", "\\(f : Int -> Bool)\n  (x : Bool). f x"]);
    let expected = "\
 --> <argument>:2:15
  |
2 |   (x : Bool). f x
  |               ^ ^ its argument has type Bool
  |               |
  |               this function has type Int -> Bool";
    assert_eq!(run.code, 1);
    assert!(run.err.contains(expected), "{}", run.err);
    assert!(lamski(&["type", "--from", "blc", "00011010"]).err.contains("λa. a a"));
}

#[test]
fn types() {
    assert_eq!(lamski(&["type", "--ground", "K"]).out, "x -> x -> x");
    let data: Value = lamski(&["type", "--json", "f K"]).out.parse().unwrap();
    assert_eq!(data, json!({ "type": "a", "context": { "f": "(b -> c -> b) -> a" } }));
}

#[test]
fn the_check_decides_without_a_normal_form() {
    let run = lamski(&["compile", "--check", "-a", "tromp", "--basis", "x", Y]);
    assert_eq!((run.code, &run.err[..]), (0, "checked: beta-eta-equal\n"));
    assert!(run.out.chars().all(|c| "X ()".contains(c)), "{}", run.out);
}

#[test]
fn explain_ends_with_the_result() {
    let expected = "\
[y] y = I         -- [x] x = I
[y] y x = C I x   -- [x] M N = C ([x] M) N, x not in N
[x] C I x = C I   -- [x] M x = M, x not in M
C I";
    assert_eq!(lamski(&["compile", "--explain", r"\x y. y x"]).out, expected);
    let respelt = lamski(&["compile", "--explain", "--basis", "sk", r"\x. x"]).out;
    assert!(respelt.contains("I = S K K") && respelt.ends_with("\nS K K"), "{respelt}");
}

#[test]
fn compare_has_a_row_for_every_algorithm() {
    let run = lamski(&["compile", "--compare", "--effort", "1", r"\x y. y"]);
    let rows: Vec<Vec<&str>> =
        run.out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows.len(), 12);
    assert!(rows.contains(&vec!["tromp", "2", "no", "beta-eta"]), "{}", run.out);
    assert!(rows.contains(&vec!["smallest", "2", "yes", "beta-eta,", "type"]), "{}", run.out);
}

#[test]
fn unlambda_is_always_compiled_for_call_by_value() {
    let delayed = r"\v. (\x. x x) (\x. x x)";
    let plain = lamski(&["compile", "--to", "unlambda", delayed]);
    assert_eq!(plain.out, "``s`k``sii`k``sii");
    let overruled = lamski(&["compile", "--to", "unlambda", "-a", "ski-k", delayed]);
    assert!(overruled.out == plain.out && overruled.err.contains("by value"), "{overruled:?}");
}

#[test]
fn haskell_has_the_signature_of_the_source() {
    let run = lamski(&["compile", "--to", "haskell", r"\f x. f x"]);
    assert!(run.out.contains("term :: (a -> b) -> a -> b\nterm = i\n"), "{}", run.out);
    assert_eq!(lamski(&["compile", "--to", "haskell", Y]).code, 1);
}

#[test]
fn an_exponential_result_names_the_flag() {
    let source = format!("{}K K", r"\x.".repeat(30));
    let run = lamski(&["compile", "-a", "ski", "--max-size", "100000", &source]);
    assert_eq!((run.code, run.err.contains("--max-size")), (3, true), "{}", run.err);
    assert!(
        lamski(&["compile", "-a", "ski", "--to", "shared", &source]).out.starts_with("let c1 = ")
    );
    let sizes = ["7", "6"].map(|size| lamski(&["compile", "--max-size", size, "B S (B B)"]).code);
    assert_eq!(sizes, [0, 3]);
}

#[test]
fn a_derivation_counts_as_memory() {
    let with = |memory: &str| lamski(&["compile", "--explain", "--max-memory", memory, "300"]);
    assert!(with("200K").err.contains("--max-memory") && with("8M").code == 0);
}
