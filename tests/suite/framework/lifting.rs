//! Large primes, prime powers, parameters, number fields and sweeps.

use chardec::extension::RationalFunctions;
use chardec::field::{BigInt, BigRational, PrimeField, Rationals};
use chardec::format::{FieldName, WithField};
use chardec::modular::{PrimePowerRing, Primes, lift};
use chardec::order::{Grevlex, Lex};
use chardec::{Error, Expression, F4Trace, Field, Ideal, ModularMethod, PolyRing, Polynomial, Result};

use crate::common::*;

#[test]
fn large_primes_lift_with_half_as_many() {
    let number = BigRational::new(BigInt::from(-7).pow(301), BigInt::from(11).pow(150));
    let image = |field: PrimeField| Ok(field.rational(&number).map(|residue| ((), vec![residue, 5])));
    // The fraction has 1364 bits.
    assert_eq!(lift(Primes::large(0).take(28), image).unwrap().1[0], number);
    assert!(lift(Primes::new(0).take(28), image).is_err());
    let mixed = Primes::large(1).zip(Primes::new(1)).flat_map(<[_; 2]>::from);
    assert_eq!(lift(mixed.chain([gf(u64::MAX - 58)]).take(40), image).unwrap().1[0], number);
    assert!(Primes::large(2).take(20).all(|field| field.modulus().ilog2() == 61));
}

#[test]
fn normalized_lifts_are_canonical_multiples() {
    let ring = ring(Rationals, "x y");
    let given = ideal(&ring, "x + 2/3, -4*y/7 + 6*x, 0").generators().to_vec();
    let image = |own: &PolyRing<_>| Ok(given.iter().map(|f| f.reduce_mod(*own.field())).collect());
    assert_eq!(format!("{:?}", ring.lift_normalized(Primes::large(0), image).unwrap()), "[3*x + 2, 2*y - 21*x, 0]");
}

#[test]
fn newton_finds_a_planted_zero() {
    let (ring, target) = (ring(Rationals, "x y z"), PrimePowerRing::new(gf(1009), 13).unwrap());
    for_all(15, |dice| {
        let mut random = Random::new(&ring, dice);
        let zero = [(); 3].map(|()| random.element() * BigInt::from(1_000_003) / BigInt::from(77));
        let mut generators: Vec<_> = (0..4).map(|_| random.polynomial(6, 3)).collect();
        generators.iter_mut().for_each(|g| *g = ring.expand(&*g - ring.constant(g.evaluate(&zero).unwrap())).unwrap());
        let start = zero.each_ref().map(|c| gf(1009).rational(c).unwrap());
        match Ideal::new(&ring, generators.clone()).unwrap().newton_lift(&start, &target) {
            Ok(found) => {
                assert_eq!(found.unwrap(), zero.each_ref().map(|c| target.rational(c).unwrap()))
            }
            Err(_) => {
                let jacobian = chardec::PolyMatrix::jacobian(&ring, generators).unwrap();
                assert!(jacobian.evaluate(&zero).unwrap().rank().unwrap() < 3);
            }
        }
    });
    let line = crate::common::ring(Rationals, "x");
    assert_eq!(ideal(&line, "x - 1, x - 1010").newton_lift(&[1], &target), Ok(None));
    assert!(ideal(&line, "x^2").newton_lift(&[0], &target).is_err());
    assert!(ideal(&line, "x").newton_lift(&[1], &target).is_err());
}

#[test]
fn hensel_factors_multiply_to_the_polynomial() {
    let ring = ring(Rationals, "x");
    for_all(15, |dice| {
        let field = gf([2, 7, 32003][dice.kind as usize % 3]);
        let f = ring
            .expand(3 * ring.symbol(0).pow(7) + Random::new(&ring, dice).polynomial(5, 6))
            .unwrap()
            .monic()
            .unwrap();
        let target = PrimePowerRing::new(field, 1 + dice.kind as u32 % 11).unwrap();
        let powers = f.reduce_mod(field).unwrap().factor().unwrap().into_factors();
        let factors: Vec<_> = powers.iter().map(|(g, e)| g.pow(*e).unwrap()).collect();
        let lifted = f.hensel_lift(&factors, &target).unwrap();
        let product = lifted[0].ring().expand(lifted.iter().product::<Expression<_>>());
        assert_eq!(product, f.map_coefficients(target.clone(), |c| target.rational(c)));
        for (high, low) in lifted.iter().zip(&factors) {
            assert_eq!(high.map_coefficients(field, |c| Some(field.nth(c))).as_ref(), Ok(low));
        }
        assert!(f.hensel_lift(&factors[1..], &target).is_err());
    });
}

