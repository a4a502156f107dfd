//! The commands that count, list, sample, rank and inhabit.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::common::{lamski, lamski_with};

/// Runs a command whose arguments are split at spaces. An underscore is a space within one.
fn run(line: &str) -> crate::common::Run {
    let words: Vec<String> = line.split(' ').map(|word| word.replace('_', " ")).collect();
    lamski(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

fn out(line: &str) -> String {
    let run = run(line);
    assert_eq!((run.code, &run.err[..]), (0, ""), "{line}");
    run.out
}

#[test]
fn each_command_prints_its_result_alone() {
    for (line, expected) in [
        ("count closed 20", "157698798590301690864"),
        ("count typed 8 --threads 2", "98529"),
        ("count typed 3 --up-to --json", r#"{"count":"12"}"#),
        ("count typed 6 --type (a->a)->a->a", "227"),
        ("count typed 6 --ground-type (x->x)->x->x", "52"),
        ("count typed 4 --free 1", "216"),
        ("count closed 5 --height 2", "261"),
        ("count closed 20 --measure blc", "883"),
        ("count typed 4 --by-type-size", "18"),
        ("count typed-sk 4 --by-type-size=instance", "250"),
        ("list typed 2 --ascii", "\\a b. b\n\\a b. a"),
        ("list closed 8 --measure blc --to blc", "00000010\n00011010"),
        ("list sk 1", "K K\nK S\nS K\nS S"),
        ("list x 2", "X (X X)\nX X X"),
        ("list tree 2", "x -> x -> x\n(x -> x) -> x"),
        ("list motzkin 1", "λa. u\nu u"),
        ("list closed 0 --free 2", "v0\nv1"),
        ("list typed 1 --by-type-size", "λa. a\tx -> x"),
        ("list typed 1 --by-type-size --json", r#"{"term":"λa. a","type":"x -> x"}"#),
        ("list linear 2", ""),
        ("nth closed 2 0 2", "λa b. b\nλa. a a"),
        ("position closed 2 λx._x_x", "2"),
        ("inhabit (b->c)->(a->b)->a->c", "λa b c. a (b c)"),
        ("inhabit a->a --json", r#"{"inhabited":true,"term":"λa. a"}"#),
        ("siblings λx_f._f_(f_x) --to debruijn", "λλ0 1\nλλ0 (0 1)"),
    ] {
        assert_eq!(out(line), expected, "{line}");
    }
}

#[test]
fn each_refusal_has_its_exit_code_and_names_its_cause() {
    for (line, code, cause) in [
        ("inhabit (a->a)->a", 1, "no closed term has the type (a -> a) -> a"),
        ("inhabit ((a->b)->a)->a", 1, "no closed term"),
        ("sample linear 4", 1, "no such term"),
        ("position normal 3 (λx._x)_(λx._x)", 1, "not in this family"),
        ("siblings λx._x_x", 1, "not typable"),
        ("siblings f_x", 2, "free variable"),
        ("inhabit a->", 2, "^"),
        ("count typed 3 --type (a", 2, "--type"),
        ("count lambda 3", 2, "typed-normal"),
        ("count closed 3 --shard 0/2", 2, "from 1"),
        ("count closed 3 --shard 3/2", 2, "from 1"),
        ("count closed 3 --threads 0", 2, "--threads"),
        ("count sk 3 --measure blc", 2, "has none"),
        ("list x 3 --free 1", 2, "no variables"),
        ("list tree 3 --type a", 2, "no types"),
        ("list closed 3 --to blc8", 2, "use blc"),
        ("nth typed 3 0", 2, "no recurrence"),
        ("nth closed 3 14", 2, "there are 14 terms"),
        ("count typed 12 --max-steps 1000", 3, "--max-steps"),
        ("count closed 100000", 3, "--max-memory"),
        ("count closed 3000", 3, "--max-steps"),
        ("count typed 16", 3, "--max-steps"),
        ("count typed 30 --type a->a", 3, "--max-steps"),
        ("count typed 200 --measure blc", 3, "--max-steps"),
        ("count typed-x 30", 3, "no flag raises that"),
        ("list closed 4000000000", 3, "--max-size"),
        ("sample typed 40 --uniform --seed 1 --max-steps 100000", 3, "--max-steps"),
    ] {
        let run = run(line);
        assert_eq!((run.code, &run.out[..]), (code, ""), "{line}: {}", run.err);
        assert!(run.err.contains(cause), "{line}: {}", run.err);
    }
}

#[test]
fn threads_and_shards_do_not_change_the_output() {
    for line in ["sample typed 30 -n 500 --seed 9", "sample sk 20 -n 500 --seed 9", "list affine 7"]
    {
        let whole = out(&format!("{line} --threads 1"));
        assert_eq!(out(&format!("{line} --threads 5")), whole, "{line}");
        assert_eq!(
            [1, 2, 3].map(|part| out(&format!("{line} --shard {part}/3"))).join("\n"),
            whole,
            "{line}"
        );
    }
}

#[test]
fn a_seed_that_was_not_given_is_shown_and_can_be_reused() {
    let first = run("sample closed 40 -n 2 --stats");
    let seed = first.err.lines().next().unwrap().strip_prefix("seed ").unwrap();
    assert_eq!(out(&format!("sample closed 40 -n 2 --seed {seed}")), first.out);
    assert!(first.err.contains("are redexes"), "{}", first.err);
    assert_ne!(run("sample closed 40 -n 2").out, first.out);
}

#[test]
fn position_reads_what_list_prints() {
    for set in
        ["closed 3 --free 2", "linear 3 --free 1 --up-to", "sk 2", "x 4", "tree 4", "motzkin 3"]
    {
        let listed = out(&format!("list {set}"));
        let words: Vec<&str> = ["position", "--lines"].into_iter().chain(set.split(' ')).collect();
        let expected: Vec<String> = (0..listed.lines().count()).map(|n| n.to_string()).collect();
        let saved = format!("\u{FEFF}-- terms\r\n{}", listed.replace('\n', "\r\n\r\n"));
        assert_eq!(lamski_with(&words, &saved).out, expected.join("\n"), "{set}");
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
    command.args(["list", "typed", "100"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(first.starts_with("λa b c"));
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}
