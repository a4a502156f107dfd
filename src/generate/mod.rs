//! Families of terms.
