//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary;
use crate::input::error::InputError;

/// A whole file as text, with no byte-order mark and `\n` for every line end.
pub(crate) fn decode(file: &str, bytes: &[u8]) -> Result<String, InputError> {
    let encoding = detect(file, bytes)?;
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    match text.find('\u{fffd}').filter(|_| damaged) {
        None => Ok(text),
        Some(at) => Err(InputError::new(
            file,
            text[..at].matches('\n').count() + 1,
            format!("holds bytes that are not {}, as the rest of the file is", encoding.name()),
            "retype the damaged character and save the file as UTF-8",
        )),
    }
}

/// The encoding of a file that begins with `head`, which may stop in the middle of a character.
pub(crate) fn detect(file: &str, head: &[u8]) -> Result<&'static Encoding, InputError> {
    if let Some(error) = binary::known(file, head) {
        return Err(error);
    }
    if let Some(encoding) = Encoding::for_bom(head).map(|(found, _)| found).or(unmarked_utf16(head))
    {
        return Ok(encoding);
    }
    if let Some(error) = binary::unknown(file, head) {
        return Err(error);
    }
    Ok(if is_utf8(head) { UTF_8 } else { code_page(head) })
}

/// In UTF-16, digits and separators leave every second byte zero.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let pairs = head[..head.len().min(4096)].as_chunks::<2>().0;
    let mostly_ascii = |zero: usize| {
        let is_ascii = |pair: &&[u8; 2]| pair[zero] == 0 && matches!(pair[1 - zero], 9..=126);
        pairs.iter().filter(is_ascii).count() * 2 > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(zero, _)| mostly_ascii(zero)).map(|x| x.1)
}

/// True also of UTF-8 with a stray byte, which a code page would garble throughout.
fn is_utf8(head: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in head.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    let cut_short = || str::from_utf8(head).is_err_and(|error| error.error_len().is_none());
    sound >= 3 * broken || (head.len() >= 4096 && cut_short())
}

fn code_page(head: &[u8]) -> &'static Encoding {
    // A lone degree sign or accent is too little for the detector, which may take it for Thai.
    let high = |byte: &u8| !byte.is_ascii();
    let sign = |byte: &u8| matches!(byte, 0xa0 | 0xb0..=0xb3 | 0xb5 | 0xb7 | 0xba | 0xc0..);
    let isolated = !head.windows(2).any(|pair| pair.iter().all(high));
    if isolated && head.iter().filter(|byte| high(byte)).all(sign) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = || head.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines().take(200) {
        detector.feed(line, false);
    }
    // A header of two or three kanji is too little as well, so sound Shift_JIS is preferred.
    let is_japanese = |line: &[u8]| {
        SHIFT_JIS.decode_without_bom_handling_and_without_replacement(line).is_some_and(|text| {
            let letters: Vec<char> = text.chars().collect();
            letters.windows(2).any(|pair| pair.iter().all(|c| ('ぁ'..='\u{9fff}').contains(c)))
        }) && line.iter().any(|byte| (0x81..=0x9f).contains(byte))
    };
    if lines().next().is_some_and(is_japanese) {
        return SHIFT_JIS;
    }
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "時刻,風速\n1,2.5\n2,3.5\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            little,
            big,
            SHIFT_JIS.encode(text).0.into_owned(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
        ] {
            assert_eq!(decode("f", &bytes).unwrap(), text);
        }
        assert_eq!(decode("f", b"H\xf6he,T (\xb0C)\n").unwrap(), "Höhe,T (°C)\n");
    }

    #[test]
    fn damage_and_binary_files_are_named() {
        let damaged = ["風速風速\n".as_bytes(), b"1\xff\n"].concat();
        assert_eq!(decode("f", &damaged).unwrap_err().line, Some(2));
        assert!(decode("f", b"\"TOB3\",\"x\"").unwrap_err().remedy.contains("CardConvert"));
        assert!(decode("f", &[1, 2, 3, 200, 0, 7]).unwrap_err().problem.contains("binary"));
    }
}
