//! Normal forms and programs, beside the fastest public implementations.
//!
//! `cargo bench --bench reduce -- [blc] [lazyk] [normal] [library] [startup]`
//!
//! Peers and their programs come from the environment, and a group whose variables are not set is
//! skipped. `UNI`, `NF` and `LAZYK` are lists of executables, like `PATH`. `AIT`, `LAMBDALISP`
//! and `SULLIVAN` are checkouts, and `LAMBDA_N_WAYS` is the folder of `lennart.lam`. `ROUNDS` is 5
//! unless it is set.

#[path = "reduce/library.rs"]
mod library;
#[path = "reduce/race.rs"]
mod race;

use std::env;
use std::path::{Path, PathBuf};

use lamski::convert::Converter;
use lamski::syntax::{Format, Lets, Reader};
use lamski::{Budget, Term};
use race::{Entry, Race, Table};

fn main() {
    let wanted: Vec<String> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let groups: [(&str, Group); 5] = [
        ("blc", blc),
        ("lazyk", lazy_k),
        ("normal", normal_forms),
        ("library", library::compare),
        ("startup", startup),
    ];
    for (name, group) in groups {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n{name}");
            group().unwrap_or_else(|variable| println!("skipped: {variable} is not set"));
        }
    }
}

/// It fails with the name of a variable that it needs.
type Group = fn() -> Result<(), &'static str>;

