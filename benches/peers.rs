//! Times the command beside msolve and Singular, which must be on the PATH, on generated families.
//! `cargo bench --bench peers -- katsura` runs the rows whose names hold that text.

mod families;
mod selection;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use chardec::Ideal;
use chardec::field::Rationals;

use crate::families::{cyclic, eco, katsura, noon};

const PRIME: u64 = 1_073_741_827;
const RUNS: usize = 3;

type Family = (&'static str, fn(Rationals, usize) -> Ideal<Rationals>, usize);
/// Writes the inputs into a folder, and gives our command and the peer's.
type Job = fn(&Ideal<Rationals>, &Path) -> [Command; 2];

const BASES: [Family; 4] = [("cyclic", cyclic, 7), ("katsura", katsura, 10), ("eco", eco, 11), ("noon", noon, 7)];
const DECOMPOSITIONS: [Family; 4] =
    [("cyclic", cyclic, 6), ("katsura", katsura, 6), ("eco", eco, 7), ("noon", noon, 3)];

/// The variables, greatest first, and the generators.
fn lists(ideal: &Ideal<Rationals>) -> (String, String) {
    let variables: Vec<_> = ideal.ring().variables().iter().rev().cloned().collect();
    let generators: Vec<_> = ideal.generators().iter().map(ToString::to_string).collect();
    (variables.join(","), generators.join(",\n").replace(' ', ""))
}

fn command(program: &str, arguments: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).current_dir(folder).stdout(Stdio::null());
    command
}

fn chardec(arguments: &str, folder: &Path) -> Command {
    command(env!("CARGO_BIN_EXE_chardec"), &format!("{arguments} --format json"), folder)
}

fn basis(ideal: &Ideal<Rationals>, folder: &Path, p: u64, threads: usize) -> [Command; 2] {
    let (variables, generators) = lists(ideal);
    fs::write(folder.join("in.ms"), format!("{variables}\n{p}\n{generators}\n")).unwrap();
    let fastest_mode = if p == 0 { "" } else { " -l 44" };
    [
        chardec(&format!("groebner in.ms --order grevlex --threads {threads}"), folder),
        command("msolve", &format!("-g 2 -t {threads} -f in.ms{fastest_mode}"), folder),
    ]
}

/// Singular gets the nearest job that it has: a modular lex basis, split into triangular sets.
fn decomposition(ideal: &Ideal<Rationals>, folder: &Path) -> [Command; 2] {
    let (variables, generators) = lists(ideal);
    let system = format!("ring r = 0, ({variables}), lp;\nideal i = {generators};\n");
    let script = "LIB \"modstd.lib\"; LIB \"triang.lib\"; option(redSB); triangMH(modStd(i, 0)); quit;";
    fs::write(folder.join("in.sing"), &system).unwrap();
    fs::write(folder.join("run.sing"), system + script).unwrap();
    [chardec("decompose in.sing --threads 1", folder), command("Singular", "-q --cpus=1 run.sing", folder)]
}

fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    let status = command.status().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
    start.elapsed().as_secs_f64()
}

fn main() {
    let jobs: [(&str, [Family; 4], Job); 4] = [
        ("modular", BASES, |ideal, folder| basis(ideal, folder, PRIME, 1)),
        ("rational", BASES, |ideal, folder| basis(ideal, folder, 0, 1)),
        ("rational, 2 threads", BASES, |ideal, folder| basis(ideal, folder, 0, 2)),
        ("decompose", DECOMPOSITIONS, decomposition),
    ];
    println!("{:32}{:>10}{:>10}{:>8}", "", "ours, s", "peer, s", "ratio");
    for (job, families, commands) in jobs {
        for (family, generate, n) in families {
            let (name, folder) = (format!("{job}: {family}{n}"), tempfile::tempdir().unwrap());
            if !selection::is_picked(&name) {
                continue;
            }
            let (mut both, mut best) = (commands(&generate(Rationals, n), folder.path()), [f64::MAX; 2]);
            for turn in 0..2 * RUNS {
                best[turn % 2] = best[turn % 2].min(seconds(&mut both[turn % 2]));
            }
            println!("{name:32}{:10.3}{:10.3}{:8.3}", best[0], best[1], best[0] / best[1]);
        }
    }
}
