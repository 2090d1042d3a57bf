//! Codes, marks and flags that say a sample is bad.

use super::*;

#[test]
fn codes_and_impossible_speeds_are_missing_whatever_the_command() {
    for code in [
        "7999",
        "-1000.000",
        "999.99",
        "-2147483648",
        "9.969209968386869e+36",
        "-999.900024414",
        "412.5",
        "#",
        "4.5 ]",
    ] {
        let text =
            table(
                "time,u",
                20,
                |n| if n == 1 { format!("1,{code}") } else { format!("{n},5.5 )") },
            );
        let text = text.replacen(" )", "", 15);
        for column in [Column::speed("u"), Column::any("u")] {
            assert_eq!(
                read_as(&text, &[column], unaided()).unwrap().block.columns,
                [[5.5; 19]],
                "{code}"
            );
        }
    }
    let pressure = read_as("time,p\n0,1000.1\n1,999.9\n2,999\n", &[Column::any("p")], unaided());
    assert_eq!(pressure.unwrap().block.len(), 3);
}

#[test]
fn an_advised_code_works_as_it_is_printed() {
    let text = "time,u\n0,1.5\n1,99.900001526\n2,2.5\n";
    assert!(good(text, "u", unaided()).said.contains("--missing 99.900001526 "));
    for code in ["99.900001526", "99.9"] {
        let options = ReadOptions { missing: vec![code.into()], ..unaided() };
        assert_eq!(good(text, "u", options).steps(), [0, 2]);
    }
}

#[test]
fn a_raised_flag_is_told_with_the_condition_that_drops_it() {
    for (name, sound, bad, condition) in [
        ("diag_csat", "0", "4096", "diag_csat=0"),
        ("u_qc", "1", "4", "u_qc=1"),
        ("u Flag", "", "E", "u Flag="),
        ("品質情報", "8", "4", "品質情報>=5"),
    ] {
        let text = table(&format!("u,{name},T,T_flag"), 6, |n| {
            format!("{n},{},20,{}", if n == 2 { bad } else { sound }, n / 5)
        });
        let said = good(&text, "u", at_rate(1.0)).said;
        assert!(said.contains("flags 1 sample on line 4") && said.contains(condition), "{said}");
        let read = good(&text, "u", ReadOptions { rate: Some(1.0), ..only(&[condition]) });
        assert_eq!(read.steps(), [0, 1, 3, 4, 5]);
        assert!(!read.said.contains("flags"), "{}", read.said);
    }
}

#[test]
fn a_repeated_name_is_told_apart_by_the_rows_around_it() {
    let header = ",岬,岬,岬,岬,港\n年月日時,風速(m/s),風速(m/s),風速(m/s),風速(m/s),気温(℃)\n,,,風向,風向,\n,,品質情報,,品質情報,";
    let text = table(header, 3, |n| format!("2022/9/18 {}:00:00,{n}.5,8,南南西,8,20", n + 1));
    let read = read_as(&text, &[Column::speed("風速"), Column::vane("風向")], unaided()).unwrap();
    assert_eq!(read.block.columns, [[0.5, 1.5, 2.5], [202.5; 3]]);
    assert_eq!(good(&text, "風速", only(&["風速 品質情報>=5"])).block.len(), 3);
    let two =
        table(",岬,港\n年月日,風速(m/s),風速(m/s)", 3, |n| format!("2022/9/1{n},1.5,2.5"));
    assert_eq!(good(&two, "港 風速", unaided()).block.columns, [[2.5; 3]]);
}

#[test]
fn a_speed_cannot_be_negative_but_a_component_can() {
    let with = |name: &str, value: fn(u32) -> f64| {
        good(&table(&format!("time,{name}"), 2000, |n| format!("{n},{}", value(n))), "2", unaided())
    };
    for name in ["wind_speed (m/s)", "WS_80m_Avg", "Gust", "風速"] {
        let often = with(name, |n| if n % 5 == 1 { -9.0 } else { f64::from(n % 7) });
        assert_eq!(often.block.len(), 1600, "{name}");
        assert!(
            often.said.contains("400 values that no wind can have, such as -9"),
            "{}",
            often.said
        );
        assert_eq!(with(name, |n| if n == 1500 { -0.5 } else { 4.0 }).block.len(), 1999, "{name}");
    }
    for name in ["u", "wind speed u", "vertical wind speed", "speed_anomaly"] {
        assert_eq!(with(name, |n| if n == 1500 { -0.5 } else { 4.0 }).block.len(), 2000, "{name}");
    }
    assert_eq!(with("speed", |n| f64::from(n % 9) - 4.0).block.len(), 2000);
}

#[test]
fn an_nmea_sentence_tells_its_status_and_what_its_wind_is_relative_to() {
    let sentences = |line: fn(u32) -> [&'static str; 2]| -> String {
        (0..6)
            .map(|n| format!("$WIMWV,214.8,{},{n}.5,M,{}*2{n}\n", line(n)[0], line(n)[1]))
            .collect()
    };
    let only = |condition| ReadOptions { rate: Some(1.0), ..only(&[condition]) };
    let void = sentences(|n| ["R", if n == 2 { "V" } else { "A" }]);
    let said = good(&void, "4", at_rate(1.0)).said;
    assert!(said.contains("flags 1 sample on line 3") && said.contains("6!=V"), "{said}");
    assert_eq!(good(&void, "4", only("6!=V")).steps(), [0, 1, 3, 4, 5]);
    assert_eq!(good(&void, "4", only("6=A")).block.len(), 5);

    let mixed = sentences(|n| [["R", "T"][n as usize % 2], "A"]);
    refused(&mixed, "4", at_rate(1.0), &["from `R` to `T`", "--where 3=R"]);
    assert_eq!(good(&mixed, "4", only("3=T")).block.columns, [[1.5, 3.5, 5.5]]);
}
