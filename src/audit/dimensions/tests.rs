//! Units as they are written, against their definitions in SI.

use proptest::prelude::*;

use super::parser::parse;
use super::unit::Mismatch;

fn mismatch(one: &str, other: &str) -> Mismatch {
    let [one, other] = [one, other].map(|text| parse(text).expect(text));
    one.times(&other, -1.0).mismatch()
}

#[test]
fn the_spellings_of_one_unit_are_equal() {
    let spellings: &[&[&str]] = &[
        &["m/s", "m s^-1", "m·s⁻¹", "m.s-1", "m*s**-1", "m s^{-1}", "m s−1", "ms⁻¹", "[m / sec]"],
        &["m/s", "metres per second", "km/ks", "m Hz"],
        &["m²/s", "m2/s", "m^2 s^(-1)", "(m/s)²/Hz", "m²/s²/Hz"],
        &["kg/(m s)", "Pa s", "Pa·s", "N-s/m²", "kg/m/s", "kg m-1 s-1", "kg/m s"],
        &["1", "-", "rad", "m/m", "dimensionless", "100 %"],
        &["Hz", "1/s", "/s", "rad/s", "s⁻¹"],
        &["m^(-1/3)", "m^-1/3", "1/m^(1/3)"],
        &["V/√Hz", "V/sqrt(Hz)", "V s^0.5"],
        &["J", "N m", "Nm", "W s", "V A s", "C V", "kg m²/s²"],
        &["Ω", "V/A", "1/S", "H/s", "s/F", "T m²/C", "Wb/C"],
        &["µm", "μm", "um", "10^-6 m", "1e-6 m", "×10⁻⁶ m"],
        &["K", "°C", "℃"],
        &["mag", "mag²/mag"],
    ];
    for texts in spellings {
        texts
            .iter()
            .for_each(|text| assert_eq!(mismatch(text, texts[0]), Mismatch::None, "{text}"));
    }
}

#[test]
fn other_units_have_their_sizes_in_si() {
    for (unit, size, si) in [
        ("tf·s²/m", 9806.65, "kg"),
        ("kgf/cm²", 98_066.5, "Pa"),
        ("dyn/cm²", 0.1, "Pa"),
        ("hPa", 100.0, "Pa"),
        ("psi", 6894.757, "Pa"),
        ("lbf", 4.448_222, "N"),
        ("slug", 14.593_90, "kg"),
        ("kn", 0.514_444_4, "m/s"),
        ("mph", 0.447_04, "m/s"),
        ("km/s/Mpc", 3.240_779e-20, "Hz"),
        ("kWh", 3.6e6, "J"),
        ("mM", 1e-3, "mol/L"),
        ("min", 60.0, "s"),
        ("deg", 0.017_453_29, "rad"),
        ("%", 0.01, "1"),
    ] {
        let Mismatch::Size(found) = mismatch(unit, si) else { panic!("{unit} is not like {si}") };
        assert!((found / size - 1.0).abs() < 1e-6, "{unit}: {found}");
    }
    assert_eq!(
        [mismatch("tf", "t"), mismatch("m", "s"), mismatch("mag", "dB")],
        [Mismatch::Dimension; 3]
    );
}

#[test]
fn what_can_be_read_in_two_ways_is_doubtful() {
    let is_ambiguous = |text: &str| parse(text).expect(text).ambiguous_symbol().is_some();
    for text in
        ["mag", "t/m²", "g", "C", "PS", "ms-1", "J/kg K", "deg K", "kg N/ha", "m (N)", "10³ m"]
    {
        assert!(is_ambiguous(text), "{text}");
    }
    for text in ["tf s²/m⁴", "g/cm³", "°C", "ms", "J/(kg K)", "N m", "deg s⁻¹", "K m/s"] {
        assert!(!is_ambiguous(text), "{text}");
    }
}

#[test]
fn faulty_and_oversized_units_are_refused() {
    let (long, deep) = ("m ".repeat(51), format!("{}m{}", "(".repeat(9), ")".repeat(9)));
    let faulty =
        ["", "m/", "(m", "(m]", "m)", "m^", "m^x", "m⁻", "m^(1/0)", "m^(0/0)", "0", "1e999"];
    for text in faulty.into_iter().chain(["m^101", "(m^99)^99", &long, &deep]) {
        assert!(parse(text).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(crate::audit::tests::seeded(256))]

    #[test]
    fn a_unit_is_written_so_that_it_reads_back(
        factors in prop::collection::vec((0..6usize, -6..7, 1..5), 1..5)
    ) {
        let factor = |&(name, above, below): &(usize, i32, i32)| {
            format!("{}^({above}/{below})", ["m", "km", "s", "tf", "%", "mag"][name])
        };
        let text = factors.iter().map(factor).collect::<Vec<_>>().join("·");
        prop_assert_eq!(mismatch(&text, &parse(&text).unwrap().to_string()), Mismatch::None);
    }
}
