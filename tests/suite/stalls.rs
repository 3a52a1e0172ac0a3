//! Small inputs on which a naive method would never end, and their right values.

use chardec::field::{BigInt, BigUint, Rationals};
use chardec::format::FieldName;
use chardec::order::{Grevlex, Lex};
use chardec::work::{Cancellation, Supervisor};
use chardec::{Error, Ideal, PolyRing, Proof, Settings, System, decompose};
use rand::Rng;

use crate::common::*;
use crate::families::katsura;

fn numbered(count: usize) -> PolyRing<Rationals> {
    PolyRing::new(Rationals, (0..count).map(|v| format!("x{v}"))).unwrap()
}

/// The ideal of a graph has a component for each maximal independent set of its vertices.
#[test]
fn the_ideal_of_a_long_path() {
    // A path of 2k vertices has k + 1 independent sets of k vertices.
    let ring = numbered(120);
    let path = ring.ideal((1..120).map(|v| format!("x{}*x{v}", v - 1))).unwrap();
    let series = path.hilbert_series().unwrap();
    assert_eq!((series.dimension(), series.degree()), (Some(60), 61u8.into()));
    assert_eq!(series.coefficient(2), BigUint::from(120u32 * 121 / 2 - 119));
}

#[test]
fn a_numerator_of_a_billion_terms_is_not_needed() {
    let ring = numbered(30);
    let powers = (0..30).map(|v| format!("x{v}^{}", 1 << v)).chain(["x28*x29".into()]);
    // The standard monomials have x28 or x29, but not both.
    let others = BigUint::from(1u8) << (0..28).sum::<u32>();
    assert_eq!(ring.ideal(powers).unwrap().degree().unwrap(), others * ((1u32 << 28) + (1 << 29) - 1));
}

#[test]
fn the_series_counts_the_standard_monomials() {
    let ring = numbered(6);
    for_all(100, |dice| {
        let rng = &mut dice.clone();
        let mut monomial = || [(); 6].map(|()| rng.random_range(0..8u32).saturating_sub(4));
        let leads: Vec<_> = (0..1 + dice.kind % 14).map(|_| monomial()).collect();
        let generators = leads.iter().map(|&lead| ring.polynomial([(BigInt::from(1).into(), lead)]).unwrap());
        let series = Ideal::new(&ring, generators).unwrap().hilbert_series().unwrap();
        let mut counts = [0u32; 5];
        for index in 0..5u32.pow(6) {
            let exponents = [0, 1, 2, 3, 4, 5].map(|v| index / 5u32.pow(v) % 5);
            let is_standard = || leads.iter().all(|lead| lead.iter().zip(exponents).any(|(a, b)| *a > b));
            if let Some(count) = counts.get_mut(exponents.iter().sum::<u32>() as usize) {
                *count += u32::from(is_standard());
            }
        }
        assert_eq!([0, 1, 2, 3, 4].map(|degree| series.coefficient(degree)), counts.map(BigUint::from));
        // The codimension is the order of the numerator's zero at 1, and the degree its Taylor coefficient.
        let taylor = |order: u64| -> BigInt {
            series.numerator().map(|(e, c)| c * num_integer::binomial(BigInt::from(e), order.into())).sum()
        };
        let order = (0..=6).find(|&order| taylor(order).bits() > 0);
        assert_eq!(series.dimension(), order.map(|order| 6 - order as usize));
        assert_eq!(series.degree(), order.map_or(BigUint::ZERO, |order| taylor(order).into_parts().1));
    });
}

#[test]
#[ignore = "slow"]
fn a_hilbert_series_can_be_cancelled() {
    let (ring, rng) = (numbered(400), &mut Dice::from(0));
    let mut edge = |_| format!("x{}*x{}", rng.random_range(0..200), rng.random_range(200..400));
    let graph = ring.ideal((0..1200).map(&mut edge)).unwrap();
    // The basis is kept, so that only the series is left to do.
    assert!(!graph.is_unit().unwrap());
    let token = Cancellation::new();
    token.cancel();
    assert_eq!(Supervisor::new().cancellation(token).run(|| graph.dimension()), Err(Error::Cancelled));
}

#[test]
fn high_powers_are_reduced_by_squaring() {
    let modular = ring(gf(7), "x y");
    for (equations, basis) in [
        ("x^1000000000 - 1, x^2 - 1, y^2 - x", "x^2 - 1, y^2 - x"),
        ("x^999999999 - 1, x^999999996 - 1, y^2 - x", "y^2 - x, x^3 - 1"),
        ("x*y - 1, x^500000001*y^500000000 - 3", "x - 3, y - 5"),
    ] {
        let found = ideal(&modular, equations).basis(Grevlex).unwrap();
        assert_eq!(found.polynomials(), polynomials(found.ring(), basis));
    }
    let ring = ring(Rationals, "x y");
    let basis = ideal(&ring, "x^2 + x + 1, y^2 + 1, x^1000000000*y^999999999 + x*y").basis(Grevlex).unwrap();
    assert_eq!(basis.polynomials(), polynomials(basis.ring(), "x^2 + x + 1, y^2 + 1"));
    assert_eq!(basis.normal_form(&ring.parse("x^2000000001*y^6 + 5").unwrap()), ring.parse("4"));
}

