//! Bessel's function and rounding, which each take a whole number beside `x`.

use std::ops::RangeInclusive;

use crate::audit::numbers::interval::Interval;

const MAX_ORDER: i32 = 1000;
const MAX_DECIMALS: i32 = 300;
/// Over a wider interval, Bessel's function is bounded only by -1 and 1.
const MAX_WIDTH: f64 = 64.0;

/// The integers in `count`, cut at ±`limit`. `None` unless its value is an integer within the limit.
fn whole_numbers(count: Interval, limit: i32) -> Option<RangeInclusive<i32>> {
    let is_whole = count.value.fract() == 0.0 && count.value.abs() <= limit.into();
    is_whole.then(|| (count.low.ceil() as i32).max(-limit)..=(count.high.floor() as i32).min(limit))
}

pub(super) fn bessel_j(order: Interval, x: Interval) -> Result<Interval, &'static str> {
    if order.value.is_nan() {
        return Ok(Interval::NAN);
    }
    let orders = whole_numbers(order, MAX_ORDER).ok_or(
        "`bessel_j` takes a whole order up to 1000; write another as its series, with `sum` and `gamma`",
    )?;
    let order = order.value as i32;
    let value = libm::jn(order, x.value);
    let is_one_order = orders == (order..=order);
    Ok(match x.high - x.low {
        _ if is_one_order && x.is_exact() => Interval::exact(value),
        ..=MAX_WIDTH if is_one_order => {
            let places = turning_points(order, x).chain([x.low, x.high]);
            Interval::spanning(value, &places.map(|x| libm::jn(order, x)).collect::<Vec<_>>())
        }
        _ => Interval::spanning(value, &[-1.0, 1.0]),
    })
}

/// Turning points lie more than 3 apart, so a piece no longer than 1 holds at most one.
fn turning_points(order: i32, x: Interval) -> impl Iterator<Item = f64> {
    let rises = move |x: f64| libm::jn(order - 1, x) > libm::jn(order + 1, x);
    let pieces = (x.high - x.low).ceil();
    let edge = move |piece: u32| (x.low + f64::from(piece)).min(x.high);
    let turns = (0..pieces as u32).filter_map(move |piece| {
        let (mut low, mut high) = (edge(piece), edge(piece + 1));
        let starts_rising = rises(low);
        (starts_rising != rises(high)).then(|| {
            // The function is flat at an extremum, so half the digits of `x` give all of its value.
            for _ in 0..30 {
                let middle = low.midpoint(high);
                *(if rises(middle) == starts_rising { &mut low } else { &mut high }) = middle;
            }
            low
        })
    });
    turns.chain(x.holds(0.0).then_some(0.0))
}

pub(super) fn round(x: Interval, decimals: Interval) -> Result<Interval, &'static str> {
    if decimals.value.is_nan() {
        return Ok(Interval::NAN);
    }
    let places = whole_numbers(decimals, MAX_DECIMALS)
        .ok_or("`round` takes a whole number of decimals; give one from -300 to 300")?;
    let value = rounded(x.value, decimals.value as i32);
    let ends: Vec<f64> = places.flat_map(|d| [rounded(x.low, d), rounded(x.high, d)]).collect();
    let is_settled = value.is_nan() || ends.iter().all(|&end| end == value);
    Ok(if is_settled { Interval::exact(value) } else { Interval::spanning(value, &ends) })
}

/// Rounds the decimal digits, so 1.005 is a half although the nearest float lies below it.
fn rounded(x: f64, decimals: i32) -> f64 {
    let shifted = |x: f64, places: i32| {
        let text = format!("{x:e}");
        let (digits, power) = text.split_once('e')?;
        format!("{digits}e{}", power.parse::<i32>().ok()? + places).parse::<f64>().ok()
    };
    let has_fraction = |scaled: &f64| scaled.abs() < f64::EPSILON.recip();
    let scaled = shifted(x, decimals).filter(has_fraction);
    scaled.and_then(|scaled| shifted(scaled.round() + 0.0, -decimals)).unwrap_or(x)
}
