//! Running programs from the library.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{self, Read, Write};

use lamski::reduce::Stop;
use lamski::run::{Expected, Io, RunError, run};
use lamski::translate::{Algorithm, translate};
use lamski::{Budget, Combinator, Exhausted, Term};

use crate::common::term;
use crate::support::*;

const REVERSE: &str = include_str!("../../examples/programs/reverse.lam");
const UPPER: &str = include_str!("../../examples/programs/upper.lam");
const PRIMES: &str = include_str!("../../examples/programs/primes.lam");
const COUNT: &str = include_str!("../../examples/programs/count.lam");

fn output(program: &Term, io: Io, input: &[u8]) -> (Vec<u8>, Result<u64, RunError>) {
    let mut bytes = Vec::new();
    let result = run(program, io, input, &mut bytes, &Budget::default());
    (bytes, result.map(|finished| finished.exit_code()))
}

/// The source, and its translation by each algorithm that keeps it small.
fn in_every_form(source: &str) -> Vec<Term> {
    let source = program(source);
    let algorithms = Algorithm::ALL.iter().filter(|algorithm| !algorithm.is_safe_by_value());
    let compiled = algorithms.map(|&algorithm| {
        let budget = Budget::default();
        translate(&source, algorithm, &budget).unwrap().to_term(&budget).unwrap()
    });
    compiled.chain([source.clone()]).collect()
}

/// Runs a program whose output has no end, until it has written `length` bytes.
fn first_bytes(program: &Term, io: Io, input: impl Read, length: usize, memory: u64) -> Vec<u8> {
    let mut bytes = vec![0; length];
    let result = run(program, io, input, &mut bytes[..], &Budget::default().with_memory(memory));
    assert!(matches!(result, Err(RunError::Write(_))), "{result:?}");
    bytes
}

#[test]
fn the_examples_run_as_lambda_terms_and_as_combinators() {
    let every_byte: Vec<u8> = (0..=255).collect();
    let reversed: Vec<u8> = (0..=255).rev().collect();
    let cases = [
        (REVERSE, Io::Bytes, &every_byte[..], &reversed[..], 0),
        (REVERSE, Io::Bytes, b"", b"", 0),
        (REVERSE, Io::Bits, b"001\r\n01a\n", b"110100", 0),
        (UPPER, Io::Bytes, &every_byte, &every_byte.to_ascii_uppercase(), 0),
        (COUNT, Io::LazyK, b"\0abc\xff", b"\0abc\xff", 5),
    ];
    for (source, io, input, expected, code) in cases {
        for form in in_every_form(source) {
            let (bytes, result) = output(&form, io, input);
            assert_eq!((&bytes[..], result.unwrap()), (expected, code));
        }
    }
}

#[test]
fn the_sieve_finds_the_primes() {
    let is_prime = |n: usize| n >= 2 && (2..n).all(|divisor| !n.is_multiple_of(divisor));
    let expected: Vec<u8> = (0..500).map(|n| b'0' + u8::from(is_prime(n))).collect();
    for form in in_every_form(PRIMES) {
        assert_eq!(first_bytes(&form, Io::Bits, io::empty(), 500, 0), expected);
    }
}

#[test]
fn lazy_k_ends_with_any_list_whose_head_is_256_or_more() {
    for (source, input, expected, code) in [
        ("I", "echo", "echo", 0),
        ("K (K 256)", "", "", 0),
        (r"\input. pair 72 (K 259)", "", "H", 3),
        (r"\input. snd (snd (snd input))", "a", "", 0),
        (r"\input. pair (succ (fst input)) (pair (add 1 (fst (snd input))) input)", "a", "b", 1),
    ] {
        let (bytes, result) = output(&program(source), Io::LazyK, input.as_bytes());
        assert_eq!((&bytes[..], result.unwrap()), (expected.as_bytes(), code), "{source}");
    }
}