#[test]
fn squaring_agrees_with_steps() {
    let ring = ring(gf(101), "x y");
    for_all(10, |dice| {
        let mut random = Random::new(&ring, dice);
        let mut monic = |text| (&ring.parse(text).unwrap() + &random.polynomial(4, 2)).unwrap();
        let basis = Ideal::new(&ring, [monic("x^3"), monic("y^3")]).unwrap().basis(Grevlex).unwrap();
        let (step, exponent) = (ring.parse("x^2*y").unwrap(), 400 + dice.kind as u32);
        let by_steps = (0..exponent).fold(ring.one(), |f, _| basis.normal_form(&(&f * &step).unwrap()).unwrap());
        assert_eq!(basis.normal_form(&step.pow(exponent).unwrap()).unwrap(), by_steps);
    });
}

#[test]
fn powers_in_characteristic_p_go_term_by_term() {
    let ring = ring(gf(1009), "x y z");
    let expected = ring.parse("(x^1009 + 2*y^1009 + z^1009 + 3)*(x + 2*y + z + 3)^2");
    assert_eq!(ring.parse("(x + 2*y + z + 3)^1011"), expected);
    assert_eq!(ring.parse("x + 2*y + z + 3").unwrap().pow(1011), expected);
    let ring = crate::common::ring(chardec::extension::Extension::galois(gf(3), 2).unwrap(), "x y");
    let f = ring.parse("w*x + y + w + 1").unwrap();
    assert_eq!(f.pow(14).unwrap(), (0..14).fold(ring.one(), |power, _| (&power * &f).unwrap()));
}

#[test]
fn many_linear_equations() {
    let ring = numbered(101);
    let chain = (1..100).map(|v| format!("x{v} = x{} + 1", v - 1)).chain(["x100*x0".into()]);
    let result = decompose(&ring.system(chain).unwrap()).unwrap();
    let ends: Vec<_> = result.iter().map(|pair| pair.basis().polynomials()[99].to_string()).collect();
    assert!(ends.len() == 2 && ends.contains(&"x100".into()) && ends.contains(&"x99 - 99".into()), "{ends:?}");
}

#[test]
fn a_lex_basis_is_proved_from_few_generators() {
    let ideal = katsura(Rationals, 6);
    let proved = ideal.clone().with_settings(Settings::new().certify(true)).basis(Lex).unwrap();
    assert_eq!((proved.proof(), proved), (Proof::Exact, ideal.basis(Lex).unwrap()));
}

#[test]
fn a_zero_divisor_is_never_taken_for_a_unit() {
    use crate::algebra::adjoin;
    let functions = chardec::extension::RationalFunctions::new(Rationals, ["t"]).unwrap();
    // Here u = v or u = -v.
    let tower = adjoin(adjoin(functions, "u", "u^2 - t").unwrap(), "v", "v^2 - t").unwrap();
    let ring = ring(tower, "x");
    let (line, divisor) = (ideal(&ring, "x - 1"), ring.parse("u - v").unwrap());
    let refusals = [
        System::from(line.clone()).with_inequations([divisor.clone()]).map(drop),
        ring.system(["x = 1", "x*u != x*v"]).and_then(|system| decompose(&system).map(drop)),
        ring.system(["x = u", "x != v"]).and_then(|system| system.solve().map(drop)),
        line.saturation(&divisor.clone().into()).map(drop),
        Ideal::from(divisor).basis(Lex).map(drop),
    ];
    assert!(refusals.iter().all(|outcome| matches!(outcome, Err(Error::NotAField(_)))), "{refusals:?}");
}

#[test]
fn independent_roots_make_a_field_without_factoring() {
    let tower = |moduli: &[&str]| {
        let step = |(i, m): (usize, &&str)| format!("[r{i}]/(r{i}^{m})");
        format!("Q{}", moduli.iter().enumerate().map(step).collect::<String>()).parse::<FieldName>()
    };
    let primes = ["2+1", "2-2", "2-3", "2-5", "2-7", "2-11", "2-13", "2-17", "2-19", "3-23"];
    assert!(tower(&primes).is_ok());
    // These are fields too, although the radicands share factors or are negative.
    assert!(tower(&["2-6", "2-10"]).is_ok() && tower(&["3-4", "2+3"]).is_ok());
    let reducible: [&[&str]; 9] = [
        &["2-1"],
        &["4-4"],
        &["6-27"],
        &["4+4"],
        &["2-2", "2-8"],
        &["2+1", "2+1"],
        &["2+1", "2-3", "2+3"],
        &["2-2", "2-3", "2-6"],
        &["2-2", "2+1", "4+1"],
    ];
    for moduli in reducible {
        assert!(tower(moduli).unwrap_err().to_string().contains("reducible"), "{moduli:?}");
    }
}

