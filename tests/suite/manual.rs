//! The manual against the product. Its Rust code runs with the doctests.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::command::run;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let read = |path| (PathBuf::clone(&path), fs::read_to_string(&path).unwrap());
    docs.chain([root().join("README.md")]).map(read).collect()
}

/// The language and the content of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

#[test]
fn every_transcript_is_real() {
    let binary = Path::new(env!("CARGO_BIN_EXE_chardec")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), env::var("PATH").unwrap());
    let mut count = 0;
    for (name, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(root().join("examples"), folder.path().join("examples")).unwrap();
        for (_, block) in blocks(&page).filter(|(language, _)| *language == "console") {
            for step in format!("\n{}", block.trim_end()).split("\n$ ").skip(1) {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                let mut shell = Command::new("sh");
                shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", &path);
                let output = shell.current_dir(&folder).output().unwrap().stdout;
                assert_eq!(String::from_utf8(output).unwrap().trim_end(), shown, "{name:?}: {command}");
                count += 1;
            }
        }
    }
    assert!(count > 10);
}

/// `sh` is for building and launching, and shows no output.
#[test]
fn no_block_escapes_a_check() {
    for (name, page) in pages() {
        let as_doc = format!("\"../{}\"", name.strip_prefix(root()).unwrap().display());
        for (language, block) in blocks(&page) {
            let is_checked = match language {
                "rust" => include_str!("../../src/lib.rs").contains(&as_doc),
                "sh" => !block.lines().any(|line| line.starts_with("chardec")),
                other => other == "console",
            };
            assert!(is_checked, "{name:?}: {block}");
        }
    }
}

#[test]
fn every_link_leads_somewhere() {
    for (name, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { name.clone() } else { name.with_file_name(file) };
            assert!(target.exists(), "{name:?}: {link}");
            let is_it = |line: &str| {
                line.trim_start_matches(['#', ' ']).to_lowercase().replace('`', "").replace(' ', "-") == anchor
            };
            assert!(anchor.is_empty() || fs::read_to_string(target).unwrap().lines().any(is_it), "{name:?}: {link}");
        }
    }
}

fn options(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| c != '-' && !c.is_ascii_lowercase());
    words.filter(|word| word.starts_with("--") && !word.ends_with('-') && *word != "--help").collect()
}

#[test]
fn the_table_has_all_options_and_no_others() {
    let commands = ["decompose", "triangularize", "components", "groebner", "verify", "solve", "regions", "prove"];
    let help = commands.map(|command| run(&[command, "--help"], "").1).concat();
    let table = include_str!("../../docs/command-line.md").split("| option |").nth(1).unwrap();
    assert_eq!(options(table.split("\n\n").next().unwrap()), options(&help));
}

/// The rows are one system, written for each program.
#[test]
fn the_files_of_other_programs_are_read() {
    let table = include_str!("../../docs/command-line.md").split("| program |").nth(1).unwrap();
    let rows: Vec<_> = table.lines().skip(2).take_while(|row| !row.is_empty()).collect();
    for row in &rows {
        let lines: Vec<_> = row.split('`').skip(1).step_by(2).collect();
        let (_, out, errors) = run(&["groebner", "-"], lines.join("\n"));
        assert!(out.ends_with("  y^2 + 1\n  x + y\n"), "{row}: {out}{errors}");
    }
    assert_eq!(rows.len(), 11);
}

/// The tests of the Python package replay these.
#[test]
fn only_transcripts_of_python_stand_between_tildes() {
    for (name, page) in pages() {
        for block in page.split("~~~").skip(1).step_by(2) {
            assert!(block.starts_with("pycon\n>>> "), "{name:?}: {block}");
        }
    }
}
