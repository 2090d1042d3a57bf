//! Every cell of a table is spoiled in turn, and the slips that go unnoticed are counted.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::{Content, Copies, PaperText, cells, items, literals};
use crate::audit::Registry;
use crate::audit::fixtures::load;
use crate::audit::fixtures::project::{Cell, Row, Table};
use crate::audit::fixtures::store::Store;
use crate::audit::numbers::printed::Printed;
use crate::input::passage::{Passage, Query};

/// What a careless hand may make of a number.
fn misspellings(text: &str) -> Vec<(&'static str, String)> {
    let mut slips =
        vec![("sign", text.strip_prefix('-').map_or(format!("-{text}"), str::to_owned))];
    for (at, digit) in text.bytes().enumerate().filter(|(_, byte)| byte.is_ascii_digit()) {
        let (before, after) = (&text[..at], &text[at + 1..]);
        slips.push(("changed digit", format!("{before}{}{after}", (digit - b'0' + 1) % 10)));
        slips.push(("dropped digit", format!("{before}{after}")));
    }
    // `.5` is still 0.5, and `1e-` would not load.
    slips.retain(|(_, slip)| {
        Query::new(slip) != Query::new(text) && (slip.is_empty() || Printed::parse(slip).is_some())
    });
    slips
}

/// For each kind of slip, how many were made; and those that passed.
#[derive(Default)]
struct Slips {
    made: BTreeMap<&'static str, usize>,
    missed: Vec<String>,
}

impl Slips {
    fn try_each(&mut self, table: &mut Table, passage: &Passage) {
        assert_eq!(cells::check(table, passage).problems, [""; 0], "{}", table.meta.id);
        let is_held =
            |&column: &usize| !table.spec.layout.ours.contains(&table.columns[column].name);
        let columns: Vec<usize> = (0..table.rows[0].cells.len()).filter(is_held).collect();
        for row in 0..table.rows.len() {
            for (place, &column) in columns.iter().enumerate() {
                let cell = table.rows[row].cells[column].clone();
                if let Cell::Number(number) = &cell {
                    for (kind, slip) in misspellings(&number.text) {
                        let slip =
                            if slip.is_empty() { Cell::Missing } else { Cell::Text(slip.into()) };
                        self.try_one(kind, table, passage, vec![(row, column, slip)]);
                    }
                }
                let right = columns.get(place + 1).map(|&next| ("swap in a row", row, next));
                let below =
                    (row + 1 < table.rows.len()).then_some(("swap in a column", row + 1, column));
                for (kind, other_row, other_column) in right.into_iter().chain(below) {
                    let other = table.rows[other_row].cells[other_column].clone();
                    if other.text() != cell.text() {
                        let swap =
                            vec![(row, column, other), (other_row, other_column, cell.clone())];
                        self.try_one(kind, table, passage, swap);
                    }
                }
            }
        }
    }

    fn try_one(
        &mut self,
        kind: &'static str,
        table: &mut Table,
        passage: &Passage,
        mut changes: Vec<(usize, usize, Cell)>,
    ) {
        let (row, column) = (changes[0].0, changes[0].1);
        let name = format!("{kind}: {} {row}, {column}: {}", table.meta.id, changes[0].2.text());
        let mut exchange = |table: &mut Table| {
            for (row, column, cell) in &mut changes {
                std::mem::swap(&mut table.rows[*row].cells[*column], cell);
            }
        };
        exchange(table);
        // Two rows with one key would not load.
        let key = |row: &Row| {
            Vec::from_iter(table.key_columns.iter().map(|&key| row.cells[key].text().to_owned()))
        };
        if table.rows.iter().map(key).collect::<HashSet<_>>().len() == table.rows.len() {
            *self.made.entry(kind).or_default() += 1;
            self.missed.extend(cells::check(table, passage).problems.is_empty().then_some(name));
        }
        exchange(table);
    }
}

fn table(csv: &str, options: &str, copy: &str) -> (Table, Passage) {
    let lines = copy.lines().count();
    let paper = format!(
        "format: 1\npaper: {{title: T}}\ntables: [{{id: t, file: t.csv, lines: 1-{lines}, {options}}}]"
    );
    let files = [("fixtures/p/paper.yaml", paper), ("fixtures/p/t.csv", csv.to_owned())];
    let store =
        Store::Memory(files.map(|(path, text)| (path.into(), text.into_bytes().into())).into());
    let table = load::project(&store, &Registry::default()).unwrap().tables.remove(0);
    let passage = PaperText::new("copy".into(), copy).passage(&table.meta.lines).unwrap();
    (table, passage)
}

const WIDE: &str = "run,a,b,c\nA,1.5,-20,3100\nB,1.6,,3200\nC,1.5,24,0.31\n";
const LONG: &str = "z,run,top,u\n10,1,7.5,6.2\n20,1,15,13.5\n10,2,7.5,7.0\n20,2,15,14.8\n";

