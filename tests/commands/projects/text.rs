//! Whatever a project's titles, labels, units and cells hold, the reports show it as text.

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{PAPER, Project, TABLE};

/// Markup of each format, after what would close the element, attribute or cell that it stands in.
const MARKUP: &str =
    r#"'">]]>--></svg></summary><marquee id=x>&lt; | ![i](//x) [l](x:y) `c` $m$ *e* \href{x}"#;

/// `@` stands for the markup, in every place that takes free text.
const FIXTURE: &str = r#"format: 1
paper: {title: '@', citation: '@', summary: '@', found: '@', conclusions: '@', sections: {'@': 1-9}, equations: [1, '@'], tables: [1]}
topic: '@'
choices:
  d: {about: '@', unit: '@', lines: 2, readings: [{label: '@', value: 1, reason: '@'}, {label: other, value: 2, reason: '@'}]}
errata: [{id: fault, title: '@', cause: text, consequence: reuse, advice: '@'}]
shown: [{id: hidden, source: '@', title: '@', latex: x, about: '@', library: '@'}]
excluded: [{source: [eq. 1, 'eq. @'], reason: '@'}]
values:
  a: {printed: 1.0, corrected: 2.0, evidence: '@', unit: '@', about: '@', source: '@'}
  b: {assumed: 1, unit: '@', about: '@'}
  c: {formula: 1, inferred: '@'}
tables:
  - {id: t, file: table-1.csv, source: [table 1, '@'], title: '@', key: [name], units: {x: '@'},
     corrections: [{row: '@', column: x, value: 2.0, evidence: '@'}]}
relations:
  - {id: f, source: '@', title: '@', result: {symbol: '@', unit: '@', about: '@'}, evidence: '@',
     symbols: {x: {about: '@', unit: '@', range: [0, 1]}},
     formula: 'x * ("<marquee>$`|\href{x}" != "")', corrected: 2 * x}
claims:
  - {id: shown, source: '@', says: '@', assumptions: ['@'], expect: discrepant, finding: '@', matters: '@',
     title: '@', support: '@', erratum: fault, lines: 1, hypothesis: '@', correction: '@', headline: 1, figures: [g],
     checks: [{rule: digits, label: '@', unit: '@', rows: t, printed: x, computed: 9 * d * f(a * b * c), corrected: 7}]}
  - {id: lacking, source: '@', says: '@', expect: untestable, missing: '@'}
  - {id: failing, source: '@', says: '@', expect: reproduced,
     checks: [{rule: digits, label: '@', rows: t, printed: x, computed: 9}]}
figures:
  - {id: g, title: '@', caption: '@', x: {label: '@'}, y: {label: '@'},
     series: [{label: '@', mark: points, rows: t, x: x, y: x}]}
"#;

/// Run with a failing gate, so that the failures' messages are written too.
fn marked_up_project() -> Project {
    let project = Project::new();
    project.write(PAPER, &FIXTURE.replace('@', &MARKUP.replace('\'', "''")));
    project.write(TABLE, &format!("name,x\n\"{}\",1.0\n", MARKUP.replace('"', "\"\"")));
    let arguments = ["reproduce", "--html", "--junit", "junit.xml", "--summary", "summary.md"];
    project.run(&arguments).expect(1, &["example/failing"]);
    project
}

#[test]
fn markdown_shows_it_as_text() {
    let project = marked_up_project();
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH;
    for file in [
        "reports/README.md",
        "reports/errata.md",
        "reports/example.md",
        "reports/example.equations.md",
        "summary.md",
    ] {
        let mut shown = String::new();
        for event in Parser::new_ext(&project.read(file), options) {
            match event {
                Event::Text(text) => shown += &text,
                Event::Html(html) | Event::InlineHtml(html) => {
                    let own = [
                        "<!-- seawind",
                        "<details><summary>",
                        "</details>",
                        "<a id=",
                        "</a>",
                        "<span>",
                        "</span>",
                    ];
                    assert!(own.iter().any(|start| html.starts_with(start)), "{file}: {html}");
                    assert!(!html.contains("marquee"), "{file}: {html}");
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    assert!(!dest_url.contains("//") && !dest_url.contains(':'), "{dest_url}");
                }
                Event::InlineMath(math) => assert!(math.starts_with('`'), "{file}: {math}"),
                Event::Code(code) => assert_ne!(&*code, "c", "{file}"),
                _ => {}
            }
        }
        assert!(shown.contains(MARKUP), "{file}");
        assert_eq!(shown.matches("<marquee id").count(), shown.matches(MARKUP).count(), "{file}");
    }
}

#[test]
fn html_svg_and_junit_show_it_as_text() {
    let project = marked_up_project();
    for file in ["reports/index.html", "reports/figures/example/g.svg", "junit.xml"] {
        let written = project.read(file);
        assert!(written.contains("&lt;marquee id=x&gt;&amp;lt; | ![i](//x)"), "{file}");
        for live in
            ["<marquee", "]]>", "aria-label=\"'\"", "<img", "href=\"x", "<em>e</em>", "<code>c<"]
        {
            assert!(!written.contains(live), "{file} holds {live}");
        }
        assert_eq!(written.matches("<svg").count(), written.matches("</svg>").count(), "{file}");
    }
}

#[test]
fn an_id_cannot_hold_markup() {
    for id in ["id: worked-example", "id: periods", "id: period\n", "id: table1"] {
        let project = Project::new();
        project.replace(PAPER, id, "id: a<b>\n");
        project.is_refused(&["paper.yaml:", "is not allowed"]);
    }
}

#[test]
fn control_characters_reach_neither_the_terminal_nor_xml() {
    let project = Project::new();
    project.replace(PAPER, "label: 2 m", r#"label: "a\e[2Jb\0c\uFFFEd""#);
    project.replace(PAPER, "says: A pendulum of 2 m has a period of 2.387 s.", r#"says: "\e[2J""#);
    project.replace(PAPER, "title: Period of small swings", r#"title: "\e[2J""#);
    let commands: [&[&str]; 5] = [
        &["reproduce", "--html", "--junit", "junit.xml"],
        &["bless"],
        &["list"],
        &["explain", "worked-example"],
        &["eval", "period", "L=1"],
    ];
    let printed = commands.map(|arguments| project.run(arguments)).map(|run| {
        assert!(run.code < 2, "{}", run.stderr);
        run.stdout + &run.stderr
    });
    for text in
        printed.into_iter().chain(["junit.xml", "reports/index.html"].map(|f| project.read(f)))
    {
        assert!(!text.contains(['\u{1b}', '\0']), "{text}");
    }
}
