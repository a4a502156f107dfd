use serde_json::json;

use super::{assert_refused, json, out};
use crate::common::lamski;

/// A quick run of each experiment, and a label that its plot must have.
const RUNS: [(&[&str], &str); 14] = [
    (&["popular-types", "--up-to", "4"], "x -&gt; x -&gt; x"),
    (&["popular-types", "--up-to", "4", "--by-size"], "distinct ground types"),
    (&["growth", "a -> a", "(a -> a) -> a", "--up-to", "4"], "a -&gt; a: terms"),
    (&["typable", "--up-to", "3", "--sizes", "12", "--samples", "10"], "typable share"),
    (&["frontier", "--family", "x", "--up-to", "3", "--sizes", "9", "--samples", "10"], "limit"),
    (&["frontier", "S I I"], "the trunk"),
    (&["iterated-types", "--up-to", "3"], "mean"),
    (&["iterated-types", "X X X"], "step"),
    (&["self-typed", "--up-to", "3"], "trees"),
    (&["self-typed", "--up-to", "5", "--list"], "trees"),
    (&["rosser", "X X"], "normal lambda term"),
    (&["orbit", "I", "--steps", "20", "--terms"], "a cycle of 17 terms"),
    (&["inflate", "--steps", "1"], "Inflating X"),
    (&["number", "0", "X X X X X X X X"], "n + m"),
];

#[test]
fn every_experiment_gives_a_table_json_csv_and_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    for (args, label) in RUNS {
        let with = |more: &[&str]| out(&[&["explore"], args, more].concat());
        let data = json(&[&["explore"], args].concat());
        let rows = data["rows"].as_array().unwrap();
        let columns: Vec<&str> = rows[0].as_object().unwrap().keys().map(String::as_str).collect();
        let csv = with(&["--csv"]);
        assert_eq!(csv.lines().next(), Some(&*columns.join(",")), "{args:?}");
        assert_eq!(csv.lines().count(), rows.len() + 1, "{args:?}");

        let table = with(&["--svg", path.to_str().unwrap()]);
        assert_eq!(table.lines().take_while(|line| !line.is_empty()).count(), rows.len() + 1);
        let svg = std::fs::read_to_string(&path).unwrap();
        assert!(svg.starts_with("<svg") && svg.contains(label) && !svg.contains("NaN"), "{args:?}");
    }
}

#[test]
fn every_experiment_is_run_above_and_has_an_example() {
    let help = out(&["explore", "--help"]);
    let listed = help.lines().skip_while(|line| *line != "Experiments:").skip(1);
    let names =
        listed.take_while(|line| !line.is_empty()).filter_map(|line| line[2..].split(' ').next());
    let names: Vec<&str> = names.filter(|name| !["", "help"].contains(name)).collect();
    assert_eq!(names.len(), 10, "{help}");
    for name in names {
        assert!(RUNS.iter().any(|(args, _)| args[0] == name), "{name}");
        assert!(out(&["explore", name, "--help"]).contains(&format!("\n  lamski explore {name} ")));
    }
}

#[test]
fn the_tables_hold_the_figures_of_the_paper() {
    let last = |args: &[&str]| {
        json(&[&["explore"], args].concat())["rows"].as_array().unwrap().last().cloned()
    };
    let growth = json!({ "type": "(x -> x) -> x -> x", "size": 5, "instance": 55, "ground": 18 });
    assert_eq!(last(&["growth", "(x -> x) -> x -> x", "--up-to", "5"]), Some(growth));
    assert_eq!(last(&["typable", "--family", "sk", "--up-to", "3"]).unwrap()["share"], 0.8375);
    assert_eq!(last(&["frontier", "--family", "sk", "--up-to", "2"]).unwrap()["mean_trunk"], 0.125);
    assert_eq!(
        last(&["inflate", "S K K", "--steps", "1"]),
        Some(json!({ "step": 1, "size": 374 }))
    );
    assert_eq!(json(&["explore", "orbit"])["first_step_on_cycle"], 140);
    assert_eq!(
        json(&["explore", "frontier", "S S S (S S) S (K S K)"])["simplified"],
        "S S S (S S) S S"
    );
    assert_eq!(json(&["explore", "number", "X X X X X X X X", "10"])["order"], "n > m");
    let table = "size  instance  ground\n   1         0       0\n   2         0       0\n   3         0       0\n   4         1       0";
    assert_eq!(out(&["explore", "self-typed", "--up-to", "4"]), table);
}

#[test]
fn a_budget_keeps_the_rows_so_far_and_the_old_files() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old");
    std::fs::write(&path, "precious").unwrap();
    for experiment in ["typable", "frontier", "iterated-types", "self-typed", "growth"] {
        for flag in ["--svg", "--output"] {
            let limits = ["--up-to", "4000000000", "--max-steps", "3000"];
            let run = lamski(
                &[&["explore", experiment, flag, path.to_str().unwrap()], &limits[..]].concat(),
            );
            assert!(run.code == 3 && run.err.contains("--max-steps"), "{experiment}: {run:?}");
            assert!(run.out.lines().count() > 2, "{experiment}: {run:?}");
        }
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
}

#[test]
fn bad_input_is_named() {
    assert_refused(&["explore", "frontier", r"\x. x"], 2, "lamski compile");
    assert_refused(&["explore", "frontier", "S", "--sizes", "5"], 2, "cannot be used with");
    assert_refused(&["explore", "rosser", "K"], 2, "convert --to x");
    assert_refused(&["explore", "orbit", "y"], 2, "free variable `y`");
    assert_refused(&["explore", "growth", "x -> "], 2, "expected");
    assert_refused(&["explore", "orbit", "--svg", "no/such/folder.svg"], 2, "cannot write");
    assert_refused(&["explore", "orbit", "--svg", "same", "-o", "same"], 2, "the same file");
}
