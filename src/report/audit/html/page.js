"use strict";
const [filters, search, paper, verdict, consequence, by, shown, unfold] =
  ["filters", "search", "paper", "verdict", "consequence", "by", "shown", "unfold"].map((id) => document.getElementById(id));
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const plain = (text) => text.normalize("NFKC").toLowerCase().replaceAll("\u2212", "-");
const entries = all(".entry").map((element) => ({
  element,
  paper: element.closest(".paper").dataset.paper,
  ...element.dataset,
}));
const visible = () => entries.filter((entry) => !entry.element.hidden);

function textOf(entry) {
  if (entry.text === undefined) {
    // Spaces between the pieces keep the digits of neighbouring cells apart.
    const walker = document.createTreeWalker(entry.element, NodeFilter.SHOW_TEXT);
    const pieces = [];
    while (walker.nextNode()) pieces.push(walker.currentNode.data);
    entry.text = plain(pieces.join(" "));
  }
  return entry.text;
}

function apply() {
  // "eq. 4" and "table 7.3" are one term each, and do not match "eq. 41".
  const terms = plain(search.value).match(/(?:eq\.|table) [a-z]?[\d.]*\d|\S+/g) ?? [];
  const has = (text, term) =>
    term.includes(" ") ? text.split(term).slice(1).some((rest) => !/^\.?\d/.test(rest)) : text.includes(term);
  const isNarrowed = terms.length > 0 || [verdict, consequence, by].some((filter) => filter.value !== "");
  for (const entry of entries) {
    entry.element.hidden = !(
      ["", entry.paper].includes(paper.value) &&
      (verdict.value === "" || verdict.value.split(" ").includes(entry.verdict)) &&
      ["", entry.consequence].includes(consequence.value) &&
      ["", entry.by].includes(by.value) &&
      terms.every((term) => has(textOf(entry), term))
    );
  }
  const isEmpty = (part) => !part.querySelector(".entry:not([hidden])");
  for (const part of all(".group")) part.hidden = isEmpty(part);
  for (const part of all(".paper")) {
    part.hidden = isNarrowed ? isEmpty(part) : !["", part.dataset.paper].includes(paper.value);
  }
  for (const part of all(".preface")) part.hidden = isNarrowed;
  for (const part of all(".context")) part.hidden = isNarrowed || paper.value !== "";
  document.getElementById("nothing").hidden = !isNarrowed || visible().length > 0;
  const kind = verdict.value === "relation" ? "relations" : "claims";
  const count = (list) => list.filter((entry) => (entry.verdict === "relation") === (kind === "relations")).length;
  shown.value = `${count(visible())} of ${count(entries)} ${kind}`;
  nameFoldButton();
}

const isAnyFolded = () => visible().some((entry) => !entry.element.open);

function nameFoldButton() {
  unfold.textContent = isAnyFolded() ? "Unfold all" : "Fold all";
}

function clear() {
  filters.reset();
  apply();
}

function decoded(address) {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

// Shows what an address names, even if a filter hides it or it is folded.
function reveal(hash) {
  const target = document.getElementById(decoded(hash.slice(1)));
  if (!target) return;
  if (target.closest("[hidden]")) clear();
  if (target.matches("details")) {
    target.open = true;
    target.querySelector("summary").focus({ preventScroll: true });
  }
  target.scrollIntoView();
}

filters.addEventListener("input", () => {
  apply();
  scrollTo(0, 0);
});
filters.addEventListener("submit", (event) => event.preventDefault());
document.getElementById("clear").addEventListener("click", clear);
unfold.addEventListener("click", () => {
  const open = isAnyFolded();
  for (const entry of visible()) entry.element.open = open;
});
document.addEventListener("toggle", nameFoldButton, true);
addEventListener("hashchange", () => reveal(location.hash));
// A link to the address that is shown already changes no hash.
document.addEventListener("click", (event) => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) reveal(location.hash);
});
filters.hidden = false;
apply();
reveal(location.hash);
