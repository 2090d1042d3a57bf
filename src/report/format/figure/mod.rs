//! Charts as data. [`Chart::svg`] draws one, the same bytes on every run.

mod frame;
mod scale;
mod svg;

/// A chart with one pair of axes and a legend.
#[derive(Debug, Clone, Default)]
pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
}

/// An axis. An end that is not given is taken from the data.
#[derive(Debug, Clone, Default)]
pub(crate) struct Axis {
    /// The quantity and its unit.
    pub(crate) label: String,
    pub(crate) log: bool,
    pub(crate) from: Option<f64>,
    pub(crate) to: Option<f64>,
}

impl Axis {
    pub(crate) fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub(crate) fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }
}

/// How a series is drawn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    Line,
    Dashed,
    Points,
    /// Bars from zero, centred on evenly spaced `x`.
    Bars,
    /// The area between the ends of `spans`.
    Band,
    /// A vertical line at each `x`.
    Rule,
}

/// One entry of the legend. A point that the axes cannot show breaks a line.
#[derive(Debug, Clone, Default)]
pub(crate) struct Series {
    /// Left out of the legend if empty.
    pub(crate) label: String,
    pub(crate) mark: Mark,
    pub(crate) points: Vec<(f64, f64)>,
    /// A low and a high `y` for each point: error bars, or the edges of a band.
    pub(crate) spans: Vec<(f64, f64)>,
    /// A place in the palette; by default the series' own.
    pub(crate) colour: Option<usize>,
}

impl Series {
    pub(crate) fn new(
        label: impl Into<String>,
        mark: Mark,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self { label: label.into(), mark, points: points.into_iter().collect(), ..Self::default() }
    }

    pub(crate) fn with_spans(self, spans: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { spans: spans.into_iter().collect(), ..self }
    }

    pub(crate) fn with_colour(self, colour: usize) -> Self {
        Self { colour: Some(colour), ..self }
    }
}
