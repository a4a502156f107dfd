//! The commands `reduce` and `equiv`.

use std::process::Command;

use serde_json::{Value, json};

use crate::common::{lamski, lamski_with, term};
use crate::support::OMEGA;

fn succeeds(args: &[&str]) -> String {
    let run = lamski(args);
    assert_eq!(run.code, 0, "{run:?}");
    run.out
}

fn fails(args: &[&str], code: i32, message: &str) {
    let run = lamski(args);
    assert!(run.code == code && run.err.contains(message) && run.out.is_empty(), "{run:?}");
}

#[test]
fn the_printer_does_not_capture() {
    assert_eq!(term(&succeeds(&["reduce", "(λx y. x y) y"])), term("λz. y z"));
}

#[test]
fn free_variables_stay_as_they_are() {
    assert_eq!(succeeds(&["reduce", "a b"]), "a b");
    assert_eq!(succeeds(&["reduce", "λx. (λy z. y z) a b"]), "λx. a b");
}

#[test]
fn letters_are_names_only_on_request() {
    let run = lamski(&["reduce", "(λx.xx) a"]);
    assert!(run.out == "xx" && run.err.contains("--letters"), "{run:?}");
    assert_eq!(succeeds(&["reduce", "--letters", "(λx.xx) a"]), "a a");
}

#[test]
fn a_growing_term_ends_with_the_name_of_a_budget() {
    let growing = "(λx. x x x) (λx. x x x)";
    fails(&["reduce", "--max-memory", "4M", growing], 3, "--max-memory");
    fails(&["reduce", "--max-steps", "100", growing], 3, "--max-steps");
    fails(&["reduce", "--strategy", "normal", growing], 3, "1000000 steps");
    fails(&["reduce", "--prelude", "--max-size", "100", "Y f"], 3, "--max-size");
    fails(&["reduce", OMEGA], 3, "loops");
}

#[test]
fn the_strategy_decides_whether_an_unused_loop_runs() {
    let source = format!("(λy. z) ({OMEGA})");
    assert_eq!(succeeds(&["reduce", &source]), "z");
    assert_eq!(succeeds(&["reduce", "--strategy", "normal", &source]), "z");
    fails(&["reduce", "--strategy", "value", &source], 3, "loops");
}

#[test]
fn a_term_with_no_lambda_stays_combinators_unless_it_is_expanded() {
    for engine in ["lazy", "graph", "step", "namefree"] {
        assert_eq!(succeeds(&["reduce", "--engine", engine, "S K K"]), "S K K");
        assert_eq!(succeeds(&["reduce", "--engine", engine, "let k = I K in S k k"]), "S K K");
        let expanded = succeeds(&["reduce", "--engine", engine, "--expand", "S K K"]);
        assert_eq!(term(&expanded), term("λx. x"));
    }
    assert_eq!(succeeds(&["reduce", "--from", "x", "K X a"]), "X");
    assert_eq!(succeeds(&["reduce", "--eta", "λx. I f x"]), "f");
}

#[test]
fn definitions_are_not_copied() {
    let doubling: String = (0..60).map(|n| format!("b{} = b{n} b{n} b{n}\n", n + 1)).collect();
    let run = lamski_with(&["reduce"], format!("b0 = λt f. t\n{doubling}b60"));
    assert_eq!(run.out, "λt f. t");
}

#[test]
fn a_trace_underlines_the_redex_and_names_the_rule() {
    let lines = ["λg. (λx. g (x x)) a", "    ^^^^^^^^^^^^^^^ beta", "λg. g (a a)"];
    assert_eq!(succeeds(&["reduce", "--trace", lines[0]]), lines.join("\n"));
    assert_eq!(succeeds(&["reduce", "--trace", "関 (I 数)"]), "関 (I 数)\n    ^^^^ I\n関 数");
    let lines = ["S K K a b", "^^^^^^^ S", "K a (K a) b", "^^^^^^^^^ K", "a b"];
    assert_eq!(succeeds(&["reduce", "--trace", lines[0]]), lines.join("\n"));
}

#[test]
fn a_trace_is_coloured_where_colour_is_wanted() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
    command.args(["reduce", "--trace", "f (I a)"]).env("CLICOLOR_FORCE", "1");
    let text = |command: &mut Command| String::from_utf8(command.output().unwrap().stdout).unwrap();
    let coloured = text(command.env_remove("NO_COLOR"));
    assert!(coloured.starts_with("f (\x1b[") && coloured.contains("mI a\x1b[0m)"), "{coloured:?}");
    assert_eq!(text(command.env("NO_COLOR", "1")), "f (I a)\n   ^^^ I\nf a\n");
}

