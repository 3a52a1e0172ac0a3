//! Eliminating along a chain that also extracts roots, as the rounds of Anemoi, Griffin and Rescue do.
//!
//! From one seed t on, each variable is defined, or is a root of a monic polynomial. That gives a tower over K[t], and one
//! *closing* equation is left. Its norm down the tower has a root for each solution, with the same multiplicity (ePrint
//! 2025/259). A chain of definitions from two seeds leaves two equations instead, and their resultant takes the norm's place.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::chain::{Chain, Values};
use super::shape::Shape;
use crate::field::{Field, invert};
use crate::poly::order::SharedOrder;
use crate::poly::subresultants::Subresultants;
use crate::poly::{Polynomial, RingMap};
use crate::univariate::tower::{Element, Fraction, Tower};
use crate::univariate::{Dense, Modulus, Univariate};
use crate::work::{Arrange, TryVec, repertoire};
use crate::{Error, Result};

/// The most coefficients that an element of a tower may have.
const MAX_SIZE: usize = 1 << 22;

/// A squarefree polynomial in the seed, each of whose roots belongs to just one solution.
pub(crate) struct Eliminant<'a, F: Field> {
	chain: Chain<'a, F>,
	pub(crate) polynomial: Dense<F>,
	way_back: WayBack<'a, F>,
}

/// How the variables that no equation defines follow from the seed.
enum WayBack<'a, F: Field> {
	/// For each level, what is added to its root to give the variable, and the root as a fraction.
	Tower(Tower<'a, F>, Vec<(Polynomial<F>, Fraction<F>)>),
	/// Of the closing equations, in the second seed.
	Subresultants(Subresultants<F>),
}

/// The variables as elements of a tower, while it is built.
struct Ascent<'a, F: Field> {
	tower: Tower<'a, F>,
	values: Vec<Element<F>>,
	top: Option<Level<F>>,
}

/// A variable is a root of the `relation` plus the `shift`. The shift clears the relation's second coefficient, which
/// makes a pure radical of it where that is possible. In the relation, the variable stands for the root.
struct Level<F: Field> {
	variable: usize,
	shift: Polynomial<F>,
	relation: Polynomial<F>,
	root: Element<F>,
}

fn shifted<F: Field>(f: &Polynomial<F>, variable: usize, shift: &Polynomial<F>) -> Result<Polynomial<F>> {
	f.substituted(variable, &shift.plus(&f.ring().power_of(variable, 1)))
}

impl<F: Field> Ascent<'_, F> {
	/// High powers of the top variable often cancel against its relation, which is cheaper to see before they are expanded.
	fn evaluate(&mut self, f: &Polynomial<F>) -> Result<Element<F>> {
		let is_low = |top: &&Level<F>| f.degree_in(top.variable) <= top.relation.degree_in(top.variable);
		let Some(Level { variable, shift, relation, root }) = self.top.as_ref().filter(is_low) else {
			return self.expand(f);
		};
		let reduced = shifted(f, *variable, shift)?.pseudo_remainder_in(relation, *variable)?;
		if reduced.terms().len() > f.terms().len() {
			return self.expand(f);
		}
		let value = std::mem::replace(&mut self.values[*variable], root.clone());
		let found = self.expand(&reduced);
		self.values[*variable] = value;
		found
	}

	fn expand(&self, f: &Polynomial<F>) -> Result<Element<F>> {
		let (mut sum, mut known) = (Vec::new(), BTreeMap::new());
		known.insert(vec![0; self.values.len()], vec![vec![f.ring().field().one()]]);
		for (c, monomial) in f.terms() {
			self.expand_monomial(monomial, &mut known)?;
			self.tower.add(&mut sum, &self.tower.mul(&known[monomial], &[vec![c.clone()]])?);
		}
		Ok(sum)
	}

	fn expand_monomial(&self, monomial: &[u32], known: &mut BTreeMap<Vec<u32>, Element<F>>) -> Result<()> {
		if known.contains_key(monomial) {
			return Ok(());
		}
		let odd = monomial.iter().position(|e| e % 2 == 1);
		let lower = |(v, &e): (usize, &u32)| odd.map_or(e / 2, |odd| e - u32::from(v == odd));
		let divisor = Vec::from_iter(monomial.iter().enumerate().map(lower));
		self.expand_monomial(&divisor, known)?;
		let product = self.tower.mul(&known[&divisor], odd.map_or(&known[&divisor], |v| &self.values[v]))?;
		known.insert(monomial.to_vec(), product);
		Ok(())
	}

	/// Gives `variable` its value, from an equation that is monic in it. Gives the shift if that takes a new level.
	fn solve(&mut self, f: &Polynomial<F>, variable: usize) -> Result<Option<Polynomial<F>>> {
		let (field, degree) = (f.ring().field(), f.degree_in(variable));
		let f = f.scaled(&invert(field, &f.coefficient_of(variable, degree).coefficients()[0])?);
		if degree == 1 {
			self.values[variable] = self.evaluate(&-f.coefficient_of(variable, 0))?;
			return Ok(None);
		}
		let share = field.inv(&field.integer(&(-i64::from(degree)).into())).unwrap_or_else(|| field.zero());
		let shift = f.coefficient_of(variable, degree - 1).scaled(&share);
		let relation = shifted(&f, variable, &shift)?;
		let lower = (0..degree).map(|k| self.evaluate(&-relation.coefficient_of(variable, k))).try_vec()?;
		self.values[variable] = self.evaluate(&shift)?;
		let root = self.tower.adjoin(lower);
		self.tower.add(&mut self.values[variable], &root);
		self.top = Some(Level { variable, shift: shift.clone(), relation, root });
		Ok(Some(shift))
	}
}

