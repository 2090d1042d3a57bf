//! A paper's claims by topic. A paper that is too long for one page gets a page for each.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexMap;

use super::Report;
use super::page::{Page, capitalised};
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::verdict::Author;
use crate::report::format::text::markdown;

/// Leaves room under 120 KB for a page's opening, and for links that grow when it is split.
const PAGE_BYTES: usize = 100_000;

pub(crate) const FURTHER_TESTS: &str = "These tests are ours. The paper does not state them, so they count neither for it nor against it.";

pub(crate) struct Topic<'a> {
    pub(crate) title: String,
    pub(crate) by: Author,
    pub(crate) claims: Vec<&'a ClaimResult>,
}

/// At most a few words of `title`, fit for a file's name.
fn slug(title: &str) -> String {
    let title = title.to_lowercase();
    let words = title.split(|letter: char| !letter.is_ascii_alphanumeric());
    let slug =
        words.filter(|word| word.len() > 3 || *word == "our").take(3).collect::<Vec<_>>().join("-");
    if slug.is_empty() { "claims".to_owned() } else { slug.chars().take(60).collect() }
}

impl<'a> Report<'a> {
    /// In the order of the files, with our further tests last.
    pub(crate) fn topics(&self, paper: usize) -> Vec<Topic<'a>> {
        let mut topics: IndexMap<(&str, bool), Topic> = IndexMap::new();
        for by in [Author::Paper, Author::Us] {
            for result in self.audit.claims_by(self.project, paper, by) {
                let own = self.project.claims[result.index].topic.as_deref().unwrap_or("Claims");
                let title = if by == Author::Us { "Our further tests" } else { own };
                let new = || Topic { title: title.to_owned(), by, claims: Vec::new() };
                topics.entry((title, by == Author::Us)).or_insert_with(new).claims.push(result);
            }
        }
        topics.into_values().collect()
    }

    pub(super) fn split_long_papers(&self) -> HashMap<usize, String> {
        let mut pages = HashMap::new();
        for paper in self.audit.papers(self.project) {
            if self.paper_page(paper).0.len() <= PAGE_BYTES {
                continue;
            }
            let mut taken = vec![self.equations_of(paper), self.page_of(paper)];
            for topic in self.topics(paper) {
                let name = format!("{}.{}", self.project.papers[paper].id, slug(&topic.title));
                let mut room = 0_usize;
                for result in topic.claims {
                    let size = self.claim_section(result).len();
                    if size > room {
                        let numbered = |part| match part {
                            1 => format!("{name}.md"),
                            _ => format!("{name}-{part}.md"),
                        };
                        taken.extend((1..).map(numbered).find(|page| !taken.contains(page)));
                        room = PAGE_BYTES;
                    }
                    room = room.saturating_sub(size);
                    pages.extend(taken.last().map(|page| (result.index, page.clone())));
                }
            }
        }
        pages
    }

    pub(super) fn topic_files(&self, paper: usize) -> Vec<(String, String)> {
        let mut pages: BTreeMap<&String, Page> = BTreeMap::new();
        for topic in self.topics(paper) {
            for result in &topic.claims {
                let Some(file) = self.topic_pages.get(&result.index) else { continue };
                let page = pages.entry(file).or_insert_with(|| self.topic_opening(paper, &topic));
                page.block(self.claim_section(result));
            }
        }
        pages.into_iter().map(|(file, page)| page.file(file)).collect()
    }

    fn topic_opening(&self, paper: usize, topic: &Topic) -> Page {
        let mut page = self.page(&capitalised(&topic.title));
        page.block(self.breadcrumbs(paper));
        page.block(markdown(if topic.by == Author::Us { FURTHER_TESTS } else { "" }));
        page.block("## Claims");
        page
    }
}
