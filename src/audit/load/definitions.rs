//! Loading values, choices, relations, fits and experiments.

use super::loader::{Loader, check_name, placed, require};
use super::resolve::Slot;
use crate::audit::formula::functions;
use crate::audit::project::{
    ChoiceReading, Definition, Experiment, Fit, FormulaId, Head, Readings, Relation, Value,
};
use crate::audit::scalar::Sources;
use crate::audit::spec;
use crate::audit::suggestion::suggestion;
use crate::input::InputError;
use crate::input::yaml::Place;

const MAX_SYMBOLS: usize = 24;
const MAX_READINGS: usize = 24;

pub(super) fn require_evidence(
    is_corrected: bool,
    evidence: &Option<String>,
    place: &Place,
) -> Result<(), InputError> {
    let problem = "`corrected` and `evidence` go together";
    require(
        is_corrected == evidence.is_some(),
        place,
        problem,
        "give the correction, and why it is right",
    )
}

fn variables<'a>(
    names: impl ExactSizeIterator<Item = &'a String>,
    place: &Place,
) -> Result<Vec<Slot>, InputError> {
    require(
        names.len() <= MAX_SYMBOLS,
        place,
        &format!("there are more than the limit of {MAX_SYMBOLS} names"),
        "use fewer",
    )?;
    names
        .map(|name| check_name(name, &place.key(name)).map(|()| Slot::Variable(name.clone())))
        .collect()
}

