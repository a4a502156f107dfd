//! Each `console` block of the README and the docs is what the commands print, errors included.
//! A line that is just `…` stands for all the rest. `TRANSCRIPTS=overwrite` writes the blocks anew.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{ROOT, files};

fn run(command: &str, folder: &Path) -> String {
    let programs = Path::new(env!("CARGO_BIN_EXE_lamski")).parent().unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]).current_dir(folder).stdin(Stdio::null());
    shell
        .env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()))
        .env("NO_COLOR", "1");
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

/// The block with the output of each command as it is now.
fn replay(block: &str, folder: &Path) -> String {
    let mut replayed = String::new();
    for entry in format!("\n{block}").split("\n$ ").skip(1) {
        let mut lines = entry.lines();
        let command = lines.next().unwrap();
        let kept = lines.position(|line| line == "…");
        replayed += &format!("$ {command}\n");
        for line in
            run(command, folder).lines().take(kept.unwrap_or(usize::MAX)).chain(kept.map(|_| "…"))
        {
            replayed += &format!("{}\n", line.trim_end());
        }
    }
    replayed
}

#[test]
fn transcripts_are_true() {
    let overwrites = std::env::var("TRANSCRIPTS").is_ok_and(|mode| mode == "overwrite");
    let mut blocks = 0;
    for path in [files("README.md", "md"), files("docs", "md")].concat() {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(
            Path::new(ROOT).join("examples"),
            folder.path().join("examples"),
        )
        .unwrap();
        let page = fs::read_to_string(&path).unwrap();
        let mut pieces: Vec<String> = page.split("```console\n").map(str::to_owned).collect();
        for piece in &mut pieces[1..] {
            let end = piece.find("```\n").unwrap();
            let replayed = replay(&piece[..end], folder.path());
            assert!(
                overwrites || piece[..end] == replayed,
                "{path:?} has\n{}\nbut the commands give\n{replayed}",
                &piece[..end]
            );
            piece.replace_range(..end, &replayed);
            blocks += 1;
        }
        if overwrites {
            fs::write(&path, pieces.join("```console\n")).unwrap();
        }
    }
    assert!(blocks > 10);
}