type Elimination<'a, F> = Result<Option<(Dense<F>, WayBack<'a, F>)>>;

fn by_norms<'a, F: Field>(chain: &Chain<'a, F>, field: &'a F, variables: usize) -> Elimination<'a, F> {
	let mut ascent = Ascent { tower: Tower::new(field), values: vec![Vec::new(); variables], top: None };
	ascent.values[chain.seed] = vec![Univariate(field).x()];
	let is_too_large = |a: &Element<F>| a.iter().map(Vec::len).sum::<usize>() > MAX_SIZE;
	let (mut levels, mut closing) = (Vec::new(), Vec::new());
	for &(f, variable) in &chain.steps {
		match variable {
			Some(variable) => levels.extend(ascent.solve(f, variable)?.map(|shift| (shift, Default::default()))),
			None => closing = ascent.evaluate(f)?,
		}
		if variable.is_some_and(|v| is_too_large(&ascent.values[v])) {
			return Ok(None);
		}
	}
	for (level, (_, fraction)) in levels.iter_mut().enumerate().rev() {
		if is_too_large(&closing) {
			return Ok(None);
		}
		let Some(found) = ascent.tower.norm(level + 1, &closing)? else { return Ok(None) };
		(closing, *fraction) = found;
	}
	Ok(closing.pop().map(|norm| (norm, WayBack::Tower(ascent.tower, levels))))
}

fn by_resultant<'a, F: Field>(chain: &Chain<'a, F>, second_seed: usize) -> Elimination<'a, F> {
	let ring = chain.steps[0].0.ring();
	let plane = ring.selected(&[chain.seed, second_seed], SharedOrder::Lex);
	let (mut values, mut closing) = (vec![plane.zero(); ring.arity()], Vec::new());
	(values[chain.seed], values[second_seed]) = (plane.power_of(0, 1), plane.power_of(1, 1));
	for &(f, variable) in &chain.steps {
		let rest = RingMap::new(ring, &plane, values.clone())?.apply(f)?;
		match variable {
			Some(v) => values[v] = -rest.divided_by(&plane.embed(f.coefficient_of(v, 1).coefficients()[0].clone()))?,
			None => closing.push(rest),
		}
	}
	closing.arrange_by_key(|f| f.degree_in(1));
	// Where both leading coefficients vanish, the resultant does so without a solution.
	let [low, high] = &closing[..] else { return Ok(None) };
	if low.degree_in(1) < 2 || !low.leading_in(1).gcd(&high.leading_in(1))?.is_constant() {
		return Ok(None);
	}
	let mut subresultants = Subresultants::new(high, low, 1);
	Ok(Some((subresultants.get(0)?.to_dense(0)?, WayBack::Subresultants(subresultants))))
}

