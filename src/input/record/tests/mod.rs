//! The reader on small files, each saved another way.

mod quality;
mod selection;
mod times;
mod units;

use super::rows::reader::FileRows;
use super::source::stream::Source;
use super::*;
use crate::analysis::gaps;
use crate::input::{DateOrder, InputError, Separator};

#[derive(Debug)]
struct Read {
    rate: f64,
    block: RawBlock,
    start: Option<String>,
    said: String,
}

impl Read {
    fn steps(&self) -> Vec<u64> {
        gaps::steps(self.block.len(), &self.block.gaps).collect()
    }
}

fn unaided() -> ReadOptions {
    ReadOptions::default()
}

fn at_rate(rate: f64) -> ReadOptions {
    ReadOptions { rate: Some(rate), ..unaided() }
}

fn read(text: &str, column: &str, options: ReadOptions) -> Result<Read, InputError> {
    read_as(text, &[Column::speed(column)], options)
}

fn read_as(text: &str, columns: &[Column], options: ReadOptions) -> Result<Read, InputError> {
    let source = Source::new("f", Box::new(text.as_bytes()), &options)?;
    let rows = FileRows::new(source, columns, &options)?;
    let mut series = EvenSeries::new(RecordRows::of(rows, &options), options.rate)?;
    let block = series.next_block(None)?.unwrap_or_default();
    let (rate, start) = (series.rate(), block.time.and_then(|time| series.label(time)));
    let notes = series.finish()?;
    let said = [notes.decisions, notes.warnings].concat().join("\n");
    Ok(Read { rate, block, start, said })
}

