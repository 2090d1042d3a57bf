//! The numbers that only the reports need: those in prose, in figures and in lists of values.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::cache::Fingerprint;
use super::eval::{Context, Evaluated, Evaluator, Frame, Stop, Value, solved_or, unless_missing};
use super::fixtures::project::{
    Claim, Definition, Figure, FormulaId, Piece, Prose, Series, Variant,
};
use super::gate::run::Audit;
use super::mutation::pins::{self, Pin};
use super::workers;
use crate::input::InputError;
use crate::input::yaml::Place;
use crate::numerics::quantile;

const CURVE_STEPS: u32 = 120;
const BINS: usize = 30;

/// A series, evaluated.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct SeriesPoints {
    pub(crate) points: Vec<(f64, f64)>,
    pub(crate) spans: Vec<(f64, f64)>,
}

/// A claim's prose, with its numbers filled in.
#[derive(Debug, Clone)]
pub(crate) struct ClaimText {
    pub(crate) finding: Option<String>,
    pub(crate) support: Option<String>,
    pub(crate) matters: Option<String>,
    pub(crate) hypothesis: Option<String>,
}

/// Writes a number to so many digits.
pub(crate) type Spelling = fn(f64, usize) -> String;

/// Each map is by position in the project, and holds what belongs to the audit's claims.
#[derive(Debug, Default)]
pub(crate) struct ReportData {
    pub(crate) found: BTreeMap<usize, Option<String>>,
    pub(crate) conclusions: BTreeMap<usize, Option<String>>,
    pub(crate) claims: BTreeMap<usize, ClaimText>,
    /// What to use instead, for each erratum.
    pub(crate) advice: BTreeMap<usize, Option<String>>,
    /// The caption and the series.
    pub(crate) figures: BTreeMap<usize, (Option<String>, Vec<SeriesPoints>)>,
    pub(crate) values: BTreeMap<usize, f64>,
    /// Empty for a paper of which only a part was run.
    pub(crate) pins: Vec<Pin>,
}

impl ClaimText {
    pub(crate) fn new(
        context: &Context,
        claim: &Claim,
        spell: Spelling,
    ) -> Result<Self, InputError> {
        let tell = |text: &Option<Prose>| prose(context, text, spell);
        Ok(Self {
            finding: tell(&claim.finding)?,
            support: tell(&claim.support)?,
            matters: tell(&claim.matters)?,
            hypothesis: tell(&claim.hypothesis)?,
        })
    }
}

impl ReportData {
    pub(crate) fn new(
        context: &Context,
        audit: &Audit,
        spell: Spelling,
    ) -> Result<Self, InputError> {
        let project = context.project;
        let is_whole: Vec<bool> =
            (0..project.papers.len()).map(|paper| audit.has_whole(project, paper)).collect();
        let is_read = |definition| {
            audit.claims.iter().any(|result| result.trace.definitions.contains(&definition))
        };
        let is_shown = |figure| {
            audit.claims.iter().any(|result| project.claims[result.index].figures.contains(&figure))
        };
        let papers = || (0..project.papers.len()).filter(|&paper| is_whole[paper]);
        let figures = (0..project.figures.len())
            .filter(|&index| is_whole[project.figures[index].meta.paper] || is_shown(index));
        let values = (0..project.values.len()).filter(|&index| {
            is_whole[project.values[index].meta.paper] || is_read(Definition::Value(index))
        });
        let values = values.filter(|&index| project.values[index].readings.is_empty());
        let errata: BTreeSet<usize> =
            audit.claims.iter().filter_map(|result| project.claims[result.index].erratum).collect();
        let owners = (0..project.relations.len())
            .map(Definition::Relation)
            .chain((0..project.values.len()).map(Definition::Value));
        let owners: Vec<Definition> =
            owners.filter(|&owner| is_whole[project.meta(owner).paper]).collect();
        Ok(Self {
            found: each(papers(), |paper| prose(context, &project.papers[paper].found, spell))?,
            conclusions: each(papers(), |paper| {
                prose(context, &project.papers[paper].conclusions, spell)
            })?,
            claims: each(audit.claims.iter().map(|result| result.index), |index| {
                ClaimText::new(context, &project.claims[index], spell)
            })?,
            advice: each(errata.into_iter(), |index| {
                prose(context, &project.errata[index].advice, spell)
            })?,
            figures: each(figures, |index| {
                let drawn = &project.figures[index];
                Ok((prose(context, &drawn.caption, spell)?, figure(context, drawn)?))
            })?,
            values: each(values, |index| {
                number(context, project.values[index].formula.get(Variant::Corrected))
            })?,
            pins: pins::of(context, audit, &owners),
        })
    }
}

fn each<T: Send>(
    positions: impl Iterator<Item = usize>,
    work: impl Fn(usize) -> Result<T, InputError> + Sync,
) -> Result<BTreeMap<usize, T>, InputError> {
    let done = workers::try_map(&positions.collect::<Vec<_>>(), |&position| {
        Ok((position, work(position)?))
    })?;
    Ok(done.into_iter().collect())
}

/// What fails to compute is shown as such; the gate names the cause.
fn or_else<T>(result: Evaluated<T>, fallback: T, place: &Place) -> Result<T, InputError> {
    match result {
        Err(stop @ Stop::Invalid(_)) => Err(stop.into_error(place)),
        result => Ok(result.unwrap_or(fallback)),
    }
}

