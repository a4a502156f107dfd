use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use lamski::Budget;
use lamski::syntax::Format;
use lamski::teach::{Exercise, Kind, Level, Mark, Quiz, QuizError, Words};
use lamski::translate::Basis;
use serde_json::{Value, json};

use crate::shell::{
    Exit, Failure, Input, Limits, Lines, Output, Sink, Status, fresh_seed, note, one_of,
};

/// An answer that takes this many steps has gone wrong.
const STEPS: u64 = 10_000_000;

/// Ask exercises one by one, or print a sheet with its key
///
/// Answers are read from standard input, one a line, and marked by meaning. An empty line skips an
/// exercise. The exit status is 1 unless every answer was right.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamski quiz --level 2
  lamski quiz --seed 7 --sheet -n 20 -o sheet.txt
  lamski quiz --kind word --task λpage.peg

--max-steps defaults to 10000000.")]
#[command(mut_arg("to", |arg| arg.hide(true)))]
pub struct Args {
    /// The same seed and options always give the same exercises [default: a new one, which is shown]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Print all the exercises, then the answer key
    #[arg(long)]
    sheet: bool,
    /// How many exercises
    #[arg(short = 'n', long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..=1000))]
    number: u16,
    /// How large the terms are
    #[arg(long, default_value = "1", value_parser = one_of(Level::ALL, Level::name))]
    level: Level,
    /// Ask only this kind [default: each in turn]
    #[arg(long, value_parser = one_of(Kind::ALL, Kind::name))]
    kind: Option<Kind>,
    /// The combinators that a word task allows
    #[arg(long, default_value = "ski", value_parser = one_of(Basis::ALL, Basis::name))]
    basis: Basis,
    /// Take word tasks from this dictionary
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    /// Ask this term or type, in place of drawn ones; it may be repeated
    #[arg(long, requires = "kind", conflicts_with_all = ["seed", "number", "level", "words"])]
    task: Vec<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

/// An error about `text`, which is a task or an answer.
pub fn failure(error: QuizError, text: &str) -> Failure {
    match error {
        QuizError::Read(error) => Input::argument(text, Format::Text).read_failure(error),
        QuizError::Undecided(stop) => stop.into(),
        other => Failure::bad_input(other),
    }
}

pub fn exercise_json(exercise: &Exercise) -> Value {
    json!({ "kind": exercise.kind().name(), "instruction": exercise.instruction(), "task": exercise.task() })
}

impl Args {
    pub fn run(self) -> Status {
        self.output.refuse_format("a quiz is always text")?;
        let budget = self.limits.budget_with_steps(STEPS);
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let exercises = self.exercises(seed, &budget)?;
        let title = match self.task[..] {
            [] => format!("Exercises (seed {seed}, level {})", self.level),
            _ => "Exercises".to_owned(),
        };
        let mut sink = self.output.sink()?;
        let exit = if self.sheet {
            self.print_sheet(&title, seed, &exercises, &mut sink, &budget)?;
            Exit::Yes
        } else {
            note(title);
            self.ask(&exercises, &mut sink, &budget)?
        };
        sink.finish()?;
        Ok(exit)
    }

    fn exercises(&self, seed: u64, budget: &Budget) -> Result<Vec<Exercise>, Failure> {
        if let (Some(kind), [_, ..]) = (self.kind, &self.task[..]) {
            let own = |task: &String| {
                let task = Input::argument(task, Format::Text).text().into_owned();
                Ok(Exercise::new(kind, &task, budget)
                    .map_err(|error| failure(error, &task))?
                    .basis(self.basis))
            };
            return self.task.iter().map(own).collect();
        }
        let words = self
            .words
            .as_deref()
            .map(|path| Input::load(Some(path), Format::Text, budget))
            .transpose()?;
        let words = words.map(|input| Words::read(&input.text()));
        let quiz = Quiz::new(seed).level(self.level).basis(self.basis);
        let quiz = words.as_ref().map_or(quiz, |words| quiz.words(words));
        let quiz = self.kind.map_or(quiz, |kind| quiz.kind(kind));
        quiz.exercises(budget)
            .take(self.number.into())
            .map(|drawn| drawn.map_err(|error| failure(error, "")))
            .collect()
    }

