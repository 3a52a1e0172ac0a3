//! The commands `solve` and `prove`.

use serde_json::{Value, json};

use super::{SIMSON, SIMSON_LINE};
use crate::command::{json_of, run};

/// The exit status, and the JSON without the keys that all results have.
fn answer(arguments: &[&str], input: &str) -> (i32, Value) {
    let (status, out, errors) = run(&[arguments, &["--format", "json"]].concat(), input);
    let mut value: Value = serde_json::from_str(&out).expect(&errors);
    for key in ["format", "field", "variables", "proof"] {
        value.as_object_mut().unwrap().remove(key).unwrap();
    }
    (status, value)
}

#[test]
fn points_as_json() {
    let point = |im: &str| {
        json!({"x": {"re": "0.333", "im": "0", "exact": "1/3", "error": "1e-3"},
               "y": {"re": "0.00", "im": im, "error": "1e-2"},
               "z": {"re": "-2", "im": "0", "exact": "-2"}})
    };
    let system = "3*x = 1, y^2 = z, z = -2";
    let expected = json!({"count": 2, "real_count": 0, "solutions": [point("-1.41"), point("1.41")]});
    assert_eq!(answer(&["solve", "-", "--digits", "3"], system), (0, expected));
    let expected = json!({"count": 2, "real_count": 0, "solutions": []});
    assert_eq!(answer(&["solve", "-", "--real"], system), (0, expected));
    let expected = json!({"count": 4, "solutions": [{"x": "-1"}, {"x": "1"}]});
    let (_, mut found) = answer(&["solve", "-", "--field", "GF(7)"], "x^4 = 1");
    found["solutions"].as_array_mut().unwrap().sort_by_key(Value::to_string);
    assert_eq!(found, expected);
    assert_eq!(answer(&["solve", "-"], "x, x = 1").1["count"], 0);
}

#[test]
fn points_in_the_field_and_parametrizations_as_json() {
    // The line y = 0 has five points over GF(5).
    let line = ["solve", "-", "--field", "GF(5)", "--in-field", "--residues", "nonnegative"];
    let (status, found) = answer(&line, "y, x*y");
    let points: Vec<_> = (0..5).map(|x| json!({"x": x.to_string(), "y": "0"})).collect();
    assert_eq!((status, found), (0, json!({"count": 5, "solutions": points})));
    let (_, found) = answer(&[&line[..], &["--limit", "2"]].concat(), "y, x*y");
    assert_eq!((&found["count"], found["solutions"].as_array().unwrap().len()), (&json!(5), 2));
    assert_eq!(run(&["solve", "-", "--in-field"], "x").0, 2);
    // Modulo t^2 - 2, the derivative 2t times t is 4, and times t + 1 it is 2t + 4.
    let part = json!({"variable": "t", "form": "x", "polynomial": "t^2 - 2", "denominator": "2*t",
                      "numerators": {"x": "4", "y": "2*t + 4"}});
    let expected = json!({"count": 2, "parametrization": [part]});
    assert_eq!(answer(&["solve", "-", "--parametrization"], "x^2 = 2, y = x + 1"), (0, expected));
}

#[test]
fn families_and_instances_as_json() {
    let family = json!({"free_variables": ["x"], "equations": ["x*y - 1"], "inequations": ["x"]});
    assert_eq!(answer(&["solve", "-"], "y = 1/x"), (0, json!({"dimension": 1, "families": [family]})));
    let (_, instance) = answer(&["solve", "-", "--at", "a=-0.5, b = 1/3"], "a*x = b");
    assert_eq!(instance["solutions"][0]["x"]["exact"], "-2/3");
    let (_, table) = answer(&["solve", "-", "--at", "b=1", "--parameters", "a,b"], "a*x = b");
    let family = json!({"free_variables": [], "equations": ["a*x - 1"], "inequations": []});
    let cases = json!([{"equations": [], "exceptions": [["a"]], "families": [family]},
                       {"equations": ["a"], "exceptions": [], "families": []}]);
    assert_eq!(table, json!({"parameters": ["a"], "cases": cases}));
}

