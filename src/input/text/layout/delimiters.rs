//! The separator and the decimal mark.

use super::row::{CellKind, Row, SampleLine};
use crate::input::error::quoted;
use crate::input::text::cells::Separator;
use crate::input::values::number::{self, Decimal};

const COMMA: Separator = Separator::Byte(b',');
pub(crate) const TAB: Separator = Separator::Byte(b'\t');
/// Unlike commas and spaces, these never occur inside a number.
const PLAIN: [Separator; 3] = [TAB, Separator::Byte(b';'), Separator::Byte(b'|')];

/// A line that can be read in two ways.
#[derive(Debug)]
pub(crate) struct Ambiguity {
    pub(crate) line: usize,
    pub(crate) problem: String,
}

/// The separator that a spreadsheet's `sep=` line states.
pub(crate) fn declared(line: &SampleLine) -> Option<Separator> {
    match line.text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, rest @ ..]
            if byte.is_ascii() && rest.iter().all(|byte| b"\",;\t ".contains(byte)) =>
        {
            Some(if *byte == b' ' { Separator::Spaces } else { Separator::Byte(*byte) })
        }
        _ => None,
    }
}

/// The separator under which most lines show numbers or times.
pub(crate) fn separator(lines: &[SampleLine]) -> Result<Separator, Ambiguity> {
    if let Some(separator) = lines.first().and_then(declared) {
        return Ok(separator);
    }
    // The end of the sample is below any title block.
    let tail = &lines[lines.len().saturating_sub(24)..];
    // Lines with several cells of which one is a value; and those among them that hold no text.
    let votes = |separator| {
        let rows = tail.iter().map(|line| Row::new(line, separator));
        let split = rows.filter(|row| row.cells.len() > 1 || separator == Separator::None);
        split
            .filter(|row| !row.commented && row.count(CellKind::Value) > 0)
            .fold((0, 0), |sum, row| {
                (sum.0 + 1, sum.1 + usize::from(row.count(CellKind::Text) == 0))
            })
    };
    let (comma, spaces, whole) = (votes(COMMA), votes(Separator::Spaces), votes(Separator::None));
    let rival = comma.0.max(spaces.1).max(whole.0).max(1);
    if let Some(plain) = PLAIN.into_iter().find(|&plain| votes(plain).0 * 2 >= rival) {
        return Ok(plain);
    }
    if whole.0 > 0 && whole.0 >= comma.0.max(spaces.1) && whole.0 * 2 > spaces.0 {
        return if comma.0 == 0 { Ok(Separator::None) } else { one_column_or_two(lines) };
    }
    if spaces.1 > comma.1 && spaces.1 * 2 >= comma.0 {
        return Ok(Separator::Spaces);
    }
    let splits_most = |separator: &Separator| {
        tail.iter().filter(|line| separator.texts(&line.text).len() > 1).count() * 2 > tail.len()
    };
    let of_text = PLAIN.into_iter().chain([COMMA]).find(splits_most);
    let fallback = if spaces.0 > 0 { Separator::Spaces } else { Separator::None };
    Ok(if comma.0 > 0 { COMMA } else { of_text.unwrap_or(fallback) })
}

/// Settles rows such as `1,5`, which are one number or two.
fn one_column_or_two(lines: &[SampleLine]) -> Result<Separator, Ambiguity> {
    let first =
        lines.iter().position(|line| Row::new(line, Separator::None).kinds == [CellKind::Value]);
    let (above, rows) = lines.split_at(first.unwrap_or(0));
    if let Some(header) = above.last() {
        return Ok(if COMMA.texts(&header.text).len() > 1 { COMMA } else { Separator::None });
    }
    let is_one = |line: &SampleLine| {
        line.text.split_once(',').is_none_or(|(_, after)| after.len() > 1 && after.starts_with('0'))
    };
    if rows[..rows.len() - 1].iter().any(is_one) {
        return Ok(Separator::None);
    }
    Err(Ambiguity {
        line: rows[0].number,
        problem: format!(
            "{} may be one number with a decimal comma, or two",
            quoted(&rows[0].text)
        ),
    })
}

/// The decimal mark, by a vote among the numbers that are unambiguous.
pub(crate) fn decimal(rows: &[Row], separator: Separator) -> Result<Decimal, Ambiguity> {
    let (mut points, mut commas, mut grouped_points, mut doubtful) = (0, 0, 0, None);
    for (row, cell) in rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell))) {
        if cell.contains('.') && number::parse(cell, Decimal::Point).is_some() {
            *(if number::is_grouped(cell, &['.']) { &mut grouped_points } else { &mut points }) +=
                1;
        } else if cell.contains(',') && number::parse(cell, Decimal::Comma).is_some() {
            if number::is_grouped(cell, &[',']) && separator != Separator::Byte(b';') {
                doubtful.get_or_insert((row.line, cell));
            } else {
                commas += 1;
            }
        }
    }
    match doubtful {
        _ if commas > points => Ok(Decimal::Comma),
        Some((line, cell)) if points + grouped_points == 0 => Err(Ambiguity {
            line,
            problem: format!("the comma in {} may mark decimals or thousands", quoted(cell)),
        }),
        _ => Ok(Decimal::Point),
    }
}
