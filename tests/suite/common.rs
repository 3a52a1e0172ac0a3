//! Seeded generators and shorthand.

use chardec::field::PrimeField;
use chardec::{Decomposer, Decomposition, Field, Ideal, PolyRing, Polynomial, Strategy, System};
use proptest::prelude::{Strategy as _, any};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand::{Rng, RngCore, SeedableRng, rngs::SmallRng};

/// So many cases of a property, the same in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() }
}

/// The random numbers from which a test builds its input. Proptest shrinks them one by one towards 0,
/// which gives fewer generators, lower degrees, earlier variables and the coefficient 1.
#[derive(Clone, Debug)]
pub struct Dice {
    /// Picks among the kinds of input.
    pub kind: u64,
    throws: Vec<u32>,
    /// Takes over when the throws are used up.
    more: SmallRng,
}

impl From<u64> for Dice {
    fn from(seed: u64) -> Self {
        Self { kind: seed, throws: Vec::new(), more: SmallRng::seed_from_u64(seed) }
    }
}

impl From<&Self> for Dice {
    fn from(dice: &Self) -> Self {
        dice.clone()
    }
}

impl RngCore for Dice {
    fn next_u32(&mut self) -> u32 {
        self.throws.pop().unwrap_or_else(|| self.more.next_u32())
    }

    fn next_u64(&mut self) -> u64 {
        self.throws.pop().map_or_else(|| self.more.next_u64(), |throw| u64::from(throw) * 0x1_0000_0001)
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill_with(|| self.next_u32() as u8);
    }
}

/// Checks a property in so many cases, and shrinks the first that fails.
#[track_caller]
pub fn for_all(cases: impl TryInto<u32>, property: impl FnMut(&Dice)) {
    let config = Config { max_shrink_iters: 2000, ..seeded(cases.try_into().ok().unwrap()) };
    let dice = (0..720u64, proptest::collection::vec(any::<u32>(), 300))
        .prop_map(|(kind, throws)| Dice { throws, ..kind.into() });
    let property = std::cell::RefCell::new(property);
    let outcome = TestRunner::new(config).run(&dice, |dice| {
        property.borrow_mut()(&dice);
        Ok(())
    });
    outcome.unwrap();
}

pub fn gf(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

/// The variables are separated by spaces, smallest first.
pub fn ring<F: Field>(field: F, variables: &str) -> PolyRing<F> {
    PolyRing::new(field, variables.split(' ')).unwrap()
}

/// Polynomials separated by commas, each scaled as a basis would have it.
pub fn polynomials<F: Field>(ring: &PolyRing<F>, list: &str) -> Vec<Polynomial<F>> {
    list.split_terminator(',').map(|text| ring.parse(text).unwrap().normalized().unwrap()).collect()
}

pub fn ideal<F: Field>(ring: &PolyRing<F>, list: &str) -> Ideal<F> {
    ring.ideal(list.split_terminator(',')).unwrap()
}

pub trait Multiple<F: Field> {
    fn times(&self, factor: &F::Element) -> Polynomial<F>;
}

impl<F: Field> Multiple<F> for Polynomial<F> {
    fn times(&self, factor: &F::Element) -> Self {
        (self * self.ring().constant(factor.clone()).unwrap()).unwrap()
    }
}

pub fn paper() -> Decomposer {
    Decomposer::new().strategy(Strategy::Paper)
}

pub fn by_paper<F: Field>(ideal: &Ideal<F>) -> Decomposition<F> {
    paper().decompose(&System::from(ideal.clone())).unwrap()
}

pub struct Random<F: Field> {
    pub ring: PolyRing<F>,
    pub rng: Dice,
    constants: Vec<F::Element>,
}

impl<F: Field> Random<F> {
    pub fn new(ring: &PolyRing<F>, dice: impl Into<Dice>) -> Self {
        let constants = ring.field().constants().into_iter().map(|(_, value)| value).collect();
        Self { ring: ring.clone(), rng: dice.into(), constants }
    }

    /// A small integer, now and then plus one of the field's named constants.
    pub fn element(&mut self) -> F::Element {
        let field = self.ring.field();
        let integer = field.integer(&[1, -1, 1, -1, 2, -3, 5][self.rng.random_range(0..7)].into());
        match self.constants.get(self.rng.random_range(0..4 * self.constants.len() + 1)) {
            Some(constant) => field.add(&integer, constant),
            None => integer,
        }
    }

    pub fn polynomial(&mut self, terms: usize, degree: usize) -> Polynomial<F> {
        let n = self.ring.variables().len();
        let terms: Vec<_> = (0..terms)
            .map(|_| {
                let mut exponents = vec![0; n];
                for _ in 0..self.rng.random_range(0..=degree).max(self.rng.random_range(0..=degree)) {
                    exponents[self.rng.random_range(0..n)] += 1;
                }
                (self.element(), exponents)
            })
            .collect();
        self.ring.polynomial(terms).unwrap()
    }

    /// Up to `count` sparse generators. Some are products, which makes for several components.
    pub fn ideal(&mut self, count: usize) -> Ideal<F> {
        let generators: Vec<_> = (0..self.rng.random_range(2..=count))
            .map(|_| match self.rng.random_range(0..5) {
                0 => (&self.polynomial(2, 1) * &self.polynomial(2, 1)).unwrap(),
                1 => self.polynomial(2, 2),
                2 => self.polynomial(1, 3),
                _ => self.polynomial(3, 2),
            })
            .collect();
        Ideal::new(&self.ring, generators).unwrap()
    }
}
