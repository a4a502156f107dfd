//! Pictures, exercises, the REPL and the server.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "cli")]
mod commands;
mod marking;
mod pictures;
mod quizzes;
#[cfg(feature = "cli")]
mod server;
