//! The notations.

use std::path::Path;

crate::term::named_enum! {
    /// A notation for terms.
    pub enum Format {
        /// `λx y. y x`, with combinators, numerals and `let`.
        Text = "text",
        /// `λλ0 1`, with indices from 0.
        DeBruijn = "debruijn",
        /// Tarau's compressed terms: `a(2,v(0,0),v(0,1))`.
        Compressed = "compressed",
        /// Prolog terms: `l(l(a(v(0),v(1))))` and `s*k*k`.
        Prolog = "prolog",
        /// Text in which `X` is Rosser's combinator: `X (X X)`.
        X = "x",
        /// Binary lambda calculus, one character a bit.
        Blc = "blc",
        /// Binary lambda calculus, packed into bytes.
        Blc8 = "blc8",
        /// Binary combinatory logic, one character a bit.
        Bcl = "bcl",
        /// Lazy K.
        LazyK = "lazyk",
        /// The pure part of Unlambda, which evaluates by value.
        Unlambda = "unlambda",
        /// Iota.
        Iota = "iota",
        /// Jot.
        Jot = "jot",
        /// Pure lambda terms with one binder a backslash. It reads back as text.
        Lam = "lam",
        /// Text with repeated subterms named by `let`. It reads back as text.
        Shared = "shared",
        /// A Haskell module. Output only.
        Haskell = "haskell",
    }
}

impl Format {
    /// The format that a file's extension stands for, in upper or lower case.
    pub fn of_path(path: &Path) -> Option<Format> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "blc" => Format::Blc,
            "blc8" => Format::Blc8,
            "bcl" => Format::Bcl,
            "lazy" => Format::LazyK,
            "unl" => Format::Unlambda,
            "iota" => Format::Iota,
            "jot" => Format::Jot,
            "hs" => Format::Haskell,
            _ => return None,
        })
    }

    /// Whether the format is bytes and not text.
    pub fn is_binary(self) -> bool {
        self == Format::Blc8
    }

    /// Whether a line holds nothing but blanks and a comment of this format.
    pub fn is_blank_line(self, line: &str) -> bool {
        let mut scanner = super::scanner::Scanner::new(line, self);
        scanner.peek().is_none()
    }
}