fn folder(variable: &'static str) -> Result<PathBuf, &'static str> {
    env::var_os(variable).map(PathBuf::from).ok_or(variable)
}

fn executables(variable: &'static str) -> Result<Vec<PathBuf>, &'static str> {
    Ok(env::split_paths(&folder(variable)?).collect())
}

fn rounds() -> usize {
    env::var("ROUNDS").map_or(5, |rounds| rounds.parse().expect("ROUNDS is a number"))
}

fn read(folder: &Path, file: &str) -> Vec<u8> {
    std::fs::read(folder.join(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
}

fn parse(source: impl AsRef<[u8]>, format: Format) -> Term {
    Reader::new(format).lets(Lets::Bind).read(source, &Budget::default()).unwrap().into_term()
}

fn encode(term: &Term, format: Format) -> Vec<u8> {
    Converter::new(format).write(term, &Budget::default()).unwrap()
}

fn blc() -> Result<(), &'static str> {
    let (peers, ait, lisp) = (executables("UNI")?, folder("AIT")?, folder("LAMBDALISP")?);
    let bits = |file: &str| encode(&parse(read(&ait, file), Format::Text), Format::Blc);
    let primes = bits("characteristic_sequences/primes.lam");
    let tower = [bits("ait/uni.lam").repeat(3), primes.clone()].concat();
    let interpreter = encode(&parse(read(&lisp, "bin/lambdalisp.blc"), Format::Blc), Format::Blc8);
    let script = read(&lisp, "examples/object-oriented.lisp");
    // With less than `-xx`, uni has no room to load LambdaLisp.
    let workloads = [
        ("primes, 6,000 bits", "a.blc", primes, Vec::new(), &["-b"][..], Some(6000)),
        ("primes under 3 interpreters, 110 bits", "a.blc", tower, Vec::new(), &["-b"], Some(110)),
        ("LambdaLisp, object-oriented.lisp", "a.blc8", interpreter, script, &["-xx"], None),
        ("Hilbert curve, order 8", "a.blc8", read(&ait, "hilbert"), b"12345678".into(), &[], None),
    ];
    let mut table = Table::new(&peers);
    for (name, file, program, input, flags, length) in workloads {
        let race = Race::new(length);
        let both = [&program[..], &input].concat();
        let ours = Entry::lamski(&["run", &race.file(file, &program)], input);
        let theirs = peers.iter().map(|peer| Entry::new(peer, flags, both.clone()));
        table.row(name, &race.run(ours, theirs, |ours, theirs| ours == theirs));
    }
    table.finish();
    Ok(())
}

fn lazy_k() -> Result<(), &'static str> {
    let (peers, eg, lisp) = (executables("LAZYK")?, folder("SULLIVAN")?, folder("LAMBDALISP")?);
    let words = |count: u32| read(&eg, &format!("test-data/words_{count}"));
    let script = read(&lisp, "examples/counter.lisp");
    let workloads = [
        ("primes, 1,000 bytes", eg.join("eg/primes.lazy"), Vec::new(), Some(1000)),
        ("sort, 1,000 words", eg.join("eg/sort.lazy"), words(1000), None),
        ("LambdaLisp, counter.lisp", lisp.join("bin/lambdalisp.lazy"), script, None),
        ("rot13, 8,000 words", eg.join("eg/rot13.lazy"), words(2000).repeat(4), None),
    ];
    let mut table = Table::new(&peers);
    for (name, program, input, length) in workloads {
        let program = program.to_str().unwrap();
        let theirs = peers.iter().map(|peer| Entry::new(peer, &[program], input.clone()));
        let ours = Entry::lamski(&["run", program], input.clone());
        table.row(name, &Race::new(length).run(ours, theirs, |ours, theirs| ours == theirs));
    }
    table.finish();
    Ok(())
}

/// The definitions of `lennart.lam`, asked whether `n! = n (n - 1)!`.
fn lennart(n: usize) -> Result<Term, &'static str> {
    let source = String::from_utf8(read(&folder("LAMBDA_N_WAYS")?, "lennart.lam")).unwrap();
    let definitions = &source[..source.find("n5 =").unwrap()];
    let less = format!("{}Zero{}", "(Succ ".repeat(n - 1), ")".repeat(n - 1));
    let question = format!("m = {less}; n = Succ m in eqnat (fac n) (mul n (fac m))");
    Ok(parse(format!("{definitions}{question}"), Format::Text))
}

fn factorial(n: usize) -> Term {
    parse(format!(r"\f. {n} (\r m. m (r (\f x. m f (f x)))) (\m. f) 1"), Format::Text)
}

/// Five times a power of ten.
fn large_numeral(zeros: usize) -> Term {
    parse(format!(r"\f. 5 ({zeros} 10 f)"), Format::Text)
}

/// A Church-encoded tree.
fn tree(height: usize) -> Term {
    let definitions = r"leaf = \n l. l; node = \a b n l. n (a n l) (b n l)";
    parse(format!(r"let {definitions} in {height} (\t. node t t) leaf"), Format::Text)
}

fn normal_forms() -> Result<(), &'static str> {
    let peers = executables("NF")?;
    // With a smaller heap than these flags give, nf crashes.
    let workloads = [
        ("lennart, 10!", lennart(10)?, &["-b"][..]),
        ("Church 9!", factorial(9), &["-b"]),
        ("Church 5,000,000", large_numeral(6), &["-b", "-x"]),
        ("tree of 2^20 leaves", tree(20), &["-b", "-x"]),
    ];
    // Both print de Bruijn terms, each in its own notation. The variables come in the same order.
    let variables =
        |text: &[u8]| text.iter().copied().filter(u8::is_ascii_digit).collect::<Vec<u8>>();
    let mut table = Table::new(&peers);
    for (name, term, flags) in workloads {
        let program = encode(&term, Format::Blc);
        let theirs = peers.iter().map(|peer| Entry::new(peer, flags, program.clone()));
        let ours = Entry::lamski(&["reduce", "--from", "blc", "--to", "debruijn"], program.clone());
        let agree = |ours: &[u8], theirs: &[u8]| variables(ours) == variables(theirs);
        table.row(name, &Race::new(None).run(ours, theirs, agree));
    }
    table.finish();
    Ok(())
}

fn startup() -> Result<(), &'static str> {
    let time = |program: &str, args: &[&str]| {
        let start = std::time::Instant::now();
        assert!(std::process::Command::new(program).args(args).output().unwrap().status.success());
        start.elapsed()
    };
    let (mut ours, mut idle): (Vec<_>, Vec<_>) =
        (0..201).map(|_| (time(race::LAMSKI, &["reduce", "S K K a"]), time("true", &[]))).unzip();
    println!("lamski reduce 'S K K a': {:.2?}", race::median(&mut ours));
    println!("true: {:.2?}", race::median(&mut idle));
    Ok(())
}
