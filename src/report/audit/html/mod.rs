//! The reports as one page that needs no other file and no network.

mod markup;
mod math;

use markup::Markup;

use super::pages::{FURTHER_TESTS, Report, consequence, marker};
use crate::audit::fixtures::project::ItemMeta;
use crate::audit::verdicts::verdict::{Author, Consequence, Verdict};
use crate::report::format::text::{markdown, xml};

pub(crate) const FILE: &str = "index.html";

/// A project with no more claims than this opens with every entry unfolded.
const UNFOLDED_CLAIMS: usize = 12;
/// The page may load nothing, whatever a project's text holds.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub(crate) fn page(report: &Report) -> String {
    let markup = Markup::new(report);
    let overview = markup.html(&report.overview(), false);
    let papers: String =
        report.audit.papers(report.project).map(|paper| section(report, &markup, paper)).collect();
    format!(
        r##"<!DOCTYPE html>
{marker}
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>What holds in the papers · seawind</title>
<style>
{style}</style>
</head>
<body>
{filters}<main>
<section id="overview" class="context">
{overview}</section>
<p id="nothing" hidden>Nothing matches. Try fewer words, or clear the filters.</p>
{papers}<section id="errata" class="context">
<h2>Errata</h2>
{errata}</section>
</main>
<script>
{script}</script>
</body>
</html>
"##,
        marker = marker(FILE),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        filters = filters(report),
        errata = markup.html(&report.errata_body(), true),
    )
}

/// Hidden until the script shows it, since it does nothing without one.
fn filters(report: &Report) -> String {
    let option = |name: &str| format!(r#"<option value="{0}">{0}</option>"#, xml(name));
    let papers: String = (report.audit.papers(report.project))
        .map(|paper| option(&report.project.papers[paper].id))
        .collect();
    let verdicts = Verdict::ALL.map(|verdict| option(&verdict.to_string())).concat();
    let consequences = [Consequence::Conclusion, Consequence::Reuse, Consequence::Minor]
        .map(|kind| format!(r#"<option value="{}">{}</option>"#, word(kind), consequence(kind)))
        .concat();
    format!(
        r#"<form id="filters" role="search" autocomplete="off" hidden>
<input id="search" type="search" aria-label="Search" placeholder="Search claims and relations">
<select id="paper" aria-label="Paper"><option value="">all papers</option>{papers}</select>
<select id="verdict" aria-label="Verdict"><option value="">all verdicts</option>{verdicts}<option value="corrected discrepant">corrected or discrepant</option><option value="relation">relations only</option></select>
<select id="consequence" aria-label="Consequence"><option value="">any consequence</option>{consequences}</select>
<select id="by" aria-label="Whose claim"><option value="">anyone's claims</option><option value="paper">the papers' claims</option><option value="us">our further tests</option></select>
<button id="clear" type="button">Clear</button>
<button id="unfold" type="button">Unfold all</button>
<output id="shown" aria-live="polite"></output>
</form>
"#
    )
}

/// As `results.json` spells it.
fn word(kind: impl std::fmt::Debug) -> String {
    format!("{kind:?}").to_lowercase()
}

fn section(report: &Report, markup: &Markup, paper: usize) -> String {
    let (project, audit) = (report.project, report.audit);
    let html = |markdown: String| markup.html(&markdown, true);
    let topics = report.topics(paper).into_iter().map(|topic| {
        let entries = topic.claims.iter().map(|result| {
            let claim = &project.claims[result.index];
            let consequence = report.erratum_of(result).map(|entry| word(entry.consequence));
            let data = format!(
                r#"data-verdict="{}" data-by="{}" data-consequence="{}""#,
                result.verdict_word(),
                word(topic.by),
                consequence.unwrap_or_default()
            );
            let lead = format!("{} · {}", report.verdict_line(result), markdown(&claim.spec.says));
            let body = html(format!("{lead}\n\n{}", report.claim_entry(result)));
            entry(report, &claim.meta, "", &data, &body)
        });
        let note = if topic.by == Author::Us {
            format!("<p>{FURTHER_TESTS}</p>\n")
        } else {
            String::new()
        };
        group(&topic.title, &(note + &entries.collect::<String>()))
    });
    let formula = |meta: &ItemMeta, title: &str, body: String| {
        let lead = markdown(&format!("{title} · {}", project.whereabouts(meta)));
        let body = html(format!("{lead}\n\n{body}"));
        entry(report, meta, "relation-", r#"data-verdict="relation""#, &body)
    };
    let relations = audit.relations_of(project, paper).map(|result| {
        let relation = &project.relations[result.index];
        formula(&relation.meta, &relation.spec.title, report.relation_entry(result))
    });
    let shown = report
        .shown_of(paper)
        .map(|shown| formula(&shown.meta, &shown.spec.title, report.shown_entry(shown)));
    let folded = |name: &str, summary: &str, body: String| match html(body) {
        nothing if nothing.is_empty() => nothing,
        body => format!(
            "<details id=\"{name}-{}\"><summary>{summary}</summary>\n{body}</details>\n",
            xml(&project.papers[paper].id)
        ),
    };
    format!(
        r#"<section class="paper" id="paper-{id}" data-paper="{id}">
<h2>{title}</h2>
<div class="preface">
{opening}{index}</div>
{claims}{relations}<div class="preface">
{figures}{closing}</div>
</section>
"#,
        id = xml(&project.papers[paper].id),
        title = xml(&project.papers[paper].spec.title),
        opening = html(report.paper_opening(paper)),
        index = folded("equations", "Equations and tables", report.equation_index(paper)),
        closing = folded("values", "Choices and values", report.paper_closing(paper)),
        claims = topics.collect::<String>(),
        relations = group("Formulas", &relations.chain(shown).collect::<String>()),
        figures = html(report.other_figures(paper)),
    )
}

fn group(title: &str, entries: &str) -> String {
    if entries.is_empty() {
        return String::new();
    }
    format!("<div class=\"group\">\n<h3>{}</h3>\n{entries}</div>\n", xml(title))
}

/// An entry folds under its first paragraph, which gives the verdict, the source and the sentence.
fn entry(report: &Report, meta: &ItemMeta, prefix: &str, data: &str, body: &str) -> String {
    let (lead, rest) = body.trim_start_matches("<p>").split_once("</p>").unwrap_or(("", body));
    let paper = &report.project.papers[meta.paper].id;
    let open = if report.audit.claims.len() <= UNFOLDED_CLAIMS { " open" } else { "" };
    format!(
        r##"<details class="entry" id="{anchor}" {data}{open}>
<summary>{lead}</summary>
<p class="address"><a href="#{anchor}" title="A link to this entry">{id}</a></p>{rest}</details>
"##,
        anchor = xml(&format!("{paper}/{prefix}{}", meta.name.to_lowercase())),
        id = xml(&meta.id),
    )
}
