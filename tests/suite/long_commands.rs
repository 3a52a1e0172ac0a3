//! The command under a time limit, Ctrl-C, a checkpoint and MPI.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use chardec::Ideal;
use chardec::field::Rationals;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::gf;
use crate::families::{cyclic, katsura};

fn write(folder: &TempDir, text: &str) -> PathBuf {
    let path = folder.path().join("system.poly");
    std::fs::write(&path, text).unwrap();
    path
}

fn text<F: chardec::Field>(ideal: &Ideal<F>) -> String {
    let lines = ideal.generators().iter().map(|f| format!("{f}\n"));
    format!("field: {}\n{}", ideal.ring().field().name(), lines.collect::<String>())
}

/// Takes far longer than any test.
fn endless(folder: &TempDir) -> PathBuf {
    write(folder, &text(&cyclic(gf(32003), 12)))
}

fn chardec(command: &str, file: &Path) -> Command {
    let mut chardec = Command::new(env!("CARGO_BIN_EXE_chardec"));
    chardec.arg(command).arg(file).args(["--format", "json"]);
    chardec.stdout(Stdio::piped()).stderr(Stdio::piped());
    chardec
}

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

fn wait_for_records(checkpoint: &Path, count: usize) {
    let is_record = |entry: &std::fs::DirEntry| entry.path().extension() == Some("task".as_ref());
    let records = || std::fs::read_dir(checkpoint).into_iter().flatten().flatten().filter(is_record);
    while records().count() < count {
        std::thread::sleep(Duration::from_millis(2));
    }
}

#[test]
fn a_time_limit_gives_a_result_that_is_marked_incomplete() {
    let folder = tempfile::tempdir().unwrap();
    let file = endless(&folder);
    let output = chardec("decompose", &file).args(["--timeout", "0.2"]).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(errors(&output).contains("time limit of 0.2 s"));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["incomplete"], json!(true));
    let output = chardec("groebner", &file).args(["--timeout", "0.2"]).output().unwrap();
    assert_eq!((output.status.code(), output.stdout), (Some(3), vec![]));
    for format in ["text", "latex", "singular", "maple", "sympy"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chardec"));
        command.arg("decompose").arg(&file).args(["--timeout", "0.01", "--format", format]);
        let text = String::from_utf8(command.output().unwrap().stdout).unwrap();
        assert!(text.contains("INCOMPLETE") && !text.to_lowercase().contains("no solutions"), "{text}");
    }
    for bad in ["0", "soon", "1e400"] {
        let output = chardec("decompose", &file).args(["--timeout", bad]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_with_status_130() {
    let folder = tempfile::tempdir().unwrap();
    // Each prime is quick, but the coefficients need a huge number of them.
    let file = write(&folder, &text(&katsura(Rationals, 6)).replace("- 1\n", "- 3^9000\n"));
    let checkpoint = folder.path().join("checkpoint");
    let child = chardec("decompose", &file).arg("--checkpoint").arg(&checkpoint).spawn().unwrap();
    // The first record shows that the work, and with it the handler, has started.
    wait_for_records(&checkpoint, 1);
    let kill = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    let output = child.wait_with_output().unwrap();
    assert!(kill.unwrap().success());
    assert_eq!((output.status.code(), errors(&output)), (Some(130), "error: interrupted\n".into()));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["incomplete"], json!(true));
}

#[cfg(unix)]
#[test]
fn sigterm_ends_with_status_143() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(&folder, &text(&katsura(Rationals, 6)).replace("- 1\n", "- 3^9000\n"));
    let checkpoint = folder.path().join("checkpoint");
    let child = chardec("decompose", &file).arg("--checkpoint").arg(&checkpoint).spawn().unwrap();
    wait_for_records(&checkpoint, 1);
    let kill = Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status();
    let output = child.wait_with_output().unwrap();
    assert_eq!((kill.unwrap().success(), output.status.code()), (true, Some(143)));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["incomplete"], json!(true));
}

#[test]
fn a_memory_limit_gives_a_result_that_is_marked_incomplete() {
    let folder = tempfile::tempdir().unwrap();
    let output = chardec("decompose", &endless(&folder)).args(["--memory", "1M"]).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(errors(&output).contains("memory limit of 1 MiB"));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["incomplete"], json!(true));
    let quick = write(&folder, "x = 1");
    for (size, status) in [("1.5GiB", 0), ("800 mb", 0), ("500", 2), ("0G", 2), ("1X", 2)] {
        let output = chardec("decompose", &quick).args(["--memory", size]).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{size}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_is_a_limit_and_no_abort() {
    let folder = tempfile::tempdir().unwrap();
    // Each of these points has 40 coordinates, so the list needs more than 2 GB.
    let sum = Vec::from_iter((0..40).map(|k| format!("x{k}"))).join(" + ");
    let file = write(&folder, &format!("field: GF(101)\n{sum}"));
    let script = r#"ulimit -v 500000; exec "$0" solve "$1" --threads 1 --in-field --limit 6000000"#;
    let output = Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_chardec")]).arg(file).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(errors(&output).contains("out of memory"), "{}", errors(&output));
}

#[test]
fn tracing_a_picture_is_stopped_too() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("curve.svg");
    let curve = write(&folder, "(x + 2*y + 3)^90 + (x - y)^89 + (5*x + 1)^88 = 7, x = 1, y = 0");
    let mut command = chardec("solve", &curve);
    let output = command.args(["--timeout", "4", "--plot"]).arg(&picture).output().unwrap();
    assert_eq!((output.status.code(), picture.exists()), (Some(3), false));
}