#[test]
fn every_slip_is_caught_in_every_layout() {
    for (csv, options, copy) in [
        (WIDE, "key: [run]", "A\t1.5\t−20\t3,100\nB\t1.6\t—\t3,200\nC\t1.5\t24\t0.31"),
        (
            WIDE,
            "key: [run]",
            "A & $1.5$ & $-20$ & 3100 \\\\ B & 1.6 & - & 3200 \\\\ C & 1.5 & 24 & .31",
        ),
        ("run,a,b\nA,1,\nB,,2\nC,3,4\n", "key: [run]", "A 1 -\nB - 2\nC 3 4"),
        ("run,a,b\nA,1,5\nB,6,2\nC,3,4\n", "key: [run]", "A 1 5\nB 6 2\nC 3 4"),
        (WIDE, "key: [run]", "|A|1,5|-20|3.100|\n|B|1,6|-|3.200|\n|C|1,5|24|0,31|"),
        (
            WIDE,
            "key: [run], layout: {parts: [b]}",
            "A 1.5\nB 1.6\nC 1.5\nA -20 3100\nB — 3200\nC 24 0.31",
        ),
        (
            WIDE,
            "key: [run], layout: {transposed: true}",
            "A B C\n1.5 1.6 1.5\n-20 — 24\n3100 3200 0.31",
        ),
        (
            WIDE,
            "key: [run], layout: {ours: [run]}, spelled: {24: two dozen}",
            "1.5 -20 3100\n1.6 — 3200\n1.5 two dozen 0.31",
        ),
        (
            LONG,
            "key: [z, run], layout: {across: run, merged: [top]}",
            "1 2\n10 7.5 6.2 7.0\n20 15 13.5 14.8",
        ),
    ] {
        let (mut table, passage) = table(csv, options, copy);
        let mut slips = Slips::default();
        slips.try_each(&mut table, &passage);
        assert_eq!((slips.made.len(), slips.missed), (5, vec![]), "{copy}");
    }
}

#[test]
fn the_wrong_cell_is_blamed_though_its_number_stands_further_on() {
    let copy = "A 1.5 -20 3100\nB 1.6 — 3200\nC 1.5 24 0.31";
    let (table, passage) = table(&WIDE.replace("-20", "24"), "key: [run]", copy);
    let outcome = cells::check(&table, &passage);
    let blame = "fixtures/p/t.csv:2: `24` (A, column b) is not in its place, on line 1";
    assert_eq!(outcome.problems, [blame]);
    assert_eq!((outcome.tally.found, outcome.tally.not_found), (10, 1));
}

#[test]
fn an_empty_cell_needs_no_dash() {
    let (table, passage) =
        table(WIDE, "key: [run]", "A 1.5 -20 3100\nB 1.6 n/a 3200\nC 1.5 24 0.31");
    assert_eq!(cells::check(&table, &passage).problems, [""; 0]);
}

#[test]
fn a_table_in_another_order_is_told_of_layout() {
    let csv: String = (10..40).map(|row| format!("{row}.1,{row}.2\n")).collect();
    let copy =
        [1, 2].map(|column| (10..40).map(|row| format!("{row}.{column} ")).collect::<String>());
    let (table, passage) = table(&format!("a,b\n{csv}"), "", &copy.join("\n"));
    assert!(cells::check(&table, &passage).problems[0].contains("`layout`"));
}

#[test]
#[ignore = "needs the papers' texts, which are kept beside the checkout"]
fn slips_are_caught_in_our_copies() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut project =
        load::project(&Store::Folder(root.into()), &crate::papers::registry()).unwrap();
    let (copies, mut slips) =
        (Copies::open(&root.join("../shared/papers")).unwrap(), Slips::default());
    let (mut made, mut caught) = (0, 0);
    for item in items(&project).iter().filter(|item| !item.meta.lines.is_empty()) {
        let Content::Numbers(copied, spelled) = &item.content else { continue };
        let text = copies.of(&project.papers[item.meta.paper]).unwrap().unwrap();
        let passage = text.passage(&item.meta.lines).unwrap();
        for (index, number) in copied.iter().enumerate() {
            let is_digit = |slip: &(&str, String)| slip.0 != "sign" && !slip.1.is_empty();
            for (_, slip) in misspellings(&number.text).into_iter().filter(is_digit) {
                let mut copied = copied.clone();
                copied[index].text = slip;
                let outcome = literals::check(&copied, spelled, &item.meta.lines, &passage);
                made += 1;
                caught += usize::from(!outcome.problems.is_empty());
            }
        }
    }
    println!("outside tables: {caught} of {made} caught");
    assert!(caught * 3 > made * 2);
    for table in project.tables.iter_mut().filter(|table| !table.meta.lines.is_empty()) {
        let text = copies.of(&project.papers[table.meta.paper]).unwrap().unwrap();
        slips.try_each(table, &text.passage(&table.meta.lines).unwrap());
    }
    println!("made: {:?}\nmissed: {:#?}", slips.made, slips.missed);
    assert!(slips.missed.len() * 200 < slips.made.values().sum());
}
