//! The exit code and the advice for each error of ranking and of the experiments.

use lamski::{explore, rank};

use crate::shell::{Exit, Failure};

impl From<rank::Error> for Failure {
    fn from(error: rank::Error) -> Failure {
        use rank::Error::*;
        match error {
            Exhausted(exhausted) => exhausted.into(),
            TooManyBits { .. } | TooManyBinders(_) => {
                Failure::new(Exit::Undecided, format!("{error}; raise it with --max-size"))
            }
            Tower | IndexTooLarge | LabelTooLarge(_) => {
                Failure::new(Exit::Undecided, format!("{error}; no --max-size would be enough"))
            }
            _ => Failure::bad_input(error),
        }
    }
}

impl From<explore::Error> for Failure {
    fn from(error: explore::Error) -> Failure {
        match error {
            explore::Error::Exhausted(exhausted) => exhausted.into(),
            explore::Error::Generate(error) => error.into(),
            explore::Error::Rank(error) => error.into(),
            explore::Error::HasLambda => {
                Failure::bad_input(error).with_note("`lamski compile` removes the lambdas")
            }
            _ => Failure::bad_input(error),
        }
    }
}
