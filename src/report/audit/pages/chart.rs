//! A fixture's figure as a chart, and its place on a page.

use super::Report;
use super::page::{Page, link};
use crate::audit::fixtures::spec;
use crate::audit::report_data::SeriesPoints;
use crate::report::format::figure::{Axis, Chart, Mark, Series};

fn axis(spec: &spec::Axis) -> Axis {
    Axis { label: spec.label.clone(), log: spec.log, from: spec.from, to: spec.to }
}

fn series((spec, drawn): (&spec::Series, &SeriesPoints)) -> Series {
    let mark = match spec.mark {
        spec::Mark::Points => Mark::Points,
        spec::Mark::Line => Mark::Line,
        spec::Mark::Dashed => Mark::Dashed,
        spec::Mark::Band => Mark::Band,
        spec::Mark::Bars => Mark::Bars,
        spec::Mark::Rule => Mark::Rule,
    };
    let series = Series::new(spec.label.as_deref().unwrap_or(""), mark, drawn.points.clone());
    Series { colour: spec.colour, ..series.with_spans(drawn.spans.clone()) }
}

impl Report<'_> {
    pub(crate) fn figure_path(&self, figure: usize) -> String {
        format!("figures/{}.svg", self.project.figures[figure].meta.id)
    }

    pub(crate) fn chart(&self, figure: usize) -> Chart {
        let spec = &self.project.figures[figure].spec;
        let series = spec.series.iter().zip(&self.data.figures[&figure].1).map(series).collect();
        Chart { title: spec.title.clone(), x: axis(&spec.x), y: axis(&spec.y), series }
    }

    pub(super) fn show_figure(&self, page: &mut Page, figure: usize) {
        let title = &self.project.figures[figure].spec.title;
        page.block(format!("!{}", link(title, &self.figure_path(figure))));
        page.text("", self.data.figures[&figure].0.as_ref());
    }
}
