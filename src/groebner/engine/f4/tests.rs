//! Each shortcut forced on and off, beside Buchberger's plain algorithm.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::{F4, Outcome, Setup, Sparse};
use crate::Proof;
use crate::field::PrimeField;
use crate::field::erased::Vector;
use crate::kernel::{LaneKernel, Word};
use crate::poly::lists::{monic_all, sort_by_leads, without_multiples};
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, degree, divides};
use crate::simd::Simd;
use crate::work::with_proof;

type Poly = Polynomial<PrimeField>;

fn ring(p: u64, variables: usize, order: SharedOrder) -> PolyRing<PrimeField> {
    let names = (0..variables).map(|v| format!("x{v}"));
    PolyRing::new(PrimeField::new(p).unwrap(), names).unwrap().ordered(order)
}

/// Has each monomial up to the degree with this chance.
fn random(ring: &PolyRing<PrimeField>, top: u32, density: f64, rng: &mut SmallRng) -> Poly {
    let (n, base) = (ring.arity() as u32, top + 1);
    let all = (0..base.pow(n)).map(|k| Vec::from_iter((0..n).map(|v| k / base.pow(v) % base)));
    let term =
        |m| rng.random_bool(density).then(|| (rng.random_range(1..ring.field().modulus()), m));
    ring.polynomial(all.filter(|m| degree(m) <= top.into()).filter_map(term)).unwrap()
}

fn multiple(g: &Poly, coefficient: &u64, lead: &[u32]) -> Poly {
    let factor = Vec::from_iter(lead.iter().zip(g.monomial(0)).map(|(a, b)| a - b));
    g.times_term(coefficient, &factor).unwrap()
}

/// Reduces all terms from the one at `done` on, by monic divisors.
fn remainder(mut f: Poly, divisors: &[Poly], mut done: usize) -> Poly {
    while done < f.terms().len() {
        match divisors.iter().find(|g| divides(g.monomial(0), f.monomial(done))) {
            Some(g) => f = f.minus(&multiple(g, &f.coefficients()[done], f.monomial(done))),
            None => done += 1,
        }
    }
    f
}

fn buchberger(inputs: &[Poly]) -> Vec<Poly> {
    let (mut basis, mut open) = (Vec::<Poly>::new(), inputs.to_vec());
    while let Some(lowest) = (0..open.len()).min_by_key(|&i| open[i].degree()) {
        let rest = remainder(open.swap_remove(lowest), &basis, 0);
        if !rest.is_zero() {
            let f = rest.monic().unwrap();
            for g in &basis {
                let lcm =
                    Vec::from_iter(f.monomial(0).iter().zip(g.monomial(0)).map(|(a, b)| *a.max(b)));
                open.push(multiple(&f, &1, &lcm).minus(&multiple(g, &1, &lcm)));
            }
            basis.push(f);
        }
    }
    sort_by_leads(&mut basis);
    let minimal = without_multiples(basis, |g| g.monomial(0));
    minimal.iter().map(|g| remainder(g.clone(), &minimal, 1)).collect()
}

struct Run {
    predicts: bool,
    seed: Option<u64>,
    learn: bool,
}

fn basis(inputs: &[Poly], Run { predicts, seed, learn }: Run) -> Vec<Poly> {
    let ring = inputs[0].ring();
    let kernel = LaneKernel::<Word>::new(*ring.field(), Simd::best()).unwrap();
    let sparse = Vec::from_iter(inputs.iter().map(|f| Sparse {
        support: f.support().clone(),
        values: Vector::new(Vec::from_iter(f.coefficients().iter().map(|&c| c as u32))),
    }));
    let export = |basis: Vec<Sparse>| {
        let values = |g: &Sparse| g.values.scalars::<u32>().iter().map(|&c| c.into()).collect();
        Vec::from_iter(
            basis.iter().map(|g| Polynomial::from_sorted(ring, g.support.clone(), values(g))),
        )
    };
    let mut f4 =
        F4::new(&kernel, Setup { seed, learn, ..Setup::of(ring) }, sparse.clone()).unwrap();
    match predicts {
        // After so much work, counting is always worth its cost.
        true => f4.work = 1 << 40,
        false => f4.state.prediction = None,
    }
    let Outcome { basis, trace } = f4.advance(u64::MAX).unwrap().unwrap().map(export);
    if let Some(trace) = trace {
        assert_eq!(export(trace.replay(&kernel, sparse).unwrap().unwrap()), basis);
    }
    basis
}

