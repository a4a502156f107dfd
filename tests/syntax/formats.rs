//! The other notations, against spellings that their authors published.

use lamski::convert::{Converter, WriteError};
use lamski::reduce::{Equality, Verdict, equiv};
use lamski::syntax::{Format, ReadError, Reader};
use lamski::translate::Algorithm;
use lamski::{Budget, Term};

use crate::common::term;

const S: &str = r"\x y z. x z (y z)";

fn read(format: Format, input: impl AsRef<[u8]>) -> Result<Term, ReadError> {
    Ok(Reader::new(format).read(input, &Budget::default())?.into_term())
}

fn write(format: Format, term: &Term) -> Result<Vec<u8>, WriteError> {
    Converter::new(format).write(term, &Budget::default())
}

#[test]
fn known_spellings_in_both_directions() {
    let cases: [(Format, &str, &[u8]); 16] = [
        (Format::DeBruijn, S, "λλλ2 0 (1 0)".as_bytes()),
        (Format::Compressed, S, b"a(3,a(0,v(0,2),v(0,0)),a(0,v(0,1),v(0,0)))"),
        (Format::Prolog, r"\x. x x", b"l(a(v(0),v(0)))"),
        (Format::Prolog, "S K (S' B2) f'", b"s*k*(s_prime*b2)*free('f''')"),
        (Format::Prolog, r"\x. K x", b"l(a(k,v(0)))"),
        (Format::Blc, S, b"00000001011110100111010"),
        (Format::Blc8, S, &[0b0000_0001, 0b0111_1010, 0b0111_0100]),
        (Format::Bcl, "S K K", b"11010000"),
        (Format::LazyK, "S (K I) K", b"``s`kik"),
        (Format::Unlambda, "S (K I) K", b"``s`kik"),
        (Format::Iota, "S K I", b"***i*i*i*ii*i*i*ii*ii"),
        (Format::Jot, "S K", b"11111100011100"),
        (Format::Lam, r"\x y. y (\z. x)", br"\x.\y. y (\z. x)"),
        (Format::Shared, "S (K K) (K K)", b"let c1 = K K\nin S c1 c1"),
        (
            Format::Shared,
            r"\y. c1 (\x. x) (\x. x) (y y) (y y)",
            "let c2 = λx. x\nin λy. c1 c2 c2 (y y) (y y)".as_bytes(),
        ),
        (Format::Shared, "S K", b"S K"),
    ];
    for (format, source, spelling) in cases {
        let written = write(format, &term(source)).unwrap();
        assert_eq!(written, spelling, "{format}: {}", String::from_utf8_lossy(&written));
        assert_eq!(read(format, spelling).unwrap(), term(source), "{format}");
    }
    assert_eq!(write(Format::X, &term("K S")).unwrap(), b"X X X (X (X X))");
}

#[test]
fn other_peoples_spellings_have_their_meaning() {
    for (format, input, meaning) in [
        (Format::X, "X (XX)", "S"),
        (Format::Prolog, "% K\n x * x * x .", "K"),
        (Format::Iota, "i", r"\x. x S K"),
        (Format::Iota, "*i**ii*ii", "S K"),
        (Format::Jot, "", "I"),
        (Format::Jot, "0", "S K"),
        (Format::Jot, "1 0", "S (K I) S K"),
        (Format::LazyK, " # nothing\n", "I"),
        (Format::LazyK, "S(K())`ki", "S (K I) (K I)"),
        (Format::LazyK, "*i(i)", "S K"),
        (Format::LazyK, "`i*ii", "I"),
        (Format::LazyK, "K 111\n00", "K K"),
        (Format::Unlambda, "``SK # the identity\nK", "I"),
    ] {
        let verdict = equiv(
            &read(format, input).unwrap(),
            &term(meaning),
            Equality::Beta,
            &Budget::default(),
        );
        assert_eq!(verdict, Verdict::Equal, "{format}: {input}");
    }
}

