//! A fast path for a column of timestamps, in any format.

use crate::input::text::cells;
use crate::input::values::timestamp::{self, SECOND, Timestamp};

/// The last timestamp that was parsed in full. Most later ones differ from it only in minutes and seconds.
#[derive(Clone, Default)]
pub(crate) struct StampCache {
    /// Its text up to the minutes, and after the seconds.
    before: Vec<u8>,
    after: Vec<u8>,
    /// Its value at the full hour.
    hour: Option<Timestamp>,
    has_minutes: bool,
}

impl StampCache {
    #[inline(always)]
    pub(crate) fn parse(&mut self, cell: &[u8]) -> Option<Timestamp> {
        match (self.hour, self.clock_in_same_hour(cell)) {
            (Some(hour), clock @ Some(_)) => Some(Timestamp { clock, ..hour }),
            (Some(hour), None) if !self.has_minutes && cell == self.before => Some(hour),
            _ => self.parse_afresh(cell),
        }
    }

    /// The time of day of `cell`, if it has the date and the hour of the last timestamp.
    #[inline(always)]
    pub(crate) fn clock_in_same_hour(&self, cell: &[u8]) -> Option<i64> {
        let hour = self.hour?.clock.filter(|_| self.has_minutes)?;
        let (past, after) = past_the_hour(after_prefix(cell, &self.before)?)?;
        after.iter().eq(&self.after).then_some(hour + past)
    }

    #[cold]
    fn parse_afresh(&mut self, cell: &[u8]) -> Option<Timestamp> {
        let stamp = timestamp::parse(&cells::text(cell))?;
        let minutes = memchr::memchr(b':', cell).map(|colon| colon + 1);
        let split = minutes.and_then(|at| Some((&cell[..at], past_the_hour(&cell[at..])?)));
        let (before, (past, after)) = split.unwrap_or((cell, (0, &[])));
        *self = Self {
            before: before.to_vec(),
            after: after.to_vec(),
            hour: Some(Timestamp { clock: stamp.clock.map(|clock| clock - past), ..stamp }),
            has_minutes: split.is_some(),
        };
        Some(stamp)
    }
}

/// As `strip_prefix`, but compares up to 16 bytes as two machine words, with no call to `memcmp`.
#[inline(always)]
fn after_prefix<'a>(text: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    let is_same = match prefix.len() {
        8..=16 => {
            start.first_chunk::<8>() == prefix.first_chunk()
                && start.last_chunk::<8>() == prefix.last_chunk()
        }
        _ => start == prefix,
    };
    is_same.then_some(rest)
}

/// Reads `mm`, `mm:ss` or `mm:ss.fff` as microseconds, and gives what follows.
#[inline(always)]
fn past_the_hour(text: &[u8]) -> Option<(i64, &[u8])> {
    fn sixtieths(text: &[u8]) -> Option<(i64, &[u8])> {
        let [tens @ b'0'..=b'5', ones @ b'0'..=b'9', rest @ ..] = text else { return None };
        Some((i64::from((tens - b'0') * 10 + (ones - b'0')), rest))
    }
    let (minutes, rest) = sixtieths(text)?;
    let [b':', rest @ ..] = rest else { return Some((minutes * 60 * SECOND, rest)) };
    let (seconds, mut rest) = sixtieths(rest)?;
    let mut past = (minutes * 60 + seconds) * SECOND;
    let has_millis =
        matches!(rest, [b':', a, b, c] if [a, b, c].iter().all(|d| d.is_ascii_digit()));
    if let [mark, fraction @ ..] = rest
        && (has_millis || matches!(mark, b'.' | b','))
    {
        rest = fraction;
        for place in [100_000, 10_000, 1000, 100, 10, 1] {
            let [digit @ b'0'..=b'9', more @ ..] = rest else { return Some((past, rest)) };
            (past, rest) = (past + i64::from(digit - b'0') * place, more);
        }
        rest = &rest[rest.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
    }
    Some((past, rest))
}