/// Each further variable is an affine function of the two before it, so the first two decide all.
#[test]
fn points_in_the_field_behind_many_linear_equations() {
    const COUNT: usize = 40;
    const P: u64 = 7;
    let ring = PolyRing::new(gf(P), (0..COUNT).map(|v| format!("x{v}"))).unwrap();
    for_all(12, |dice| {
        let mut rng = dice.clone();
        let steps: Vec<[u64; 3]> = (2..COUNT).map(|_| [(); 3].map(|()| rng.random_range(0..P))).collect();
        let [a, b, c, d] = [(); 4].map(|()| rng.random_range(0..COUNT));
        let (value, is_pinned) = (rng.random_range(0..P), rng.random_bool(0.4));
        let power = rng.random_range(1..7);
        let mut conditions = vec![format!("x{a}^{power}*x{b} + x{c} = {value}"), format!("x{d} != 1")];
        conditions.extend(is_pinned.then(|| format!("x{} = {value}", COUNT - 1)));
        for (v, [p, q, r]) in (2..).zip(&steps) {
            conditions.push(format!("x{v} = {p}*x{} + {q}*x{} + {r}", v - 1, v - 2));
        }
        let point = |start: u64| {
            steps.iter().fold(vec![start / P, start % P], |mut x, [p, q, r]| {
                x.push((p * x[x.len() - 1] + q * x[x.len() - 2] + r) % P);
                x
            })
        };
        let solves = |x: &Vec<u64>| {
            (x[a].pow(power) * x[b] + x[c]) % P == value && x[d] != 1 && (!is_pinned || x[COUNT - 1] == value)
        };
        let expected: Vec<_> = (0..P * P).map(point).filter(solves).collect();
        let found = ring.system(conditions).unwrap().solve_in_field(100).unwrap();
        let mut points = found.points().to_vec();
        points.sort();
        assert_eq!((found.count(), points), (expected.len().into(), expected));
    });
}

#[test]
fn many_linear_equations_with_one_point_in_the_field_or_none() {
    let ring = PolyRing::new(gf(101), (0..300).map(|v| format!("x{v}"))).unwrap();
    let solve = |last: &str| {
        let steps = (1..300).map(|v| format!("x{v} = x{} + 1", v - 1));
        ring.system(steps.chain([last.into()])).unwrap().solve_in_field(5).unwrap()
    };
    assert_eq!(solve("x0 = 0").points(), [Vec::from_iter((0..300).map(|v| v % 101))]);
    assert_eq!(solve("x0 = x299").count(), 0u8.into());
    assert_eq!(solve("x0 = x202").count(), 101u8.into());
}

/// Each of the k equations x*y leaves a choice of two coordinates, so there are 2^k linear components.
#[test]
fn many_linear_parts_of_one_dimension() {
    let products = (0..6).map(|k| format!("x{}*x{}", 2 * k, 2 * k + 1));
    let found = numbered(12).system(products).unwrap().unmixed_parts().unwrap();
    let degrees = found.components().iter().map(|part| part.ideal().degree().unwrap());
    assert_eq!(degrees.sum::<BigUint>(), 64u8.into());
    assert!(found.components().iter().all(|part| part.dimension() == 6));
}

/// A strip of triangles has one colouring up to the names of its three colours. Over Q, its six points
/// fall into three conjugate pairs.
#[test]
fn the_components_of_a_colouring() {
    const VERTICES: usize = 14;
    let colours = (0..VERTICES).map(|v| format!("x{v}^3 = 1"));
    let edges = (0..VERTICES).flat_map(|v| (v + 1..VERTICES).take(2).map(move |w| (v, w)));
    let differ = edges.map(|(v, w)| format!("x{v}^2 + x{v}*x{w} + x{w}^2"));
    let found = numbered(VERTICES).system(colours.chain(differ)).unwrap().components().unwrap();
    let degrees = found.components().iter().map(|part| part.ideal().degree().unwrap());
    assert_eq!(Vec::from_iter(degrees), [2u8; 3].map(BigUint::from));
}

