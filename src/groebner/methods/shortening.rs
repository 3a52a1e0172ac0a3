//! Lifting lex bases by way of their much shorter parametrizations.
//!
//! Let f be a squarefree element in the smallest variable alone. Each later element g has
//! coefficients up to deg f times as long as those of `g * f' mod f`. So that product is what the
//! costly images lift, and g is then lifted from it by cheap univariate arithmetic.

use num_bigint::{BigInt, BigUint};

use crate::Result;
use crate::field::Field;
use crate::modular::{RationalRow, lift_integer_rows, remove_content};
use crate::poly::order::SharedOrder;
use crate::poly::places::{GlobalField, Local, Shape};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Univariate};
use crate::work::{TryVec, parallel};

/// At lower degrees, the gain is less than the cost of lifting twice.
const MIN_DEGREE: u32 = 12;

/// For each polynomial of a list, the place of the f that it is multiplied modulo.
pub(super) type Moduli = Vec<Option<usize>>;

/// Picks the polynomials that are reduced modulo an earlier f, and look like general remainders.
pub(super) fn choose_moduli<F: Field>(polynomials: &[Polynomial<F>]) -> Result<Moduli> {
	let (mut moduli, mut latest) = (Vec::new(), None);
	for (place, g) in polynomials.iter().enumerate() {
		if g.leading_variable() == Some(0) {
			let is_worthwhile = *g.ring().shared_order() == SharedOrder::Lex
				&& g.degree_in(0) >= MIN_DEGREE
				&& 4 * g.terms().len() > g.degree_in(0) as usize
				&& Univariate(g.ring().field()).is_separable(&g.to_dense(0)?)?;
			latest = is_worthwhile.then_some(place);
		}
		moduli.push(latest.filter(|&place| {
			let (f, degree) = (&polynomials[place], polynomials[place].degree_in(0));
			f.ring() == g.ring()
				&& (degree / 2..degree).contains(&g.degree_in(0))
				&& g.monomial(0)[0] == 0
				&& 2 * g.terms().len() > f.terms().len()
		}));
	}
	Ok(moduli)
}

/// The monic multiple of `g * factor` modulo a monic `f`, for a lex polynomial `g`.
fn multiply<F: Field>(g: &Polynomial<F>, factor: &[F::Element], f: &[F::Element]) -> Result<Polynomial<F>> {
	let field = g.ring().field();
	let terms: Vec<_> = g.terms().collect();
	let (mut support, mut coefficients) = (Vec::new(), Vec::new());
	for run in terms.chunk_by(|a, b| a.1[1..] == b.1[1..]) {
		let mut dense = vec![field.zero(); run[0].1[0] as usize + 1];
		run.iter().for_each(|&(c, monomial)| dense[monomial[0] as usize] = c.clone());
		let product = Univariate(field).mul_mod(&dense, factor, f);
		for (exponent, c) in product.into_iter().enumerate().rev() {
			support.push(exponent as u32);
			support.extend_from_slice(&run[0].1[1..]);
			coefficients.push(c);
		}
	}
	Polynomial::from_sorted(g.ring(), support.into(), coefficients).monic()
}

/// False if the polynomials do not fit the moduli, as at an unlucky prime.
pub(super) fn shorten<F: Field>(polynomials: &mut [Polynomial<F>], moduli: &Moduli, wanted: &[bool]) -> Result<bool> {
	for (place, modulus) in moduli.iter().enumerate().filter(|(place, _)| wanted[*place]) {
		if let Some(f) = modulus.map(|modulus| &polynomials[modulus]) {
			if f.leading_variable() != Some(0) || f.ring() != polynomials[place].ring() {
				return Ok(false);
			}
			let (line, f) = (Univariate(f.ring().field()), f.monic()?.to_dense(0)?);
			polynomials[place] = multiply(&polynomials[place], &line.derivative(&f), &f)?;
		}
	}
	Ok(true)
}

/// Undoes [`shorten`] on the lifted polynomials.
pub(super) fn restore<K: GlobalField>(field: &K, polynomials: &mut [Polynomial<K::Field>], moduli: &Moduli, seed: u64) -> Result<()> {
	let mut distinct: Vec<usize> = moduli.iter().flatten().copied().collect();
	distinct.dedup();
	for modulus in distinct {
		let places: Vec<_> = (0..moduli.len()).filter(|&i| moduli[i] == Some(modulus)).collect();
		let products: Vec<_> = places.iter().map(|&place| &polynomials[place]).collect();
		let quotients = lift_quotients(field, &polynomials[modulus], &products, seed)?;
		places.into_iter().zip(quotients).for_each(|(place, g)| polynomials[place] = g);
	}
	Ok(())
}

/// Divides each input after the first, which is f, by f' modulo f.
struct Quotients;

impl<G: Field> Local<G> for Quotients {
	fn run(&mut self, ring: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>> {
		let (line, f) = (Univariate(ring.field()), inputs[0].monic()?.to_dense(0)?);
		let inverse = line.inverse_mod(&line.derivative(&f), &f);
		let all = |inverse: Dense<G>| inputs[1..].iter().map(|g| multiply(g, &inverse, &f)).try_vec();
		inverse.map(all).transpose()
	}
}

/// A fraction takes twice the primes of an integer. So one number is lifted first, for the
/// denominator that all nearly share.
fn lift_quotients<K: GlobalField>(
	field: &K,
	f: &Polynomial<K::Field>,
	products: &[&Polynomial<K::Field>],
	seed: u64,
) -> Result<Vec<Polynomial<K::Field>>> {
	let prepared = |list: &[&Polynomial<K::Field>]| -> Vec<_> { std::iter::once(&f).chain(list).map(|g| field.prepare(g)).collect() };
	let length = |g: &&&Polynomial<K::Field>| g.coefficients().iter().take(2).map(|c| f.ring().field().length(c)).max();
	let longest = prepared(&Vec::from_iter(products.iter().max_by_key(length).copied()));
	let ((), witness) = lift_integer_rows(field.primes(seed), |prime| {
		let mix = |sum: u64, c: &u64| prime.add(&prime.mul(&sum, &3), c);
		let quotients = field.at_places(prime, f.ring(), &longest, &mut Quotients)?;
		Ok(quotients.map(|all| ((), vec![vec![all[0].1.iter().fold(0, mix)]])))
	})?;
	let (denominator, inputs) = (BigInt::from(witness[0].denominator.clone()), prepared(products));
	let (shapes, rows): (Vec<Shape>, _) = lift_integer_rows(field.primes(!seed), |prime| {
		let scale = prime.integer(&denominator);
		let scaled = |(shape, row): (Shape, Vec<u64>)| (shape, row.iter().map(|c| prime.mul(c, &scale)).collect());
		let quotients = field.at_places(prime, f.ring(), &inputs, &mut Quotients)?;
		Ok(quotients.filter(|_| scale != 0).map(|all| all.into_iter().map(scaled).unzip()))
	})?;
	parallel::try_map(shapes.into_iter().zip(rows), |(shape, RationalRow { mut numerators, .. })| {
		remove_content(&mut numerators, BigUint::ZERO);
		let denominator = numerators[0].magnitude().clone();
		Ok(field.lifted(shape, RationalRow { numerators, denominator }))
	})
}
