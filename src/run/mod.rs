//! Programs with input and output.
