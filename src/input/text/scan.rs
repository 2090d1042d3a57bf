//! Finding bytes sixteen at a time, in text so short that a call to `memchr` would cost more than
//! its search.

use std::ops::Range;

use wide::u8x16;

pub(crate) const STRIDE: usize = 16;

/// A bit for each of the [`STRIDE`] bytes from `at` on that is one of `wanted`.
#[inline(always)]
pub(crate) fn matches<const N: usize>(text: &[u8], at: usize, wanted: [u8; N]) -> u32 {
    let of = |bytes: &[u8; STRIDE]| {
        let is = |byte| u8x16::from_array(*bytes).simd_eq(u8x16::splat(byte));
        wanted.into_iter().fold(u8x16::splat(0), |found, byte| found | is(byte)).to_bitmask()
    };
    let rest = &text[at..];
    match (rest.first_chunk(), text.last_chunk()) {
        (Some(bytes), _) => of(bytes),
        (None, Some(bytes)) => of(bytes) >> (STRIDE - rest.len()),
        _ => rest.iter().rev().fold(0, |bits, byte| bits << 1 | u32::from(wanted.contains(byte))),
    }
}

/// The place of the first byte that is one of `wanted`.
#[inline(always)]
pub(crate) fn first_of<const N: usize>(text: &[u8], wanted: [u8; N]) -> Option<usize> {
    let mut at = 0;
    while at < text.len() {
        match matches(text, at, wanted) {
            0 => at += STRIDE,
            found => return Some(at + found.trailing_zeros() as usize),
        }
    }
    None
}

/// The length of the first row of `text` and its number of cells, of which the first have their
/// places put in `cells`. `None` if the row has a quote, or ends too near the end of `text`.
///
/// Most rows fit one window, so that no branch depends on where their cells end.
#[inline(always)]
pub(crate) fn unquoted_row(
    text: &[u8],
    separator: u8,
    cells: &mut [Range<usize>],
) -> Option<(usize, usize)> {
    let mut cells = cells.iter_mut();
    let (mut at, mut start, mut count) = (0, 0, 1);
    loop {
        let window: &[u8; 64] = text[at..].first_chunk()?;
        let (mut stops, mut ends) = (0, 0);
        for part in [0, STRIDE, 2 * STRIDE, 3 * STRIDE] {
            stops |= u64::from(matches(window, part, *b"\n\r\"")) << part;
            ends |= u64::from(matches(window, part, [separator])) << part;
        }
        ends &= stops.wrapping_sub(1) & !stops;
        count += ends.count_ones() as usize;
        while ends != 0
            && let Some(cell) = cells.next()
        {
            let end = at + ends.trailing_zeros() as usize;
            *cell = start..end;
            (start, ends) = (end + 1, ends & (ends - 1));
        }
        at += stops.trailing_zeros() as usize;
        if stops != 0 {
            if let Some(cell) = cells.next() {
                *cell = start..at;
            }
            return (text[at] != b'"').then_some((at, count));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_placed_and_counted_across_windows() {
        let mut cells = vec![0..0; 9];
        for first in 0..140 {
            let text = format!("{},12,,3\r\n{}", "7".repeat(first), "\",".repeat(40));
            assert_eq!(unquoted_row(text.as_bytes(), b',', &mut cells[..2]), Some((first + 6, 4)));
            assert_eq!(cells[..2], [0..first, first + 1..first + 3]);
            unquoted_row(text.as_bytes(), b',', &mut cells);
            assert_eq!(cells[2..4], [first + 4..first + 4, first + 5..first + 6]);
            assert_eq!(unquoted_row(text.replace('3', "\"").as_bytes(), b',', &mut cells), None);
        }
    }

    #[test]
    fn a_byte_is_found_at_every_place_of_every_length() {
        for length in 0..50 {
            assert_eq!(first_of(&vec![b'x'; length], *b",\0"), None);
            for place in 0..length {
                let mut text = vec![b'x'; length];
                (text[length - 1], text[place]) = (b',', b';');
                assert_eq!(first_of(&text, *b",;"), Some(place));
            }
        }
    }
}
