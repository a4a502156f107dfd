//! `repl`, `quiz` and `draw`, from a pipe.

use serde_json::Value;

use crate::common::{lamski, lamski_with};

#[test]
fn the_repl_keeps_definitions_and_the_last_result_through_errors() {
    let script = "six = mul 2 3\n(\n:nonsense\n(\\x. x x) (\\x. x x)\n\npred six\nsucc it\n:t pair\n:compile swap = \n:compile \\x y. y x\n:step it a b\n:quit\nK";
    let run = lamski_with(&["repl"], script);
    let expected = "\
λf x. f (f (f (f (f x))))   -- = 5
λf x. f (f (f (f (f (f x)))))   -- = 6 = six
a -> b -> (a -> b -> c) -> c
C I
C I a b
^^^^^^^ C
I b a
^^^ I
b a";
    assert_eq!((run.code, &run.out[..]), (0, expected));
    assert_eq!(run.err.matches("error: ").count(), 4, "{}", run.err);
}

#[test]
fn the_repl_loads_files_and_takes_options() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my birds.lam");
    std::fs::write(&path, "\u{FEFF}thrush = \\x f.\r\n  f x\r\n").unwrap();
    let script = format!(
        ":load {}\n:load missing.lam\n:set ski-eta\n:c thrush\n:equiv thrush, C I\n:set letters\n:set ascii\nλab.ba",
        path.display()
    );
    let run = lamski_with(&["repl"], script);
    assert_eq!(run.out, "S (K (S I)) K\nequal, by beta-eta\n\\a b. b a   -- = thrush");
    assert!(run.err.contains("cannot read missing.lam"), "{}", run.err);
}

#[test]
fn the_key_of_a_sheet_passes_its_quiz() {
    let sheet: Value =
        lamski(&["quiz", "--seed", "5", "--level", "2", "--sheet", "--json"]).out.parse().unwrap();
    let keys: Vec<&str> = sheet["exercises"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["key"].as_str().unwrap())
        .collect();
    let run = lamski_with(&["quiz", "--seed", "5", "--level", "2"], keys.join("\n"));
    assert!(run.code == 0 && run.out.ends_with("8 of 8 right."), "{run:?}");
    let printed = lamski(&["quiz", "--seed", "5", "--level", "2", "--sheet"]).out;
    let (questions, answers) = printed.split_once("Answer key").unwrap();
    assert!(
        questions.contains("seed 5") && answers.contains(&format!(" 1. {}\n", keys[0])),
        "{printed}"
    );
}

#[test]
fn a_wrong_unreadable_or_missing_answer_is_exit_1() {
    for (answer, remark) in [
        ("K K", "Given b y e, it gives y, not e y e"),
        ("K (", "Not marked"),
        ("\n", "Skipped"),
        ("", "0 of 1"),
    ] {
        let run = lamski_with(&["quiz", "--kind", "word", "--task", "λbye.eye"], answer);
        assert!(run.code == 1 && run.out.contains(remark), "{run:?}");
    }
}

#[test]
fn draw_writes_svg_or_dot_and_says_why_not() {
    assert!(lamski(&["draw", "K"]).out.starts_with("<svg xmlns"));
    assert!(lamski(&["draw", "--dot", "--style", "graph", "3"]).out.starts_with("digraph"));
    let run = lamski(&["draw", "1000"]);
    assert!(run.code == 3 && run.err.contains("2003 nodes is too large to read"), "{run:?}");
    assert_eq!(lamski(&["draw", "--dot", "--style", "tromp", "K"]).code, 2);
}