#[test]
fn the_exit_status_tells_whether_a_conclusion_is_true() {
    let verdict = |arguments: &[&str], input| {
        let (status, value) = answer(&[&["prove", "-"], arguments].concat(), input);
        (status, value["verdict"].as_str().unwrap().to_owned())
    };
    assert_eq!(verdict(&["-x + y"], "a*x = a*y, a != 0"), (0, "true".into()));
    assert_eq!(verdict(&["x = y"], "a*x = a*y"), (1, "conditional".into()));
    assert_eq!(verdict(&["x = 1"], "a*x = a*y"), (1, "false".into()));
    assert_eq!(verdict(&[SIMSON_LINE, "--parameters", "u1,u2,u3,u4"], SIMSON), (0, "true".into()));
}

#[test]
fn other_formats_keep_names_apart_from_the_imaginary_unit() {
    for (format, expected) in [
        ("sympy", r#"{I_: Float("1.00") + Float("1.41")*I}"#),
        ("maple", "{I_ = 1.00 + 1.41*I}"),
        ("latex", r"$I \approx 1.00 + 1.41\,\mathrm{i}$"),
    ] {
        let (_, out, _) = run(&["solve", "-", "--digits", "3", "--format", format], "(I - 1)^2 = -2");
        assert!(out.contains(expected), "{out}");
    }
}

#[test]
fn bad_requests_name_their_cause() {
    for (arguments, cause) in [
        (&["solve", "-", "--real", "--field", "GF(7)"][..], "need the field Q"),
        (&["solve", "-", "--digits", "0"], "--digits"),
        (&["solve", "-", "--at", "a"], "of the form a=1"),
        (&["solve", "-", "--at", "a=x"], "has a variable"),
        (&["solve", "-", "--at", "a=1,a=2"], "twice"),
        (&["solve", "-", "--parameters", "2*a"], "not a variable"),
        (&["solve", "-", "--format", "singular"], "another format"),
        (&["prove", "-", "x != 0"], "one equation"),
        (&["prove", "-", "w = 0"], "`w`"),
        (&["prove", "-", "x", "--parameters", "a,x"], "free to choose"),
    ] {
        let (status, out, errors) = run(arguments, "a*x = 1");
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{arguments:?}: {errors}");
    }
}

#[test]
fn roots_are_numbers_in_every_option() {
    let double = json_of("solve", &["--at", "p=-3*4^(1/3)/2^(2/3)*2,q=4*sqrt(2)"], "x^3 + p*x + q");
    assert_eq!(double["count"], 2);
    let regions = json_of("regions", &["--parameters", "a", "--at", "b=sqrt(3)"], "x^2 = a - b");
    assert_eq!(regions["counts"], json!([0, 2]));
    assert_eq!(run(&["prove", "-", "x^2 = sqrt(8)*x - 2"], "x = 2/sqrt(2)").0, 0);
    assert_eq!(run(&["prove", "-", "(x - sqrt(3))*(x + sqrt(3))"], "x^2 = 3").0, 0);
    assert_eq!(run(&["prove", "-", "x = sqrt(3)"], "x^2 = 3").0, 1);
    let chosen = ["--field", "Q[a]/(a^2 - 5)", "--root", "a=-sqrt(5)", "--digits", "3"];
    assert!(run(&[&["solve", "-"], &chosen[..]].concat(), "x = a").1.contains("x ~ -2.24"));
    let (status, _, errors) = run(&["solve", "-", "--at", "a=sqrt(x)"], "x = a");
    assert!(status == 2 && errors.contains("--at:1:8"), "{errors}");
}

#[test]
fn a_picture_cannot_replace_the_result() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("inner")).unwrap();
    let [file, detour] = ["both", "inner/../both"].map(|name| folder.path().join(name));
    #[cfg(unix)]
    let detour = {
        let link = folder.path().join("link");
        std::os::unix::fs::symlink(detour, &link).unwrap();
        link
    };
    for picture in [["solve", "--plot"], ["decompose", "--tree"]] {
        let paths = [detour.to_str().unwrap(), "--output", file.to_str().unwrap(), "-"];
        let (status, _, errors) = run(&[&picture[..], &paths].concat(), "x*y = 1");
        assert!(status == 2 && errors.contains("cannot both go to") && !file.exists(), "{errors}");
    }
}

#[test]
fn a_long_run_of_parameters_is_one_storey() {
    let field = format!("Q{}", String::from_iter((1..=16).map(|k| format!("(s{k})"))));
    let (status, out, errors) = run(&["groebner", "-", "--field", &field, "--monic"], "x*s1 = s16");
    assert!(status == 0 && out.contains("x - s16/s1"), "{out}{errors}");
}
