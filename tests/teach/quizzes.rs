//! Drawn exercises.

use std::collections::HashSet;

use lamski::Budget;
use lamski::teach::{Exercise, Kind, Level, Quiz, QuizError, Words};

fn tasks(quiz: Quiz<'_>, count: usize) -> Vec<String> {
    let budget = Budget::default();
    quiz.exercises(&budget).take(count).map(|drawn| drawn.unwrap().task().to_owned()).collect()
}

/// Teachers keep seeds, so these never change.
#[test]
fn a_seed_gives_the_same_sheet_in_every_release() {
    let sheets: Vec<String> =
        Level::ALL.iter().flat_map(|&level| tasks(Quiz::new(7).level(level), 8)).collect();
    assert_eq!(sheets, include_str!("seed-7.txt").lines().collect::<Vec<&str>>());
}

#[test]
fn every_key_is_marked_right_and_no_task_answers_itself() {
    let budget = Budget::default();
    for &level in Level::ALL {
        for exercise in Quiz::new(1).level(level).exercises(&budget).take(12) {
            let exercise: Exercise = exercise.unwrap();
            let key = exercise.key(&budget).unwrap();
            assert!(exercise.mark(&key, &budget).unwrap().is_right(), "{exercise:?}: {key}");
            assert!(
                !exercise.mark(exercise.task(), &budget).is_ok_and(|mark| mark.is_right()),
                "{exercise:?}"
            );
        }
    }
}

#[test]
fn word_tasks_are_closed_varied_and_as_long_as_their_level() {
    for (&level, length) in Level::ALL.iter().zip([3, 4, 5]) {
        let tasks = tasks(Quiz::new(3).kind(Kind::Word).level(level), 30);
        assert_eq!(tasks.iter().collect::<HashSet<_>>().len(), 30);
        for task in tasks {
            let (first, second) = task.trim_start_matches('λ').split_once('.').unwrap();
            assert!(
                first.len() == length
                    && first != second
                    && second.chars().all(|c| first.contains(c)),
                "{task}"
            );
        }
    }
}

#[test]
fn any_dictionary_will_do() {
    let words = Words::read("4\nPAGE/S\r\n\"peg\", don't a-b x1y\nzzzzzz");
    assert_eq!(
        tasks(Quiz::new(0).kind(Kind::Word).level(Level::Medium).words(&words), 2),
        ["λpage.peg"; 2]
    );
    let budget = Budget::default();
    assert_eq!(
        Quiz::new(0).words(&words).exercises(&budget).next().unwrap().unwrap_err(),
        QuizError::NoWords(3)
    );
    assert_eq!(tasks(Quiz::new(0).words(&Words::read("the\u{301} ÉTÉ")), 1), ["λthé.été"]);
}
