//! The command `run`.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::common::{Run, lamski, lamski_with};

fn example(name: &str) -> String {
    format!("{}/examples/programs/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn run_file(name: &str, contents: impl AsRef<[u8]>, flags: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, contents).unwrap();
    lamski_with(&[&["run", path.to_str().unwrap()], flags].concat(), input)
}

#[test]
fn a_source_file_runs_on_bytes() {
    let run = lamski_with(&["run", &example("reverse.lam")], "stressed");
    assert_eq!((run.code, run.out.as_str(), run.err.as_str()), (0, "desserts", ""));
}

#[test]
fn what_follows_a_blc_term_is_input() {
    assert_eq!(run_file("cat.blc", "0010110\n", &[], "01").bytes, b"11001");
    assert_eq!(run_file("cat.blc", "0010hi\r\n", &["--io", "bytes"], "!").bytes, b"hi!");
    assert_eq!(run_file("cat.blc8", b" \xffhi\n", &[], "!").bytes, b"\xffhi\n!");
}

#[test]
fn blanks_after_a_blc_term_are_no_input() {
    for blanks in ["  \n", "\n \t\n\n", "\r", "\u{A0}\u{200B}\r\n"] {
        assert_eq!(run_file("cat.blc", format!("0010{blanks}"), &[], "01").bytes, b"01");
        assert_eq!(run_file("cat.blc", format!("0010 1 1{blanks}"), &[], "01").bytes, b"1101");
        assert_eq!(
            run_file("cat.blc", format!("0010{blanks}"), &["--io", "bytes"], "!").bytes,
            b"!"
        );
    }
    assert_eq!(run_file("cat.blc", b"0010 1 # caf\xE9\n-- 0\n1", &[], "").bytes, b"11");
    assert_eq!(run_file("cat.blc", "0010# hi\n", &["--io", "bytes"], "!").bytes, b"# hi!");
}

#[test]
fn lazy_k_mixes_its_syntaxes_and_an_empty_program_copies() {
    for source in ["", "# nothing\n", "SKK", "``skk", "*ii", "I(`ki*ii)"] {
        assert_eq!(run_file("cat.lazy", source, &[], "echo").bytes, b"echo", "{source}");
    }
}

#[test]
fn a_compiled_program_runs_and_chooses_its_exit_status() {
    for (format, name) in
        [("lazyk", "a.lazy"), ("unlambda", "a.unl"), ("iota", "a.iota"), ("jot", "a.jot")]
    {
        let compiled = lamski(&["compile", "--to", format, "-f", &example("count.lam")]);
        let run = run_file(name, compiled.bytes, &[], "abcde");
        assert_eq!((run.code, run.out.as_str()), (5, "abcde"), "{format}: {}", run.err);
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
    command.args(["run", "--io", "bits", &example("primes.lam")]);
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    let mut start = [0; 12];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&start, output.status.code(), output.stderr), (b"001101010001", Some(0), vec![]));
}

#[test]
fn failures_name_their_cause() {
    let growing = r"\input. (\x. x x x) (\x. x x x)";
    for (source, flags, code, message) in [
        (r"\input. inptu", &[][..], 2, "`inptu`"),
        (r"\input z. z (\x y. x) input", &[], 2, "try --io bits"),
        (r"\input. (", &[], 2, "a.lam:1:"),
        (growing, &["--max-memory", "2M"], 3, "--max-memory"),
        (growing, &["--max-steps", "1000"], 3, "--max-steps"),
    ] {
        let run = run_file("a.lam", source, flags, "");
        assert!(run.code == code && run.err.contains(message), "{source}: {run:?}");
    }
}
