//! Random scripts, which Singular and SymPy run themselves. We must give their system, or refuse.
//!
//! These need `Singular`, and `python3` with SymPy: `cargo test --test suite differential -- --ignored`.

use std::io::Write;
use std::process::{Command, Stdio};

use chardec::format::{PolyFile, WithField};
use chardec::order::Grevlex;
use chardec::{Field, Ideal};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::common::seeded;

const SCRIPTS: usize = 800;

/// In the statements, each `@` stands for a formula.
struct Grammar {
    starts: &'static [&'static str],
    atoms: &'static [&'static str],
    operations: &'static [&'static str],
    statements: &'static [&'static str],
    ends: &'static [&'static str],
}

impl Grammar {
    fn filled(&self, patterns: &'static [&'static str]) -> impl Strategy<Value = String> + use<> {
        let fill = |(pattern, parts): (&str, [String; 3])| {
            parts.iter().fold(pattern.to_owned(), |text, part| text.replacen('@', part, 1))
        };
        let operations = self.operations;
        let formula = select(self.atoms)
            .prop_map(str::to_owned)
            .prop_recursive(2, 6, 2, move |inner| (select(operations), prop::array::uniform3(inner)).prop_map(fill));
        (select(patterns), prop::array::uniform3(formula)).prop_map(fill)
    }

    fn scripts(&self) -> Vec<String> {
        let body = prop::collection::vec(self.filled(self.statements), 1..7);
        let script = (select(self.starts), body, self.filled(self.ends))
            .prop_map(|(start, body, end)| format!("{start}\n{}\n{end}\n", body.join("\n")));
        let runner = &mut TestRunner::new(seeded(1));
        (0..SCRIPTS).map(|_| script.new_tree(runner).unwrap().current()).collect()
    }
}

fn output_of(program: &str, arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(program);
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect(program);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// Whether we read the script, and if so, whether as the ideal of the program's own generators.
struct Compare<'a>(PolyFile<'a>, &'a str);

impl WithField for Compare<'_> {
    type Output = Option<bool>;

    fn run<F: Field>(self, field: F) -> Option<bool> {
        let system = self.0.system(field).ok()?;
        let (characteristic, generators) = self.1.split_once(';').unwrap();
        let Ok(theirs) = system.ring().ideal(generators.split_terminator(',')) else {
            return Some(false);
        };
        let basis = |ideal: &Ideal<F>| ideal.basis(Grevlex).unwrap().polynomials().to_vec();
        Some(
            system.ring().field().characteristic().to_string() == characteristic
                && basis(&theirs) == basis(system.ideal()),
        )
    }
}

/// Each answer is `characteristic;generators`, or `None` if the program met an error.
fn assert_agreement(scripts: &[String], answers: &[Option<String>]) {
    assert_eq!(scripts.len(), answers.len());
    let (mut agreed, mut refused) = (0, 0);
    for (script, answer) in scripts.iter().zip(answers) {
        let Some(answer) = answer else { continue };
        let read = |file: PolyFile| file.field().ok()?.apply(Compare(file, answer));
        match PolyFile::parse(script).ok().and_then(read) {
            Some(true) => agreed += 1,
            Some(false) => panic!("misread:\n{script}\nThe program has {answer}"),
            None => refused += 1,
        }
    }
    println!("{agreed} agree, {refused} are refused, and the program fails on the rest of {SCRIPTS}");
    assert!(agreed > SCRIPTS / 4 && refused > 0, "{agreed} agree and {refused} are refused");
}

#[test]
#[ignore = "needs Singular"]
fn singular_has_the_same_ideal() {
    let scripts = Grammar {
        starts: &[
            "ring r = 0, (x, y), dp; int n = 3; poly f = x + 1; def g = y - 1; number c = 2; ideal i = xy - 1;",
            "int n = 5; ring r = 101, (x, y), lp; poly f, g = x2, 2; number c = 1/2; ideal i;",
            "int n = 2; ring r = (0, a), (x, y), Dp; number c = a; poly f = ax; poly g = c; ideal i = x - a, 0;",
        ],
        atoms: &[
            "x",
            "y",
            "x",
            "y",
            "f",
            "g",
            "n",
            "c",
            "2",
            "7",
            "3/2",
            "2x",
            "x2y",
            "1/2y",
            "3000000000",
            "i[1]",
            "var(2)",
        ],
        operations: &[
            "@+@",
            "@ + @",
            "@-@",
            "@*@",
            "(@)*(@)",
            "(@-@)",
            "-@",
            "(@)^2",
            "@^2",
            "@**2",
            "@/2",
            "@ / 2",
            "(@)/c",
            "@/g",
            "@*(n div 2)",
            "@+n%2",
            "2^n*@",
            "diff(@+y, y)",
            "subst(@+x, x, 2)",
        ],
        statements: &[
            "f = @;",
            "g = @;",
            "f, g = g, @;",
            "poly f = @;",
            "n++;",
            "n--;",
            "n = n*2 - 1;",
            "c = c + 1;",
            "i = i, @;",
            "i = @, @;",
            "i = ideal(@), i;",
            "i[2] = @;",
            "i[1] = @;",
            "i = i + ideal(@);",
            "i = std(i);",
            "i = i*i;",
            "i = lead(i);",
            "if (n > 2) { f = 1; }",
            "kill g; def g = @;",
            "option(redSB);",
            "print(@);",
            "@;",
            "dim(std(i));",
            "timer = 1;",
            "// i = 1;",
            "/* f = 0;\n */",
            "\"i = 1; //\";",
            "string s = string(f);",
            "print(matrix(std(i)));",
            "matrix m[1][2] = f, @; m[1, 1] = g;",
            "matrix m[1][2] = f, @; g = m[1, 2];",
            "f = jet(@ + x, 1);",
            "for (int k = 1; k <= size(i); k++) { print(i[k]); }",
            "while (n < 4) { n++; }",
            "if (n > 2) { print(f); } else { g = @; }",
            "proc p { f = x; } p();",
            "proc q(poly f) { f = f + 1; return(f); } q(g);",
            "subst(f + x, x, x + 1, x, 2);",
            "f = subst(f + x, x, x + 1, x, 2);",
            "execute(\"g = y\");",
            "ideal h = simplify(i, 2); kill h;",
        ],
        ends: &[
            "i = i, @;",
            "i = @, i; ideal j = std(i);",
            "i[3] = @;",
            "i = i, @; print(transpose(matrix(std(i))));",
            "i = i, @; for (int l = 1; l < 2; l++) { i = i, x; }",
            "i = i, @; std(i); if (n) { i[1] = y; }",
            "i = i, @; list L = ringlist(r); L[1] = 7; def S = ring(L); setring S; int l = 2; setring r;",
        ],
    }
    .scripts();
    let answer = |script: &String| {
        let report = "short = 0; print(\"\"); \"answer \" + string(char(basering)) + \";\" + string(i); quit;\n";
        let output = output_of("Singular", &["-q", "--no-rc", "--no-stdlib"], &format!("{script}{report}"));
        let answer = output.lines().find_map(|line| line.strip_prefix("answer "));
        answer.filter(|_| !output.contains("   ? ")).map(str::to_owned)
    };
    assert_agreement(&scripts, &scripts.iter().map(answer).collect::<Vec<_>>());
}

