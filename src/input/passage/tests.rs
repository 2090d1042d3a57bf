use super::{Passage, Query, decimal_mark};

fn passage(text: &str) -> Passage {
    Passage::new((1..).zip(text.lines()), decimal_mark(text))
}

/// Each case is a text, the numbers that it prints, and near misses that it does not.
#[test]
fn a_number_is_found_in_any_spelling_and_a_near_miss_is_not() {
    for (text, printed, absent) in [
        ("is 0.00140.", "0.00140 1.40e-3", "0.0014 0.00141 140 0 -0.00140"),
        (r"$f = 1.53 \times 10^{-4} / U$", "1.53e-4 0.000153", "1.53 1.53e4 1.53e-3 10 4 -4"),
        (r"$2.10\cdot10^8$ and $10^{-3}$", "2.10e8 1e-3", "2.1e8 210000000 10"),
        ("1.0×10 <sup>-1</sup>, 4.2 x 10⁻³, -5.3E-7", "0.10 4.2e-3 -5.3e-7", "5.3e-7 -5.3 7 -7"),
        ("風速は１２．５ｍ、平均で－３３ｔｆ", "12.5 -33", "12 5 2.5 33"),
        ("49,340\t-2,694,000\t1,234.5 0.5", "49340 -2694000 1234.5", "49 340 49.340 2694000"),
        (r"$12{,}345$ or $67\,890$ or 1'250", "12345 67890 1250", "12 345 250"),
        ("1\u{202f}234 567 and 6.674 30", "1234567 1234 6.67430", "123"),
        ("0,25 und 1,5 und 1,234 und 2.500 in 3.1", "0.25 1.5 1.234 2500 3.1", "1234 25 2.500"),
        ("i=1,2,3 or A,0.250,1.009", "1 2 3 0.250 1.009", "1.2 123"),
        ("10-20, 30–40, 50--60 and −7", "10 20 40 60 -7", "-20 -40 -60 7"),
        ("—\t0.69\t-\t0.75", "0.69 0.75", "-0.69 -0.75"),
        (r"$n^{-5/3}$, $\frac{1}{4}$ and ¾", "-5/3 1/4 3/4", "5/3 -5/6 0.25"),
        (r"5% or $12.5\,\%$", "5 5% 0.05 0.125", "0.5 0.050"),
        (r"$(1.2 \pm 0.3) \times 10^{-3}$", "(1.2±0.3)e-3 1.2e-3 0.3e-3", "(1.2±0.4)e-3 1.2e3"),
        (r"$\int_0^{5} x_1 dx$", "0 5", "1"),
        ("1.23(4) and 45 ± 3%", "1.23±0.04 45±3% 1.23", "1.23(5) 45±4%"),
        (r"p < .001, $x \geq 8$", "<0.001 0.001 ≥8", ">0.001 1 >8"),
        (r"$V_{10}$, z_0, H<sub>13</sub> in 3.2.1", "", "10 0 13 3.2 1"),
    ] {
        let passage = passage(text);
        let has = |number: &str| {
            let query = Query::new(number);
            assert!(matches!(query, Query::Number(_)), "{number}");
            passage.find(&query, 0).is_some()
        };
        printed.split_whitespace().for_each(|number| assert!(has(number), "{number} in {text}"));
        absent.split_whitespace().for_each(|number| assert!(!has(number), "{number} in {text}"));
    }
}

#[test]
fn a_formula_may_take_a_number_apart() {
    let passage =
        passage(r"$$k = (1.28 -0.0242 V) \times 10^{-3} + 0.065 \times 10^{-4} V^{5/3}$$");
    let has = |literal| passage.has_literal(&Query::new(literal));
    assert!(["1.28", "0.0242", "1e-3", "0.065", "0.065e-4", "1e-4", "5", "3"].into_iter().all(has));
    assert!(!["1.2", "0.242", "1e-2", "0.065e-3", "6"].into_iter().any(has));
}

#[test]
fn words_are_found_whole_and_in_their_order() {
    let passage = passage("NNE 11分\nne 1分");
    let line = |words| passage.find(&Query::words(words), 0).map(|at| passage.line_after(at.start));
    assert_eq!(["nne", "NE", "1分", "E", ""].map(line), [Some(1), Some(2), Some(2), None, None]);
}

proptest::proptest! {
    #[test]
    fn no_text_is_a_panic(text in r"([0-9]|10|[-+.,'’ \t\n_^{}()/±×%<eE\\½²風İ]|\\frac){0,40}") {
        let passage = passage(&text);
        for query in [Query::new("1"), Query::new("風"), Query::Dash] {
            let end = passage.find(&query, 0).map_or(0, |span| span.end);
            proptest::prop_assert!(passage.line_after(end) <= text.lines().count());
        }
    }
}
