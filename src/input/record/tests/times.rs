//! Times in their many spellings, and times that leave their step.

use super::*;

#[test]
fn every_spelling_gives_the_same_hours() {
    for (names, first, second) in [
        ("MESS_DATUM", "2020022923", "2020030100"),
        ("MESS_DATUM", "202002292300", "202003010000"),
        ("MESS_DATUM", "2020022923.0", "2.0200301E+09"),
        ("YYYYMMDD,HH", "20200229,23", "20200229,24"),
        ("date,hour,minute", "2020-02-29,23,0", "2020-03-01,0,0"),
        ("date,time", "2020-02-29,2300", "2020-03-01,0"),
        ("date,hhmmss", "2020-02-29,230000", "2020-03-01,000000"),
        ("year,doy,hhmm", "2020,60,2300", "2020,60,2400"),
        ("Year,DOY,Hour", "2020,60,23", "2020,61,0"),
        ("year,doy", "2020,60.958333333333", "2020,61"),
        ("year,month,day,time", "2020,2,29,23:00", "2020,3,1,00:00"),
        ("Date,Time", "2020-02-29,23:00:00:000", "2020-03-01,00:00:00:000"),
        ("年月日時", "2020年2月29日23時", "2020年2月29日24時"),
        ("time", "2020-02-29 18:00 EST", "2020-02-29 20:00 EDT"),
        ("Timestamp (end of interval)", "2020-03-01 00:00", "2020-03-01 01:00"),
    ] {
        let read = good(&format!("{names},u\n{first},1.5\n{second},2.5\n"), "u", unaided());
        assert_eq!(
            (read.rate, &*read.start.unwrap()),
            (1.0 / 3600.0, "2020-02-29T23:00:00"),
            "{names}"
        );
    }
}

#[test]
fn a_days_table_is_timed_by_its_hour() {
    assert_eq!(good("時,風速(m/s)\n1,3.1\n2,3.5\n3,4.1\n", "風速", unaided()).rate, 1.0 / 3600.0);
}

#[test]
fn milliseconds_may_follow_a_colon() {
    let text = table("time,u", 30, |n| format!("14:00:0{}:{}00,{n}", n / 10, n % 10));
    let read = good(&text.replace("14:00:01:300,13\n", ""), "u", unaided());
    assert_eq!((read.rate, read.steps()[13]), (10.0, 14));
}

#[test]
fn daylight_saving_is_named() {
    let night = |date: &str, hours: [u32; 4]| {
        table("time,u", 24, |n| format!("{date} 0{}:{}0,{n}", hours[n as usize / 6], n % 6))
    };
    let advice = "--time none --rate 0.0016666666666666668";
    refused(
        &night("2021-10-31", [1, 2, 2, 3]),
        "u",
        unaided(),
        &["f:14", "daylight saving", advice],
    );
    refused(&night("2021-07-14", [1, 2, 2, 3]), "u", unaided(), &["out of order"]);
    assert!(
        good(&night("2021-03-28", [0, 1, 3, 4]), "u", unaided()).said.contains("daylight saving")
    );
}

#[test]
fn a_changed_step_is_named_and_each_part_can_be_read() {
    let record = |hours: u32, rest: u32| {
        table("YYYY MM DD hh mm u", hours + rest, |n| {
            let minutes = 60 * n.min(hours) + 10 * n.saturating_sub(hours);
            format!("2018 05 08 {} {} {n}", minutes / 60, minutes % 60)
        })
    };
    let (text, before) = (record(12, 7), "time<2018-05-08T12:10:00");
    refused(&text, "u", unaided(), &["step changes from 3600 s to 600 s", before]);
    assert_eq!(good(&text, "u", only(&[before])).block.len(), 13);
    assert_eq!(good(&text, "u", only(&["time>=2018-05-08T12:10:00"])).rate, 1.0 / 600.0);
    assert!(good(&record(12, 30), "u", unaided()).said.contains("rows are 3600 s apart"));
}
