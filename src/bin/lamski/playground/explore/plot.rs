//! Plots, as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::{Axis, Scale};
use crate::shell::{Failure, shorten};

const FONT: &str = "sans-serif";
const WIDTH: u32 = 900;
const HEIGHT: u32 = 520;
/// The height of a line of the legend, and of a bar with its gap.
const ROW: u32 = 26;
/// A line with more points has no dots.
const MOST_DOTS: usize = 60;
/// Bars and lines beyond so many are left out, and so are characters of their names.
const MOST_NAMED: usize = 60;
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// A title, and what is drawn under it.
pub enum Plot {
    Lines { title: String, x: (&'static str, Scale), y: (&'static str, Scale), lines: Vec<Line> },
    Bars { title: String, x: &'static str, bars: Vec<(String, u64)> },
}

pub struct Line {
    name: String,
    colour: usize,
    is_dashed: bool,
    points: Vec<(f64, f64)>,
    /// Each is `x`, and the low and high `y`.
    intervals: Vec<(f64, f64, f64)>,
}

impl Line {
    pub fn new(name: impl Into<String>, colour: usize) -> Line {
        Line { name: name.into(), colour, is_dashed: false, points: vec![], intervals: vec![] }
    }

    pub fn dashed(self) -> Line {
        Line { is_dashed: true, ..self }
    }

    /// Adds a point. One that is off every scale, like the logarithm of 0, leaves a gap.
    pub fn push(&mut self, x: f64, y: f64) {
        self.points.push((x, y));
    }

    pub fn push_with_interval(&mut self, x: f64, y: f64, (low, high): (f64, f64)) {
        self.push(x, y);
        self.intervals.extend((x + low + high).is_finite().then_some((x, low, high)));
    }

    /// The runs of points between the gaps.
    fn stretches(&self) -> impl Iterator<Item = &[(f64, f64)]> {
        self.points.split(|(x, y)| !(x + y).is_finite())
    }

    fn style(&self) -> ShapeStyle {
        COLOURS[self.colour % COLOURS.len()].stroke_width(2)
    }
}

impl Plot {
    pub fn to_svg(&self) -> Result<String, Failure> {
        let (title, height) = match self {
            Plot::Lines { title, lines, .. } => (title, HEIGHT + ROW * rows(lines)),
            Plot::Bars { title, bars, .. } => (title, 150 + ROW * rows(bars)),
        };
        let mut svg = String::new();
        let mut draw = || {
            let page = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
            page.fill(&WHITE)?;
            let area = page.margin(14, 10, 14, 24).titled(&shorten(title, 80), (FONT, 22))?;
            match self {
                Plot::Lines { x, y, lines, .. } => {
                    let (chart, legend) = area.split_vertically(HEIGHT - 60);
                    let lines = &lines[..rows(lines) as usize];
                    draw_lines(&chart, *x, *y, lines)?;
                    draw_legend(&legend.margin(12, 0, 0, 0), lines)?;
                }
                Plot::Bars { x, bars, .. } => draw_bars(&area, x, &bars[..rows(bars) as usize])?,
            }
            page.present()
        };
        draw().map_err(|error| Failure::bad_input(format!("cannot draw the plot: {error}")))?;
        Ok(svg)
    }
}

fn rows<T>(named: &[T]) -> u32 {
    named.len().min(MOST_NAMED) as u32
}

fn draw_lines(area: &Area<'_>, x: (&str, Scale), y: (&str, Scale), lines: &[Line]) -> Drawn {
    let points = || lines.iter().flat_map(Line::stretches).flatten();
    let ends =
        lines.iter().flat_map(|line| &line.intervals).flat_map(|&(_, low, high)| [low, high]);
    let across = Axis::around(x.1, points().map(|point| point.0));
    let up = Axis::around(y.1, points().map(|point| point.1).chain(ends));
    let mut chart = ChartBuilder::on(area)
        .margin_top(12)
        .x_label_area_size(50)
        .y_label_area_size(80)
        .build_cartesian_2d(across, up)?;
    chart
        .configure_mesh()
        .x_labels(20)
        .y_labels(20)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 16))
        .x_desc(x.0)
        .y_desc(y.0)
        .draw()?;
    for line in lines {
        let (style, is_dense) = (line.style(), line.points.len() > MOST_DOTS);
        let thin = style.stroke_width(1);
        for points in line.stretches().map(|stretch| stretch.iter().copied()) {
            let dots =
                points.clone().filter(|_| !is_dense && (!line.is_dashed || points.len() == 1));
            chart.draw_series(dots.map(|point| Circle::new(point, 3, style.filled())))?;
            if line.is_dashed {
                chart.draw_series(DashedLineSeries::new(points, 6, 5, style))?;
            } else {
                chart.draw_series(LineSeries::new(points, if is_dense { thin } else { style }))?;
            }
        }
        for &(x, low, high) in &line.intervals {
            let cap = |y: f64| EmptyElement::at((x, y)) + PathElement::new([(-6, 0), (6, 0)], thin);
            chart.draw_series([PathElement::new([(x, low), (x, high)], thin)])?;
            chart.draw_series([cap(low), cap(high)])?;
        }
    }
    Ok(())
}

/// Below the chart, where it hides no point.
fn draw_legend(area: &Area<'_>, lines: &[Line]) -> Drawn {
    for (y, line) in (ROW as i32 / 2..).step_by(ROW as usize).zip(lines) {
        let strokes =
            if line.is_dashed { &[(80, 87), (92, 99), (104, 111)][..] } else { &[(80, 111)] };
        for &(from, to) in strokes {
            area.draw(&PathElement::new([(from, y), (to, y)], line.style()))?;
        }
        area.draw(&Text::new(shorten(&line.name, 100), (120, y), label(HPos::Left)))?;
    }
    Ok(())
}

fn draw_bars(area: &Area<'_>, x: &str, bars: &[(String, u64)]) -> Drawn {
    let names: Vec<String> = bars.iter().map(|(name, _)| shorten(name, MOST_NAMED)).collect();
    let widest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0) as u32;
    let across = Axis::around(Scale::Count, bars.iter().map(|&(_, length)| length as f64));
    let mut chart = ChartBuilder::on(area)
        .margin_top(12)
        .margin_left(20 + 8 * widest)
        .x_label_area_size(50)
        .build_cartesian_2d(across.for_bars(), -(bars.len().max(1) as f64)..0.0)?;
    chart
        .configure_mesh()
        .x_labels(20)
        .disable_y_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 16))
        .x_desc(x)
        .draw()?;
    let (chart, corner) = (chart.plotting_area(), area.get_base_pixel());
    for (row, (name, &(_, length))) in names.into_iter().zip(bars).enumerate() {
        let (y, end) = (-0.5 - row as f64, length as f64);
        chart.draw(&Rectangle::new([(0.0, y - 0.35), (end, y + 0.35)], COLOURS[0].filled()))?;
        let beside = |x: f64, gap: i32| {
            let (x, y) = chart.map_coordinate(&(x, y));
            (x - corner.0 + gap, y - corner.1)
        };
        area.draw(&Text::new(name, beside(0.0, -8), label(HPos::Right)))?;
        area.draw(&Text::new(length.to_string(), beside(end, 6), label(HPos::Left)))?;
    }
    Ok(())
}

fn label(side: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, 16).into_font()).pos(Pos::new(side, VPos::Center))
}
