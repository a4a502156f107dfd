//! The commands `rank`, `unrank` and `explore`, and the frontier in the errors of `type`.

mod explore;
mod ranks;
mod untypable;

use serde_json::Value;

use crate::common::lamski;

/// The output of a run that must succeed.
#[track_caller]
fn out(args: &[&str]) -> String {
    let run = lamski(args);
    assert_eq!(run.code, 0, "{args:?}: {}", run.err);
    run.out
}

#[track_caller]
fn json(args: &[&str]) -> Value {
    serde_json::from_str(&out(&[args, &["--json"]].concat())).unwrap()
}

#[track_caller]
fn assert_refused(args: &[&str], code: i32, cause: &str) {
    let run = lamski(args);
    assert!(run.code == code && run.err.contains(cause) && run.out.is_empty(), "{args:?}: {run:?}");
}