#[test]
fn reading_and_approximating_are_stopped_too() {
    let folder = tempfile::tempdir().unwrap();
    // Standard input stays open, and nothing comes.
    let mut waiting = chardec("solve", Path::new("-"));
    let mut child = waiting.args(["--timeout", "0.1"]).stdin(Stdio::piped()).spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    let mut digits = chardec("solve", &write(&folder, "x^60 = x + 1"));
    let output = digits.args(["--digits", "100000", "--timeout", "0.5"]).output().unwrap();
    assert_eq!((output.status.code(), output.stdout), (Some(3), vec![]));
}

#[test]
fn tasks_of_slurm_that_mpi_has_not_joined_are_warned_once() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(&folder, "x = 1");
    let warns =
        |task| errors(&chardec("groebner", &file).env("SLURM_PROCID", task).output().unwrap()).contains("works alone");
    assert_eq!(["0", "1", "2"].map(warns), [false, true, false]);
}

#[test]
fn the_same_command_resumes_and_another_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (file, checkpoint) = (write(&folder, &text(&katsura(Rationals, 5))), folder.path().join("c"));
    for command in ["groebner", "decompose"] {
        let run = |options: &[&str]| {
            let mut chardec = chardec(command, &file);
            chardec.arg("--checkpoint").arg(checkpoint.join(command)).args(options).output().unwrap()
        };
        let (plain, first, second) = (chardec(command, &file).output().unwrap(), run(&[]), run(&[]));
        assert_eq!((&first.stdout, &second.stdout), (&plain.stdout, &plain.stdout));
        assert!(errors(&first).is_empty() && errors(&second).ends_with("computed 0\n"));
        for (options, cause) in [(["--field", "GF(7)"], "field `Q`"), (["--seed", "1"], "--seed 1")] {
            let output = run(&options);
            assert_eq!(output.status.code(), Some(2));
            assert!(errors(&output).contains(cause), "{}", errors(&output));
        }
    }
}

#[test]
fn a_tower_of_fields_is_saved_too() {
    let folder = tempfile::tempdir().unwrap();
    let mut chardec = chardec("decompose", &write(&folder, "field: GF(4)(t)\nx*y = w*t*y, x*z = x/t"));
    let plain = chardec.output().unwrap();
    chardec.arg("--checkpoint").arg(folder.path().join("c")).output().unwrap();
    let resumed = chardec.output().unwrap();
    assert!(errors(&resumed).ends_with("computed 0\n"), "{}", errors(&resumed));
    assert_eq!(resumed.stdout, plain.stdout);
}

/// With the feature `mpi`, these variables would start MPI itself.
#[cfg(all(unix, not(feature = "mpi")))]
mod launched_without_mpi {
    use std::fs::File;
    use std::io::{Read, Write};

    use rustix::fs::{Mode, OFlags, open};
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    use rustix::termios::{Winsize, tcsetwinsize};

    use super::*;

    /// What Open MPI, `srun --mpi=pmix` and MPICH each tell a process.
    const RANK_VARIABLES: [&str; 3] = ["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"];

    fn on_a_terminal(rank_variable: Option<&str>) -> String {
        let folder = tempfile::tempdir().unwrap();
        let size = Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&master).and(unlockpt(&master)).and(tcsetwinsize(&master, size)).unwrap();
        let name = ptsname(&master, Vec::new()).unwrap();
        let mut terminal = File::from(open(name, OFlags::RDWR | OFlags::NOCTTY, Mode::empty()).unwrap());
        let status = Command::new(env!("CARGO_BIN_EXE_chardec"))
            .arg("groebner")
            .arg(write(&folder, "x = 10^100"))
            .envs(rank_variable.map(|name| (name, "0")))
            .stdout(terminal.try_clone().unwrap())
            .status();
        assert!(status.unwrap().success());
        // Other tests' processes may inherit the terminal, so its closing cannot mark the end.
        terminal.write_all(b"@").unwrap();
        let screen = std::io::BufReader::new(File::from(master)).bytes();
        screen.map(|byte| char::from(byte.unwrap())).take_while(|&c| c != '@').collect()
    }

    #[test]
    fn only_a_terminal_that_no_launcher_made_gets_shortened_numbers() {
        assert!(on_a_terminal(None).contains("x - 10000000...[101 digits]...00000000"));
        for name in RANK_VARIABLES {
            let text = on_a_terminal(Some(name));
            assert!(text.contains(&format!("x - 1{}", "0".repeat(100))), "{name}: {text}");
        }
    }

    #[test]
    fn a_job_of_several_ranks_is_warned_once_that_they_work_alone() {
        let folder = tempfile::tempdir().unwrap();
        let file = write(&folder, "x = 1");
        for name in RANK_VARIABLES {
            let warns = |rank: &usize| {
                let output = chardec("groebner", &file).env(name, rank.to_string()).output();
                errors(&output.unwrap()).contains("lacks the feature `mpi`")
            };
            let warnings = |ranks: usize| (0..ranks).filter(warns).count();
            assert_eq!([1, 2, 3].map(warnings), [0, 1, 1], "{name}");
        }
    }
}