impl Loader<'_> {
    pub(super) fn value(
        &mut self,
        name: &str,
        spec: spec::Value,
        place: Place,
    ) -> Result<(), InputError> {
        require_evidence(spec.corrected.is_some(), &spec.evidence, &place)?;
        let formula = match (&spec.printed, &spec.assumed, &spec.formula) {
            (Some(digits), None, None) => {
                let mut number =
                    |digits: &str, key| self.printed_number(digits, !spec.exact, place.key(key));
                Readings {
                    as_printed: number(digits, "printed")?,
                    corrected: spec
                        .corrected
                        .as_ref()
                        .map(|digits| number(digits, "corrected"))
                        .transpose()?,
                }
            }
            (None, Some(text), None) | (None, None, Some(text)) => Readings {
                as_printed: self.formula(text, place.key("formula").key("assumed"), &[])?,
                corrected: self.optional(&spec.corrected, place.key("corrected"), &[])?,
            },
            _ => {
                return Err(place.error(
                    format!("`{name}` needs one source"),
                    "give one of `printed`, `assumed` and `formula`",
                ));
            }
        };
        let head =
            self.define(name, Definition::Value(self.project.values.len()), &spec.source, place)?;
        let head = Head { lines: spec.lines.clone(), ..head };
        self.project.values.push(Value { head, spec, formula, readings: Vec::new() });
        Ok(())
    }

    pub(super) fn choice(
        &mut self,
        name: &str,
        spec: spec::Choice,
        place: Place,
    ) -> Result<(), InputError> {
        let list = place.key("readings");
        let problem = format!("a choice needs from 2 to {MAX_READINGS} readings");
        let remedy = "give each reading that the text allows; if there is only one, use a value";
        require((2..=MAX_READINGS).contains(&spec.readings.len()), &list, &problem, remedy)?;
        let is_text = spec.readings[0].value.is_none();
        let mut readings: Vec<ChoiceReading> = Vec::new();
        for (reading, at) in placed(spec.readings, &list) {
            let label = reading.label.to_string();
            let is_new = readings.iter().all(|earlier| earlier.label != label);
            require(
                is_new,
                &at,
                &format!("duplicate reading `{label}`"),
                "give each its own label",
            )?;
            let problem = "some readings of the choice have a `value`, and some have none";
            require(
                reading.value.is_none() == is_text,
                &at,
                problem,
                "give one to all or to none",
            )?;
            let formula = match &reading.value {
                Some(value) => self.formula(value, at.key("value"), &[])?,
                None => self.text(&label, at),
            };
            readings.push(ChoiceReading { label, reason: reading.reason, formula });
        }
        let definition = Definition::Value(self.project.values.len());
        let head = self.define(name, definition, &Sources::default(), place)?;
        self.project.values.push(Value {
            head: Head { lines: spec.lines, ..head },
            spec: spec::Value { about: Some(spec.about), unit: spec.unit, ..Default::default() },
            formula: Readings { as_printed: readings[0].formula, corrected: None },
            readings,
        });
        Ok(())
    }

    fn printed_number(
        &mut self,
        digits: &str,
        rounded: bool,
        place: Place,
    ) -> Result<FormulaId, InputError> {
        let error = place.error(
            format!("`{digits}` is not a finite number"),
            "write the paper's digits, with a decimal point, as in 1.23, 1.23(4) or (1.23 ± 0.04)e-3; use `formula` for an expression",
        );
        self.literal(digits, rounded, place).ok_or(error)
    }

    pub(super) fn relation(
        &mut self,
        spec: spec::Relation,
        place: Place,
    ) -> Result<(), InputError> {
        require_evidence(spec.corrected.is_some(), &spec.evidence, &place)?;
        require(
            !functions::is_reserved(&spec.id),
            &place,
            &format!("`{}` is a built-in function", spec.id),
            "choose another id",
        )?;
        for (name, symbol) in &spec.symbols {
            let [low, high] = symbol.range;
            let problem =
                format!("the range of `{name}` is not two finite numbers in rising order");
            require(
                low <= high && (high - low).is_finite(),
                &place.key("symbols").key(name),
                &problem,
                "write `range: [low, high]`",
            )?;
        }
        let scope = variables(spec.symbols.keys(), &place.key("symbols"))?;
        let formula = Readings {
            as_printed: self.formula(&spec.formula, place.key("formula"), &scope)?,
            corrected: self.optional(&spec.corrected, place.key("corrected"), &scope)?,
        };
        let valid = self.optional(&spec.valid, place.key("valid"), &scope)?;
        let definition = Definition::Relation(self.project.relations.len());
        self.head("relation", &spec.id, &spec.source, place.clone())?;
        let head = self.define(&spec.id, definition, &spec.source, place)?;
        let code = match (&spec.library, self.registry.bindings.get(&head.id)) {
            (None, _) => None,
            (Some(_), Some(code)) => Some(code.file.clone()),
            (Some(_), None) => {
                let problem = format!("no library function is bound to {}", head.id);
                return Err(head
                    .place
                    .key("library")
                    .error(problem, "remove `library`, or bind the relation in your registry"));
            }
        };
        let head = Head { lines: spec.lines.clone(), ..head };
        self.project.relations.push(Relation { head, spec, formula, valid, code });
        Ok(())
    }

    pub(super) fn fit(&mut self, spec: spec::Fit, place: Place) -> Result<(), InputError> {
        let start = place.key("start");
        let is_usable =
            !spec.start.is_empty() && spec.start.values().all(|guess| guess.is_finite());
        require(
            is_usable,
            &start,
            "the fit needs parameters with finite first guesses",
            "write `start: {a: 1}`",
        )?;
        let is_reserved = ["n", "r2", "rms"].iter().any(|name| spec.start.contains_key(*name));
        require(
            !is_reserved,
            &start,
            "`n`, `r2` and `rms` are results of every fit",
            "rename the parameter",
        )?;
        let mut scope = Vec::new();
        let rows = self.selection(&spec.rows, &spec.condition, &place, &mut scope)?;
        let observed = self.formula(&spec.observed, place.key("observed"), &scope)?;
        let weight = self.optional(&spec.weight, place.key("weight"), &scope)?;
        scope.extend(variables(spec.start.keys(), &start)?);
        let model = self.formula(&spec.model, place.key("model"), &scope)?;
        let head =
            self.define(&spec.id, Definition::Fit(self.project.fits.len()), &spec.source, place)?;
        self.project.fits.push(Fit { head, start: spec.start, rows, observed, weight, model });
        Ok(())
    }

    pub(super) fn experiment(
        &mut self,
        spec: spec::Experiment,
        place: Place,
    ) -> Result<(), InputError> {
        let known = &self.registry.experiments;
        let code = known.get(&spec.run).map(|code| code.file.clone()).ok_or_else(|| {
            let remedy = suggestion(&spec.run, known.keys().map(String::as_str));
            place.key("run").error(format!("unknown experiment `{}`", spec.run), remedy)
        })?;
        let inputs = (spec.inputs.iter())
            .map(|(name, text)| {
                Ok((name.clone(), self.formula(text, place.key("inputs").key(name), &[])?))
            })
            .collect::<Result<_, InputError>>()?;
        let files = (spec.files.iter())
            .map(|(name, path)| Ok((name.clone(), self.file(path, &place.key("files").key(name))?)))
            .collect::<Result<_, InputError>>()?;
        let definition = Definition::Experiment(self.project.experiments.len());
        let head = self.define(&spec.id, definition, &spec.source, place)?;
        self.project.experiments.push(Experiment { head, spec, inputs, files, code });
        Ok(())
    }
}
