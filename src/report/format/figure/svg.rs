//! Lays a chart out and draws it on plotters' SVG canvas.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::frame::{
    BOTTOM, LEFT, Pixel, Position, RIGHT, TOP, WIDTH, ZOOM, is_on_axis, pixel, pixel_x, pixel_y,
    thin, visible_runs,
};
use super::scale::Scale;
use super::{Chart, Mark, Series};
use crate::report::format::text;
use crate::sorting::sort_by_key;

const LEGEND_TOP: i32 = 444 * ZOOM;
const LEGEND_ROW: i32 = 20 * ZOOM;
/// A generous mean width of a letter of the legend.
const LETTER: i32 = 15 * ZOOM / 2;

const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
const BORDER: RGBColor = RGBColor(0x77, 0x77, 0x77);
const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);
/// Colours that stay apart for colour-blind readers.
const PALETTE: [RGBColor; 10] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x33, 0x33, 0x33),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x99, 0x99, 0x33),
    RGBColor(0x99, 0x99, 0x99),
];

/// What tells one series from the others.
#[derive(Clone, Copy)]
struct Appearance {
    colour: RGBColor,
    /// How many series of points come before it.
    shape: usize,
}

impl Chart {
    pub(crate) fn svg(&self) -> String {
        let legend = self.legend_layout();
        let height = legend.last().map_or(LEGEND_TOP - LEGEND_ROW, |(_, (_, y))| *y) + LEGEND_ROW;
        let mut svg = String::new();
        {
            let backend = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32));
            let canvas = Canvas::new(backend.into_drawing_area(), self);
            canvas.frame(self);
            let mut order: Vec<usize> = (0..self.series.len()).collect();
            sort_by_key(&mut order, |&index| layer(self.series[index].mark));
            for index in order {
                canvas.series(&self.series[index], self.appearance(index));
            }
            for (index, corner) in legend {
                canvas.legend_entry(&self.series[index], self.appearance(index), corner);
            }
        }
        let drawn = format!(r#"width="{WIDTH}" height="{height}""#);
        let shown = format!(
            r#"role="img" aria-label="{}" width="{}" height="{}""#,
            text::xml(&self.title),
            WIDTH / ZOOM,
            height / ZOOM
        );
        svg.replacen(&drawn, &shown, 1).replace(r#" opacity="1""#, "")
    }

    fn appearance(&self, index: usize) -> Appearance {
        Appearance {
            colour: PALETTE[self.series[index].colour.unwrap_or(index) % PALETTE.len()],
            shape: self.series[..index].iter().filter(|s| s.mark == Mark::Points).count(),
        }
    }

    /// Where each labelled series stands in the legend, in as many columns as its labels allow.
    fn legend_layout(&self) -> Vec<(usize, Pixel)> {
        let labelled = || self.series.iter().enumerate().filter(|(_, s)| !s.label.is_empty());
        let longest = labelled().map(|(_, s)| s.label.chars().count().min(200)).max().unwrap_or(0);
        let most = ((RIGHT - LEFT) / (longest as i32 * LETTER + 30 * ZOOM)).clamp(1, 4) as usize;
        // Rows of even length: six entries stand as three and three.
        let entries = labelled().count().max(1);
        let columns = entries.div_ceil(entries.div_ceil(most)) as i32;
        (0..)
            .zip(labelled())
            .map(|(slot, (index, _))| {
                let x = LEFT + slot % columns * (RIGHT - LEFT) / columns;
                (index, (x, LEGEND_TOP + slot / columns * LEGEND_ROW))
            })
            .collect()
    }
}

/// Drawing to a string cannot fail, so the methods drop plotters' results.
struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    x: Scale,
    y: Scale,
}

impl<'a> Canvas<'a> {
    fn new(area: DrawingArea<SVGBackend<'a>, Shift>, chart: &Chart) -> Self {
        let xs = chart.series.iter().flat_map(|s| s.points.iter().map(|&(x, _)| x));
        let ys = chart.series.iter().filter(|s| s.mark != Mark::Rule).flat_map(|s| {
            let spans = s.spans.iter().flat_map(|&(low, high)| [low, high]);
            let floor = (s.mark == Mark::Bars).then_some(0.0);
            s.points.iter().map(|&(_, y)| y).chain(spans).chain(floor)
        });
        Self { area, x: Scale::fit(&chart.x, xs), y: Scale::fit(&chart.y, ys) }
    }

