//! Which rows make the record: conditions, several series, overlaps and rows of odd shape.

use super::*;

#[test]
fn conditions_choose_rows_by_word_number_and_time() {
    let row = |n: u32| {
        format!("2024-01-31 12:0{},{},{},{n}\n", n / 2, ["A b", "C"][n as usize % 2], n % 3)
    };
    let text = "time,site,q,u\n".to_owned() + &(0..8).map(row).collect::<String>();
    for (conditions, speeds) in [
        (&["site=a_B"][..], &[0.0, 2.0, 4.0, 6.0][..]),
        (&["site != A b"], &[1.0, 3.0, 5.0, 7.0]),
        (&["site=C", "q<2"], &[1.0, 3.0, 7.0]),
        (&["site=C", "q<=1.0", "u>1"], &[3.0, 7.0]),
        (&["2=C", "time>=2024-01-31T12:02"], &[5.0, 7.0]),
        (&["site=C", "time<12:02"], &[1.0, 3.0]),
    ] {
        assert_eq!(good(&text, "u", only(conditions)).block.columns, [speeds], "{conditions:?}");
    }
    for (condition, problem) in
        [("site=D", "no row that meets"), ("place=C", "no column"), ("site<C", "no condition")]
    {
        assert!(read(&text, "u", only(&[condition])).unwrap_err().problem.contains(problem));
    }
    let untimed = ReadOptions { rate: Some(1.0), ..only(&["site=A", "q<1"]) };
    assert_eq!(good("site,q,u\nA,0,1\nB,0,2\nA,1,3\nB,1,4\nA,0,5\n", "u", untimed).steps(), [0, 2]);
}

#[test]
fn a_row_that_is_left_out_for_its_punctuation_is_warned_of() {
    let text = "time,site,q,u\n0,St Ives,0,1\n0,Hayle,0,2\n1,St Ives,0,3\n2,St. Ives,0,4\n\
                3,STIVES,1,5\n4,St Ives,0,6\n5,St Ives,0,7\n";
    let warnings = |conditions: &[&str]| good(text, "u", only(conditions)).said;
    assert!(
        warnings(&["site=St Ives"]).contains("left out 2 rows, the first on line 5, for a word")
    );
    assert!(warnings(&["site=St Ives", "q=0"]).contains("left out 1 row on line 5, for a word"));
    let other = text.replace("St. Ives", "St Just").replace("STIVES", "St Ive");
    assert!(!good(&other, "u", only(&["site=St Ives"])).said.contains("for a word"));
}

#[test]
fn several_series_stop_the_reader_until_one_is_chosen() {
    let mixed = |name: &str, keys: [&str; 2]| {
        table(&format!("time,{name},u"), 20, |n| format!("{},{},{n}", n / 2, keys[n as usize % 2]))
    };
    for (text, condition) in [
        (mixed("station", ["N", "S"]), "station=N"),
        (mixed("height", ["10", "40"]), "height=10"),
        (mixed("rig", ["41002", "46097"]), "rig=41002"),
        (
            table("time,rig,u", 20, |n| {
                format!("{},{},{}", n % 10, ["a", "b"][n as usize / 10], n * 2)
            }),
            "rig=a",
        ),
        (
            table("time,site,u", 20, |n| {
                format!("{},{},{n}", f64::from(n) / 2.0, ["a", "b"][n as usize % 2])
            }),
            "site=a",
        ),
    ] {
        refused(&text, "u", unaided(), &["several series", &format!("--where {condition},")]);
        let read = good(&text, "u", only(&[condition]));
        assert_eq!(
            (read.rate, read.block.len(), read.block.columns[0][9]),
            (1.0, 10, 18.0),
            "{text}"
        );
    }
    let late = table("time,STN,u", 3000, |n| format!("{},{},{}", n % 1500, 7 + n / 1500, n % 9));
    refused(&late, "u", unaided(), &["f:1502", "from `7` to `8`", "--where STN=7"]);
    assert_eq!(good(&late, "u", only(&["STN=8"])).block.len(), 1500);
}

#[test]
fn a_counter_or_a_measurement_under_shared_stamps_is_no_second_series() {
    for (name, cell) in [("k", (|n| n % 4 * 250) as fn(u32) -> u32), ("height", |n| n * 7 % 31)] {
        let text =
            table(&format!("time,{name},u"), 40, |n| format!("{},{},{}", n / 4, cell(n), n % 3));
        let read = good(&text, "u", unaided());
        assert_eq!((read.rate, read.block.len()), (4.0, 40));
    }
}

#[test]
fn a_total_or_another_case_is_no_second_station() {
    let text = table("station,time,u（m/s）", 8, |n| {
        format!("{},{n},1.5", ["Pier", "PIER"][n as usize % 2])
    });
    assert_eq!(good(&(text + "Total,28,12\n"), "u", unaided()).block.len(), 8);
}

#[test]
fn rows_that_come_again_count_once() {
    // The overlap spans batches, with one row to a timestamp and with four.
    for shared in [1, 4] {
        let row = |n: u32| format!("{},{}\n", n / shared, n % 47);
        let rows: String = (0..12_000).chain(2000..15_000).map(row).collect();
        let read = good(&format!("time,u\n{rows}"), "u", unaided());
        assert!(read.block.columns[0].iter().copied().eq((0..15_000).map(|n| f64::from(n % 47))));
        assert!(
            read.said.contains("10000 repeated rows, the first on line 12002"),
            "{}",
            read.said
        );
    }
}

#[test]
fn first_rows_with_letters_in_a_checksum_are_samples() {
    for sum in [|n: u32| 0x1a + n, |n| if n < 3 { 0x1d } else { 0x11 }] {
        let text = table("", 20, |n| format!("Q,200,{}.5,M,00,{:X}", n, sum(n)));
        assert_eq!(good(&text, "3", at_rate(4.0)).block.len(), 20);
    }
}

#[test]
fn ndbc_rows_may_lack_their_last_cell() {
    for from in [3, 99] {
        let row =
            |n| format!("2000 01 01 {n:02} 250 {n}.5{}", if n >= from { " 1.25" } else { "" });
        let text = table("YYYY MM DD hh WD WSPD TIDE", 12, row);
        assert_eq!(good(&text, "WSPD", unaided()).block.len(), 12);
        refused(&text.replace(" 250 1.5", " 1.5"), "WSPD", unaided(), &["f:3"]);
    }
}
