//! The command, as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const WORKED_EXAMPLE: &str = include_str!("../../examples/systems/worked-example.poly");

/// The exit status, standard output and standard error.
pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_chardec"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The command may stop before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn json_of(command: &str, options: &[&str], input: impl AsRef<[u8]>) -> Value {
    let (status, out, errors) = run(&[&[command, "-", "--format", "json"], options].concat(), input);
    assert_eq!((status, errors.as_str()), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn a_decomposition_as_json() {
    let expected = json!({"format": 1, "field": "Q", "variables": ["x", "u", "y"], "proof": "probabilistic", "pairs": [
        {"order": ["u", "x", "y"], "basis": ["x^2 - 2", "u^2*y - 2*y - x + u", "x*y + u*y + 1"],
         "triangular_set": ["x^2 - 2", "u^2*y - 2*y - x + u"], "free_variables": ["u"], "dimension": 1, "degree": 2},
        {"order": ["x", "u", "y"], "basis": ["x^2 - 2", "u - x", "4*y + x"],
         "triangular_set": ["x^2 - 2", "u - x", "4*y + x"], "free_variables": [], "dimension": 0, "degree": 2},
    ]});
    assert_eq!(
        json_of("decompose", &["--strategy", "paper"], "variables: x < u < y\nx^2 = 2, (u + x)*y + 1"),
        expected
    );
    assert_eq!(json_of("decompose", &[], "x, x - 1")["pairs"], json!([]));
}

#[test]
fn a_basis_as_json() {
    let expected = json!({"format": 1, "field": "GF(7)", "variables": ["y", "x"], "proof": "exact", "order": "grevlex",
        "basis": ["x - y", "y^2 + 3"], "dimension": 0, "degree": 2});
    let options = ["--order", "grevlex", "--field", "GF(7)", "--variables", "x,y"];
    assert_eq!(json_of("groebner", &options, "x^2 + y^2 = 1, x = y"), expected);
    assert_eq!(json_of("groebner", &["--monic"], "2*x = 1")["basis"], json!(["x - 1/2"]));
    assert_eq!(json_of("groebner", &[], "x, x - 1")["dimension"], json!(-1));
    assert_eq!(json_of("groebner", &[], "x - x")["basis"], json!([]));
    assert_eq!(json_of("groebner", &[], "x*y, x != 0")["basis"], json!(["y"]));
    assert_eq!(json_of("groebner", &["--eliminate", "t"], "x = t^2, y = t^3")["basis"], json!(["y^2 - x^3"]));
}

#[test]
fn names_of_the_field_leave_the_variables() {
    let result = json_of("groebner", &["--field", "Q(a)", "--monic"], "variables: a < x\na*x = a + 1");
    assert_eq!((&result["variables"], &result["basis"]), (&json!(["x"]), &json!(["x + (-a - 1)/a"])));
}

#[test]
fn encodings_and_threads_change_nothing() {
    let expected = run(&["decompose", "-", "--threads", "1"], WORKED_EXAMPLE);
    let utf16: Vec<u8> = format!("\u{feff}{WORKED_EXAMPLE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [utf16, [b"\xef\xbb\xbf# caf\xe9\r\n", WORKED_EXAMPLE.replace('\n', "\r\n").as_bytes()].concat()] {
        assert_eq!(run(&["decompose", "-", "--threads", "3", "--seed", "5"], input), expected);
    }
}

#[test]
fn the_result_can_go_to_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("basis.txt");
    assert_eq!(
        run(&["groebner", "-", "--output", path.to_str().unwrap()], "x^2, x^3 + x"),
        (0, String::new(), String::new())
    );
    assert!(std::fs::read_to_string(path).unwrap().ends_with("dimension 0, degree 1\n  x\n"));
}

#[test]
fn compact_is_the_default_strategy() {
    let count = |options| json_of("decompose", options, WORKED_EXAMPLE)["pairs"].as_array().unwrap().len();
    assert_eq!((count(&[]), count(&["--strategy", "paper"])), (2, 3));
}