#[test]
fn malformed_input_is_refused_at_its_place() {
    let cases: [(Format, &[u8], usize, &str); 17] = [
        (Format::Blc, b"0001 10\n", 7, "the input ends"),
        (Format::Blc, b"00x10", 2, "found `x`"),
        (Format::Blc, b"00110", 2, "variable 2 is unbound"),
        (Format::Blc8, &[0x01], 1, "the input ends"),
        (Format::Bcl, b"1010", 4, "the input ends"),
        (Format::Bcl, b"0000", 2, "the term is complete"),
        (Format::Unlambda, b"`.ai", 1, "`.` (print)"),
        (Format::Unlambda, b"`ci", 1, "continuation"),
        (Format::LazyK, b"S(K", 1, "never closed"),
        (Format::LazyK, b"(`k)", 3, "an operand"),
        (Format::Iota, b"*is", 2, "found `s`"),
        (Format::Jot, b"012", 2, "found `2`"),
        (Format::Prolog, b"l(a(v(0)))", 8, "expected `,`"),
        (Format::Prolog, b"v(4294967296)", 2, "too large"),
        (Format::Compressed, b"a(0,v(0,0),v(0,0)", 17, "expected `)`"),
        (Format::Text, b"a \xff", 2, "not UTF-8"),
        (Format::Haskell, b"", 0, "written but not read"),
    ];
    for (format, input, at, cause) in cases {
        let Err(ReadError::Syntax(error)) = read(format, input) else {
            panic!("{format} {input:?}")
        };
        assert!(error.to_string().contains(cause), "{format}: {error}");
        assert_eq!(error.span().start, at, "{format}: {error}");
    }
}

#[test]
fn what_follows_a_binary_term_is_left_for_the_program() {
    let end =
        |format, input: &[u8]| Reader::new(format).read(input, &Budget::default()).unwrap().end();
    assert_eq!(end(Format::Blc, b"0010hi\xff"), 4);
    assert_eq!(end(Format::Blc8, b"\x20hi"), 1);
}

#[test]
fn a_free_variable_is_refused_by_name_where_it_cannot_be_written() {
    for format in [Format::Blc, Format::Compressed, Format::Jot, Format::Haskell] {
        let refusal = write(format, &term(r"\x. x free")).unwrap_err();
        assert_eq!(
            refusal.to_string(),
            format!("`{format}` cannot write the free variable `free`")
        );
    }
}

#[test]
fn shared_prints_an_exponential_translation() {
    let budget = Budget::default();
    let reversal = |binders: usize| {
        let names: Vec<String> = (0..binders).map(|n| format!("x{n}")).collect();
        let reversed: Vec<&str> = names.iter().rev().map(String::as_str).collect();
        let source = term(&format!("λ{}. {}", names.join(" "), reversed.join(" ")));
        let result = lamski::compile::Compiler::new(Algorithm::Ski)
            .shared(true)
            .compile(&source, &budget)
            .unwrap();
        (Converter::new(Format::Shared).write_comb(&result, &budget).unwrap(), result)
    };
    let (text, result) = reversal(8);
    assert_eq!(read(Format::Text, text).unwrap().to_comb().unwrap(), result);
    let (text, result) = reversal(30);
    assert!(result.size() > 1 << 50 && text.len() < 1 << 20, "{} in {}", result.size(), text.len());
}

#[test]
fn haskell_takes_no_name_from_the_source() {
    let module = write(Format::Haskell, &term(r"\(data : Int) where. K data where")).unwrap();
    let expected = "module Term (term) where\n\nimport Prelude ()\n\nterm :: a -> b -> a\n\
                    term = \\v0 -> \\v1 -> k v0 v1\n\nk v0 = \\v1 -> v0";
    assert_eq!(String::from_utf8(module).unwrap(), expected);
    assert!(matches!(write(Format::Haskell, &term(r"\x. x x")), Err(WriteError::Untypable(_))));
}

#[test]
fn the_largest_index_of_a_builder_is_written_exactly() {
    let (mut build, budget) = (lamski::Builder::new(), Budget::default());
    let free = build.var(u32::MAX);
    let free = build.embed(&build.finish(free, &budget).unwrap());
    let root = build.lam(free);
    let source = build.finish(root, &budget).unwrap();
    for format in [Format::DeBruijn, Format::Prolog, Format::Compressed] {
        let written = Converter::new(format).write(&source, &budget).unwrap();
        assert!(String::from_utf8(written).unwrap().contains("4294967296"), "{format}");
    }
}