fn all_runs() -> impl Iterator<Item = Run> {
    (0..8).map(|k| Run { predicts: k & 1 > 0, seed: (k & 2 > 0).then_some(7), learn: k & 4 > 0 })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(30), failure_persistence: None, ..Default::default() })]

    /// Regular or not, with too few or too many equations.
    #[test]
    fn every_run_agrees_with_buchberger(
        p in prop::sample::select(&[2, 3, 257, 32003, 2_147_483_647][..]),
        degrees in prop::collection::vec(1..4u32, 2..5),
        density in 0.2..1.0,
        is_grevlex: bool,
        seed: u64,
    ) {
        let ring = ring(p, 3, if is_grevlex { SharedOrder::Grevlex } else { SharedOrder::Grlex });
        let mut rng = SmallRng::seed_from_u64(seed);
        let mut inputs = Vec::from_iter(degrees.iter().map(|&top| random(&ring, top, density, &mut rng)));
        inputs.retain(|f| !f.is_zero());
        prop_assume!(!inputs.is_empty());
        let expected = buchberger(&inputs);
        for run in all_runs() {
            prop_assert_eq!(&basis(&inputs, run), &expected);
        }
    }
}

/// Here rows are many and long enough for families, bundles, stages of combinations and passing over rows.
#[test]
fn large_runs_give_the_basis_of_a_complete_intersection() {
    for p in [13, 2_147_483_647] {
        let (ring, mut rng) = (ring(p, 7, SharedOrder::Grevlex), SmallRng::seed_from_u64(p));
        // These are a reduced basis in lex, with 2^7 standard monomials. A linear map hides that.
        let forms = Vec::from_iter((0..7).map(|v| {
            let lower = (0..v).map(|u| ring.power_of(u, 1).scaled(&rng.random_range(0..p)));
            ring.sum(lower).plus(&ring.power_of(v, 1))
        }));
        let hide = |f: Poly| {
            let term = |(c, m): (&u64, &[u32])| {
                let powers = forms.iter().rev().zip(m).map(|(form, &e)| form.pow(e).unwrap());
                powers.fold(ring.one().scaled(c), |all, power| all.times(&power).unwrap())
            };
            ring.sum(f.terms().map(term))
        };
        let mut equation = |v: usize| {
            let any = random(&ring, 2, 1.0, &mut rng);
            let is_lower = |m: &[u32]| m[v] < 2 && m[v + 1..].iter().all(|&e| e == 0);
            let lower = any.terms().filter(|(_, m)| is_lower(m)).map(|(c, m)| (*c, m));
            hide(ring.polynomial(lower).unwrap().plus(&ring.power_of(v, 2)))
        };
        let inputs = Vec::from_iter((0..7).map(&mut equation));
        let bases = Vec::from_iter(all_runs().map(|run| basis(&inputs, run)));
        assert!(bases.iter().all(|basis| *basis == bases[0]));
        // An ideal that holds the inputs and has as many standard monomials is theirs.
        let series = crate::groebner::HilbertSeries::of_leads(&bases[0], 7).unwrap();
        assert_eq!(series.finite_degree(), Some(128u8.into()));
        assert_eq!(crate::groebner::engine::criteria::is_groebner(&bases[0]), Ok(true));
        assert!(
            monic_all(&inputs).unwrap().into_iter().all(|f| remainder(f, &bases[0], 0).is_zero())
        );
    }
}

#[test]
fn a_predicted_rank_proves_a_random_run() {
    let (ring, mut rng) = (ring(32003, 7, SharedOrder::Grevlex), SmallRng::seed_from_u64(0));
    let inputs = Vec::from_iter((0..7).map(|_| random(&ring, 2, 1.0, &mut rng)));
    let run =
        |predicts| with_proof(|| Ok(basis(&inputs, Run { predicts, seed: Some(1), learn: false })));
    let ((predicted, proved), (plain, guessed)) = (run(true).unwrap(), run(false).unwrap());
    assert_eq!((proved, guessed, predicted), (Proof::Exact, Proof::Probabilistic, plain));
}
