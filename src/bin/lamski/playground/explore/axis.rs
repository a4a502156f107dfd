//! An axis with round ticks. Those of `plotters` cannot show a share below the smallest float.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

/// About how many ticks an axis has.
const TICKS: f64 = 10.0;
/// The part of the range that is left free beyond the data.
const MARGIN: f64 = 0.03;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// Whole numbers, from 0.
    Count,
    /// Any numbers, from 0.
    Amount,
    /// The coordinates are common logarithms.
    Log,
}

#[derive(Clone, Debug)]
pub struct Axis {
    scale: Scale,
    range: Range<f64>,
}

impl Axis {
    /// An axis that holds these coordinates, and 0.
    pub fn around(scale: Scale, coordinates: impl Iterator<Item = f64>) -> Axis {
        let (low, high) =
            coordinates.fold((0f64, 0f64), |(low, high), x| (low.min(x), high.max(x)));
        let (low, high) = match high - low < 1.0 {
            true if low < 0.0 => (high - 1.0, high),
            true => (low, low + 1.0),
            false => (low, high),
        };
        let margin = (high - low) * MARGIN;
        Axis { scale, range: low - margin..high + margin }
    }

    /// The same axis, from exactly 0 and with room for a label after the longest bar.
    pub fn for_bars(self) -> Axis {
        Axis { range: 0.0..self.range.end * 1.1, ..self }
    }

    /// 1, 2 or 5 times a power of ten.
    fn step(&self) -> f64 {
        let least = (self.range.end - self.range.start) / TICKS;
        let power = 10f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least);
        let step = step.unwrap_or(10.0) * power;
        if self.scale == Scale::Amount { step } else { step.max(1.0) }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let along = (value - self.range.start) / (self.range.end - self.range.start);
        from + (along * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let step = self.step();
        let ticks =
            (self.range.start / step).ceil() as i32..=(self.range.end / step).floor() as i32;
        ticks.map(|tick| f64::from(tick) * step).take(hint.max_num_points()).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        match self.scale {
            Scale::Log if (-1.0..=4.0).contains(value) => 10f64.powi(*value as i32).to_string(),
            Scale::Log => {
                format!("10{}", value.to_string().chars().map(raised).collect::<String>())
            }
            _ if self.step() < 1.0 => format!("{value:.1}"),
            _ => value.to_string(),
        }
    }
}

fn raised(sign: char) -> char {
    sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
}
