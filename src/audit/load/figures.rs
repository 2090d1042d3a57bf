//! Loading figures.

use super::loader::{Loader, check_name, placed, require};
use super::resolve::Slot;
use crate::audit::project::{Figure, Project, Series};
use crate::audit::scalar::Sources;
use crate::audit::spec::{self, Mark};
use crate::audit::suggestion::suggestion;
use crate::input::InputError;
use crate::input::yaml::Place;

impl Loader<'_> {
    pub(super) fn figure(&mut self, spec: spec::Figure, place: Place) -> Result<(), InputError> {
        let head = self.head("figure id", &spec.id, &Sources::default(), place.clone())?;
        for (key, axis) in [("x", &spec.x), ("y", &spec.y)] {
            let is_drawable = |end: f64| end.is_finite() && (end > 0.0 || !axis.log);
            let rises = axis.from.zip(axis.to).is_none_or(|(from, to)| from < to);
            let is_usable = rises && axis.from.into_iter().chain(axis.to).all(is_drawable);
            require(
                is_usable,
                &place.key(key),
                "the axis cannot have these ends",
                "give finite, rising ends, which are positive on a log axis",
            )?;
        }
        let series = placed(spec.series.clone(), &place.key("series"))
            .map(|(series, at)| self.series(&series, &at));
        let series = series.collect::<Result<_, _>>()?;
        let caption = self.prose(spec.caption.as_deref(), &place.key("caption"))?;
        self.project.figures.push(Figure { head, spec, caption, series });
        Ok(())
    }

    fn series(&mut self, spec: &spec::Series, place: &Place) -> Result<Series, InputError> {
        require(
            spec.curve.len() <= 1,
            place,
            "a curve has one variable",
            "write `curve: {x: [from, to]}`",
        )?;
        require(
            spec.rows.is_some() || spec.condition.is_none(),
            place,
            "`where` needs `rows`",
            "name the table",
        )?;
        let mut scope = Vec::new();
        let rows = spec
            .rows
            .as_ref()
            .map(|table| self.selection(table, &spec.condition, place, &mut scope))
            .transpose()?;
        let mut curve = None;
        if let Some((variable, [from, to])) = spec.curve.first() {
            let at = place.key("curve");
            check_name(variable, &at)?;
            curve = Some([self.formula(from, at.clone(), &scope)?, self.formula(to, at, &scope)?]);
            scope.push(Slot::Variable(variable.clone()));
        }
        let x = spec.histogram.as_deref().or(spec.x.as_deref()).or(spec
            .curve
            .keys()
            .next()
            .map(String::as_str));
        let x = x.ok_or_else(|| {
            place.error("the series has no `x`", "give `x`, `curve` or `histogram`")
        })?;
        let x = self.formula(x, place.key("x"), &scope)?;
        let y = self.optional(&spec.y, place.key("y"), &scope)?;
        let low = self.optional(&spec.low, place.key("low"), &scope)?;
        let high = self.optional(&spec.high, place.key("high"), &scope)?;
        require(
            low.is_some() == high.is_some(),
            place,
            "`low` and `high` go together",
            "give both",
        )?;
        let is_complete = match spec.mark {
            Mark::Rule => true,
            Mark::Band => low.is_some(),
            _ => y.is_some() || spec.histogram.is_some(),
        };
        require(
            is_complete,
            place,
            "the series has nothing to draw",
            "give `y` or, for a band, `low` and `high`",
        )?;
        Ok(Series {
            rows,
            curve,
            x,
            y,
            span: low.zip(high).map(Into::into),
            is_histogram: spec.histogram.is_some(),
        })
    }
}

pub(super) fn link_to_claims(project: &mut Project) -> Result<(), InputError> {
    for claim in &mut project.claims {
        let own = || {
            project
                .figures
                .iter()
                .enumerate()
                .filter(|(_, figure)| figure.head.paper == claim.head.paper)
        };
        for id in &claim.spec.figures {
            let (index, _) =
                own().find(|(_, figure)| figure.head.name == *id).ok_or_else(|| {
                    let remedy = suggestion(id, own().map(|(_, figure)| figure.head.name.as_str()));
                    claim.head.place.key("figures").error(format!("unknown figure `{id}`"), remedy)
                })?;
            claim.figures.push(index);
        }
    }
    Ok(())
}
