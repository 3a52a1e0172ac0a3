//! Looks for stalls: the command on generated families at 1, 10 and 100 times the usual size.
//!
//! `cargo bench --bench scaling -- [WORD]` runs the rows whose names hold that word. `CHARDEC` may name
//! another build of the command.

mod selection;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

const LIMIT: &str = "5";

/// A name, the usual size, and the equations.
type Family = (&'static str, usize, fn(usize) -> String);

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|i| line(i) + "\n").collect()
}

const FAMILIES: [Family; 11] = [
    ("variables: linear chain", 10, |n| lines(n, |i| format!("x{} = x{i} + 1", i + 1))),
    ("variables: one sum", 10, |n| lines(n, |i| format!("x{i} +")) + "1"),
    ("variables: one product", 5, |n| lines(n, |i| format!("x{i} *")) + "1 = 1"),
    ("variables: one point", 10, |n| {
        lines(n, |i| format!("x{i}^2 + x{i}*x{}", (i + 1) % n) + &format!(", x{i} = x{}", (i + 1) % n))
    }),
    ("variables: path of products", 8, |n| lines(n, |i| format!("x{i}*x{}", i + 1))),
    ("equations: multiples", 20, |n| {
        lines(n, |i| format!("(x^2 + y - 3)*(x + {i}*y) + (y^2 - x)*(z + {i})")) + "z = 1"
    }),
    ("equations: inequations", 5, |n| lines(n, |i| format!("x + {i}*y != {}", i * i)) + "x^2 + y^2 = 7, x*y = 1"),
    ("exponents: roots of unity", 10_000_000, |n| format!("x^{n} = 1, x^2 = 1, y^2 = x*y + 2")),
    ("exponents: two binomials", 10_000_000, |n| format!("x^{n} = 1, x^{} = 1, x*y^2 = 2", n - 4)),
    ("exponents: pure powers", 1000, |n| format!("x^{n}, y^{n}, x*y + z^2, z^3")),
    ("coefficients: two conics", 100, |n| format!("x^2 + 7^{n}*y^2 = 3, x*y + 3^{n}*x = 5")),
];

/// The seconds, or why there is no answer.
fn run(command: &str, field: &str, system: &str) -> String {
    let program = std::env::var("CHARDEC").unwrap_or_else(|_| env!("CARGO_BIN_EXE_chardec").into());
    let start = Instant::now();
    let mut child = Command::new(program)
        .args([command, "-", "--field", field, "--threads", "1", "--timeout", LIMIT])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(system.as_bytes()).unwrap();
    match (child.wait().unwrap().code(), start.elapsed().as_secs_f64()) {
        (Some(0), seconds) => format!("{seconds:.2}"),
        (Some(3), seconds) => format!("limit {seconds:.1}"),
        _ => "error".into(),
    }
}

fn main() {
    for (name, size, system) in FAMILIES {
        for (command, field) in
            ["groebner", "decompose", "solve"].into_iter().flat_map(|c| [(c, "Q"), (c, "GF(32003)")])
        {
            let row = format!("{name:28} {command:10} {field:10}");
            // That family has exponentially many components.
            if !selection::is_picked(&row) || name.contains("path") && command != "groebner" {
                continue;
            }
            let [a, b, c] = [1, 10, 100].map(|times| run(command, field, &system(times * size)));
            println!("{row} {a:>10} {b:>10} {c:>10}");
        }
    }
}
