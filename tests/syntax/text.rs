//! The text grammar. Each expectation is in de Bruijn notation, which has no names to resolve.

use lamski::convert::Converter;
use lamski::syntax::{Definitions, Format, Lets, ReadError, Reader};
use lamski::{Budget, Exhausted};

fn nameless(reader: Reader<'_>, source: &str) -> String {
    let budget = Budget::default();
    let parsed = reader.read(source, &budget).unwrap_or_else(|error| panic!("{source}: {error}"));
    String::from_utf8(Converter::new(Format::DeBruijn).write(parsed.term(), &budget).unwrap())
        .unwrap()
}

fn assert_all(reader: Reader<'_>, cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(nameless(reader, source), *expected, "{source}");
    }
}

#[test]
fn binders_in_every_style() {
    for source in [
        "λx y. y x",
        r"\x.\y. y x",
        r"\x y -> y x",
        r"\x\y y x",
        r"\x\y.y x",
        "λx y → y x",
        "𝜆𝑥 𝑦 ↦ 𝑦 𝑥",
        "x ↦ y ↦ y x",
        "λx₁ x′. x' x1",
        r"\x: a. \y: a -> b. y x",
        r"\(x : a) (y : a → b). y x",
        r"\x (y : (a) -> b) -> y x",
        "\u{FEFF}λx\u{A0}y.\t\u{200B}y -- why\r\n # not\r x\n\n",
        "λé y. y e\u{301}",
    ] {
        assert_eq!(nameless(Reader::default(), source), "λλ0 1", "{source}");
    }
}

#[test]
fn a_lambda_reaches_as_far_as_it_can() {
    assert_all(
        Reader::default(),
        &[
            ("λa b. a a λc d. d", "λλ1 1 (λλ0)"),
            (r"\x x \y y x", "λ0 (λ0 1)"),
            (r"(\x x) \y y", "(λ0) (λ0)"),
            (r"\f (f f) f", "λ0 0 0"),
        ],
    );
}

#[test]
fn a_bound_name_wins_over_combinators_and_numerals() {
    assert_all(
        Reader::default(),
        &[
            ("SKK", "S K K"),
            ("f S'B*C2 B'", "f S' B* C2 B'"),
            (r"\K. K S", "λ0 S"),
            (r"\K. SKK", "λS 0 0"),
            (r"\SK. SK", "λ0"),
            ("2", "λλ1 (1 0)"),
            (r"\2. 2", "λ0"),
            ("S1 K2 X Sam", "S1 K2 X Sam"),
            (r"\a. b a c b", "λb 0 c b"),
        ],
    );
}

#[test]
fn definitions_are_sequential() {
    assert_all(
        Reader::default(),
        &[
            ("let a = f; b = a a in b a", "f f f"),
            ("let a = f; a2 = g; in a", "f"),
            (r"\x. let a = x in \x. a x", "λλ1 0"),
            ("let a = let b = f in b b in g a", "g (f f)"),
            ("g let a = f in a a", "g (f f)"),
            ("let r = f r in r", "(λ(λ0 0) (λ1 (0 0))) (λf 0)"),
            ("a = f\nb = a\n  a\n\n-- main\nb g", "f f g"),
            ("  a = \\x.\n  (x\nx)\n  a", "λ0 0"),
            ("a = f; b = g; a b", "f g"),
        ],
    );
    assert_all(
        Reader::default().lets(Lets::Bind),
        &[("let a = f g; unused = h in a a", "(λ0 0) (f g)")],
    );
}

#[test]
fn letters() {
    assert_all(
        Reader::default().letters(true).definitions(Definitions::prelude()),
        &[
            ("λvoid.odd", "λλλλ2 0 0"),
            ("λpin.in", "λλλ1 0"),
            ("λleft.let", "λλλλ3 2 0"),
            ("λx1x2'.x2'x1K", "λλ0 1 K"),
            ("λp.p true", "λ0 (λλ1)"),
            ("λid.id", "λλ1 0"),
            ("let go = λab.ba in go", "λλ0 1"),
        ],
    );
}