    fn position(&self, x: f64, y: f64) -> Position {
        Position { x: self.x.fraction(x), y: self.y.fraction(y) }
    }

    fn write(&self, words: &str, at: Pixel, size: i32, anchor: HPos, turn: FontTransform) {
        let font = ("sans-serif", size * ZOOM * 124 / 100).into_font().transform(turn);
        let style = font.color(&INK).pos(Pos::new(anchor, VPos::Center));
        let _ = self.area.draw(&Text::new(text::one_line(words), at, style));
    }

    fn stroke(&self, path: Vec<Pixel>, colour: RGBColor, width: i32) {
        let _ = self.area.draw(&PathElement::new(path, colour.stroke_width(width as u32)));
    }

    fn frame(&self, chart: &Chart) {
        use FontTransform::{None as Level, Rotate270};
        let _ = self.area.fill(&WHITE);
        for x in self.x.minor_ticks().into_iter().map(pixel_x) {
            self.stroke(vec![(x, BOTTOM - 4 * ZOOM), (x, BOTTOM)], BORDER, ZOOM);
        }
        for y in self.y.minor_ticks().into_iter().map(pixel_y) {
            self.stroke(vec![(LEFT, y), (LEFT + 4 * ZOOM, y)], BORDER, ZOOM);
        }
        for (fraction, label) in self.x.ticks() {
            let x = pixel_x(fraction);
            self.stroke(vec![(x, TOP), (x, BOTTOM)], GRID, ZOOM);
            self.write(&label, (x, BOTTOM + 14 * ZOOM), 13, HPos::Center, Level);
        }
        for (fraction, label) in self.y.ticks() {
            let y = pixel_y(fraction);
            self.stroke(vec![(LEFT, y), (RIGHT, y)], GRID, ZOOM);
            self.write(&label, (LEFT - 6 * ZOOM, y), 13, HPos::Right, Level);
        }
        let corners = vec![(LEFT, TOP), (RIGHT, TOP), (RIGHT, BOTTOM), (LEFT, BOTTOM), (LEFT, TOP)];
        self.stroke(corners, BORDER, ZOOM);
        let centre = (LEFT + RIGHT) / 2;
        let title_size = (1150 / chart.title.chars().count().clamp(1, 1150) as i32).clamp(9, 16);
        self.write(&chart.title, (WIDTH / 2, 20 * ZOOM), title_size, HPos::Center, Level);
        self.write(&chart.x.label, (centre, BOTTOM + 36 * ZOOM), 14, HPos::Center, Level);
        self.write(&chart.y.label, (14 * ZOOM, (TOP + BOTTOM) / 2), 14, HPos::Center, Rotate270);
    }

    fn series(&self, series: &Series, appearance: Appearance) {
        let colour = appearance.colour;
        let positions: Vec<Position> =
            series.points.iter().map(|&(x, y)| self.position(x, y)).collect();
        let spans = series.points.iter().zip(&series.spans).filter_map(|(&(x, _), &(from, to))| {
            let (low, high) = (self.position(x, from), self.position(x, to));
            let shown = (0.0..=1.0).contains(&low.x) && !from.is_nan() && !high.y.is_nan();
            shown.then(|| (pixel(low), pixel(high)))
        });
        match series.mark {
            Mark::Line | Mark::Dashed => {
                for run in visible_runs(&positions) {
                    self.line(run, colour, series.mark == Mark::Dashed);
                }
            }
            Mark::Points => {
                spans.for_each(|(low, high)| self.stroke(vec![low, high], colour, ZOOM));
                for position in positions.into_iter().filter(|p| is_on_axis(p.x) && is_on_axis(p.y))
                {
                    self.marker(pixel(position), appearance);
                }
            }
            Mark::Band => {
                let (lows, highs): (Vec<Pixel>, Vec<Pixel>) = spans.unzip();
                let edges = [thin(lows), thin(highs).into_iter().rev().collect()];
                let _ = self.area.draw(&Polygon::new(edges.concat(), colour.mix(0.2)));
                // Where bands overlap their colours mix, and only the edges say which is which.
                edges.into_iter().for_each(|edge| self.stroke(edge, colour, ZOOM / 2));
            }
            Mark::Bars => {
                let half =
                    positions.get(1).map_or(0.02, |second| 0.46 * (second.x - positions[0].x));
                let floor = self.y.fraction(0.0);
                for top in positions.iter().filter(|p| p.x.is_finite() && p.y.is_finite()) {
                    let [left, right] = [top.x - half, top.x + half].map(pixel_x);
                    let corners = [(left, pixel_y(top.y)), (right, pixel_y(floor))];
                    let _ = self.area.draw(&Rectangle::new(corners, colour.mix(0.45).filled()));
                }
            }
            Mark::Rule => {
                for x in positions.iter().map(|p| p.x).filter(|&x| is_on_axis(x)) {
                    self.line(vec![(pixel_x(x), BOTTOM), (pixel_x(x), TOP)], colour, true);
                }
            }
        }
    }

