//! Loading the equations that are typeset from LaTeX, and not evaluated.

use super::definitions::require_evidence;
use super::loader::{Loader, require};
use crate::audit::project::{Head, Shown};
use crate::audit::{spec, store};
use crate::input::InputError;
use crate::input::yaml::Place;
use crate::wording::one_line;

const MAX_LENGTH: usize = 4000;

/// These link, load, style or define, or GitHub refuses them.
const REFUSED: &str = "href url require style class cssId data unicode includegraphics color textcolor colorbox fcolorbox \
    def edef gdef xdef let futurelet newcommand renewcommand providecommand newenvironment DeclareMathOperator operatorname";

/// LaTeX on one line, which can be nothing but mathematics in Markdown and HTML.
fn mathematics(latex: &str, place: &Place) -> Result<String, InputError> {
    let problem = format!("the equation is longer than the limit of {MAX_LENGTH} characters");
    require(latex.len() <= MAX_LENGTH, place, &problem, "split it")?;
    if let Some(sign) = latex.chars().find(|sign| "<>|`$\"#%".contains(*sign)) {
        let remedy =
            r"write \lt, \gt, \lvert and \rvert for comparisons and bars, and leave the others out";
        return Err(
            place.error(format!("the equation holds {sign}, which is markup in a report"), remedy)
        );
    }
    let mut commands = latex
        .split('\\')
        .skip(1)
        .filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    match commands.find(|command| REFUSED.split(' ').any(|refused| refused == *command)) {
        Some(command) => Err(place.error(
            format!("the command \\{command} is not allowed"),
            r"use plain mathematics, with \mathrm for a name",
        )),
        None => Ok(one_line(latex)),
    }
}

impl Loader<'_> {
    pub(super) fn shown(&mut self, mut spec: spec::Shown, place: Place) -> Result<(), InputError> {
        require_evidence(spec.corrected.is_some(), &spec.evidence, &place)?;
        spec.latex = mathematics(&spec.latex, &place.key("latex"))?;
        spec.corrected =
            spec.corrected.map(|latex| mathematics(&latex, &place.key("corrected"))).transpose()?;
        let is_inside = spec.code.as_ref().is_none_or(|file| {
            store::join("root", file).is_some_and(|path| path.starts_with("root/"))
        });
        require(
            is_inside,
            &place.key("code"),
            "`code` lies outside the project's root",
            "give its path from the root",
        )?;
        // It has an address like a relation's.
        let head = self.head("relation", &spec.id, &spec.source, place)?;
        self.project.shown.push(Shown { head: Head { lines: spec.lines.clone(), ..head }, spec });
        Ok(())
    }
}