#[cfg(feature = "mpi")]
mod cluster {
    use super::*;

    /// Open MPI, kept to this machine's shared memory and loopback.
    fn on_ranks(ranks: usize, threads: usize, chardec: &Command) -> Command {
        let mut mpirun = Command::new("mpirun");
        mpirun.args(["--allow-run-as-root", "--oversubscribe", "--bind-to", "none"]);
        mpirun.args(["--host", "localhost", "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]);
        mpirun.args(["--mca", "oob_tcp_if_include", "lo", "-n", &ranks.to_string()]);
        mpirun.arg(chardec.get_program()).args(chardec.get_args());
        mpirun.args(["--threads", &threads.to_string()]);
        mpirun.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        mpirun
    }

    #[test]
    fn any_number_of_ranks_gives_the_same_bytes() {
        let folder = tempfile::tempdir().unwrap();
        let branching = "a*y - 7^40*x - 1, x*y*z - 11^30*a*z, x*z^2 - a*z + y";
        for (system, command, options) in [
            (text(&katsura(Rationals, 5)).as_str(), "groebner", &[][..]),
            (branching, "decompose", &[]),
            (branching, "decompose", &["--strategy", "paper"]),
            (branching, "decompose", &["--strategy", "paper", "--field", "GF(101)"]),
            (branching, "decompose", &["--irreducible", "--field", "Q(a)"]),
        ] {
            let mut chardec = chardec(command, &write(&folder, system));
            let alone = chardec.args(options).output().unwrap();
            assert!(alone.status.success());
            for (ranks, threads) in [(1, 1), (2, 2), (4, 1)] {
                let output = on_ranks(ranks, threads, &chardec).output().unwrap();
                assert!(output.status.success(), "{}", errors(&output));
                assert_eq!(output.stdout, alone.stdout, "{options:?} on {ranks} ranks");
            }
        }
    }

    /// `mpirun` gives its ranks a pseudo-terminal, wherever its own output goes.
    #[test]
    fn redirected_text_keeps_every_digit() {
        let folder = tempfile::tempdir().unwrap();
        let mut chardec = Command::new(env!("CARGO_BIN_EXE_chardec"));
        chardec.arg("groebner").arg(write(&folder, "x = 10^100"));
        for ranks in [1, 2] {
            let text = String::from_utf8(on_ranks(ranks, 1, &chardec).output().unwrap().stdout);
            let text = text.unwrap();
            assert!(text.contains(&format!("x - 1{}\n", "0".repeat(100))), "{text}");
        }
    }

    #[test]
    fn a_job_that_lost_a_rank_resumes_on_another_number() {
        let folder = tempfile::tempdir().unwrap();
        let file = write(&folder, &text(&katsura(Rationals, 6)).replace("- 1\n", "- 3^900\n"));
        let (mut chardec, checkpoint) = (chardec("groebner", &file), folder.path().join("c"));
        let alone = chardec.args(["--order", "grevlex"]).output().unwrap();
        chardec.arg("--checkpoint").arg(&checkpoint);
        let job = on_ranks(2, 1, &chardec).spawn().unwrap();
        wait_for_records(&checkpoint, 6);
        let ranks = std::fs::read_to_string(format!("/proc/{0}/task/{0}/children", job.id())).unwrap();
        let last = ranks.split_whitespace().last().unwrap();
        Command::new("sh").args(["-c", &format!("kill -KILL {last}")]).status().unwrap();
        assert!(!job.wait_with_output().unwrap().status.success());
        let resumed = on_ranks(3, 1, &chardec).output().unwrap();
        assert!(errors(&resumed).contains("tasks resumed"), "{}", errors(&resumed));
        assert_eq!(resumed.stdout, alone.stdout);
    }

    #[test]
    fn bad_input_is_reported_once() {
        let folder = tempfile::tempdir().unwrap();
        let output = on_ranks(2, 1, &chardec("decompose", &write(&folder, "x +* y"))).output().unwrap();
        assert_eq!((output.status.code(), errors(&output).matches("error: ").count()), (Some(2), 1));
    }
}
