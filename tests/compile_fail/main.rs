//! Programs that must not compile, each for the reason that its name gives.
//!
//! `TRYBUILD=overwrite cargo test --test compile_fail` rewrites the expected messages.

use std::fs;

#[test]
fn each_case_fails_with_its_message() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/cases/*.rs");
}

/// Holds whatever is written over the expected messages to the same standard.
#[test]
fn no_message_shows_type_level_arithmetic_or_a_path_of_this_machine() {
    let files = fs::read_dir("tests/compile_fail/cases").unwrap().map(|file| file.unwrap().path());
    let messages: Vec<_> = files.filter(|path| path.extension().unwrap() == "stderr").collect();
    assert!(messages.len() >= 15);
    for path in messages {
        let message = fs::read_to_string(&path).unwrap();
        for unwanted in ["UInt<UInt<", "$RUST", "$CARGO", "long-type", "--> /", "::: /"] {
            assert!(!message.contains(unwanted), "{} shows {unwanted}", path.display());
        }
    }
}
