//! The source against the table in `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

/// Without comments, and without each item that only tests have. Rustfmt ends an item at its own indentation.
fn product_code(text: &str) -> String {
    let (mut lines, mut code) = (text.lines(), String::new());
    while let Some(line) = lines.next() {
        if let Some(indent) = line.strip_suffix("#[cfg(test)]").filter(|start| start.trim().is_empty()) {
            let is_last = |line: &str| {
                line.strip_prefix(indent)
                    .is_some_and(|rest| !rest.starts_with([' ', '/']) && rest.ends_with([';', '}']))
            };
            lines.find(|line| is_last(line));
        } else if !line.trim_start().starts_with("//") {
            code += line;
        }
    }
    code
}

#[test]
fn code_after_an_item_for_tests_is_read() {
    let text = "a;\n#[cfg(test)]\nmod tests;\nb;\n#[cfg(test)]\nfn f() {\n    c;\n}\n// d\ne;";
    assert_eq!(product_code(text), "a;b;e;");
}

/// Each file of a folder, without its comments and unit tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        if path.is_dir() {
            return sources(&path);
        }
        let text = fs::read_to_string(&path).unwrap();
        vec![(path, product_code(&text))]
    };
    paths.filter(|path| !path.ends_with("tests.rs")).flat_map(read).collect()
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let rows = include_str!("../../docs/architecture.md").lines();
    let listed: Vec<_> = rows.filter_map(|row| Some(row.strip_prefix("| `")?.split_once('/')?.0)).collect();
    let folders = fs::read_dir(src()).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(folders.count(), listed.len());
    for (place, folder) in listed.iter().enumerate().filter(|(_, folder)| **folder != "bin") {
        let allowed = [&listed[..=place], &["Error", "Result", "Proof", "Settings"]].concat();
        for (path, text) in sources(&src().join(folder)) {
            for rest in text.split("crate::").skip(1) {
                let names = match rest.strip_prefix('{') {
                    Some(group) => group.split('}').next(),
                    None => rest.split(|c: char| !c.is_alphabetic()).next(),
                };
                for name in names.unwrap().split(',') {
                    assert!(allowed.contains(&name.trim()), "{} uses {name}", path.display());
                }
            }
        }
    }
}

#[test]
fn unsafe_code_and_the_thread_pool_each_have_one_home() {
    for (word, home) in [("unsafe", "simd/x86.rs"), ("rayon::", "work/parallel.rs")] {
        let library = sources(&src()).into_iter().filter(|(path, _)| !path.starts_with(src().join("bin")));
        let users: Vec<_> = library.filter(|(_, text)| text.contains(word)).map(|file| file.0).collect();
        assert_eq!(users, [src().join(home)]);
    }
}

/// The first name after each `prefix` in a text.
fn names_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn control_in_groebner_runs_downward() {
    let inner = [
        "engine",
        "solver",
        "operations",
        "methods/direct",
        "methods/shortening",
        "methods/lifting",
        "methods/multimodular",
        "methods/certified",
        "methods/parametric",
        "plan",
    ];
    let root = src().join("groebner");
    let last = |module: &&'static str| module.rsplit('/').next().unwrap();
    let mut checked = 0;
    for (path, text) in sources(&root) {
        let module = path.strip_prefix(&root).unwrap().with_extension("");
        let Some(place) = inner.iter().position(|own| module.starts_with(own)) else { continue };
        let later = inner[place + 1..].iter().map(last).chain(["Ideal", "GroebnerBasis"]);
        let later: Vec<_> = later.collect();
        for prefix in ["super::", "groebner::", "methods::"] {
            for name in names_after(&text, prefix) {
                assert!(!later.contains(&name), "{} uses {name}", path.display());
            }
        }
        checked += 1;
    }
    assert!(checked > inner.len());
}

#[test]
fn only_the_description_of_fields_downcasts() {
    let mut users: Vec<_> = sources(&src())
        .into_iter()
        .filter(|(path, text)| {
            names_after(text, "dyn ").any(|name| name == "Any") && !path.starts_with(src().join("bin"))
        })
        .map(|(path, _)| path.strip_prefix(src()).unwrap().to_str().unwrap().replace('\\', "/"))
        .collect();
    users.sort();
    // These look for a term order's type, and for the ring that a record is loaded into.
    let others = ["poly/order/any.rs", "poly/order/key.rs", "work/stored.rs"];
    assert_eq!(users, [&["field/bijection.rs", "field/erased.rs", "field/structure.rs"][..], &others].concat());
}

/// The files of `format/` that a file names in its `use` lines.
fn imports(path: &Path, text: &str) -> Vec<PathBuf> {
    let own = if path.ends_with("mod.rs") { path.parent().unwrap().into() } else { path.with_extension("") };
    let mut found = Vec::new();
    for rest in text.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let (start, group) = rest.split_once('{').unwrap_or((rest, ""));
        for member in group.trim_end_matches('}').split(',') {
            let step = |at: PathBuf, part: &str| match part {
                "crate" => src(),
                "super" => at.parent().unwrap().into(),
                _ if at.join(part).is_dir() || at.join(part).with_extension("rs").is_file() => at.join(part),
                _ => at,
            };
            let parts = start.split("::").chain([member.trim()]).filter(|part| !part.is_empty());
            let module = parts.fold(own.clone(), step);
            found.push(if module.is_dir() { module.join("mod.rs") } else { module.with_extension("rs") });
        }
    }
    found.retain(|file| file != path);
    found
}

#[test]
fn format_has_no_circle_of_imports() {
    let files = sources(&src().join("format"));
    let mut left: Vec<_> = files.iter().map(|(path, text)| (path, imports(path, text))).collect();
    assert!(left.iter().map(|(_, used)| used.len()).sum::<usize>() > 2 * files.len());
    while let Some(place) = left.iter().position(|(_, used)| left.iter().all(|(other, _)| !used.contains(other))) {
        left.remove(place);
    }
    assert!(left.is_empty(), "{:#?}", left.iter().map(|(path, _)| path).collect::<Vec<_>>());
}