    fn say(&self, sink: &mut Sink, text: &str) -> io::Result<()> {
        sink.line(if self.output.ascii {
            text.replace('λ', if self.output.json { r"\\" } else { r"\" })
        } else {
            text.to_owned()
        })
    }

    fn print_sheet(
        &self,
        title: &str,
        seed: u64,
        exercises: &[Exercise],
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<(), Failure> {
        let keys = exercises
            .iter()
            .map(|exercise| key(exercise, budget))
            .collect::<Result<Vec<String>, _>>()?;
        if self.output.json {
            let entry = |(exercise, key): (&Exercise, String)| {
                let mut entry = exercise_json(exercise);
                entry["key"] = key.into();
                entry
            };
            let entries: Value = exercises.iter().zip(keys).map(entry).collect();
            return Ok(self.say(
                sink,
                &json!({ "seed": seed, "level": self.level.name(), "exercises": entries })
                    .to_string(),
            )?);
        }
        let questions = (1..).zip(exercises).map(|(number, exercise)| question(number, exercise));
        let answers = (1..).zip(keys).map(|(number, key): (usize, _)| format!("{number:2}. {key}"));
        let [questions, answers] =
            [questions.collect(), answers.collect()].map(|lines: Vec<String>| lines.join("\n"));
        Ok(self.say(sink, &format!("{title}\n\n{questions}\n\nAnswer key\n\n{answers}"))?)
    }

    fn ask(&self, exercises: &[Exercise], sink: &mut Sink, budget: &Budget) -> Status {
        let mut answers = Lines::stdin(budget);
        let mut right = 0;
        for (number, exercise) in (1..).zip(exercises) {
            let asked = if self.output.json {
                exercise_json(exercise).to_string()
            } else {
                question(number, exercise)
            };
            self.say(sink, &asked)?;
            sink.flush()?;
            let Some(outcome) = answer(exercise, &mut answers, budget)? else { break };
            let is_right = outcome.as_ref().is_ok_and(Mark::is_right);
            let remark = outcome.map_or_else(|reason| reason, |mark| mark.to_string());
            let key = (!is_right).then(|| key(exercise, budget)).transpose()?;
            right += usize::from(is_right);
            let verdict = match key {
                _ if self.output.json => {
                    json!({ "right": is_right, "remark": remark, "key": key }).to_string()
                }
                Some(key) => format!("    {remark}\n    A right answer: {key}"),
                None => format!("    {remark}"),
            };
            self.say(sink, &verdict)?;
        }
        let total = exercises.len();
        self.say(
            sink,
            &if self.output.json {
                json!({ "score": right, "of": total }).to_string()
            } else {
                format!("{right} of {total} right.")
            },
        )?;
        Ok(if right == total { Exit::Yes } else { Exit::No })
    }
}

fn question(number: usize, exercise: &Exercise) -> String {
    format!("{number:2}. {}:  {}", exercise.instruction(), exercise.task())
}

fn key(exercise: &Exercise, budget: &Budget) -> Result<String, Failure> {
    exercise.key(budget).map_err(|error| failure(error, exercise.task()))
}

/// The mark, or why there is none; `None` at the end of the input. At a terminal, a slip of the
/// keyboard costs nothing.
fn answer(
    exercise: &Exercise,
    answers: &mut Lines,
    budget: &Budget,
) -> Result<Option<Result<Mark, String>>, Failure> {
    while let Some(line) = answers.next()? {
        if line.trim().is_empty() {
            return Ok(Some(Err("Skipped.".to_owned())));
        }
        match exercise.mark(&line, budget) {
            Err(slip @ QuizError::Read(_)) if io::stdin().is_terminal() => {
                failure(slip, &line).report();
            }
            Err(error) => {
                return Ok(Some(Err(format!("Not marked: {}.", failure(error, &line).one_line()))));
            }
            Ok(mark) => return Ok(Some(Ok(mark))),
        }
    }
    Ok(None)
}
