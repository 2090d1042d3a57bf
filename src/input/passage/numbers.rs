//! The numbers in plain text, with every plausible parse of each.

use std::ops::Range;

use crate::input::values::notation::{Body, Digits, Notation, decades};
use crate::input::values::number::{Decimal, is_grouped};

/// No paper prints a longer run of digits, or sets more groups apart by spaces.
const MAX_DIGITS: usize = 60;
const MAX_GROUPS: usize = 6;

/// Equal for two numbers with the same sign, digits and last place, such as `0.0014` and `1.4e-3`.
pub(super) fn canonical(number: &str) -> Option<String> {
    let Notation { bound, body } = Notation::parse(number)?;
    let digits = |digits: &Digits, share| {
        let sign = if digits.mantissa.starts_with('-') { "-" } else { "" };
        let figures = digits.mantissa.replace(['-', '+', '.'], "");
        let last_place = digits.last_place() - decades(share);
        format!("{sign}{}e{last_place}", figures.trim_start_matches('0'))
    };
    let body = match body {
        Body::Decimal { value, uncertainty: None, share } => digits(&value, share),
        Body::Decimal { value, uncertainty: Some(uncertainty), share } => {
            format!("{}±{}", digits(&value, share), digits(&uncertainty, share))
        }
        Body::Fraction { is_negative, numerator, denominator } => {
            format!("{}{numerator}/{denominator}", if is_negative { "-" } else { "" })
        }
    };
    Some(bound.map_or_else(|| body.clone(), |bound| format!("{bound:?} {body}")))
}

/// Where a number stands, and its text in a form that [`canonical`] can parse.
#[derive(Debug, Clone)]
pub(super) struct Found {
    pub(super) span: Range<usize>,
    pub(super) number: String,
}

fn is_figure(letter: char) -> bool {
    matches!(letter, '0'..='9' | '¼'..='¾' | '⅐'..='⅞')
}

/// The runs of digits, with the points and commas inside them.
pub(super) fn runs(text: &str) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (at, figure) in text.char_indices().filter(|&(_, letter)| is_figure(letter)) {
        let end = at + figure.len_utf8();
        let opens = |before: &str| !before.ends_with(|c: char| c.is_alphanumeric() || c == '.');
        match runs.last_mut() {
            Some(run) if matches!(&text[run.end..at], "" | "." | "," | "'" | "’") => {
                run.end = end
            }
            _ if text[..at].strip_suffix('.').is_some_and(opens) => runs.push(at - 1..end),
            _ => runs.push(at..end),
        }
    }
    runs
}

/// The mark that most numbers of a text show. It settles what `1,234` and `1.234` mean.
pub(crate) fn decimal_mark(text: &str) -> Decimal {
    let runs = runs(text);
    let votes = |mark: char, other: char| {
        let shows = |run: &&str| {
            run.matches(mark).count() == 1 && !run.contains(other) && !is_grouped(run, &[mark])
        };
        runs.iter().map(|run| &text[run.clone()]).filter(shows).count()
    };
    if votes(',', '.') > votes('.', ',') { Decimal::Comma } else { Decimal::Point }
}

/// The bare digits that a run stands for, with a decimal point.
pub(super) fn bare(text: &str, run: &Range<usize>, decimal: Decimal) -> Vec<Found> {
    let digits = &text[run.clone()];
    let whole = |number: String| Found { span: run.clone(), number };
    let with = |mark: char, group: char| {
        let (units, fraction) = digits.split_at(digits.find(mark).unwrap_or(digits.len()));
        let groups = [group, '\'', '’'];
        let is_sound = (is_grouped(units, &groups) || !units.contains(groups))
            && !fraction.chars().skip(1).any(|letter| !is_figure(letter));
        is_sound.then(|| whole(digits.replace(groups, "").replace(mark, ".")))
    };
    let (point, comma) = (with('.', ','), with(',', '.'));
    match (decimal, point, comma) {
        (Decimal::Point, Some(found), _) | (Decimal::Comma, _, Some(found)) => vec![found],
        (Decimal::Comma, Some(found), None) => vec![found],
        // A list such as `1,2,3`, though `2,5` may be one number too.
        (_, None, comma) => {
            let mut start = run.start;
            let items = digits.split(',').map(|item| {
                let span = start..start + item.len();
                start = span.end + 1;
                Found { span, number: item.to_owned() }
            });
            items.chain(comma).collect()
        }
    }
}

/// `12 345` may be one number or two, so it is read in both ways.
fn spaced(text: &str, parts: &[Found]) -> Vec<Found> {
    let mut joined = Vec::new();
    for (index, first) in parts.iter().enumerate() {
        let mut found = first.clone();
        for next in parts[index + 1..].iter().take(MAX_GROUPS) {
            if text.get(found.span.end..next.span.start) != Some(" ") {
                break;
            }
            found.number = format!("{} {}", found.number, next.number);
            found.span.end = next.span.end;
            joined.push(found.clone());
        }
    }
    joined.retain(|found| Notation::parse(&found.number).is_some());
    joined
}

/// What follows `sign` at the start of `text`, with or without a space before it.
fn after<'a>(text: &'a str, sign: &str) -> Option<&'a str> {
    text.trim_start_matches(' ').strip_prefix(sign)
}