/// Runs each script with solvers that only note what they are given.
const PYTHON: &str = r#"
import contextlib, io, json, sys, warnings, sympy
warnings.simplefilter("ignore")
def note(F, *unknowns, modulus=0, **options):
    sides = [f.lhs - f.rhs if isinstance(f, sympy.Eq) else sympy.sympify(f) for f in F]
    exact = [sympy.expand(sympy.nsimplify(f, rational=True)) for f in sides]
    notes.append(f"{modulus};" + ",".join(map(str, exact)))
    return []
sympy.solve = sympy.groebner = note
for script in json.load(sys.stdin):
    notes = []
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(script, {})
    except Exception:
        notes = []
    print(notes[0] if len(set(notes)) == 1 else "")
"#;

#[test]
#[ignore = "needs Python with SymPy"]
fn sympy_has_the_same_ideal() {
    let scripts = Grammar {
        starts: &[
            "from sympy import *\nimport sympy as sp\nx, y, z = symbols('x y z')\nn = 3\nf = x + 1\ng = 2\nF = [x*y - 1]",
            "import sympy as sp\nfrom sympy.abc import x, y, z\nfrom sympy import *\nn, f, g = 2, y, x\nF = []",
        ],
        atoms: &["x", "y", "x", "y", "f", "g", "n", "2", "1_0", "0x1f", "0.5", "Rational(2, 3)", "sp.S(3)", "S('x^2')"],
        operations: &[
            "@+@", "@ - @", "@*@", "(@)*(@)", "(@ -\n @)", "@ + \\\n @", "-@", "--@", "(@)**2", "-2**n*@", "@/4", "@*(7//2)", "@ + n%2",
            "@*(n^1)", "diff(@ + y, y)", "(@ + z).subs(z, 2)", "expand(@)",
        ],
        statements: &[
            "f = @", "g = @", "f, g = g, @", "f += @", "g *= @", "n = n + 1; g = n", "F = F + [@]", "F = [@, *F]", "F = [Eq(@ + z, @),]",
            "G = F", "F += [@]", "F.append(@)", "f = @\n+ x", "if n > 2: f = 1", "x, y = y, x", "print(@, end='')", "@", "init_printing()",
            "# f = 0", "\"\"\"\nf = 0\n\"\"\"", "import time\nt = time.time()", "from sympy import *", "from sympy import Rational as S",
            "print(sorted(F, key=str))", "for h in F:\n    print(h)", "for f in F:\n    pass", "print([f for f in F])", "G = F\nG[:] = [@]",
            "for G in [F]:\n    G.append(@)", "def grow(G):\n    G.append(x)\ngrow(F)", "def p():\n    global f\n    f = y\np()",
            "def q(f):\n    g = f\n    return g\nq(1)", "print((g := @))", "F = list(Matrix([@, f]))", "g = Matrix([[f, @], [x, y]])[2]",
            "F = list(Matrix([f, x]) + Matrix([y, @]))", "g = Integer(n/2)", "f = Poly([1, n], x).as_expr()", "f = (f + z).subs([(z, z + 1), (z, 2)])",
        ],
        ends: &[
            "solve(F + [@], dict=True)", "print('roots:', sp.solve([f, @] + F))", "B = list(groebner((@, *F), modulus=101))\nf = 0",
            "s = solve([@, f - g])\nfor t in s:\n    print(t)", "print(sorted(solve(F + [@])))", "solve(Matrix([f, @]))",
            "w = ''\nfor t in solve([@, g]):\n    w += chr(int(t))", "F = F + [@]\nprint(len(F))\nF.append(y)\nsolve(F)",
            "solve(Matrix([f, @]) + Matrix([x, y]))", "print([solve([@, f]) for f in [y]])",
        ],
    }
    .scripts();
    let output = output_of("python3", &["-c", PYTHON], &serde_json::to_string(&scripts).unwrap());
    let answers: Vec<_> = output.lines().map(|line| (!line.is_empty()).then(|| line.to_owned())).collect();
    assert_agreement(&scripts, &answers);
}
