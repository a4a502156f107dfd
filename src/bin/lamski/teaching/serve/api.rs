//! What the page asks. Each endpoint takes and gives JSON; a failure is `{"error": …}`, with
//! `marks` if it has a place in the input. Places count characters.

use std::fmt::Display;
use std::ops::Range;

use lamski::compile::{Compiler, compare};
use lamski::infer::{InferError, principal_type};
use lamski::reduce::{Step, Strategy, names};
use lamski::run::Reducer;
use lamski::search::Search;
use lamski::syntax::{Definitions, Parsed, Printer, ReadError, Reader};
use lamski::teach::{Drawing, Exercise, Kind, Level, Picture, Quiz, QuizError};
use lamski::translate::Algorithm;
use lamski::{Budget, Term};
use serde_json::{Value, json};

use crate::shell::{Marked, fresh_seed, shorten, tables};
use crate::teaching::quiz::exercise_json;

/// Steps sent to the stepper, and rules to the derivation.
const SHOWN_STEPS: usize = 200;
/// Characters of a term, or on each side of a redex.
const SHOWN: usize = 600;
/// A page cannot wait for the full search.
const EFFORT: u32 = 3;

type Answer = Result<Value, Value>;

pub fn find(name: &str) -> Option<impl FnOnce(&Value, &Budget) -> Value + use<>> {
    let endpoint: fn(&Value, &Budget) -> Answer = match name {
        "type" => type_of,
        "reduce" => reduce,
        "compare" => translations,
        "explain" => explain,
        "steps" => steps,
        "draw" => draw,
        "quiz" => quiz,
        "mark" => mark,
        _ => return None,
    };
    Some(move |question: &Value, budget: &Budget| {
        endpoint(question, budget).unwrap_or_else(|error| error)
    })
}

fn error(reason: impl Display) -> Value {
    json!({ "error": reason.to_string() })
}

fn place(text: &str, span: Range<usize>, label: impl Display) -> Value {
    let [start, end] = [span.start, span.end].map(|at| text[..at].chars().count());
    json!({ "start": start, "end": end, "label": label.to_string() })
}

fn read_error(text: &str, cause: ReadError) -> Value {
    match cause {
        ReadError::Syntax(cause) => {
            json!({ "error": cause.to_string(), "marks": [place(text, cause.span(), "")] })
        }
        other => error(other),
    }
}

fn field<'a>(question: &'a Value, name: &str) -> Result<&'a str, Value> {
    question[name].as_str().ok_or_else(|| error(format!("the field `{name}` must be a string")))
}

/// The value that a field names, or the default if it is missing.
fn choice<T: Default>(
    question: &Value,
    name: &str,
    from_name: fn(&str) -> Option<T>,
) -> Result<T, Value> {
    if question[name].is_null() {
        return Ok(T::default());
    }
    from_name(field(question, name)?).ok_or_else(|| error(format!("there is no such {name}")))
}

fn read(question: &Value, budget: &Budget) -> Result<Parsed, Value> {
    let text = field(question, "term")?;
    let reader =
        Reader::default().letters(question["letters"] == true).definitions(Definitions::prelude());
    reader.read(text, budget).map_err(|cause| read_error(text, cause))
}

fn compiler(question: &Value) -> Result<Compiler, Value> {
    if question["algorithm"] == "smallest" {
        return Ok(Compiler::smallest(Search::new().effort(EFFORT)));
    }
    Ok(Compiler::new(choice(question, "algorithm", Algorithm::from_name)?))
}

/// The term, or with `"compiled": true` its translation.
fn subject(question: &Value, budget: &Budget) -> Result<Term, Value> {
    let term = read(question, budget)?.into_term();
    if question["compiled"] != true {
        return Ok(term);
    }
    compiler(question)?.compile(&term, budget).and_then(|code| code.to_term(budget)).map_err(error)
}