#[test]
fn options_ask_for_radical_and_prime_bases() {
    let bases = |options, input| {
        let result = json_of("decompose", options, input);
        let pairs = result["pairs"].as_array().unwrap().iter();
        let mut bases: Vec<_> = pairs.map(|pair| pair["basis"].to_string()).collect();
        bases.sort();
        bases
    };
    assert_eq!(bases(&["--radical"], "(x^2 - 2)^3"), [r#"["x^2 - 2"]"#]);
    assert_eq!(bases(&["--irreducible"], "x^2 = 1"), [r#"["x + 1"]"#, r#"["x - 1"]"#]);
    assert_eq!(bases(&[], "(x^2 - 1)/(x - 1)"), [r#"["x + 1"]"#]);
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    for command in [&["--help"][..], &["decompose", "--help"], &["groebner", "-h"], &["verify", "-h"]] {
        let (status, out, _) = run(command, "");
        assert!(status == 0 && out.contains("Example"), "{out}");
    }
    let (status, out, _) = run(&["completions", "bash"], "");
    assert!(status == 0 && out.contains("--irreducible"), "{out}");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_chardec"))
        .args(["decompose", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let (status, _, errors) = run(&["groebner", "-", "--output", "/dev/full"], "x");
    assert!(status == 2 && errors.contains("cannot write /dev/full"), "{errors}");
}

#[test]
#[cfg(unix)]
fn a_file_is_replaced_wholly_or_not_at_all() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [input, old, link] = ["input", "old", "link"].map(|name| folder.path().join(name));
    fs::write(&input, "x - 7^9000").unwrap();
    fs::write(&old, "precious").unwrap();
    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&old, &link).unwrap();
    // A limit on the size of files makes the writing fail halfway.
    let status = |limit: &str| {
        let script = format!("trap '' XFSZ; {limit} exec \"$0\" groebner \"$1\" --output \"$2\"");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_chardec")]).args([&input, &link]);
        shell.output().unwrap().status.code()
    };
    assert_eq!(status("ulimit -f 1;"), Some(2));
    assert_eq!(fs::read_to_string(&old).unwrap(), "precious");
    assert_eq!(status(""), Some(0));
    let replaced = fs::metadata(&old).unwrap();
    assert!(replaced.len() > 7000 && replaced.permissions().mode() & 0o777 == 0o640);
    assert!(link.is_symlink() && fs::read_dir(&folder).unwrap().count() == 3);
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    let (status, _, errors) = run(&["decompose", file.path().to_str().unwrap()], "");
    assert!(status == 2 && errors.contains("limit of 256 MiB"), "{errors}");
}

#[test]
fn failures_have_a_status_and_a_message() {
    let shown = "error: standard input:2:3: division by zero in GF(7)\n  x/7\n    ^\n";
    assert_eq!(run(&["decompose", "-"], "field: GF(7)\nx/7"), (2, String::new(), shown.into()));
    for (arguments, input, status, words) in [
        (&["decompose", "no-such-file.poly"][..], "", 2, "cannot read no-such-file.poly"),
        (&["decompose", "."], "", 2, "it is a folder"),
        (&["decompose", "-", "--output", "."], "x", 2, "it is a folder"),
        (&["decompose", "-", "--field", "GF(4)(t)", "--format", "singular"], "x", 2, "cannot express"),
        (&["decompose", "-", "--field", "GF(1)"], "x", 2, "--field:1:4"),
        (&["decompose", "-", "--strategy", "paper"], "x != 0", 2, "no inequations"),
        (&["groebner", "-", "--order", "alphabetical"], "x", 2, "--order:1:1"),
        (&["groebner", "-", "--eliminate", "t"], "x", 2, "`t` is not a variable"),
        (&["groebner", "-", "--output", "no-such-folder/out"], "x", 2, "cannot write"),
        (&["groebner", "-"], "y - x^2000000000, z - y^2", 3, "exponent"),
    ] {
        let (found, out, errors) = run(arguments, input);
        assert!(found == status && out.is_empty() && errors.contains(words), "{arguments:?}: {found} {errors}");
    }
}

#[test]
fn ritt_sets_and_generic_bases_are_added_on_request() {
    let result =
        json_of("decompose", &["--strategy", "paper", "--ritt", "--generic-basis", "--certify"], "a*x = 1, y^2 = x");
    let pair = &result["pairs"][0];
    assert_eq!((&pair["ritt_set"], &result["proof"]), (&json!(["a*x - 1", "a*y^2 - 1"]), &json!("exact")));
    assert_eq!(pair["generic_basis"], json!(["x - 1/a", "y^2 - 1/a"]));
}

#[test]
fn verify_judges_stored_results() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("system.poly");
    std::fs::write(&path, WORKED_EXAMPLE).unwrap();
    let good = json_of("decompose", &["--strategy", "paper", "--ritt", "--generic-basis"], WORKED_EXAMPLE);
    let judge = |spoil: fn(&mut Value)| {
        let mut result = good.clone();
        spoil(&mut result);
        let (status, out, errors) = run(&["verify", path.to_str().unwrap(), "-"], result.to_string());
        (status, out + &errors)
    };
    for (spoil, status, words) in [
        ((|_| {}) as fn(&mut Value), 0, "Valid"),
        (|result| result["pairs"] = json!([]), 1, "zeros are lost"),
        (|result| result["pairs"][1]["basis"][0] = json!("x + 2"), 1, "pair 2: the triangular set is not"),
        (|result| result["pairs"][2]["degree"] = json!(1), 1, "pair 3: its `degree` is wrong"),
        (|result| result["pairs"][0]["generic_basis"][1] = json!("y"), 1, "pair 1: its `generic_basis` is wrong"),
        (|result| result["pairs"][0]["basis"][1] = json!("y +"), 2, "pair 1: entry 2 of `basis`"),
        (|result| result["field"] = json!("GF(7)"), 2, "the result is over GF(7)"),
        (|result| result["format"] = json!(2), 2, "format 2"),
        (|result| *result = json!("Pair 1"), 2, "expected a result in JSON"),
        (|result| *result = json!({}), 2, "missing field `field`"),
    ] {
        let (found, text) = judge(spoil);
        assert!(found == status && text.contains(words), "{found} {text}");
    }
}

#[test]
fn the_tree_is_traced_and_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tree.dot");
    let (_, out, _) =
        run(&["decompose", "-", "--strategy", "paper", "--explain", "--tree", path.to_str().unwrap()], "x*(a*x - 1)");
    let trace = "the system: node 1, case 1, gives pair 1\n  {a*x^2 - x}\n    adjoin a: node 2, case 1, gives pair 2";
    assert!(out.starts_with(trace), "{out}");
    assert!(std::fs::read_to_string(path).unwrap().contains("n0 -> n1 [label=\" adjoin a \"]"));
}
