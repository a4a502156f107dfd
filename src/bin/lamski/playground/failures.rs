//! The exit code and the advice for each error of ranking and of the experiments.

use lamski::{explore, rank};

use crate::shell::{Exit, Failure};

impl From<rank::RankError> for Failure {
    fn from(error: rank::RankError) -> Failure {
        use rank::RankError::*;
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

impl From<explore::ExploreError> for Failure {
    fn from(error: explore::ExploreError) -> Failure {
        match error {
            explore::ExploreError::Exhausted(exhausted) => exhausted.into(),
            explore::ExploreError::Generate(error) => error.into(),
            explore::ExploreError::Rank(error) => error.into(),
            explore::ExploreError::HasLambda => {
                Failure::bad_input(error).with_note("`lamski compile` removes the lambdas")
            }
            _ => Failure::bad_input(error),
        }
    }
}
