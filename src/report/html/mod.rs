//! The reports as one page that needs no other file and no network.

mod markup;
mod math;

use markup::Markup;

use super::pages::{Report, marker};
use super::text::{count, xml};
use crate::audit::project::Head;
use crate::audit::verdict::Verdict;

pub(crate) const FILE: &str = "index.html";

/// A project with no more claims than this opens with every entry unfolded.
const UNFOLDED_CLAIMS: usize = 12;
/// The page may load nothing, whatever a project's text holds.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub(crate) fn page(report: &Report) -> String {
    let markup = Markup::new(report);
    let overview = markup.html(&report.overview(), None);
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
{papers}{errata}</main>
<script>
{script}</script>
</body>
</html>
"##,
        marker = marker(FILE),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        filters = filters(report),
        errata = errata(report),
    )
}

/// Hidden until the script shows it, since it does nothing without one.
fn filters(report: &Report) -> String {
    let option = |name: &str| format!(r#"<option value="{0}">{0}</option>"#, xml(name));
    let papers: String = (report.audit.papers(report.project))
        .map(|paper| option(&report.project.papers[paper].id))
        .collect();
    let verdicts = Verdict::ALL.map(|verdict| option(&verdict.to_string())).concat();
    format!(
        r#"<form id="filters" role="search" autocomplete="off" hidden>
<input id="search" type="search" aria-label="Search" placeholder="Search claims and relations">
<select id="paper" aria-label="Paper"><option value="">all papers</option>{papers}</select>
<select id="verdict" aria-label="Verdict"><option value="">all verdicts</option>{verdicts}<option value="corrected discrepant">corrected or discrepant</option><option value="relation">relations only</option></select>
<button id="clear" type="button">Clear</button>
<button id="unfold" type="button">Unfold all</button>
<output id="shown" aria-live="polite"></output>
</form>
"#
    )
}

fn section(report: &Report, markup: &Markup, paper: usize) -> String {
    let (project, audit) = (report.project, report.audit);
    let html = |markdown: String| markup.html(&markdown, Some(paper));
    let claims: String = (audit.claims_of(project, paper))
        .map(|result| {
            let head = &project.claims[result.index].head;
            let body = html(report.claim_entry(result));
            entry(report, head, &claim_anchor(head), &result.verdict_word(), &body)
        })
        .collect();
    let relations: String = (audit.relations_of(project, paper))
        .map(|result| {
            let head = &project.relations[result.index].head;
            let anchor =
                format!("{}/relation-{}", project.papers[paper].id, head.name.to_lowercase());
            entry(report, head, &anchor, "relation", &html(report.relation_entry(result)))
        })
        .collect();
    let closing = match html(report.paper_closing(paper)) {
        nothing if nothing.is_empty() => nothing,
        tables => format!("<details><summary>Values and coverage</summary>\n{tables}</details>\n"),
    };
    format!(
        r#"<section class="paper" id="paper-{id}" data-paper="{id}">
<h2>{title}</h2>
<div class="preface">
{opening}</div>
{claims}{relations}<div class="preface">
{figures}{closing}</div>
</section>
"#,
        id = xml(&project.papers[paper].id),
        title = xml(&project.papers[paper].spec.title),
        opening = html(report.paper_opening(paper)),
        claims = group("Claims", &claims),
        relations = group("Relations", &relations),
        figures = html(report.other_figures(paper)),
    )
}

fn group(title: &str, entries: &str) -> String {
    if entries.is_empty() {
        return String::new();
    }
    format!("<div class=\"group\">\n<h3>{title}</h3>\n{entries}</div>\n")
}

/// An entry folds under its first paragraph, which gives the verdict, the source and the sentence.
fn entry(report: &Report, head: &Head, anchor: &str, kind: &str, body: &str) -> String {
    let (lead, rest) = body.trim_start_matches("<p>").split_once("</p>").unwrap_or(("", body));
    let open = if report.audit.claims.len() <= UNFOLDED_CLAIMS { " open" } else { "" };
    format!(
        r##"<details class="entry" id="{anchor}" data-verdict="{kind}"{open}>
<summary>{lead}</summary>
<p class="address"><a href="#{anchor}" title="A link to this entry">{id}</a></p>{rest}</details>
"##,
        anchor = xml(anchor),
        id = xml(&head.id),
    )
}

fn claim_anchor(claim: &Head) -> String {
    let paper = claim.id.strip_suffix(&claim.name).unwrap_or("");
    format!("{paper}{}", claim.name.to_lowercase())
}

/// A link to each fault, which also serves a reader who has no script to filter with.
fn errata(report: &Report) -> String {
    let list = |verdict: Verdict| {
        let items: Vec<String> = (report.audit.claims.iter())
            .filter(|result| result.is(verdict))
            .map(|result| &report.project.claims[result.index].head)
            .map(|head| {
                format!(
                    "<li><a href=\"#{}\">{}</a></li>\n",
                    xml(&claim_anchor(head)),
                    xml(&head.id)
                )
            })
            .collect();
        let title = count(items.len(), &format!("{verdict} claim"));
        format!("<h3>{title}</h3>\n<ul>\n{}</ul>\n", items.concat())
    };
    format!(
        "<section id=\"errata\" class=\"context\">\n<h2>Errata</h2>\n{}{}</section>\n",
        list(Verdict::Discrepant),
        list(Verdict::Corrected)
    )
}
