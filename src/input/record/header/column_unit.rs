//! The unit of a column: from its name, a row of units, a legend or each line.

use super::detection::Header;
use super::vocabulary;
use crate::input::error::{InputError, quoted};
use crate::input::record::notes::Notes;
use crate::input::record::options::{ColumnRole, ReadOptions};
use crate::input::text::cells::folded;
use crate::input::text::layout::{CellKind, SampleLine};
use crate::input::values::units;

/// The letters by which Gill's and NMEA's sentences state a unit.
const LETTERS: [(&str, &str); 5] =
    [("M", "m/s"), ("N", "knots"), ("P", "mph"), ("K", "km/h"), ("F", "ft/min")];
/// After these words a speed is a property of the instrument, and no unit.
const PROPERTIES: [&str; 5] = ["resolution", "accuracy", "precision", "threshold", "offset"];
/// A raw signal is no speed, though its unit is known.
const SIGNALS: [&str; 2] = ["hz", "%"];

type Convert = fn(&str) -> Option<f64>;

#[derive(Default)]
pub(crate) struct Unit {
    /// To m/s, degrees or metres, if the unit is known.
    pub(crate) factor: Option<f64>,
    /// The column in which each line states it.
    pub(crate) stated_in: Option<usize>,
}

pub(crate) fn find(
    header: &Header,
    column: usize,
    role: ColumnRole,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Unit, InputError> {
    let label = header.label(column);
    if role == ColumnRole::Flux {
        refuse_dynamic_flux(header, column)?;
        notes.decisions.push(format!("{label}: taken to be a covariance, in m²/s² or K m/s"));
        return Ok(Unit::default());
    }
    let (convert, target, given): (Convert, _, _) = match role {
        ColumnRole::Angle | ColumnRole::Vane => (units::angle, "degrees", None),
        ColumnRole::Length => (units::length, "m", None),
        _ => (units::speed, "m/s", options.unit.clone()),
    };
    let stated = header.units(column);
    let mut stated_in = None;
    let mut found = given.or_else(|| stated.iter().find(|unit| convert(unit).is_some()).cloned());
    let mut origin = String::new();
    if found.is_none()
        && let Some((line, unit)) = in_legend(header, column, convert)
    {
        if units::is_scaled(&unit) && header.numbers(column).iter().any(|n| n.fract() != 0.0) {
            let problem = format!("{label} is said to be in {}, but has decimals", quoted(&unit));
            return Err(InputError::new(&header.file, line, problem, remedy(target)));
        }
        (found, origin) = (Some(unit), format!(", as line {line} says"));
    }
    if found.is_none()
        && target == "m/s"
        && let Some((place, unit)) = in_each_line(header, column, role)
    {
        origin = format!(", as {} says; --unit overrides it", header.label(place));
        (found, stated_in) = (Some(unit), Some(place));
    }
    let factor = found.as_deref().and_then(convert);
    notes.decisions.push(match (&found, factor) {
        (Some(unit), Some(factor)) if factor != 1.0 => {
            format!("{label}: converted from {} to {target}{origin}", quoted(unit))
        }
        (_, Some(_)) => format!("{label}: in {target}{origin}"),
        _ if role == ColumnRole::Any => format!("{label}: as it stands"),
        _ => format!("{label}: taken to be in {target}"),
    });
    if factor.is_none() {
        let is_typed = role != ColumnRole::Any || vocabulary::is_speed(header.name(column));
        let is_unknown = |unit: &&String| {
            SIGNALS.contains(&&*folded(unit))
                || !(units::is_known(unit) || units::is_description(unit))
        };
        if let Some(unit) = stated.iter().find(is_unknown).filter(|_| is_typed) {
            let problem = format!("{label} is in {}, which is no known unit", quoted(unit));
            return Err(header.error(problem, &remedy(target)));
        }
        if target == "m/s" {
            let other = stated.iter().find(|unit| !units::is_description(unit));
            let other = other.filter(|_| role == ColumnRole::Speed);
            notes.warnings.extend(check_bare_speed(header, &label, other, is_typed)?);
        }
    }
    Ok(Unit { factor, stated_in })
}

/// Refuses a column whose unit is one of stress or of power, such as Pa, N/m² or W/m².
fn refuse_dynamic_flux(header: &Header, column: usize) -> Result<(), InputError> {
    let is_dynamic = |unit: &String| {
        let first = unit.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        matches!(first, Some("Pa" | "N" | "Nm" | "kg" | "W" | "Wm"))
    };
    let Some(unit) = header.units(column).into_iter().find(is_dynamic) else { return Ok(()) };
    let problem =
        format!("{} is in {}, and so is no covariance", header.label(column), quoted(&unit));
    let remedy = "divide a stress by minus the air's density, for m²/s², and a heat flux by density \
                  times 1005 J/(kg K), for K m/s";
    Err(header.error(problem, remedy))
}

fn remedy(target: &str) -> String {
    match target {
        "m/s" => "if it is a speed, give the unit that it has, such as --unit m/s or --unit 0.1m/s"
            .to_owned(),
        _ => format!("convert the column to {target}, and write that after its name"),
    }
}

/// The lines above the names, or above the numbers if there are no names.
fn titles(header: &Header) -> impl Iterator<Item = &SampleLine> {
    let end = header.names.as_ref().map_or(usize::MAX, |names| names.line);
    header.preamble.iter().filter(move |line| line.number < end)
}

/// What `line` says of `name`, if it is such as `# FH : mean speed (in 0.1 m/s)`.
fn legend_entry<'a>(line: &'a SampleLine, name: &str) -> Option<&'a str> {
    let text = line.text.trim_start_matches(['#', '%', '/', '*', '"', ' ', '\t']);
    let rest = text.get(name.len()..).filter(|_| text[..name.len()].eq_ignore_ascii_case(name))?;
    let is_parted =
        rest.starts_with("  ") || rest.trim_start().starts_with([':', '=', '(', '[', '-']);
    (!name.is_empty() && (is_parted || rest.starts_with('\t'))).then_some(rest)
}

