//! The parallel reader against the plain one, whatever the size of a chunk.

use std::io::{self, Read};

use proptest::prelude::*;
use proptest::sample::select;

use super::parallel::ParallelRows;
use super::reader::FileRows;
use crate::input::InputError;
use crate::input::record::samples::Batch;
use crate::input::record::source::stream::Source;
use crate::input::record::{Column, Notes, ReadOptions};
use crate::input::text::line_reader::{Line, Lines, MAX_LINE};

type Found<T> = (Vec<T>, Option<InputError>);

fn owned(line: Line) -> (usize, Vec<u8>, bool) {
    (line.number, line.text.to_vec(), line.ended)
}

fn until_error<T>(mut next: impl FnMut() -> Result<Option<T>, InputError>) -> Found<T> {
    let mut found = Vec::new();
    loop {
        match next() {
            Ok(Some(item)) => found.push(item),
            end => return (found, end.err()),
        }
    }
}

fn lines_in_chunks(source: impl Read, size: usize) -> Found<(usize, Vec<u8>, bool)> {
    let mut parallel = ParallelRows::new("f", source, None);
    parallel.chunk_size = size;
    until_error(|| Ok(parallel.next()?.map(owned)))
}

fn plain_lines(text: &[u8]) -> Found<(usize, Vec<u8>, bool)> {
    let mut lines = Lines::new("f", text);
    until_error(|| Ok(lines.next()?.map(owned)))
}

/// Every batch, as text, and what was said. With no `size`, the file is one chunk
/// whose every row goes through the plain parser.
fn read(text: &str, options: &ReadOptions, size: Option<usize>) -> (Found<String>, Notes) {
    let source = Source::new("f", Box::new(text.as_bytes()), options).unwrap();
    let mut rows =
        FileRows::new(source, &[Column::speed("v"), Column::speed("u")], options).unwrap();
    rows.lines.chunk_size = size.unwrap_or(text.len() + 1);
    rows.lines.parser = rows.lines.parser.filter(|_| size.is_some());
    let mut batch = Batch::default();
    let batches = until_error(|| Ok(rows.fill(&mut batch)?.then(|| format!("{batch:?}"))));
    (batches, rows.finish())
}

fn chunk_sizes() -> impl Strategy<Value = usize> {
    prop_oneof![1..100_usize, 100..6000_usize]
}

/// Rows in which `@` stands for the time.
fn row() -> impl Strategy<Value = &'static str> {
    let usual = vec!["@,1.5,2.25,0,ok", "@,1.5,-3,0,", "\"@\",\"7\",1e1,0,\"a,\n1,2,3\r\n\"\"b\""];
    let odd = vec![
        "@,NaN,2,0,x",
        "@,-9999,120,0,x",
        "@,1.5,2,1,flagged",
        "@,1.5,2,0,\"stray",
        "@,1.5,2,0,5\" pipe",
        "",
        "# serviced",
        "time,u,v,flag,note",
        "Total,3,4,0,",
    ];
    let damaged = vec!["@,1.5", "@,one,2,0,x", "@,1,2,0,x,y", "31/02/2024 00:00:00,1,2,0,x"];
    prop_oneof![200 => select(usual), 20 => select(odd), 1 => select(damaged)]
}

fn time(style: usize, row: usize) -> String {
    let (day, hour) = (1 + row / 24, row % 24);
    match style {
        0 => format!("{}", row as f64 / 4.0),
        1 => format!("2024-03-01T00:{:02}:{:02}.5", row / 60, row % 60),
        // The order of day and month is learnt on the way.
        2 => format!("{day:02}/03/2024 {hour:02}:00:00"),
        _ => format!("{hour:02}:30:00"),
    }
}

proptest! {
    #[test]
    fn chunks_hold_the_lines_of_the_stream(
        pieces in prop::collection::vec(
            (select(vec!["\"", ",\"", "\",", "\"\"", "\n", "\r", "\r\n", ",", "x"]),
             prop_oneof![30 => 0..2_usize, 2 => 0..300_usize, 1 => 2040..2050_usize]),
            0..400,
        ),
        size in chunk_sizes(),
    ) {
        let text: String = pieces.iter().map(|&(mark, run)| "7".repeat(run) + mark).collect();
        prop_assert_eq!(lines_in_chunks(text.as_bytes(), size), plain_lines(text.as_bytes()));
    }

    #[test]
    fn usual_rows_are_read_as_the_plain_parser_reads_them(
        rows in prop::collection::vec(row(), 0..400),
        style in 0..4_usize,
        fourth in select(vec!["flag", "tilt"]),
        ending in select(vec!["\n", "\r\n", "\r"]),
        [skip_bad_rows, is_untimed, is_filtered, is_cut] in any::<[bool; 4]>(),
        size in chunk_sizes(),
    ) {
        let mut text = format!("time,u (knots),v (m/s),{fourth},note{ending}");
        for (number, row) in ["@,1.5,2.5,0,ok"; 20].iter().chain(&rows).enumerate() {
            text += &(row.replace('@', &time(style, number)) + ending);
        }
        text.truncate(text.len() - 6 * usize::from(is_cut));
        let options = ReadOptions {
            skip_bad_rows,
            header: Some(1),
            time: is_untimed.then(|| "none".to_owned()),
            conditions: Vec::from_iter(is_filtered.then(|| format!("{fourth}<1"))),
            ..ReadOptions::default()
        };
        prop_assert_eq!(read(&text, &options, Some(size)), read(&text, &options, None));
    }
}

#[test]
fn batches_and_a_late_error_keep_their_lines() {
    let rows: String = (0..20_000).map(|n| format!("{n},1.5,2.5,\"a\nb\"\n")).collect();
    let (text, options) =
        (format!("time,u,v,note\n{rows}1,x,2,\n2,3,4,\n"), ReadOptions::default());
    let found = read(&text, &options, Some(10_000));
    assert_eq!(found, read(&text, &options, None));
    let ((batches, error), _) = found;
    assert_eq!((batches.len(), error.unwrap().line), (2, Some(40_002)));
}

#[test]
fn a_line_without_end_is_refused_at_its_number() {
    let (found, error) = lines_in_chunks(b"a\n\"b\nc\"\n".chain(io::repeat(b'x')), 1000);
    assert_eq!((found.len(), error.unwrap().line), (2, Some(4)));
    let longest = ["x".repeat(MAX_LINE), "y".repeat(9000)].join("\n");
    assert_eq!(lines_in_chunks(longest.as_bytes(), 1000), plain_lines(longest.as_bytes()));
}