/// The chain that [`Eliminant::of`] starts from, if the field is finite and a basis would be the longer way.
pub(crate) fn chain_with_roots<F: Field>(equations: &[Polynomial<F>]) -> Option<Chain<'_, F>> {
	/// The norm for a root of degree d takes d 2^(d - 1) products.
	const HIGHEST_ROOT: u32 = 7;
	const RANKS: RangeInclusive<u64> = 16..=1 << 15;
	let ring = equations.first()?.ring();
	let n = ring.field().size().and(Some(equations.len())).filter(|&n| n == ring.arity())?;
	(repertoire().sees_structure && !equations.iter().any(Polynomial::is_zero)).then_some(())?;
	if let Some(chain) = Chain::search(equations, HIGHEST_ROOT, (0..n).map(|seed| (seed, None))) {
		let degrees = chain.steps.iter().filter_map(|(f, variable)| Some(f.degree_in((*variable)?).into()));
		if RANKS.contains(&degrees.fold(1, u64::saturating_mul)) {
			return Some(chain);
		}
	}
	// Two seeds are sought among the equations in three variables. Their resultant needs enough points for evaluation.
	let triples = equations.iter().filter_map(|f| <[usize; 3]>::try_from(f.occurring_variables()).ok());
	let chain = Chain::search(equations, 1, triples.flat_map(|[a, b, c]| [(a, Some(b)), (a, Some(c)), (b, Some(c))]))?;
	let highest = chain.height.max(chain.degree?);
	(n > 3 && (16..=1 << 10).contains(&highest) && ring.field().size() > Some((2 * highest * highest).into())).then_some(chain)
}

impl<'a, F: Field> Eliminant<'a, F> {
	/// `None` unless the solutions are finitely many and simple, and the seed tells them apart.
	pub(crate) fn of(chain: Chain<'a, F>) -> Result<Option<Self>> {
		let ring = chain.steps[0].0.ring();
		let found = match chain.second_seed {
			None => by_norms(&chain, ring.field(), ring.arity())?,
			Some(second_seed) => by_resultant(&chain, second_seed)?,
		};
		let (line, Some((polynomial, way_back))) = (Univariate(ring.field()), found) else { return Ok(None) };
		let polynomial = line.monic(&polynomial)?;
		Ok((polynomial.len() > 1 && line.is_separable(&polynomial)?).then_some(Self { chain, polynomial, way_back }))
	}

	pub(crate) fn seed(&self) -> usize {
		self.chain.seed
	}

	/// The solutions at the roots of a monic divisor of the polynomial, which is not constant.
	pub(crate) fn shape(&mut self, divisor: Dense<F>) -> Result<Shape<F>> {
		let ring = self.chain.steps[0].0.ring();
		let (line, modulus) = (Univariate(ring.field()), Modulus::new(ring.field(), &divisor));
		let quotient = |numerator: Dense<F>, denominator: Dense<F>| {
			// At a simple root, no denominator vanishes.
			let [gcd, inverse] = line.gcd_and_cofactor(&denominator, &divisor)?;
			let value = (gcd.len() == 1).then(|| modulus.mul(&modulus.reduce(&numerator), &inverse));
			value.ok_or_else(|| Error::NotAField(format!("{} has zero divisors", line.0.name())))
		};
		let (mut state, mut roots) = (Values::new(ring, self.chain.seed), Vec::new());
		state.modulus = Some(Modulus::new(line.0, &divisor));
		if let (WayBack::Subresultants(all), Some(second_seed)) = (&mut self.way_back, self.chain.second_seed) {
			let gcd = all.get(1)?;
			let (constant, slope) = (-gcd.coefficient_of(1, 0), gcd.coefficient_of(1, 1));
			state.values[second_seed] = quotient(constant.to_dense(0)?, slope.to_dense(0)?)?;
		}
		for (f, v) in self.chain.steps.iter().filter_map(|&(f, variable)| Some((f, variable?))) {
			match &self.way_back {
				WayBack::Tower(tower, levels) if f.degree_in(v) > 1 => {
					let (shift, [numerator, denominator]) = &levels[roots.len()];
					let value = |a| tower.evaluate(a, &roots, &modulus);
					let root = quotient(value(numerator)?, value(denominator)?)?;
					state.values[v] = line.add(&root, &state.evaluate(shift)?);
					roots.push(root);
				}
				_ => state.define(f, v)?,
			}
		}
		Ok(Shape { modulus: divisor, values: state.values })
	}
}
