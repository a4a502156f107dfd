use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::common::{lamski, lamski_with};

#[test]
fn a_term_comes_from_the_argument_or_standard_input() {
    assert_eq!(lamski(&["convert", r"\x -> x"]).out, "λx. x");
    assert_eq!(lamski_with(&["convert", "--ascii"], "λx. x\n").out, r"\x. x");
    assert_eq!(lamski_with(&["convert", "-f", "-", "--prelude"], "true").out, "λt f. t");
}

#[test]
fn a_syntax_error_has_a_line_a_column_and_a_caret() {
    let run = lamski_with(&["compile"], "λx.\n  λy. (x y\n");
    let expected =
        "error: this bracket is never closed\n --> <stdin>:2:7\n  |\n2 |   λy. (x y\n  |       ^\n";
    assert_eq!((run.code, &run.out[..], &run.err[..]), (2, "", expected));
}

#[test]
fn an_error_on_a_long_line_is_short() {
    let run =
        lamski_with(&["compile"], format!("{}? {}", "a ".repeat(100_000), "b ".repeat(100_000)));
    assert!(run.err.contains(":1:200001") && run.err.len() < 1000, "{}", run.err);
}

#[test]
fn each_line_gives_one_line_and_the_highest_exit_code_wins() {
    let input = "K\n\n-- a comment\n\\x. x x\r\n(\nI";
    let run = lamski_with(&["type", "--lines"], input);
    let lines: Vec<&str> = run.out.lines().collect();
    assert_eq!((run.code, lines.len(), lines[0], lines[3]), (2, 4, "a -> b -> a", "a -> a"));
    assert!(lines[1].starts_with("error: not typable") && lines[2].contains("line 5"), "{lines:?}");

    let data = lamski_with(&["compile", "--lines", "--json"], input).out;
    let data: Vec<Value> = data.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(
        (&data[1]["term"], &data[1]["size"], &data[2]["exit"]),
        (&"S I I".into(), &3.into(), &2.into())
    );

    let shared = lamski_with(&["convert", "--lines", "--to", "shared"], "K K (K K)").out;
    assert_eq!(shared, "let c1 = K K in c1 c1");
}

#[test]
fn letters_are_suggested() {
    let run = lamski(&["compile", "λx.xx"]);
    assert_eq!((run.code, &run.out[..]), (0, "K xx"));
    assert!(run.err.starts_with("warning") && run.err.contains("--letters"), "{}", run.err);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
    command.args(["convert", "300000"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_is_exit_3() {
    let capped =
        ["-c", "ulimit -v 200000; exec \"$0\" convert 9000000", env!("CARGO_BIN_EXE_lamski")];
    let output = Command::new("sh").args(capped).env_remove("RUST_BACKTRACE").output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stderr).contains("memory"));
}

#[test]
fn bad_usage_is_exit_2() {
    for args in [
        &["compile", "-a", "fastest", "I"][..],
        &["compile", "--max-memory", "lots", "I"],
        &["convert", "--from", "haskell", "I"],
        &["convert", "--to", "blc8", "--lines", "I"],
        &["convert", "-f", "no-such-file.lam"],
    ] {
        let run = lamski(args);
        assert_eq!((run.code, &run.out[..]), (2, ""), "{args:?}");
    }
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let help = lamski(&["--help"]).out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(
        commands.contains(&"compile") && help.contains("Print a term's principal type"),
        "{help}"
    );
    assert!(lamski(&["man"]).out.contains("principal type"));
    let completions = lamski(&["completions", "bash"]).out;
    for command in commands {
        let help = lamski(&[command, "--help"]).out;
        assert!(help.contains("Example") && help.contains(&format!("lamski {command}")), "{help}");
        assert!(completions.contains(command));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn under_a_memory_cap_no_number_of_threads_fails() {
    // On many cores, glibc would otherwise reserve all the address space for its threads' arenas.
    let script =
        r#"ulimit -v 300000; MALLOC_ARENA_MAX=1 exec "$0" list closed 7 --threads 4294967296"#;
    let mut shell = std::process::Command::new("sh");
    let run = shell.args(["-c", script, env!("CARGO_BIN_EXE_lamski")]).output().unwrap();
    assert!(
        run.status.success() && run.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    assert_eq!(run.stdout.iter().filter(|&&byte| byte == b'\n').count(), 43_977);
}
