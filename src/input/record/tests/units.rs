//! Units, wherever a file states them.

use approx::assert_relative_eq;

use super::*;

const KNOT: f64 = 1852.0 / 3600.0;

#[test]
fn a_unit_is_found_in_a_name_a_row_a_legend_or_each_line() {
    for (text, column, speed) in [
        ("n,u (0.1 m/s)\n1,36\n2,37\n", "u", 3.6),
        ("n,u in kilometres per hour\n1,36\n2,37\n", "2", 10.0),
        ("n,u\n-,kilometers/hour\n1,36\n2,37\n", "u", 10.0),
        (
            "# F : mean speed (in 0.1 m/s)\n# G = gust in knots\n# n,F,G\n1,36,40\n2,37,40\n",
            "F",
            3.6,
        ),
        (
            "# F : mean speed (in 0.1 m/s)\n# G = gust in knots\n# n,F,G\n1,36,40\n2,37,40\n",
            "G",
            40.0 * KNOT,
        ),
        ("# u: speed, resolution 0.1 m/s\nn,u\n1,36\n2,37\n", "u", 36.0),
        ("# u: speed at level 10 (km/h)\nn,u\n1,36\n2,37\n", "u", 10.0),
        ("n,u 80 m m/s\n1,36\n2,37\n", "2", 36.0),
        ("n,windspeedKmph\n1,36\n2,37\n", "2", 10.0),
        ("n,sknt\n1,36\n2,37\n", "2", 36.0 * KNOT),
        ("n,u (80 m)\n1,36\n2,37\n", "u", 36.0),
        ("n,u,unit\n1,36,km/h\n2,37,km/h\n", "u", 10.0),
        ("\x02Q,213,036.00,N,00,\x031C\n\x02Q,213,037.00,N,00,\x031D\n", "3", 36.0 * KNOT),
        ("Q,+036.00,-001.00,K,00,1C\nQ,+037.00,-001.00,K,00,1D\n", "2", 10.0),
        ("$WIMWV,214.8,R,36.0,K,A*28\n$WIMWV,214.8,R,37.0,K,A*29\n", "4", 10.0),
        // Here the letter is a point of the compass.
        ("1,36.0,N,20\n2,37.0,N,20\n", "2", 36.0),
    ] {
        assert_relative_eq!(
            good(text, column, at_rate(1.0)).block.columns[0][0],
            speed,
            epsilon = 1e-12
        );
    }
}

#[test]
fn a_unit_in_doubt_stops_the_reader_until_it_is_given() {
    for (text, words) in [
        ("n,u (Bft)\n1,2\n2,3\n", "`Bft`"),
        ("n,u (m/s*10)\n1,2\n2,3\n", "`m/s*10`"),
        ("n,u\ns,furlongs/fortnight\n1,2\n2,3\n", "`furlongs/fortnight`"),
        ("Speeds in knots\nn,u\n1,2\n2,3\n", "--unit knots"),
        ("# u: speed in 0.1 m/s\nn,u\n1,2\n2,3.5\n", "has decimals"),
        ("n,u\n1,2\n2,310\n3,420\n4,530\n", "no wind in m/s"),
    ] {
        refused(text, "u", at_rate(1.0), &[words, "--unit"]);
        let given = ReadOptions { unit: Some("cm/s".into()), ..at_rate(1.0) };
        assert_eq!(good(text, "u", given).block.columns[0][0], 0.02);
    }
    refused("n,u,unit\n1,2,kn\n2,3,mph\n", "u", at_rate(1.0), &["f:3", "--where unit=kn"]);
}

#[test]
fn a_direction_is_scaled_or_spelled_and_is_never_a_speed() {
    for (name, cells) in [
        ("dir (10s deg)", ["27", "9"]),
        ("WindDir", ["270", "90"]),
        ("from", ["W", "e"]),
        ("風向", ["西", "東 )"]),
    ] {
        let text = format!(
            "n,u,{name}\n1,5,{}\n2,6,{}\n3,0,calm\n4,1,{}\n5,1,{2}\n",
            cells[0], cells[1], cells[0]
        );
        let read = read_as(&text, &[Column::speed("u"), Column::vane("3")], at_rate(1.0)).unwrap();
        assert_eq!(read.block.columns[1][..2], [270.0, 90.0]);
        assert!(read.block.columns[1][2].is_nan() && read.block.len() == 5);
        refused(&text, "3", at_rate(1.0), &["is a direction", "--direction"]);
    }
}