#[test]
fn a_trace_replays_modulo_a_prime_power() {
    let (field, ideal) =
        (gf(32003), ideal(&ring(Rationals, "x y z"), "3*x*y - 5*z + 1, y^2 - 7*x*z + x, z^2 + 11*x^2 - y/2"));
    let (_, trace) = F4Trace::learn(&ideal.reduce_mod(field).unwrap(), Grevlex).unwrap();
    let target = PrimePowerRing::new(field, 12).unwrap();
    let replayed = trace.replay(&ideal.map_coefficients(target.clone(), |c| target.rational(c)).unwrap());
    let rational =
        |g: &Polynomial<_>| g.map_coefficients(Rationals, |c| target.reconstruct(c)).unwrap().normalized().unwrap();
    let found: Vec<_> = replayed.unwrap().unwrap().iter().map(rational).collect();
    assert_eq!(found, ideal.basis(Grevlex).unwrap().polynomials());
}

#[test]
fn sparse_fractions_come_back_from_their_values() {
    for_all(12, |dice| {
        let prime = gf([(1 << 31) - 1, 1_048_583, (1 << 61) - 1][dice.kind as usize % 3]);
        let field = RationalFunctions::new(prime, ["a", "b", "c", "d", "e", "f"]).unwrap();
        let mut random = Random::new(field.ring(), dice);
        let mut fraction = |terms| field.fraction(&random.polynomial(terms, 5), &random.polynomial(4, 4)).ok();
        let functions: Vec<_> = [0, 1, 9].into_iter().filter_map(&mut fraction).chain([field.one()]).collect();
        let found = field.lift(0, |point| {
            let values = functions.iter().map(|f| f.evaluate(point).unwrap()).collect::<Option<_>>();
            Ok(values.filter(|_| point[0] % 5 > 0).map(|values| ((), values)))
        });
        assert_eq!(found.unwrap().1, functions);
    });
    let field = |p| RationalFunctions::new(gf(p), ["a"]).unwrap();
    assert!(matches!(field(7).lift::<()>(0, |_| Ok(None)), Err(Error::Unsupported(_))));
    assert!(matches!(field((1 << 31) - 1).lift::<()>(0, |_| Ok(None)), Err(Error::Limit(_))));
}

struct MonicBasis;

impl ModularMethod for MonicBasis {
    fn image<K: Field>(&self, ring: &PolyRing<K>, inputs: &[Polynomial<K>]) -> Result<Option<Vec<Polynomial<K>>>> {
        let basis = Ideal::new(ring, inputs.to_vec())?.basis(Lex)?;
        basis.polynomials().iter().map(Polynomial::monic).collect::<Result<_>>().map(Some)
    }
}

impl WithField for MonicBasis {
    type Output = Result<()>;

    fn run<F: Field>(self, field: F) -> Result<()> {
        let ring = ring(field.clone(), "x y");
        let names: Vec<_> = field.constants().into_iter().map(|own| own.0).collect();
        let (a, b) = (names.first().map_or("5", |a| a), names.last().map_or("3", |b| b));
        let ideal = ring.ideal([format!("{a}*x^2 + y/7 - {b}"), format!("y - 123456789*x/({b} + 1) - {a}")])?;
        assert_eq!(Some(self.lift(&ring, ideal.generators(), 0)?), self.image(&ring, ideal.generators())?);
        Ok(())
    }
}

#[test]
fn a_method_lifts_to_what_it_gives_directly() {
    let run = |name: &str| name.parse::<FieldName>().unwrap().apply(MonicBasis);
    for name in ["Q", "Q[r]/(r^3 - r - 1)", "Q[i]/(i^2 + 1)[s]/(s^2 - i)", "Q(a,b)", "GF(2147483647)(a,b)"] {
        run(name).unwrap();
    }
    assert!(matches!(run("GF(11)"), Err(Error::Unsupported(_))));
}

#[test]
fn a_sweep_tells_each_kind_of_change() {
    let system = ring(Rationals, "x y").system(["5*x^2 + x = 0", "3*y = 21*x", "y^3*11/2 != 1"]).unwrap();
    let sweep = system.sweep_primes((2..1000).flat_map(PrimeField::new), Lex).unwrap();
    assert_eq!((sweep.generic.dimension, &sweep.generic.degree), (Some(0), &2u8.into()));
    // At (-1/5, -7/5), the inequation has the value -4023/250, and 4023 = 3^3 * 149.
    let changes: Vec<_> = sweep.changes.iter().map(|(p, own)| (*p, own.dimension, own.degree.to_string())).collect();
    assert_eq!(changes, [(3, Some(1), "2".into()), (5, Some(0), "1".into()), (149, Some(0), "1".into())]);
    assert_eq!(sweep.undefined, [2]);

    let line = ring(Rationals, "x y").system(["7*y = x"]).unwrap();
    let changes = line.sweep_primes((2..50).flat_map(PrimeField::new), Lex).unwrap().changes;
    assert_eq!((changes.len(), &changes[0].1.leading_monomials), (1, &vec![vec![1, 0]]));
}
