//! A number of up to eight characters, read as one machine word.
//!
//! A loop over the digits would have a different length in each row, and so mispredict its branch.

use std::ops::Range;

const TENS: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

const fn each(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The value of `line[cell]` if it is digits, with perhaps a minus sign and a decimal `mark`.
/// `None` also if it is long, or ends within the first eight bytes of the line.
#[inline(always)]
pub(crate) fn parse(line: &[u8], cell: Range<usize>, mark: u8) -> Option<f64> {
    let word = u64::from_le_bytes(*line.get(..cell.end)?.last_chunk()?);
    let is_negative = *line.get(cell.start)? == b'-';
    let length = cell.len().wrapping_sub(usize::from(is_negative));
    if !(1..=8).contains(&length) {
        return None;
    }
    // The first character is the lowest byte. What comes before the cell becomes zeros.
    let mut digits = (word ^ each(b'0')) & (u64::MAX << (64 - 8 * length));
    let others = |digits: u64| (digits.wrapping_add(each(0x76)) | digits) & each(0x80);
    let mut decimals = 0;
    if others(digits) != 0 {
        let place = others(digits).trailing_zeros() as usize / 8;
        if place == 7 || (word >> (8 * place)) as u8 != mark {
            return None;
        }
        let before = (1 << (8 * place)) - 1;
        (digits, decimals) = ((digits & before) << 8 | digits & (!before << 8), 7 - place);
        if others(digits) != 0 {
            return None;
        }
    }
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let whole = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    // Both are exact, so their quotient is correctly rounded.
    let size = f64::from(whole) / TENS[decimals];
    Some(f64::from_bits(size.to_bits() | u64::from(is_negative) << 63))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn in_line(cell: &str) -> Option<u64> {
        let line = format!("9.9é-99,{cell},9");
        parse(line.as_bytes(), 9..9 + cell.len(), b'.').map(f64::to_bits)
    }

    proptest! {
        #[test]
        fn short_numbers_have_the_standard_librarys_bits(
            cell in "-?([0-9]{1,8}|[0-9]{0,4}\\.[0-9]{1,3}|[0-9]?\\.[0-9]{1,6})",
        ) {
            prop_assert_eq!(in_line(&cell), Some(cell.parse::<f64>().unwrap().to_bits()));
        }

        #[test]
        fn nothing_else_is_misread(cell in "[0-9]{0,3}[-+.,/:e é0-9]{0,3}[0-9]{0,4}") {
            let expected = cell.parse().ok().map(f64::to_bits);
            prop_assert!(in_line(&cell).is_none_or(|found| Some(found) == expected));
        }
    }
}