    fn line(&self, path: Vec<Pixel>, colour: RGBColor, dashed: bool) {
        let width = 2 * ZOOM;
        if dashed {
            let style = colour.stroke_width(width as u32);
            let dashes = plotters::element::DashedPathElement::new(path, 8 * ZOOM, 5 * ZOOM, style);
            let _ = self.area.draw(&dashes);
        } else {
            let width = if path.len() > 400 { ZOOM } else { width };
            self.stroke(path, colour, width);
        }
    }

    /// Shapes differ as well as colours, so that a grey print can be read.
    fn marker(&self, (x, y): Pixel, Appearance { colour, shape }: Appearance) {
        let (r, style) = (4 * ZOOM, colour.mix(0.85).filled());
        let corners = match shape % 6 {
            0 => return drop(self.area.draw(&Circle::new((x, y), r, style))),
            1 => vec![(0, -5), (5, 4), (-5, 4)],
            2 => vec![(-4, -4), (4, -4), (4, 4), (-4, 4)],
            3 => vec![(0, -5), (5, 0), (0, 5), (-5, 0)],
            4 => vec![(0, 5), (5, -4), (-5, -4)],
            _ => vec![(-5, -4), (5, -4), (-5, 4), (5, 4)],
        };
        let outline: Vec<Pixel> =
            corners.iter().map(|(right, down)| (x + right * ZOOM, y + down * ZOOM)).collect();
        let _ = self.area.draw(&Polygon::new(outline, style));
    }

    fn legend_entry(&self, series: &Series, appearance: Appearance, (x, y): Pixel) {
        let (colour, end) = (appearance.colour, x + 22 * ZOOM);
        match series.mark {
            Mark::Points => self.marker(((x + end) / 2, y), appearance),
            Mark::Bars | Mark::Band => {
                let corners = [(x, y - 5 * ZOOM), (end, y + 5 * ZOOM)];
                let _ = self.area.draw(&Rectangle::new(corners, colour.mix(0.35).filled()));
            }
            mark => self.line(vec![(x, y), (end, y)], colour, mark != Mark::Line),
        }
        self.write(&series.label, (end + 6 * ZOOM, y), 13, HPos::Left, FontTransform::None);
    }
}

/// Areas lie under lines, and lines under points, so that nothing hides a measurement.
fn layer(mark: Mark) -> u8 {
    match mark {
        Mark::Band | Mark::Bars => 0,
        Mark::Line => 1,
        Mark::Dashed | Mark::Rule => 2,
        Mark::Points => 3,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::format::figure::Axis;

    #[test]
    fn series_of_points_differ_in_shape_whatever_lies_between_them() {
        let marks = [Mark::Points, Mark::Line, Mark::Dashed, Mark::Line, Mark::Points];
        let series = marks.map(|mark| Series::new("", mark, [])).to_vec();
        let chart = Chart { series, ..Chart::default() };
        assert_eq!([chart.appearance(0).shape, chart.appearance(4).shape], [0, 1]);
    }

    #[test]
    fn labels_stay_text_and_unplottable_points_are_left_out() {
        let points = [(0.0, 1.0), (1.0, f64::NAN), (10.0, 2.0), (100.0, 3.0)];
        let svg = Chart {
            title: "\"><script>".into(),
            x: Axis::log("a & b"),
            y: Axis::linear("<y>"),
            series: vec![Series::new("</svg>", Mark::Line, points)],
        }
        .svg();
        assert!(!svg.contains("<script") && !svg.contains("<y>") && !svg.contains("NaN"));
        assert!(svg.contains("a &amp; b") && svg.contains(r#"width="720""#));
        assert_eq!(svg.matches("</svg>").count(), 1);
    }
}