/// The unit named in `text`, and the word before it. A unit after a number, as in `10 m`, does not count.
fn unit_in_text(text: &str, convert: Convert) -> Option<(String, String)> {
    let text = text.to_lowercase();
    let end = PROPERTIES.iter().filter_map(|word| text.find(word)).min().unwrap_or(text.len());
    units::among_words(&text[..end], convert).filter(|(_, before)| before.parse::<f64>().is_err())
}

fn in_legend(header: &Header, column: usize, convert: Convert) -> Option<(usize, String)> {
    let said = |line| unit_in_text(legend_entry(line, header.name(column))?, convert);
    titles(header).find_map(|line| Some((line.number, said(line)?.0)))
}

/// The column that holds the unit of `column` on each line, and that unit.
fn in_each_line(header: &Header, column: usize, role: ColumnRole) -> Option<(usize, String)> {
    let row = header.rows.iter().find(|row| row.kinds.get(column) == Some(&CellKind::Value))?;
    let place = (column + 1..row.cells.len()).find(|&c| row.kinds[c] == CellKind::Text)?;
    let (cell, is_next) = (&row.cells[place], place == column + 1);
    let is_named = matches!(&*folded(header.name(place)), "unit" | "units" | "単位");
    // In a sentence a node's letter or a `$` comes first, and a status after the unit.
    let is_start = |cell: &String| cell.contains('$') || matches!(cell.as_bytes(), [b'A'..=b'Z']);
    let is_status = |cell: &String| cell.len() == 2 || cell.starts_with(['A', 'V']);
    let is_sentence = header.names.is_none()
        && row.cells[..column].iter().any(is_start)
        && row.cells.get(place + 1).is_some_and(is_status);
    let is_speed = role == ColumnRole::Speed
        || vocabulary::is_speed(header.name(column))
        || (is_sentence && row.cells[column].starts_with(['+', '-']));
    let letter = LETTERS.iter().find(|(letter, _)| letter == cell && (is_sentence || is_named));
    let unit = letter.map(|(_, unit)| *unit).or(units::speed(cell).map(|_| &**cell))?;
    (is_next || (is_speed && (is_sentence || is_named))).then(|| (place, unit.to_owned()))
}

/// A warning, or an error, if the file gives cause to think that a bare speed is not in m/s.
fn check_bare_speed(
    header: &Header,
    label: &str,
    other_unit: Option<&String>,
    is_speed: bool,
) -> Result<Option<String>, InputError> {
    let is_entry = |line: &SampleLine| {
        (0..header.width()).any(|c| legend_entry(line, header.name(c)).is_some())
    };
    let in_title = titles(header).filter(|line| !is_entry(line)).find_map(|line| {
        let (unit, before) = unit_in_text(&line.text, units::speed)?;
        (units::speed(&unit) != Some(1.0)).then_some((line.number, unit, before))
    });
    let first = &header.rows[0];
    let in_row = first.cells.iter().find(|cell| units::speed(cell).is_some_and(|f| f != 1.0));
    let in_row = in_row.map(|unit| (first.line, unit.clone(), String::new()));
    let reason = match (in_title.or(in_row), other_unit) {
        (Some((line, unit, before)), None)
            if is_speed && ["in", "unit", "units", units::BRACKET].contains(&&*before) =>
        {
            let problem = format!("{label} has no unit, but this line speaks of {}", quoted(&unit));
            let remedy =
                format!("give --unit {} if that is its unit, or --unit m/s", unit.replace(' ', ""));
            return Err(InputError::new(&header.file, line, problem, remedy));
        }
        (Some((line, unit, _)), _) => format!("line {line} speaks of {}", quoted(&unit)),
        (_, Some(unit)) => format!("{} is no unit of speed", quoted(unit)),
        _ => return Ok(None),
    };
    Ok(Some(format!("{label} is not converted, but {reason}; --unit settles it")))
}
