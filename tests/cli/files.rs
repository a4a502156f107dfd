//! Files as people save them, and output that is never left half written.

use std::fs;

use crate::common::{lamski, lamski_with};

const CLEAN: &str = "-- naïve\nswap = λé y. y é\n\nswap\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_term() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("TERM.LAM");
    let marked = format!("\u{FEFF}{CLEAN}");
    for bytes in [
        CLEAN.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{A0}\u{200B}").into(),
        CLEAN.trim_end().into(),
        CLEAN.replacen('é', "e\u{301}", 1).into(),
        [b"-- na\xefve \x93quoted\x94\n", CLEAN.as_bytes()].concat(),
    ] {
        fs::write(&path, &bytes).unwrap();
        for run in
            [lamski_with(&["convert"], &bytes), lamski(&["convert", "-f", path.to_str().unwrap()])]
        {
            assert_eq!((&run.out[..], &run.err[..]), ("λé y. y é", ""), "{bytes:?}");
        }
    }
}

#[test]
fn a_name_in_an_unknown_encoding_is_not_guessed() {
    let run = lamski_with(&["convert"], b"\\x. caf\xe9");
    assert_eq!(run.code, 2);
    assert!(run.err.contains("save it as UTF-8") && run.err.contains(":1:8"), "{}", run.err);
}

#[test]
fn an_extension_sets_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["k.blc", "k.BLC8", "k.bcl", "k.Lazy", "k.unl", "k.iota", "k.jot"] {
        let path = folder.path().join(name);
        let path = path.to_str().unwrap();
        assert_eq!(lamski(&["convert", "-o", path, "K"]).code, 0);
        assert_eq!(lamski(&["compile", "-f", path]).out, "K", "{name}");
        assert_ne!(fs::read(path).unwrap(), b"K\n", "{name}");
    }
}

#[test]
fn a_truncated_file_is_exit_2_with_the_position() {
    let run = lamski_with(&["convert", "--from", "blc8"], [0x01, 0x55]);
    assert!(run.code == 2 && run.err.contains("at byte 2"), "{run:?}");
    let run = lamski_with(&["convert", "--from", "blc"], "00\n01\n");
    assert!(run.code == 2 && run.err.contains(":2:3"), "{run:?}");
}

#[test]
fn a_failed_run_leaves_the_output_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.lam");
    fs::write(&path, "precious").unwrap();
    assert_eq!(lamski(&["compile", "-o", path.to_str().unwrap(), "("]).code, 2);
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let run = lamski(&["compile", "-o", folder.path().join("no/such").to_str().unwrap(), "I"]);
    assert!(run.code == 2 && run.err.contains("cannot write"), "{run:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let run = lamski(&["compile", "-o", "/dev/full", "I"]);
    assert!(run.code == 2 && run.err.contains("No space left"), "{run:?}");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    let script = r#"ulimit -f 1; exec "$0" compile -o out 9000"#;
    let mut shell = std::process::Command::new("sh");
    let run = shell.args(["-c", script, env!("CARGO_BIN_EXE_lamski")]).current_dir(&folder);
    assert_eq!(run.output().unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