fn type_of(question: &Value, budget: &Budget) -> Answer {
    let (parsed, text) = (read(question, budget)?, field(question, "term")?);
    let warnings: Value =
        parsed.warnings().iter().map(|warning| place(text, warning.span(), warning)).collect();
    let cause = match principal_type(parsed.term(), budget) {
        Ok(ty) => return Ok(json!({ "type": format!("{ty:.300}"), "warnings": warnings })),
        Err(cause) => cause,
    };
    let InferError::Clash(clash) = &cause else { return Err(error(cause)) };
    let sides = [("the function", clash.function()), ("its argument", clash.argument())];
    let marks = sides.map(|(side, (at, ty))| {
        place(text, parsed.span(at).unwrap_or(0..0), format!("{side} has type {ty:.40}"))
    });
    Ok(json!({ "type": null, "reason": cause.to_string(), "marks": marks, "warnings": warnings }))
}

fn reduce(question: &Value, budget: &Budget) -> Answer {
    let result = Reducer::new()
        .reduce(read(question, budget)?.term(), budget)
        .into_result()
        .map_err(error)?;
    Ok(
        json!({ "term": shorten(&result.to_string(), SHOWN), "names": names(&result, Definitions::prelude().iter(), budget) }),
    )
}

fn translations(question: &Value, budget: &Budget) -> Answer {
    let rows =
        compare(read(question, budget)?.term(), None, Some(Search::new().effort(EFFORT)), budget);
    let mut table = tables::comparison_json(&rows);
    for (at, row) in rows.into_iter().enumerate() {
        match row.result.and_then(|code| code.to_term(budget)) {
            Ok(code) => table[at]["term"] = shorten(&code.to_string(), SHOWN).into(),
            Err(limit) => table[at]["error"] = limit.to_string().into(),
        }
    }
    Ok(json!({ "rows": table }))
}

fn explain(question: &Value, budget: &Budget) -> Answer {
    let steps =
        compiler(question)?.explain(read(question, budget)?.term(), budget).map_err(error)?;
    let shown = &steps[..steps.len().min(SHOWN_STEPS)];
    Ok(
        json!({ "steps": tables::steps_json(shown, Printer::new()), "omitted": steps.len() - shown.len() }),
    )
}

fn steps(question: &Value, budget: &Budget) -> Answer {
    let reducer = Reducer::new().strategy(choice(question, "strategy", Strategy::from_name)?);
    let mut steps = reducer.steps(&subject(question, budget)?, budget).map_err(error)?;
    let entry = |step: Step| Marked::redex(Printer::new(), &step).shortened(SHOWN).step_json();
    let shown: Vec<Value> = steps.by_ref().take(SHOWN_STEPS).map(entry).collect();
    let last = shorten(&steps.term().to_string(), SHOWN);
    let stop = match steps.next() {
        Some(_) => Some(format!("only the first {SHOWN_STEPS} steps are shown")),
        None => steps.finish().into_result().err().map(|stop| stop.to_string()),
    };
    Ok(json!({ "steps": shown, "last": last, "stop": stop }))
}

fn draw(question: &Value, budget: &Budget) -> Answer {
    let drawing = Drawing::new(choice(question, "style", Picture::from_name)?);
    Ok(json!({ "svg": drawing.svg(&subject(question, budget)?, budget).map_err(error)? }))
}

fn kind(question: &Value) -> Result<Kind, Value> {
    Kind::from_name(field(question, "kind")?).ok_or_else(|| error("there is no such kind"))
}

fn quiz(question: &Value, budget: &Budget) -> Answer {
    let quiz = Quiz::new(question["seed"].as_u64().unwrap_or_else(fresh_seed));
    let quiz = quiz.kind(kind(question)?).level(choice(question, "level", Level::from_name)?);
    let exercise = quiz.exercises(budget).next().ok_or_else(|| error("there is no exercise"))?;
    Ok(exercise_json(&exercise.map_err(error)?))
}

/// Without an `answer`, gives the key.
fn mark(question: &Value, budget: &Budget) -> Answer {
    let exercise =
        Exercise::new(kind(question)?, field(question, "task")?, budget).map_err(error)?;
    let Some(answer) = question["answer"].as_str() else {
        return Ok(json!({ "key": exercise.key(budget).map_err(error)? }));
    };
    match exercise.mark(answer, budget) {
        Ok(mark) => Ok(json!({ "right": mark.is_right(), "remark": mark.to_string() })),
        Err(QuizError::Read(cause)) => Err(read_error(answer, cause)),
        Err(other) => Err(error(other)),
    }
}
