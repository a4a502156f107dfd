//! De Bruijn's calculus of mappings.