#[test]
fn a_trace_that_fails_shows_how_far_it_came() {
    let run = lamski(&["reduce", "--trace", "--max-steps", "1", "I (I a)"]);
    assert_eq!((run.code, run.out.as_str()), (3, "I (I a)\n^^^^^^^ I\nI a"));
    let run = lamski(&["reduce", "--trace", "(λx. x x x) (λx. x x x)"]);
    assert!(run.code == 3 && run.err.contains("1000 steps"), "{}", run.err);
}

#[test]
fn names_go_to_standard_error() {
    for (args, out, err) in [
        (&["--prelude", "mul 1 2"][..], "λf x. f (f x)", "= 2\n"),
        (&["--prelude", "not false"], "λt f. t", "= true = const\n"),
        (&["swap = λa b. b a\n(λx. x) swap"], "λa b. b a", "= swap\n"),
        (&["--lines", "1"], "λf x. f x", ""),
        (&["a"], "a", ""),
    ] {
        let run = lamski(&[&["reduce"], args].concat());
        assert_eq!((run.out.as_str(), run.err.as_str()), (out, err));
    }
}

#[test]
fn each_line_gets_its_own_answer_and_budget() {
    let run = lamski_with(&["reduce", "--lines", "--ascii"], format!("I a\n{OMEGA}\n(\n2 1"));
    let lines: Vec<&str> = run.out.lines().collect();
    assert_eq!((run.code, lines[0], term(lines[3])), (3, "a", term("1")));
    assert!(lines[1].starts_with("error: ") && lines[2].starts_with("error: "));
}

#[test]
fn json_holds_the_result_its_names_and_the_trace() {
    let answer: Value =
        serde_json::from_str(&succeeds(&["reduce", "--json", "--trace", "λf. (λy x. x) f"]))
            .unwrap();
    let step = json!({ "term": "λf. (λy x. x) f", "start": 4, "end": 15, "rule": "beta" });
    let expected = json!({
        "term": "λf x. x", "names": ["0", "false"], "engine": "step", "steps": 1, "trace": [step],
    });
    assert_eq!(answer, expected);
}

#[test]
fn flags_that_contradict_each_other_are_refused() {
    fails(&["reduce", "--engine", "graph", "--strategy", "head", "a"], 2, "engine step");
    fails(&["reduce", "--eta", "--strategy", "name", "a"], 2, "--eta");
    fails(&["reduce", "--trace", "--lines", "a"], 2, "--lines");
    fails(&["equiv", "a"], 2, "two terms");
    fails(&["equiv", "a", "(b"], 2, "^");
}

#[test]
fn equiv_says_which_equality_it_took() {
    let power = "(λb e. e b) 2 0";
    assert_eq!(succeeds(&["equiv", power, "1"]), "equal by beta-eta");
    assert_eq!(succeeds(&["equiv", "λa.(λb.(a b))", "λx y. x y"]), "equal by beta");
    let run = lamski(&["equiv", "--beta", power, "1"]);
    assert!(run.code == 1 && run.out.starts_with("not equal by beta;"), "{run:?}");
    assert_eq!(succeeds(&["equiv", "--json", "I", "S K K"]), r#"{"equal":true,"by":"beta"}"#);
    fails(&["equiv", OMEGA, "I"], 3, "loops");
}

#[test]
fn equiv_shows_the_difference() {
    let run = lamski(&["equiv", "λx y. x y", "λa b. b a"]);
    let lines = [
        "not equal by beta-eta; the normal forms first differ here:",
        "λx y. x _",
        "      ^^^ first term",
        "λx y. y _",
        "      ^^^ second term",
    ];
    assert_eq!((run.code, run.out), (1, lines.join("\n")));
    let far = lamski(&["equiv", "5000", "5001"]);
    assert!(far.code == 1 && far.out.len() < 600 && far.out.contains('…'), "{far:?}");
}

#[test]
fn equiv_reads_files() {
    let run = lamski_with(&["equiv", "-f", "-", "K"], "first = λa b. a\nfirst");
    assert_eq!((run.code, run.out.as_str()), (0, "equal by beta"));
}