/// The value of each of some formulas that have nothing in scope, with corrections; or else its text.
fn values(
    context: &Context,
    formulas: &[Option<FormulaId>],
) -> Result<Vec<Result<f64, String>>, InputError> {
    let value = |&formula: &FormulaId| {
        let place = &context.project[formula].place;
        let value = Evaluator::new(context, Variant::Corrected, place).value(formula);
        Ok(match or_else(value, Value::Text("NaN".into()), place)? {
            Value::Number(number) => Ok(number.value),
            Value::Text(text) => Err(text.to_string()),
        })
    };
    let work = || formulas.iter().flatten().map(value).collect();
    Ok(context.remember(|fingerprint| fingerprint.formulas(formulas), work)?.0)
}

fn number(context: &Context, formula: FormulaId) -> Result<f64, InputError> {
    Ok(values(context, &[Some(formula)])?.remove(0).unwrap_or(f64::NAN))
}

/// The text, with `spell(value, digits)` for each number.
pub(crate) fn prose(
    context: &Context,
    prose: &Option<Prose>,
    spell: Spelling,
) -> Result<Option<String>, InputError> {
    let Some(Prose(pieces)) = prose else { return Ok(None) };
    let formula = |piece: &Piece| match piece {
        Piece::Text(_) => None,
        Piece::Number { formula, .. } => Some(Some(*formula)),
    };
    let formulas: Vec<_> = pieces.iter().filter_map(formula).collect();
    let mut values = values(context, &formulas)?.into_iter();
    let text = |piece: &Piece| match piece {
        Piece::Text(text) => Some(text.clone()),
        Piece::Number { digits, .. } => {
            Some(values.next()?.map_or_else(|text| text, |value| spell(value, *digits)))
        }
    };
    Ok(pieces.iter().map(text).collect())
}

fn figure(context: &Context, figure: &Figure) -> Result<Vec<SeriesPoints>, InputError> {
    let place = &figure.meta.place;
    let draw = |series| {
        let mut evaluator = Evaluator::new(context, Variant::Corrected, place);
        or_else(draw(&mut evaluator, series, figure.spec.x.log), SeriesPoints::default(), place)
    };
    let describe = |fingerprint: &mut Fingerprint| {
        fingerprint.add(&figure.spec.x.log);
        figure.series.iter().for_each(|series| fingerprint.series(series));
    };
    Ok(context.remember(describe, || figure.series.iter().map(draw).collect())?.0)
}

/// A place on a series, with the two ends of its error bar or band.
#[derive(Debug, Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
    low: f64,
    high: f64,
}

impl Point {
    /// Parts one curve from the next.
    const BREAK: Self = Self { x: f64::NAN, y: f64::NAN, low: f64::NAN, high: f64::NAN };
}

fn draw(evaluator: &mut Evaluator, series: &Series, is_log: bool) -> Evaluated<SeriesPoints> {
    let points: Vec<Point> = match series.rows {
        Some(rows) => {
            evaluator.each_row(rows, |evaluator, _| curve(evaluator, series, is_log))?.concat()
        }
        None => curve(evaluator, series, is_log)?,
    };
    if series.is_histogram {
        return Ok(histogram(
            &points.iter().map(|point| point.x).filter(|x| x.is_finite()).collect::<Vec<_>>(),
        ));
    }
    let spans = points
        .iter()
        .map(|point| (point.low, point.high))
        .filter(|_| series.span.is_some())
        .collect();
    Ok(SeriesPoints { points: points.iter().map(|point| (point.x, point.y)).collect(), spans })
}

fn point(evaluator: &mut Evaluator, series: &Series) -> Evaluated<Point> {
    let mut at = |formula: Option<FormulaId>| {
        formula.map(|formula| Ok(evaluator.interval_of(formula)?.value)).transpose()
    };
    let (x, y) = (at(Some(series.x))?, at(series.y)?);
    let (low, high) = (at(series.span.map(|span| span[0]))?, at(series.span.map(|span| span[1]))?);
    let [x, y, low, high] = [x, y.or(low), low, high].map(|value| value.unwrap_or(0.0));
    Ok(Point { x, y, low, high })
}

/// The points of the curve in scope, with a break after it; or the one point of a series without.
fn curve(evaluator: &mut Evaluator, series: &Series, is_log: bool) -> Evaluated<Vec<Point>> {
    let Some([from, to]) = series.curve else { return Ok(vec![point(evaluator, series)?]) };
    let (from, to) = (evaluator.interval_of(from)?.value, evaluator.interval_of(to)?.value);
    let is_logarithmic = is_log && from > 0.0 && to > 0.0;
    let mut points = Vec::new();
    for step in 0..=CURVE_STEPS {
        let share = f64::from(step) / f64::from(CURVE_STEPS);
        let x = if is_logarithmic {
            from * libm::pow(to / from, share)
        } else {
            from + (to - from) * share
        };
        let found = evaluator.with(Frame::exact(x), |evaluator| point(evaluator, series));
        points.extend(unless_missing(solved_or(found, Point::BREAK))?);
    }
    points.push(Point::BREAK);
    Ok(points)
}

fn histogram(sample: &[f64]) -> SeriesPoints {
    let (Ok(least), Ok(most)) = (quantile(sample, 0.0), quantile(sample, 1.0)) else {
        return SeriesPoints::default();
    };
    // Counts need bins of whole width, or some bins would hold one more value than their neighbours.
    let (least, width) = if sample.iter().all(|value| value.fract() == 0.0) {
        (least - 0.5, ((most - least + 1.0) / BINS as f64).ceil())
    } else {
        (least, if most > least { (most - least) / BINS as f64 } else { 1.0 })
    };
    let mut counts = [0_usize; BINS];
    for value in sample {
        counts[(((value - least) / width) as usize).min(BINS - 1)] += 1;
    }
    let bar = |(bin, &count): (usize, &usize)| {
        (least + (bin as f64 + 0.5) * width, count as f64 / (sample.len() as f64 * width))
    };
    SeriesPoints { points: counts.iter().enumerate().map(bar).collect(), spans: Vec::new() }
}
