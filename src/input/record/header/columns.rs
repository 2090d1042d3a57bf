//! Finding a column by its name or number.

use super::detection::Header;
use crate::input::error::{InputError, quoted};
use crate::input::text::cells::folded;
use crate::input::values::units;
use crate::sorting::{sort_by, sort_by_key};
use crate::wording::shell_word;

/// The most names that a message lists.
const LISTED: usize = 40;

/// The place, from 0, of the column that `asked` names. A name goes before a number.
pub(crate) fn find(header: &Header, asked: &str) -> Result<usize, InputError> {
    let (asked, key) = (asked.trim(), folded(asked));
    let without_unit = |name: &str| match units::split_name(name) {
        (bare, Some(unit))
            if name.ends_with([')', ']', '）', '］']) || units::speed(&unit).is_some() =>
        {
            bare
        }
        _ => name.to_owned(),
    };
    let likenesses: [&dyn Fn(&str) -> bool; 3] =
        [&|name| name == asked, &|name| folded(name) == key, &|name| {
            folded(&without_unit(name)) == key
        }];
    for is_like in likenesses.iter().filter(|_| !key.is_empty()) {
        let found: Vec<usize> =
            (0..header.width()).filter(|&column| is_like(header.name(column))).collect();
        match found[..] {
            [] => {}
            [column] => return Ok(column),
            [one, other, ..] => {
                let both = format!("columns {} and {} are both", one + 1, other + 1);
                let problem = format!("{both} {}", quoted(asked));
                return Err(header.error(problem, "give the column's number"));
            }
        }
    }
    let mut qualified = (0..header.width()).filter(|&c| folded(&header.qualifier(c)) == key);
    match asked.parse::<usize>() {
        Err(_) if !key.is_empty() => match (qualified.next(), qualified.next()) {
            (Some(column), None) => Ok(column),
            _ => Err(not_found(header, asked)),
        },
        Ok(number) if (1..=header.width()).contains(&number) => Ok(number - 1),
        _ => Err(not_found(header, asked)),
    }
}

/// A condition on `column`, and the flag for it as it is typed into a shell.
pub(crate) fn condition(header: &Header, column: usize, test: &str) -> (String, String) {
    let name = header.name(column);
    let is_usable = !name.contains(['=', '<', '>', '!', '\'', '"'])
        && !name.starts_with('-')
        && find(header, name) == Ok(column);
    let condition =
        if is_usable { format!("{name}{test}") } else { format!("{}{test}", column + 1) };
    let flag = format!("--where {}", shell_word(&condition));
    (condition, flag)
}

fn not_found(header: &Header, asked: &str) -> InputError {
    let (width, missing) = (header.width(), format!("there is no column {}", quoted(asked)));
    if header.names.is_none() {
        let problem = format!("{missing}: no line has a name for each of the {width} columns");
        let remedy = format!(
            "give a number from 1 to {width}, or the line of names with --header; if that is not \
             the number of columns, give --separator and --decimal"
        );
        let line = header.preamble.last().map(|line| line.number);
        return InputError::new(&header.file, line, problem, remedy);
    }
    let key = folded(asked);
    let likeness = |column: usize| strsim::jaro_winkler(&key, &folded(header.name(column)));
    let mut named: Vec<(usize, f64)> =
        (0..width).filter(|&c| !header.name(c).is_empty()).map(|c| (c, likeness(c))).collect();
    sort_by(&mut named, |a, b| b.1.total_cmp(&a.1));
    let remedy = match named.first() {
        Some(&(column, likeness)) if likeness > 0.85 => {
            format!("write {}, if that is meant, or its number", quoted(header.name(column)))
        }
        _ => format!("give one of those names, or a number from 1 to {width}"),
    };
    let more = named.len().saturating_sub(LISTED);
    named.truncate(LISTED);
    sort_by_key(&mut named, |&(column, _)| column);
    let entry =
        |&(column, _): &(usize, f64)| format!("{} {}", column + 1, quoted(header.name(column)));
    let listed = named.iter().map(entry).collect::<Vec<_>>().join(", ");
    let more = if more > 0 { format!(", and {more} less like it") } else { String::new() };
    header.error(format!("{missing}; found {listed}{more}"), &remedy)
}
