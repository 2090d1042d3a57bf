//! The reports' Markdown as HTML, with formulas typeset, figures inline and links kept on the page.

use std::collections::BTreeMap;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use pulldown_latex::config::DisplayMode;

use super::math;
use crate::report::audit::pages::Report;

pub(super) struct Markup<'a> {
    report: &'a Report<'a>,
    /// By the path that the Markdown gives.
    figures: BTreeMap<String, usize>,
    /// The id of the paper on each Markdown page.
    papers: BTreeMap<String, &'a str>,
}

fn raw(html: impl Into<String>) -> Event<'static> {
    Event::Html(html.into().into())
}

impl<'a> Markup<'a> {
    pub(super) fn new(report: &'a Report<'a>) -> Self {
        let figures = report.data.figures.keys().map(|&at| (report.figure_path(at), at));
        let (project, mut papers) = (report.project, BTreeMap::new());
        for (index, paper) in project.papers.iter().enumerate() {
            papers.insert(report.page_of(index), &*paper.id);
            papers.insert(report.equations_of(index), &*paper.id);
        }
        for (&claim, page) in &report.topic_pages {
            papers.insert(page.clone(), &*project.papers[project.claims[claim].meta.paper].id);
        }
        Self { report, figures: figures.collect(), papers }
    }

    /// Inside a section, headings stand one level lower than on a page of their own.
    pub(super) fn html(&self, markdown: &str, is_in_section: bool) -> String {
        let lower = |level: HeadingLevel| {
            HeadingLevel::try_from(level as usize + usize::from(is_in_section)).unwrap_or(level)
        };
        let mut source = Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH);
        let mut events = Vec::new();
        while let Some(event) = source.next() {
            match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) if &*kind == "math" => {
                    let latex = text_until(&mut source, TagEnd::CodeBlock);
                    let formula = math::html(&latex, DisplayMode::Block);
                    events.push(raw(format!("<div class=\"wide\">{formula}</div>\n")));
                }
                Event::InlineMath(latex) => {
                    events.push(raw(math::html(latex.trim_matches('`'), DisplayMode::Inline)));
                }
                Event::Start(Tag::Image { dest_url, .. }) => {
                    let title = text_until(&mut source, TagEnd::Image);
                    events.push(self.figure(&dest_url).unwrap_or(Event::Text(title.into())));
                }
                Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
                    let dest_url = self.anchor(&dest_url).map_or(dest_url, Into::into);
                    events.push(Event::Start(Tag::Link { link_type, dest_url, title, id }));
                }
                Event::Start(Tag::Heading { level, .. }) => {
                    events.push(raw(format!("<{}>", lower(level))));
                }
                Event::End(TagEnd::Heading(level)) => {
                    events.push(raw(format!("</{}>\n", lower(level))));
                }
                // Only an erratum's address is linked to; the others could clash with the page's own.
                Event::InlineHtml(tag)
                    if tag.starts_with("<a id=") && !tag.starts_with("<a id=\"erratum-") =>
                {
                    events.push(raw("<a>"))
                }
                Event::Start(Tag::Table(_)) => events.extend([raw("<div class=\"wide\">"), event]),
                Event::End(TagEnd::Table) => events.extend([event, raw("</div>\n")]),
                other => events.push(other),
            }
        }
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        classify_cells(&html)
    }

    fn figure(&self, path: &str) -> Option<Event<'static>> {
        let svg = self.report.chart(*self.figures.get(path)?).svg();
        Some(raw(format!("<span class=\"wide figure\">{}</span>", svg.trim_end())))
    }

    /// The place on this page that stands for a link to another page of the reports.
    fn anchor(&self, target: &str) -> Option<String> {
        match target.split_once('#') {
            Some(("errata.md", entry)) => Some(format!("#{entry}")),
            Some((page, entry)) => Some(format!("#{}/{entry}", self.papers.get(page)?)),
            None if target == "errata.md" => Some("#errata".to_owned()),
            None if target.ends_with(".equations.md") => {
                Some(format!("#equations-{}", self.papers.get(target)?))
            }
            None => Some(format!("#paper-{}", self.papers.get(target)?)),
        }
    }
}

/// Takes the events up to `end`, and gives their text.
fn text_until(source: &mut Parser, end: TagEnd) -> String {
    let inner = source.take_while(|event| *event != Event::End(end));
    let text = |event| if let Event::Text(text) = event { Some(text.into_string()) } else { None };
    inner.filter_map(text).collect()
}

/// Gives classes to the cells of numbers and of failed checks. A user's `<` is escaped by now.
fn classify_cells(html: &str) -> String {
    html.replace("<td style=\"text-align: right\">", "<td class=\"n\">")
        .replace("<th style=\"text-align: right\">", "<th class=\"n\">")
        .replace("<td>FAILS", "<td class=\"fails\">FAILS")
        .replace("<td>MISSES", "<td class=\"fails\">MISSES")
}
