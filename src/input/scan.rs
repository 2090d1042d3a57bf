//! Finding bytes sixteen at a time, in text so short that a call to `memchr` would cost more than
//! its search.

use wide::u8x16;

pub(super) const STRIDE: usize = 16;

/// A bit for each of the [`STRIDE`] bytes from `at` on that is one of `wanted`.
#[inline(always)]
pub(super) fn matches<const N: usize>(text: &[u8], at: usize, wanted: [u8; N]) -> u32 {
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
pub(super) fn first_of<const N: usize>(text: &[u8], wanted: [u8; N]) -> Option<usize> {
    let mut at = 0;
    while at < text.len() {
        match matches(text, at, wanted) {
            0 => at += STRIDE,
            found => return Some(at + found.trailing_zeros() as usize),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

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
