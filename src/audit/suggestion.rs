//! What a misspelled name may have meant.

/// A remedy for a name that is not among `known`.
pub(crate) fn suggestion<'a>(given: &str, known: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let given: String = given.chars().take(100).collect::<String>().to_lowercase();
    let mut scored: Vec<_> =
        known.map(|name| (strsim::jaro_winkler(&given, &name.to_lowercase()), name)).collect();
    scored.sort_by(|one, other| other.0.total_cmp(&one.0).then(one.1.cmp(other.1)));
    let names: Vec<String> =
        scored.iter().take(SHOWN).map(|(_, name)| format!("`{name}`")).collect();
    match scored.first() {
        None => "define it first".to_owned(),
        Some((likeness, _)) if *likeness > 0.85 => format!("write {}, if that is meant", names[0]),
        Some(_) => format!("check the spelling; the nearest are {}", names.join(", ")),
    }
}
