//! No file of `src/` imports itself by way of others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate's root.
type Module = Vec<String>;

/// What a `use` line brings in, and whether it only passes that on.
struct Import {
    path: Vec<String>,
    is_export: bool,
}

/// The single paths of a tree such as `a::{b, c::d}`, which has no braces inside braces.
fn paths(tree: &str) -> Vec<Vec<String>> {
    let (start, group) = tree.split_once('{').unwrap_or((tree, ""));
    let path = |last: &str| {
        let parts = start.split("::").chain(last.split("::")).map(str::trim);
        parts.filter(|part| !part.is_empty()).map(String::from).collect()
    };
    group.trim_end_matches('}').split(',').map(path).collect()
}

fn read(folder: &Path, module: &Module, imports: &mut BTreeMap<Module, Vec<Import>>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let is_root = ["mod", "lib", "main"].contains(&name);
        let inner = [module.clone(), Vec::from_iter((!is_root).then(|| name.into()))].concat();
        if path.is_dir() {
            read(&path, &inner, imports);
        } else if name != "tests" {
            let text = fs::read_to_string(&path).unwrap();
            let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
            let words = Vec::from_iter(code.flat_map(|line| line.split(is_gap)));
            let found = imports.entry(inner).or_default();
            // Only the lines at the top level of a file count.
            for (start, _) in text.match_indices("use ") {
                let before = text[..start].rsplit('\n').next().unwrap();
                if before.is_empty() || before.starts_with("pub") && before.ends_with(' ') {
                    let tree = text[start + 4..].split(';').next().unwrap();
                    for path in paths(tree) {
                        let mentions = words.iter().filter(|word| path.last().unwrap() == *word).count();
                        found.push(Import { is_export: !before.is_empty() && mentions < 2, path });
                    }
                }
            }
        }
    }
}

/// The module that defines what `path` names in `module`; `None` if another crate does.
fn origin(module: &Module, path: &[String], all: &BTreeMap<Module, Vec<Import>>) -> Option<Module> {
    let mut at = module.clone();
    for (place, part) in path.iter().enumerate() {
        let inner = [&at[..], std::slice::from_ref(part)].concat();
        match part.as_str() {
            "crate" => at.clear(),
            "super" => _ = at.pop(),
            "self" => {}
            _ if all.contains_key(&inner) => at = inner,
            _ if place == 0 => return None,
            _ => {
                let passed_on = all[&at].iter().find(|import| import.path.last() == Some(part));
                return passed_on.map_or(Some(at.clone()), |import| origin(&at, &import.path, all));
            }
        }
    }
    Some(at)
}

#[test]
fn only_types_that_contain_each_other_make_a_circle() {
    let mut all = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut all);
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, imports) in &all {
        let origins = imports.iter().filter(|import| !import.is_export);
        let origins = origins.filter_map(|import| origin(module, &import.path, &all));
        let others = origins.filter(|other| other != module && other.first() == module.first());
        uses.insert(module.join("::"), others.map(|other| other.join("::")).collect());
    }
    assert!(uses.values().map(BTreeSet::len).sum::<usize>() > 2 * uses.len());
    // A field describes itself by the built-in fields, and an ideal keeps its basis, which is an ideal too.
    for (user, used) in [("field", "field::structure"), ("groebner::ideal", "groebner::basis")] {
        assert!(uses.get_mut(user).unwrap().remove(used), "{user} no longer uses {used}");
    }
    uses.get_mut("field::structure").unwrap().retain(|used| used == "field");
    while let Some(leaf) = uses.iter().find(|(_, used)| used.iter().all(|other| !uses.contains_key(other))) {
        uses.remove(&leaf.0.clone());
    }
    assert!(uses.is_empty(), "these are in a circle, or use one: {:#?}", uses.keys());
}