#[test]
fn a_free_name_made_of_bound_letters_is_remarked_on() {
    let warned = |source: &str| {
        let parsed = Reader::default().read(source, &Budget::default()).unwrap();
        parsed.warnings().first().map(|warning| source[warning.span()].to_owned())
    };
    assert_eq!(warned("λx.xx").as_deref(), Some("xx"));
    assert_eq!(warned("λvoid.odd").as_deref(), Some("odd"));
    assert_eq!(warned("λx. xy"), None);
    assert_eq!(warned("λacc. a acc"), None);
    assert_eq!(warned("λacc x. acc xx").as_deref(), Some("xx"));
    assert_eq!(warned("(λx. x) xx"), None);
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (source, at, cause) in [
        ("", 0, "expected a term, but the input ends"),
        ("a (b c", 2, "never closed"),
        ("a b) c", 3, "closes nothing"),
        ("a ()", 3, "expected a term, found `)`"),
        (r"\x.  -- nothing", 3, "the input ends"),
        (r"\. x", 1, "a name to bind"),
        (r"\x: a -> . x", 9, "expected a type"),
        (r"\x: (a -> b", 4, "never closed"),
        (r"\x: a x", 6, "`.` after the type"),
        ("f let a = b", 2, "no `in`"),
        ("(let a = b) c", 1, "no `in`"),
        ("let a b in c", 6, "expected `=`"),
        ("a in b", 2, "found `in`"),
        ("a = b", 5, "no term follows"),
        ("a + b", 2, "found `+`"),
        ("a \u{1b} b", 2, "U+001B"),
        (r"\B*. x", 1, "cannot name a variable"),
        ("f ½", 2, "cannot name a variable"),
    ] {
        let Err(ReadError::Syntax(error)) = Reader::default().read(source, &Budget::default())
        else {
            panic!("{source} was read");
        };
        assert!(error.to_string().contains(cause), "{source}: {error}");
        assert_eq!(error.span().start, at, "{source}");
    }
}

#[test]
fn what_is_too_large_is_refused_before_it_is_built() {
    let doubling: String = (0..200).map(|n| format!("a{} = a{n} a{n}\n", n + 1)).collect();
    for source in
        [&format!("{doubling}a200")[..], "99999999999999999999999", "S4000000000", "B99999999999"]
    {
        let refusal = Reader::default().read(source, &Budget::default()).unwrap_err();
        assert_eq!(refusal, ReadError::Exhausted(Exhausted::Size(Budget::DEFAULT_SIZE)));
    }
    let bound =
        Reader::default().lets(Lets::Bind).read(format!("{doubling}a200"), &Budget::default());
    assert_eq!(bound.unwrap().term().node_count(), 200 * 5 + 1);
}

#[test]
fn a_long_input_of_any_shape_is_held_to_the_memory_budget() {
    const MEMORY: u64 = 1 << 20;
    let long = |piece: &str| piece.repeat(300_000);
    for (format, source) in [
        (Format::Text, long("(")),
        (Format::Text, long("K ")),
        (Format::Text, long("S")),
        (Format::Text, format!(r"\{}. x", long("x "))),
        (Format::Text, format!(r"\{}. x", long("(x: a)"))),
        (Format::Text, format!(r"\x: {}a. x", long("a -> "))),
        (Format::Text, format!(r"\x: {}", long("("))),
        (Format::Prolog, long("l(")),
        (Format::Unlambda, long("`")),
        (Format::Jot, long("10")),
    ] {
        let refusal = Reader::new(format).read(&source, &Budget::default().with_memory(MEMORY));
        assert_eq!(refusal.err(), Some(Exhausted::Memory(MEMORY).into()), "{}", &source[..9]);
    }
}

#[test]
fn a_script_gives_its_definitions() {
    let (found, term) = Reader::default().script("a = K\nb = a 1\n", &Budget::default()).unwrap();
    let printed: Vec<String> =
        found.iter().map(|(name, term)| format!("{name} = {term}")).collect();
    assert_eq!(printed, ["a = K", "b = K (λf x. f x)"]);
    assert!(term.is_none());
}

#[test]
fn the_prelude_computes() {
    use lamski::reduce::{Equality, Verdict, equiv};
    let budget = Budget::default();
    let read = |source: &str| {
        Reader::default()
            .definitions(Definitions::prelude())
            .read(source, &budget)
            .unwrap()
            .into_term()
    };
    for (left, right) in [
        ("pow 2 (add (succ zero) 2)", "mul 2 (sub 6 (pred 3))"),
        ("pow 2 0", "1"),
        ("if (and (leq 2 3) (not (eq 2 3))) a b", "a"),
        ("pair (xor true true) (or false true)", "pair false true"),
        ("compose fst snd (pair a (pair b c))", "flip const id b"),
        ("map succ (filter iszero (append (cons 1 nil) (cons 0 nil)))", "cons 1 nil"),
        ("head (tail (cons a (cons b nil)))", "b"),
        ("pair (isnil nil) (length (cons a nil))", "pair true (foldr add 0 (cons 1 nil))"),
        (r"Y (\r n. iszero n 1 (mul n (r (pred n)))) 3", r"Z (\r. 6)"),
    ] {
        assert_eq!(
            equiv(&read(left), &read(right), Equality::Beta, &budget),
            Verdict::Equal,
            "{left}"
        );
    }
}
