//! Loading claims, and what each rule needs of a check.

use super::loader::{Loader, check_name, placed, require};
use super::resolve::Slot;
use crate::audit::project::{Bound, Check, Claim, Head, Readings, Target};
use crate::audit::rules::Rule;
use crate::audit::spec;
use crate::audit::verdict::Author;
use crate::input::InputError;
use crate::input::yaml::Place;

fn require_prose(spec: &spec::Claim, place: &Place) -> Result<(), InputError> {
    let has_one = spec.checks.is_empty() == spec.missing.is_some();
    require(
        has_one,
        place,
        "a claim has either `checks` or `missing`",
        "give checks, or say which data the paper does not print",
    )?;
    let corrects = spec.checks.iter().any(|check| check.corrected.is_some());
    let problem = "a check's `corrected` needs the claim's `correction`";
    require(
        !corrects || spec.correction.is_some(),
        place,
        problem,
        "give the evidence under `correction`",
    )
}

impl Loader<'_> {
    pub(super) fn claim(
        &mut self,
        mut spec: spec::Claim,
        topic: Option<String>,
        place: Place,
    ) -> Result<(), InputError> {
        require_prose(&spec, &place)?;
        let head = self.head("claim id", &spec.id, &spec.source, place.clone())?;
        let checks = placed(std::mem::take(&mut spec.checks), &place.key("checks"));
        let claim = Claim {
            head: Head { lines: spec.lines.clone(), ..head },
            checks: checks
                .map(|(check, at)| self.check(&check, spec.by, at))
                .collect::<Result<_, _>>()?,
            finding: self.prose(spec.finding.as_deref(), &place.key("finding"))?,
            support: self.prose(spec.support.as_deref(), &place.key("support"))?,
            matters: self.prose(spec.matters.as_deref(), &place.key("matters"))?,
            hypothesis: self.prose(spec.hypothesis.as_deref(), &place.key("hypothesis"))?,
            figures: Vec::new(),
            erratum: None,
            topic,
            spec,
        };
        self.project.claims.push(claim);
        Ok(())
    }

    fn check(&mut self, spec: &spec::Check, by: Author, place: Place) -> Result<Check, InputError> {
        let problem = "`over` goes with the `ensemble` rule, and only with it";
        require(
            spec.over.is_some() == (spec.rule == Rule::Ensemble),
            &place,
            problem,
            "name the table of runs, or change the rule",
        )?;
        let is_scale = spec.scale.is_none_or(|scale| scale > 0.0 && scale.is_finite());
        require(
            is_scale,
            &place.key("scale"),
            "`scale` is not a positive, finite number",
            "give the size of the quantity",
        )?;
        let mut scope = Vec::new();
        let rows = spec
            .rows
            .as_ref()
            .map(|table| self.selection(table, &None, &place, &mut scope))
            .transpose()?;
        let mut sweeps = Vec::new();
        for (name, values) in &spec.sweeps {
            let at = place.key("for").key(name);
            check_name(name, &at)?;
            let values = values.iter().map(|value| self.formula(value, at.clone(), &[]));
            sweeps.push((name.clone(), values.collect::<Result<_, _>>()?));
            scope.push(Slot::Variable(name.clone()));
        }
        let mut names = Vec::new();
        for (name, formula) in &spec.names {
            let at = place.key("let").key(name);
            check_name(name, &at)?;
            names.push((name.clone(), self.formula(formula, at, &scope)?));
            scope.push(Slot::Variable(name.clone()));
        }
        let condition = self.optional(&spec.condition, place.key("where"), &scope)?;
        let target = self.target(spec, &place, &scope)?;
        let over = spec
            .over
            .as_ref()
            .map(|table| self.rows(table, place.key("over"), &mut scope))
            .transpose()?;
        let computed = Readings {
            as_printed: self.formula(&spec.computed, place.key("computed"), &scope)?,
            corrected: self.optional(&spec.corrected, place.key("corrected"), &scope)?,
        };
        let [label, unit] =
            [&spec.label, &spec.unit].map(|text| text.as_deref().map(str::to_owned));
        let (rule, scale) = (spec.rule, spec.scale);
        Ok(Check {
            place,
            by,
            rule,
            label,
            unit,
            scale,
            rows,
            sweeps,
            names,
            condition,
            over,
            computed,
            target,
        })
    }

    fn target(
        &mut self,
        spec: &spec::Check,
        place: &Place,
        scope: &[Slot],
    ) -> Result<Target, InputError> {
        let mut bound = |[(closed_key, closed), (strict_key, strict)]: [(&str, &Option<_>); 2]| {
            let problem = format!("`{closed_key}` and `{strict_key}` bound the same side");
            require(closed.is_none() || strict.is_none(), place, &problem, "keep one")?;
            let (key, text) =
                if strict.is_some() { (strict_key, strict) } else { (closed_key, closed) };
            let formula = self.optional(text, place.key(key), scope)?;
            Ok::<_, InputError>(
                formula.map(|formula| Bound { formula, is_strict: strict.is_some() }),
            )
        };
        let low = bound([("at_least", &spec.at_least), ("above", &spec.above)])?;
        let high = bound([("at_most", &spec.at_most), ("below", &spec.below)])?;
        let is_bounded = low.is_some() || high.is_some();
        let needs = match (spec.rule, &spec.printed, &spec.against, is_bounded) {
            (Rule::Range, None, None, true) => return Ok(Target::Bounds { low, high }),
            (Rule::Range, ..) => {
                "`at_least`, `at_most`, `above` or `below`, and no `printed` or `against`"
            }
            (_, None, Some(route), false) => {
                return Ok(Target::Against(self.formula(route, place.key("against"), scope)?));
            }
            (Rule::Identity, ..) => "`against`, and no `printed` or bound",
            (_, Some(printed), None, false) => {
                let at = place.key("printed");
                let literal = self.literal(printed, true, at.clone());
                return literal
                    .map_or_else(|| self.formula(printed, at, scope), Ok)
                    .map(Target::Printed);
            }
            _ => "one of `printed` and `against`, and no bound",
        };
        Err(place.error(
            format!("the check does not suit the rule `{}`", spec.rule),
            format!("give it {needs}"),
        ))
    }
}
