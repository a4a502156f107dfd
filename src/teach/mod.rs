//! Pictures of terms, and exercises that are marked by meaning.
//!
//! ```
//! use lamski::teach::{Drawing, Exercise, Kind, Picture};
//! use lamski::Budget;
//!
//! let budget = Budget::default();
//! let task = Exercise::new(Kind::Word, "λdog.go", &budget)?;
//! assert!(task.mark("K (S (K (S I)) K)", &budget)?.is_right());
//! assert!(!task.mark("K K", &budget)?.is_right());
//!
//! let svg = Drawing::new(Picture::Tromp).svg(&r"\f x. f (f x)".parse()?, &budget)?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod draw;
mod quiz;

pub use draw::{DrawError, Drawing, Picture};
pub use quiz::{Exercise, Kind, Level, Mark, Quiz, QuizError, Words};
