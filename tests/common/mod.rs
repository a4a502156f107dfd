//! What the test binaries share.

#![allow(dead_code, reason = "each test binary uses a part")]

use lamski::Term;

pub fn term(text: &str) -> Term {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Runs `work` on a stack far too small for recursion on a deep term.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

/// What one run of the command gave.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    /// Standard output, without its final newline.
    pub out: String,
    pub bytes: Vec<u8>,
    pub err: String,
}

#[cfg(feature = "cli")]
pub fn lamski(args: &[&str]) -> Run {
    lamski_with(args, b"")
}

#[cfg(feature = "cli")]
pub fn lamski_with(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
    command.args(args).env("LC_ALL", "C").env_remove("CLICOLOR_FORCE");
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let out = String::from_utf8_lossy(&output.stdout);
    Run {
        code: output.status.code().expect("the command ends by itself"),
        out: out.strip_suffix('\n').unwrap_or(&out).to_owned(),
        err: String::from_utf8_lossy(&output.stderr).into_owned(),
        bytes: output.stdout,
    }
}