#[track_caller]
fn good(text: &str, column: &str, options: ReadOptions) -> Read {
    read(text, column, options).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn every_layout_gives_the_same_samples() {
    for (text, column) in [
        ("time,u\n0,1.5\n0.5,2.5\n1,3.5", "U"),
        ("Mast 3, north\n\nt (ms); u \n0;1,5\n500;2,5\n1000;3,5\n;\n", "u"),
        ("2024-01-31,\ntime,u\ns,cm/s\n0,150\n0.5,250\n1,350\n", "u"),
        ("clock,wind\ntime,u\n0,1.5\n\n0.5,2.5\ntime,u\n1,3.5\nTotal,7.5\n", "u"),
        ("# site A\n# time u\n0 1.5\n# serviced\n0.5  2.5\n1 3.5\n", "u"),
        ("time  wind speed\n0 1.5\n0.5 2.5\n1 3.5\n", "wind_speed"),
        ("time,10,20\n0,1.5,2\n0.5,2.5,3\n1,3.5,4\n", "10"),
        ("t,u\n1,3.5\n0.5,2.5\n0,1.5\n", "2"),
        ("time,u\n,-\n0,1.5\n0.5,2.5\n1,3.5\n", "u"),
        ("time,u\n0,1.5\n0.5,2.5\n0.5,2.5\n1,3.5\n1.5,4.5\n2,5.5\n2.5", "u"),
        (
            "time u\n2024-01-31 23:59:59.5 1.5\n2024-02-01 00:00:00 2.5\n2024-02-01 00:00:00.5 3.5\n",
            "u",
        ),
        ("31.01.2024 23:59:59.5 1.5\n01.02.2024 00:00:00 2.5\n01.02.2024 00:00:00.5 3.5\n", "3"),
        ("u,time\n1.5,11:59:59.5 PM\n2.5,12:00:00 AM\n3.5,12:00:00.5 AM\n", "u"),
        ("epoch,T,u\n1700000000000,20,1.5\n1700000000500,21,2.5\n1700000001000,22,3.5\n", "u"),
        (
            "\"TOA5\",\"1\"\n\"TIMESTAMP\",\"u\"\n\"TS\",\"m/s\"\n\"\",\"Smp\"\n\
             \"2024-01-31 12:00:00\",1.5\n\"2024-01-31 12:00:00.5\",2.5\n\
             \"2024-01-31 12:00:01\",3.5\n\"2024-01-31 12:0",
            "u",
        ),
    ] {
        let read = good(text, column, unaided());
        assert_eq!((read.rate, read.block.gaps.len()), (2.0, 0), "{text}");
        assert_eq!(read.block.columns[0][..3], [1.5, 2.5, 3.5], "{text}");
    }
}

#[test]
fn missing_codes_keep_their_place_in_time() {
    let text = "n,u\n1,NaN\n2,1\n3,\"NAN\"\n4,\n5,MM\n6,-9999\n7,-9999.0\n8,ERR\n9,77\n10,2\n";
    let read =
        good(text, "u", ReadOptions { missing: vec!["err".into(), "77".into()], ..at_rate(1.0) });
    assert_eq!(read.steps(), [1, 9]);
    assert!(read.said.contains("lacks 8 values"), "{}", read.said);
}

#[test]
fn ndbc_has_a_code_for_each_column() {
    let text = "#YY  MM DD hh mm WDIR WSPD\n#yr  mo dy hr mn degT m/s\n\
                2019 08 01 00 00  99 99.0\n2019 08 01 00 10 999  1.7\n2019 08 01 00 20 222  1.6\n";
    assert_eq!(
        read_as(text, &[Column::any("wdir")], unaided()).unwrap().block.columns,
        [[99.0, 222.0]]
    );
    let read = good(text, "WSPD", unaided());
    assert_eq!(read.block.columns, [[1.7, 1.6]]);
    assert_eq!((read.rate, read.start.unwrap()), (1.0 / 600.0, "2019-08-01T00:00:00".to_owned()));
}

#[test]
fn the_order_of_a_date_comes_from_the_file_or_is_left_unsaid() {
    let start = |first: &str, second: &str, options: ReadOptions| {
        let text = format!("time,u\n{first} 23:40,1\n{first} 23:50,2\n{second},3\n");
        read(&text, "u", options).map(|read| read.start.unwrap())
    };
    assert_eq!(start("09/01/2016", "10/01/2016 00:00", unaided()).unwrap(), "2016-01-09T23:40:00");
    assert_eq!(start("09/01/2016", "09/02/2016 00:00", unaided()).unwrap(), "2016-09-01T23:40:00");
    assert_eq!(start("09/01/2016", "13/01/2016 00:00", unaided()).unwrap(), "2016-01-09T23:40:00");
    assert_eq!(start("09/01/2016", "09/01/2016 24:00", unaided()).unwrap(), "23:40:00");
    assert!(
        start("09/01/2016", "11/01/2016 00:00", unaided()).unwrap_err().remedy.contains("--dates")
    );
    let given = start(
        "09/01/2016",
        "11/01/2016 00:00",
        ReadOptions { dates: Some(DateOrder::Mdy), ..unaided() },
    );
    assert_eq!(given.unwrap(), "2016-09-01T23:40:00");
}

#[test]
fn dates_that_are_numbers_are_dates() {
    for text in [
        "date,u\n45323.5,1.5\n45323.5069444444,2.5\n45323.5138888889,3.5\n",
        "TIMESTAMP_START,u\n202402011200,1.5\n202402011210,2.5\n",
        "date,time,u\n20240201,12:00,1.5\n20240201,12:10,2.5\n",
        "year,month,day,hour,minute,u\n2024,2,1,12,0,1.5\n2024,2,1,12,10,2.5\n",
    ] {
        let read = good(text, "u", unaided());
        assert_eq!((read.rate, &*read.start.unwrap()), (1.0 / 600.0, "2024-02-01T12:00:00"));
    }
}

#[test]
fn a_last_number_with_too_few_digits_is_cut_off() {
    let rows = "u\n".to_owned() + &"12.345\n".repeat(10);
    assert_eq!(good(&(rows.clone() + "12.346"), "u", at_rate(1.0)).block.len(), 11);
    let cut = good(&(rows + "1"), "u", at_rate(1.0));
    assert!(cut.block.len() == 10 && cut.said.contains("line, 12, as cut off"), "{}", cut.said);
}

#[test]
fn doubts_about_units_and_codes_are_spoken() {
    for (text, words) in [
        ("Log, knots, north\nn,u\n1,2.5\n2,3.5\n", "line 1 speaks of `knots`"),
        ("n,u (hPa)\n1,2\n2,3\n", "`hPa` is no unit of speed"),
        ("n,u\n1,2.5\n2,99.9\n", "--missing 99.9"),
        ("u\n1.5\n\n2.5\n", "1 empty line on line 3"),
        ("time,u\n45:00.1,1.5\n45:00.2,2.5\n", "gaps cannot be seen"),
    ] {
        let said = good(text, "u", at_rate(1.0)).said;
        assert!(said.contains(words), "{text}\n{said}");
    }
}

#[test]
fn each_fault_names_its_line_and_the_flag_that_settles_it() {
    for (text, line, problem, flag) in [
        ("time,u\n0,1.5\n1,x2\n2,3.5\n", Some(3), "`x2` in column 2", "--missing"),
        ("u\nabout 1.5\n2.5\n3.5\n", Some(2), "`about 1.5`", "--missing"),
        ("time,u\n0,about 1\n1,2.5\n2,3.5\n", Some(2), "`about 1`", "--missing"),
        ("time,u\n0,1.5\n1\n2,3.5\n3,4.5\n", Some(3), "this row 1", "--skip-bad-rows"),
        ("time,u\n0,1.5\n1,2,5\n2,3.5\n3,4.5\n4,1.5\n", Some(3), "this row 3", "--skip-bad-rows"),
        ("time,u\n0,1.5\n1,2.5\n2,1.5\n1,3.5\n", Some(5), "out of order", "--time none"),
        ("time,u\n0,1.5\n1,2.5\n2,1.5\n2,3.5\n", Some(5), "comes twice", "--time none"),
        ("time,u\n45000.5,1.5\n45000.506944,2.5\n", Some(2), "serial date", "--time-unit"),
        ("time,u\n1240,1.5\n1250,2.5\n1300,2.5\n1310,1.5\n", Some(2), "colons", "--time none"),
        ("time\tu\n0\t1,234\n1\t2,345\n", Some(2), "decimals or thousands", "--decimal"),
        ("1,5\n2,5\n3,5\n", Some(1), "or two", "--separator"),
        ("time,a,b\n0,1.5,2\n", Some(1), "found 1 `time`, 2 `a`, 3 `b`", "number"),
        ("time,u,u\n0,1.5,2\n", Some(1), "columns 2 and 3", "number"),
        ("T,u\n20.5,1.5\n20.1,2.5\n20.3,2.5\n", None, "rate is unknown", "--rate"),
        ("time,u\n0,NaN\n1,NaN\n", None, "no valid value", "another column"),
        ("time,u\n0,1,5\n1,2,5\n2,3,5\n", Some(1), "2 names, but the rows 3", "--header 0"),
        ("time,u\n", None, "no rows of numbers", "--separator"),
        ("", None, "is empty", "table"),
    ] {
        let error = read(text, "u", unaided()).unwrap_err();
        let named = error.problem.contains(problem) && error.remedy.contains(flag);
        assert!(error.line == line && named, "{text}\n{error}");
    }
    assert_eq!(read("ERR,0.5\n1.5,2\n2.5,3\n", "1", at_rate(1.0)).unwrap_err().line, Some(1));
    let stamped = "time,u\n12:00:00,1.5\n12:00:01,2.5\n";
    assert!(read(stamped, "u", at_rate(10.0)).unwrap_err().problem.contains("but the times 1 Hz"));
    assert_eq!(
        good(stamped, "u", ReadOptions { time: Some("none".into()), ..at_rate(10.0) }).rate,
        10.0
    );
}

#[test]
fn an_option_that_its_field_does_not_allow_is_refused() {
    for (options, problem) in [
        (ReadOptions { unit: Some("Bft".into()), ..unaided() }, "`Bft` is no known unit"),
        (ReadOptions { encoding: Some("morse".into()), ..unaided() }, "`morse` is no known"),
        (ReadOptions { time_unit: Some(0.0), ..unaided() }, "unit of time is 0 s"),
        (ReadOptions { fill: Some(f64::NAN), ..unaided() }, "fill is NaN s"),
        (ReadOptions { separator: Some(Separator::Byte(0xe9)), ..unaided() }, "byte 233"),
    ] {
        let error = read("time,u\n0,1.5\n1,2.5\n", "u", options).unwrap_err();
        assert!(error.problem.contains(problem), "{error}");
    }
}

#[test]
fn progress_ends_at_the_length_of_the_file() {
    let (file, text) = (tempfile::NamedTempFile::new().unwrap(), "time,u\n0,1.5\n1,2.5\n");
    std::fs::write(&file, text).unwrap();
    let mut last = None;
    Record::read_with(&file, &[Column::any("u")], &unaided(), |now| last = Some(now)).unwrap();
    let length = text.len() as u64;
    assert_eq!(last, Some(Progress { bytes_read: length, total_bytes: Some(length) }));
}

#[test]
fn a_skipped_row_leaves_a_gap() {
    for (text, options) in [
        ("time,u\n0,1.5\n1,2.5\n2,#!\n3,3.5\n4,1.5\n", unaided()),
        ("u\n1.5\n2.5\nx\n3.5\n1.5\n", at_rate(1.0)),
    ] {
        let options = ReadOptions { skip_bad_rows: true, ..options };
        assert_eq!(good(text, "u", options).steps(), [0, 1, 3, 4]);
    }
}

#[test]
fn a_long_record_is_turned_round_across_batches() {
    let rows: String = (0..20_000).rev().map(|n| format!("{n},{}\n", n % 50)).collect();
    let read = good(&format!("time,u\n{rows}"), "u", unaided());
    assert!(read.block.columns[0].iter().copied().eq((0..20_000).map(|n| f64::from(n % 50))));
}

#[test]
fn no_mixture_of_cells_makes_the_reader_panic() {
    use proptest::prelude::*;
    let cell = prop::sample::select(vec![
        "", "u", "time", "#", "1", "2.5", "-9999", "1e17", "NaN", "12:00", "01/02/03", "\"", "é",
    ]);
    let mark = prop::sample::select(vec![",", ",", ";", " ", "\t", "\n", "\n"]);
    let config = ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    };
    proptest!(config, |(pieces in prop::collection::vec((cell, mark), 0..20))| {
        let text: String = pieces.iter().flat_map(|&(cell, mark)| [cell, mark]).collect();
        if let Ok(read) = read(&text, "1", at_rate(1.0)) {
            prop_assert!(read.block.columns[0].iter().all(|value| value.is_finite()));
        }
    });
}

fn only(conditions: &[&str]) -> ReadOptions {
    ReadOptions { conditions: conditions.iter().map(|&text| text.into()).collect(), ..unaided() }
}

#[track_caller]
fn refused(text: &str, column: &str, options: ReadOptions, words: &[&str]) {
    let error = read(text, column, options).unwrap_err().to_string();
    assert!(words.iter().all(|word| error.contains(word)), "{text}\n{error}");
}

fn table(names: &str, rows: u32, row: impl Fn(u32) -> String) -> String {
    format!("{names}\n") + &(0..rows).map(|n| row(n) + "\n").collect::<String>()
}
