//! Times `regions` on one thread, beside QEPCAD where that is on the PATH. QEPCAD answers less: just for
//! which parameters there is any real solution.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

use rand::{Rng, SeedableRng, rngs::SmallRng};

const LIMIT: &str = "60";

/// Its name, the parameters, the unknowns and the conditions. A product is written with a space.
type Problem = (&'static str, &'static str, &'static str, Vec<String>);

fn dense_quadrics(parameters: &str, unknowns: &str) -> Vec<String> {
    let names: Vec<_> = parameters.split(',').chain(unknowns.split(',')).chain([""]).collect();
    let mut rng = SmallRng::seed_from_u64(0);
    let mut quadric = |_| {
        let pairs = (0..names.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
        let term = |(i, j): (usize, usize)| {
            let sign = if rng.random() { "+" } else { "-" };
            format!(" {sign} {} {} {}", rng.random_range(1..=50), names[i], names[j])
        };
        format!("0{} = 0", pairs.map(term).collect::<String>())
    };
    unknowns.split(',').map(&mut quadric).collect()
}

fn problems() -> Vec<Problem> {
    let listed = |texts: &[&str]| texts.iter().map(ToString::to_string).collect();
    vec![
        ("quartic", "p,q,r", "x", listed(&["x^4 + p x^2 + q x + r = 0"])),
        ("positive roots of a cubic", "a,b,c", "x", listed(&["x^3 + a x^2 + b x + c = 0", "x > 0"])),
        ("circle and hyperbola", "a,b", "x,y", listed(&["(x - a)^2 + (y - b)^2 = 1", "x y = 1"])),
        (
            "arm",
            "a,b",
            "c,s,d,t",
            listed(&["a = 2 c + c d - s t", "b = 2 s + s d + c t", "c^2 + s^2 = 1", "d^2 + t^2 = 1"]),
        ),
        ("2 dense quadrics", "a,b", "x,y", dense_quadrics("a,b", "x,y")),
        ("3 dense quadrics", "a,b", "x,y,z", dense_quadrics("a,b", "x,y,z")),
    ]
}

/// `None` if the program fails, or its output lacks the `sign` of an answer.
fn seconds(program: &str, arguments: &[&str], input: &str, sign: &str) -> Option<f64> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    let (mut command, start) = (Command::new("timeout"), Instant::now());
    command.args([LIMIT, program]).args(arguments).stdin(file.reopen().unwrap()).stderr(Stdio::null());
    String::from_utf8_lossy(&command.output().ok()?.stdout).contains(sign).then(|| start.elapsed().as_secs_f64())
}

fn main() {
    println!("{:28} {:>10} {:>10}", "seconds", "chardec", "QEPCAD");
    for (name, parameters, unknowns, conditions) in problems() {
        let arguments = ["regions", "-", "--parameters", parameters, "--threads", "1"];
        let ours = seconds(env!("CARGO_BIN_EXE_chardec"), &arguments, &conditions.join("\n"), "Region 1");
        let quantifiers: String = unknowns.split(',').map(|x| format!("(E {x})")).collect();
        let (free, formula) = (parameters.split(',').count(), conditions.join(" /\\ "));
        let question = format!("[]\n({parameters},{unknowns})\n{free}\n{quantifiers}[{formula}].\nfinish\n");
        // A large heap takes QEPCAD seconds to set up, so its default gets the first try.
        let with = |heap| seconds("qepcad", heap, &question, "An equivalent quantifier-free formula");
        let theirs = with(&[]).or_else(|| with(&["+N200000000"]));
        let [ours, theirs] = [ours, theirs].map(|time| time.map_or("no answer".into(), |time| format!("{time:.3}")));
        println!("{name:28} {ours:>10} {theirs:>10}");
    }
}