/// Each y is the sum of all x but one, so all y are 1 just where the ten x are. Expanded in one step,
/// the product of the y is huge before any square is lowered.
#[test]
fn a_long_product_of_linear_forms_over_two_elements() {
    let names = (0..10).map(|v| format!("x{v}")).chain((0..16).map(|v| format!("y{v}")));
    let sum = |v: usize| Vec::from_iter((0..10).filter(|&w| w != v % 10).map(|w| format!("x{w}")));
    let forms = (0..16).map(|v| format!("y{v} = {}", sum(v).join(" + ")));
    let product = Vec::from_iter((0..12).map(|v| format!("y{v}"))).join("*") + " = 1";
    let system = PolyRing::new(gf(2), names).unwrap().system(forms.chain([product])).unwrap();
    assert_eq!(system.solve_in_field(5).unwrap().points(), [[1; 26]]);
}

/// Two numbers of five bits are equal only if their lowest bits are.
#[test]
fn two_expansions_of_one_number_agree() {
    let names = Vec::from_iter(["a", "b"].map(|s| (0..5).map(move |k| format!("{s}{k}"))).into_iter().flatten());
    let bits = names.iter().map(|name| format!("{name}^2 = {name}"));
    let sum = Vec::from_iter((0..5).map(|k| format!("{}*(a{k} - b{k})", 1 << k))).join(" + ");
    let ring = PolyRing::new(gf(1_000_003), names.clone()).unwrap();
    let count = |condition: &str| {
        let system = ring.system(bits.clone().chain([sum.clone(), condition.into()])).unwrap();
        system.solve_in_field(0).unwrap().count()
    };
    assert_eq!((count("a0 != b0"), count("a0 != 0")), (0u8.into(), 16u8.into()));
}

#[test]
fn a_point_with_a_long_coordinate_is_not_lifted() {
    let system = numbered(2).system(["x0 = 1e-9999", "x1 = 3"]).unwrap();
    let chardec::solve::Solutions::Finite(points) = system.solve().unwrap() else { panic!() };
    let tiny = num_rational::BigRational::new(1.into(), BigInt::from(10).pow(9999));
    assert_eq!(points.in_field().unwrap(), [[tiny, BigInt::from(3).into()]]);
    assert_eq!(points.proof(), Proof::Exact);
}

#[test]
fn a_linear_equation_over_a_large_field_of_roots() {
    use chardec::query::{Answer, Input, Query, Solve, Source};

    let sum: f64 = [2.0, 3.0, 5.0, 7.0].map(f64::sqrt).iter().sum();
    for (text, expected) in [
        ("x = sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7)", [sum, 0.0]),
        ("x*2^(1/64) = -1", [-(0.5f64.powf(1.0 / 64.0)), 0.0]),
        ("x = 3^(1/8) - sqrt(-1)", [3f64.powf(0.125), -1.0]),
    ] {
        let query = Query::Solve(Solve::default());
        let problem = Input::new(Source::new("roots", text)).read(&query).unwrap();
        let Answer::Numbers { found, .. } = problem.answer(&query).unwrap() else { panic!() };
        let [point] = &found.points().unwrap().approximate(12).unwrap()[..] else { panic!("{text}") };
        let x = &point.coordinates()[0];
        for (part, expected) in [x.re(), x.im()].into_iter().zip(expected) {
            assert!((part.to_string().parse::<f64>().unwrap() - expected).abs() < 1e-9, "{text}");
        }
    }
}

#[test]
fn the_implicit_equation_of_a_curve_over_parameters() {
    let field = chardec::extension::RationalFunctions::new(Rationals, ["a", "b"]).unwrap();
    let ring = ring(field, "x y t");
    let (x, y) = ("t^4 + a*t^3 + (a - b)*t + 1", "b*t^4 + (a + 2*b)*t^2 - t");
    let curve = ideal(&ring, &format!("x - ({x}), y - ({y})")).eliminate(["t"]).unwrap();
    let [equation] = curve.generators() else { panic!("{curve}") };
    let [x, y, f] = [x, y, &equation.to_string()].map(|text| ring.parse(text).unwrap());
    assert_eq!(f.degree(), Some(4));
    assert!(f.substitute(0, x).unwrap().substitute(1, y).unwrap().is_zero());
}

/// Two surfaces without a common component meet in a curve. Its lex basis takes long enough for
/// interpolation to get turns at the change of order.
#[test]
fn a_curve_over_two_parameters() {
    let field = chardec::extension::RationalFunctions::new(Rationals, ["a", "b"]).unwrap();
    let surfaces = ideal(&ring(field, "x y z"), "z^3 + a*x*y + b*x*z + y - 2, y^2 + b*x*z + a*z^2 + x");
    let basis = surfaces.basis(Lex).unwrap();
    assert_eq!(basis.hilbert_series().dimension(), Some(1));
    assert!(surfaces.generators().iter().all(|f| basis.normal_form(f).unwrap().is_zero()));
    assert_eq!(basis.polynomials()[0].degree_in(2), 0);
}
