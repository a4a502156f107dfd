//! Numbers as text: in digits, or as the trees that stand for them.

use std::ops::Range;

use lamski::rank::{self, BigUint, Forest, Parentheses, Tree};
use lamski::syntax::{Format, Printer, Reader};
use lamski::{Budget, Exhausted};

use crate::shell::{Failure, Input, Item};

/// Up to so many digits, the quadratic parser of `num-bigint` is the faster.
const SHORT_NUMBER: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// 4
    Decimal,
    /// X X (X X)
    X,
    /// (x -> x) -> x -> x
    Type,
    /// 00011011
    Parentheses,
}

impl Form {
    /// The form of an input for which none was named.
    pub fn of(input: &Input) -> Form {
        let rest = &input.bytes[word(input).start..];
        let first = rest.iter().find(|byte| !byte.is_ascii_whitespace() && **byte != b'(');
        if first == Some(&b'X') { Form::X } else { Form::Decimal }
    }

    pub fn read(self, input: Input, forest: &mut Forest, budget: &Budget) -> Result<Tree, Failure> {
        match self {
            Form::Decimal => Ok(forest.number(&read_decimal(&input, budget)?, budget)?),
            Form::X => x_tree(&input.read(&Reader::new(Format::X), budget)?, forest),
            Form::Type => Ok(forest.shape_of_type(&input.read_type()?)),
            Form::Parentheses => {
                let span = word(&input);
                match String::from_utf8_lossy(&input.bytes[span.clone()]).parse::<Parentheses>() {
                    Ok(bits) => Ok(forest.unpack(&bits)),
                    Err(error @ rank::RankError::Unbalanced(at)) => {
                        Err(point_at(&input, Failure::from(error), span.start + at))
                    }
                    Err(error) => Err(error.into()),
                }
            }
        }
    }

    pub fn write(self, tree: Tree, forest: &Forest, budget: &Budget) -> Result<String, Failure> {
        Ok(match self {
            Form::Decimal => {
                let advice = |failure: Failure| failure.with_note("--as x prints it as a tree");
                let number = forest.to_number(tree, budget).map_err(Failure::from);
                number.and_then(|number| write_decimal(&number, budget)).map_err(advice)?
            }
            Form::X => Printer::new().rosser(true).print(&forest.to_x_term(tree, budget)?),
            Form::Type => forest.to_type(tree).to_text(budget)?,
            Form::Parentheses => forest.to_parentheses(tree, budget)?.to_string(),
        })
    }
}

pub fn x_tree(item: &Item, forest: &mut Forest) -> Result<Tree, Failure> {
    forest.x_term(item.term()).ok_or_else(|| {
        Failure::bad_input("expected a tree of X and applications alone, such as X (X X)")
            .with_note("`lamski convert --to x` writes any closed term as one")
    })
}

pub fn read_decimal(input: &Input, budget: &Budget) -> Result<BigUint, Failure> {
    let span = word(input);
    let digits = &input.bytes[span.clone()];
    let stray = digits.iter().position(|byte| !byte.is_ascii_digit());
    if let Some(at) = stray.or(digits.is_empty().then_some(0)) {
        let failure = Failure::bad_input("expected a natural number, in decimal digits alone");
        return Err(point_at(input, failure, span.start + at));
    }
    // A digit holds more than three bits.
    let bits = 3 * digits.iter().skip_while(|&&digit| digit == b'0').count().saturating_sub(1);
    if bits as u64 > budget.max_size() {
        return Err(Exhausted::Size(budget.max_size()).into());
    }
    check_conversion(bits as u64, budget)?;
    Ok(parse_digits(&digits[digits.len().saturating_sub(bits / 3 + 1)..]))
}

pub fn write_decimal(number: &BigUint, budget: &Budget) -> Result<String, Failure> {
    check_conversion(number.bits(), budget)?;
    Ok(number.to_string())
}

/// A change of base cannot be interrupted, so its steps are reckoned beforehand.
fn check_conversion(bits: u64, budget: &Budget) -> Result<(), Exhausted> {
    let words = bits / 64;
    let steps = 4 * words * words.isqrt();
    if steps > budget.max_steps() { Err(Exhausted::Steps(budget.max_steps())) } else { Ok(()) }
}

/// Divides and conquers, to a logarithmic depth.
fn parse_digits(digits: &[u8]) -> BigUint {
    if digits.len() <= SHORT_NUMBER {
        return BigUint::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let scaled = parse_digits(high) * BigUint::from(5u32).pow(low.len() as u32);
    (scaled << low.len()) + parse_digits(low)
}

/// The input without the blanks and comments around it, which are those of a term.
fn word(input: &Input) -> Range<usize> {
    let text = input.text();
    let is_blank = |text: &str| Format::Text.is_blank_line(text);
    let is_space = |c: char| c != '#' && is_blank(c.encode_utf8(&mut [0; 4]));
    let skipped: usize =
        text.split_inclusive('\n').take_while(|line| is_blank(line)).map(str::len).sum();
    let rest = text[skipped..].trim_start_matches(is_space);
    let (start, length) = (text.len() - rest.len(), rest.find(is_space).unwrap_or(rest.len()));
    if rest.is_empty() {
        return 0..0;
    }
    start..if is_blank(&rest[length..]) { start + length } else { text.len() }
}

/// Puts a caret under the character that begins at this byte.
fn point_at(input: &Input, failure: Failure, at: usize) -> Failure {
    let rest = String::from_utf8_lossy(&input.bytes[at..]);
    let width = rest.chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
    input.point(failure, at..(at + width).min(input.bytes.len()))
}
