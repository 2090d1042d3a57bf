//! Imports run one way: down the order of the folders, and never in a circle of files.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};

/// From the bottom up. A folder may import those before it, but for the exceptions below.
const FOLDERS: [&str; 10] = [
    "numerics", "wind", "signal", "floater", "analysis", "input", "audit", "papers", "report",
    "cli",
];
const KEPT_APART: [(&str, &[&str]); 2] =
    [("audit", &["wind", "signal", "floater", "analysis"]), ("report", &["papers"])];
const TERMINAL_CRATES: [&str; 2] = ["clap", "indicatif"];

/// The names of a path, such as a module's from the crate's root.
type Names = Vec<String>;

/// What one file declares and names, outside its tests.
#[derive(Default)]
struct Module {
    children: Vec<String>,
    /// What each `use` brings in, by the name that it gives it.
    aliases: BTreeMap<String, Names>,
    /// Every path in its code and imports. A re-export is none: it only passes a name on.
    paths: Vec<Names>,
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists
        .into_iter()
        .any(|list| list.path.is_ident("cfg") && list.tokens.to_string().contains("test"))
}

impl Module {
    fn import(&mut self, mut path: Names, tree: &syn::UseTree, is_reexport: bool) {
        let (name, alias) = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_reexport);
            }
            syn::UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.import(path.clone(), tree, is_reexport));
            }
            syn::UseTree::Glob(_) => return self.paths.push(path),
            syn::UseTree::Name(leaf) => (&leaf.ident, None),
            syn::UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        self.aliases.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        self.paths.extend((!is_reexport).then_some(path));
    }
}

impl Visit<'_> for Module {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if !is_for_tests(&item.attrs) && item.content.is_none() {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !is_for_tests(&item.attrs) {
            self.import(Vec::new(), &item.tree, !matches!(item.vis, syn::Visibility::Inherited));
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names: Names = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        if names.len() > 1 || names[0].starts_with(char::is_uppercase) {
            self.paths.push(names);
        }
        visit::visit_path(self, path);
    }
}

struct Crate(BTreeMap<Names, Module>);

impl Crate {
    fn read() -> Self {
        let (mut modules, mut waiting) = (BTreeMap::new(), vec![Names::new()]);
        while let Some(name) = waiting.pop() {
            let stem = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name.join("/"));
            let files = [stem.join("lib.rs"), stem.join("mod.rs"), stem.with_extension("rs")];
            let text = files.iter().find_map(|file| std::fs::read_to_string(file).ok()).unwrap();
            let mut module = Module::default();
            module.visit_file(&syn::parse_file(&text).unwrap());
            waiting.extend(
                module
                    .children
                    .iter()
                    .map(|child| [&name[..], std::slice::from_ref(child)].concat()),
            );
            modules.insert(name, module);
        }
        Self(modules)
    }

    /// The module that defines what `path` names, as seen from `from`. Re-exports are followed.
    fn home(&self, from: &[String], path: &[String]) -> Names {
        let (module, Some((first, rest))) = (&self.0[from], path.split_first()) else {
            return from.to_vec();
        };
        // A function may be re-exported under the name of its own module.
        let is_child = module.children.contains(first)
            && !(rest.is_empty() && module.aliases.contains_key(first));
        match (first.as_str(), module.aliases.get(first)) {
            ("crate", _) => self.home(&[], rest),
            ("self", _) => self.home(from, rest),
            ("super", _) => self.home(&from[..from.len() - 1], rest),
            _ if is_child => self.home(&[from, std::slice::from_ref(first)].concat(), rest),
            (_, Some(alias)) if alias[0] != *first || module.children.contains(first) => {
                self.home(from, &[alias, rest].concat())
            }
            _ => from.to_vec(),
        }
    }

    /// For each module, the others that it imports.
    fn imports(&self) -> BTreeMap<&Names, BTreeSet<Names>> {
        let homes = |name: &Names, module: &Module| {
            module
                .paths
                .iter()
                .map(|path| self.home(name, path))
                .filter(|home| home != name)
                .collect()
        };
        self.0.iter().map(|(name, module)| (name, homes(name, module))).collect()
    }
}

#[test]
fn folders_import_only_those_below_them() {
    // Files at the top of `src` are leaves that any folder may import.
    let rank = |name: &Names| {
        FOLDERS.iter().position(|folder| name.first().is_some_and(|top| top == folder))
    };
    let source = Crate::read();
    let mut wrong = Vec::new();
    for (name, imported) in source.imports() {
        let is_barred = |other: &&Names| {
            let is_apart = |(folder, others): &(&str, &[&str])| {
                name[0] == *folder
                    && other.first().is_some_and(|top| others.contains(&top.as_str()))
            };
            rank(other) > rank(name) || KEPT_APART.iter().any(is_apart)
        };
        wrong.extend(
            imported.iter().filter(is_barred).map(|other| format!("{name:?} imports {other:?}")),
        );
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let source = Crate::read();
    let mut left = source.imports();
    assert!(
        left.values().map(BTreeSet::len).sum::<usize>() > left.len(),
        "the imports were not found"
    );
    // Whatever imports nothing that is left, or is imported by nothing, is on no circle.
    loop {
        let before = left.clone();
        left.retain(|name, imported| {
            imported.retain(|other| before.contains_key(other));
            !imported.is_empty() && before.values().any(|imported| imported.contains(*name))
        });
        if left == before {
            break;
        }
    }
    let circles: Vec<String> =
        left.iter().map(|(name, to)| format!("{name:?} imports {to:?}")).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn only_the_command_line_knows_the_terminal_and_the_papers_keep_to_the_public_audit() {
    let mut wrong = Vec::new();
    for (name, module) in Crate::read().0.iter().filter(|(name, _)| !name.is_empty()) {
        let is_barred = |path: &&Names| match (name[0].as_str(), &path[..]) {
            ("papers", [_, audit, part, ..]) if audit == "audit" => {
                part.starts_with(char::is_lowercase)
            }
            (folder, _) => folder != "cli" && TERMINAL_CRATES.contains(&path[0].as_str()),
        };
        wrong.extend(
            module.paths.iter().filter(is_barred).map(|path| format!("{name:?} names {path:?}")),
        );
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