/// The whole number with which `text` starts, and what follows it.
fn exponent(text: &str) -> Option<(i16, &str)> {
    let size = text.strip_prefix(['-', '+']).unwrap_or(text);
    let rest = size.trim_start_matches(|letter: char| letter.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

/// The power of ten with which `text` starts, as in `e-3` or `× 10^-3`, and what follows it.
fn power(text: &str) -> Option<(i16, &str)> {
    if let Some(rest) = text.strip_prefix('e') {
        return exponent(rest);
    }
    let rest = after(after(text, "×").or_else(|| after(text, "*"))?, "10")?;
    let raised = after(rest, "^").map(|raised| raised.trim_start_matches(' '));
    exponent(raised.or(Some(rest).filter(|lowered| lowered.starts_with('-')))?)
}

/// The number with the sign that stands before it; both with and without, if that may be a dash.
fn signed(text: &str, found: Found) -> Vec<Found> {
    let before = &text[..found.span.start];
    let Some(front) = before.trim_end_matches(' ').strip_suffix('-') else { return vec![found] };
    let negative =
        Found { span: front.len()..found.span.end, number: format!("-{}", found.number) };
    let is_apart = before.ends_with(' ');
    match front.chars().next_back() {
        Some('0'..='9' | '-' | '%' | '°') => vec![found],
        Some('a'..='z' | '_' | ')') => vec![found, negative],
        _ if is_apart => vec![found, negative],
        _ => vec![negative],
    }
}

/// `(1.2 ± 0.3) × 10^-3`, `1.23(4)` or `5/3` as one number, and the two halves of the first.
fn paired(text: &str, first: &Found, second: &Found) -> Vec<Found> {
    let (one, other, rest) = (&first.number, &second.number, &text[second.span.end..]);
    let closed = after(rest, ")");
    let until =
        |rest: &str, number| Found { span: first.span.start..text.len() - rest.len(), number };
    let between = text.get(first.span.end..second.span.start).map(|signs| signs.trim_matches(' '));
    match (between, closed, closed.and_then(power)) {
        (Some("/"), ..) => vec![until(rest, format!("{one}/{other}"))],
        (Some("±"), _, Some((power, rest))) => vec![
            until(rest, format!("({one} ± {other})e{power}")),
            Found { span: first.span.clone(), number: format!("{one}e{power}") },
            Found { span: second.span.clone(), number: format!("{other}e{power}") },
        ],
        (Some("±"), ..) => vec![until(rest, format!("{one} ± {other}"))],
        (Some("("), _, Some((power, rest))) => vec![until(rest, format!("{one}({other})e{power}"))],
        (Some("("), Some(rest), None) => vec![until(rest, format!("{one}({other})"))],
        _ => Vec::new(),
    }
}

/// The numbers of a text, and the unsigned pieces from which a formula may build them.
pub(super) fn scan(text: &str, decimal: Decimal) -> (Vec<Found>, Vec<Found>) {
    let mut pieces: Vec<Found> =
        runs(text).iter().flat_map(|run| bare(text, run, decimal)).collect();
    pieces.retain(|piece| piece.number.len() <= MAX_DIGITS);
    pieces.extend(spaced(text, &pieces));
    pieces.sort_by_key(|piece| piece.span.start);
    let (mut numbers, mut powers, mut taken) = (Vec::new(), Vec::new(), 0..0);
    for piece in &pieces {
        let (start, rest) = (piece.span.start, &text[piece.span.end..]);
        let until = |rest: &str, number| Found { span: start..text.len() - rest.len(), number };
        let raised = rest.strip_prefix('^').filter(|_| piece.number == "10").and_then(exponent);
        let scaled = (raised.map(|(power, rest)| until(rest, format!("1e{power}"))))
            .or(power(rest).map(|(power, rest)| until(rest, format!("{}e{power}", piece.number))));
        powers.extend(scaled.clone());
        // The digits of a power of ten are no numbers of their own.
        if !taken.contains(&start) {
            let found = scaled.unwrap_or_else(|| piece.clone());
            taken = piece.span.end..found.span.end;
            numbers.extend(signed(text, found));
        }
    }
    pieces.extend(powers);
    numbers.sort_by_key(|found| found.span.start);
    let pairs = numbers.iter().enumerate().flat_map(|(index, first)| {
        numbers[index + 1..].iter().take(MAX_GROUPS).flat_map(|second| paired(text, first, second))
    });
    numbers.extend(pairs.collect::<Vec<_>>());
    let shares = numbers.iter().flat_map(|found| {
        ["%", "‰"].into_iter().filter_map(|sign| {
            let end = text.len() - after(&text[found.span.end..], sign)?.len();
            Some(Found { span: found.span.start..end, number: format!("{}{sign}", found.number) })
        })
    });
    numbers.extend(shares.collect::<Vec<_>>());
    let bounds = numbers.iter().filter_map(|found| {
        let before = text[..found.span.start].trim_end_matches(' ');
        let sign = ["<=", ">=", "<", ">"].into_iter().find(|sign| before.ends_with(sign))?;
        Some(Found { span: found.span.clone(), number: format!("{sign}{}", found.number) })
    });
    numbers.extend(bounds.collect::<Vec<_>>());
    (numbers, pieces)
}