#[test]
fn combinators_keep_their_meaning_when_they_are_loaded() {
    use Combinator::*;
    let budget = Budget::default().with_steps(100_000);
    let frame = program(r"\t input. pair (t 1 2 3 2 1) (K 256)");
    let frame = translate(&frame, Algorithm::SkiEta, &budget).unwrap().to_term(&budget).unwrap();
    let attempt = |program: &Term| {
        let mut bytes = Vec::new();
        let finished = run(program, Io::LazyK, io::empty(), &mut bytes, &budget).ok()?;
        Some((bytes, finished.exit_code()))
    };
    // Whatever is made of numerals by application alone is a numeral, which shows how it was made.
    let results = RefCell::new(HashSet::new());
    for leaves in [vec![S, S, S, K, K, K, I, B, C], vec![S, K, W, SPrime, BPrime, CPrime, BStar]] {
        check(2000, combinator_terms(leaves), |source| {
            let closed = term(&source.to_string().replace('a', "K").replace('b', "(C I)"));
            let combinators = frame.apply(&closed);
            if let Some(expected) = attempt(&combinators.expand(&budget).unwrap()) {
                assert_eq!(attempt(&combinators), Some(expected.clone()));
                results.borrow_mut().insert(expected);
            }
        });
    }
    assert!(results.borrow().len() >= 10, "{results:?}");
}

#[test]
fn an_endless_stream_needs_little_memory() {
    const LENGTH: usize = 100_000;
    let skip_zeros = r"let go = \l. l (\b t _. b (go t) (pair b (go t))) false in go";
    let mostly_zeros = || io::repeat(0).take(LENGTH as u64).chain(io::repeat(1));
    for (source, io, byte) in [
        (r"\input. input", Io::LazyK, None),
        (r"\input. let ones = pair false ones in ones", Io::Bits, Some(b'1')),
        (skip_zeros, Io::Bits, Some(b'1')),
    ] {
        let forms = in_every_form(source);
        for form in [&forms[0], &forms[forms.len() - 1]] {
            let bytes = first_bytes(form, io, mostly_zeros(), LENGTH, 1 << 19);
            assert_eq!(bytes[LENGTH - 1], byte.unwrap_or(0));
        }
    }
}

#[test]
fn a_program_that_keeps_its_input_runs_out_of_memory() {
    let budget = Budget::unlimited().with_memory(1 << 20);
    let result = run(&program(REVERSE), Io::Bytes, io::repeat(b'x'), io::sink(), &budget);
    let limit = Stop::Exhausted(Exhausted::Memory(1 << 20));
    assert!(matches!(result, Err(RunError::Stopped(stop)) if stop == limit), "{result:?}");
}

/// Gives one line at a time, and notes each read and write.
struct Dialogue<'a>(&'a RefCell<Vec<String>>, &'a [&'a str]);

impl Read for Dialogue<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let line = self.1.split_off_first().unwrap_or(&"");
        self.0.borrow_mut().push(format!("read {line}"));
        line.as_bytes().read(buffer)
    }
}

impl Write for Dialogue<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push(format!("wrote {}", String::from_utf8_lossy(bytes)));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let talk = |source: &str, io: Io| {
        let log = RefCell::new(Vec::new());
        let (input, output) = (Dialogue(&log, &["ab", "c"]), Dialogue(&log, &[]));
        run(&program(source), io, input, output, &Budget::default()).unwrap();
        log.into_inner()
    };
    assert_eq!(talk(UPPER, Io::Bytes), ["read ab", "wrote AB", "read c", "wrote C", "read "]);
    assert_eq!(talk(r"\input. pair true false", Io::Bits), ["wrote 0"]);
}

#[test]
fn output_before_a_loop_is_written() {
    let (bytes, result) =
        output(&program(&format!(r"\input. pair false ({OMEGA})")), Io::Bits, b"");
    assert_eq!(bytes, b"1");
    assert!(matches!(result, Err(RunError::Stopped(Stop::Loops))));
}

#[test]
fn output_in_the_wrong_encoding_is_named() {
    for (source, io, expected, length) in [
        (r"\input. pair true true", Io::Bits, Expected::List, 1),
        (r"\input. pair input false", Io::Bits, Expected::Bit, 0),
        (r"\input. pair (pair true false) false", Io::Bytes, Expected::Byte, 0),
        (r"\input. pair (Y (pair true)) false", Io::Bytes, Expected::Byte, 0),
        (r"\input. pair 65 (pair true input)", Io::LazyK, Expected::Numeral, 1),
        (r"\input. pair (\f x. f I x) input", Io::LazyK, Expected::Numeral, 0),
    ] {
        let (bytes, result) = output(&program(source), io, b"1");
        let Err(RunError::Malformed { expected: found, written }) = result else {
            panic!("{source}: {result:?}");
        };
        assert_eq!((found, written, bytes.len() as u64), (expected, length, length), "{source}");
    }
}
