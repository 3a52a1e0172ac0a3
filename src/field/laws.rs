//! The laws that a [`Field`] must obey, as a check for its implementor.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::primality::is_probable_prime;
use super::{Field, to_text};
use crate::{Error, Result};

/// Checks the field axioms, and that the optional methods agree with them, on all triples from
/// `samples`, the field's named constants, and a few integers and their inverses. The error names the broken law.
///
/// ```
/// use chardec::field::{PrimeField, check_laws};
///
/// check_laws(&PrimeField::new(7)?, &[3, 5])?;
/// # Ok::<(), chardec::Error>(())
/// ```
pub fn check_laws<F: Field>(field: &F, samples: &[F::Element]) -> Result<()> {
	let (f, zero, one) = (field, field.zero(), field.one());
	let require = |holds: bool, law: &str, at: &[&F::Element]| {
		let values = ["a", "b", "c"].iter().zip(at).map(|(name, value)| format!(", {name} = {}", to_text(f, value)));
		holds.then_some(()).ok_or_else(|| Error::NotAField(format!("{law} fails in {}{}", f.name(), values.collect::<String>())))
	};
	let p = f.characteristic();
	require(zero != one, "0 != 1", &[])?;
	require(p.is_zero() || is_probable_prime(&p), "the characteristic is 0 or a prime", &[])?;
	require(f.integer(&p.clone().into()) == zero, "characteristic * 1 = 0", &[])?;
	let mut count = zero.clone();
	for n in 0..=100u8 {
		require(f.integer(&n.into()) == count, "integer(n) = 1 + ... + 1", &[&count])?;
		require(f.integer(&-BigInt::from(n)) == f.neg(&count), "integer(-n) = -integer(n)", &[&count])?;
		let vanishes = n == 0 || !p.is_zero() && (BigUint::from(n) % &p).is_zero();
		require((count == zero) == vanishes, "n * 1 = 0 exactly for multiples of the characteristic", &[])?;
		count = f.add(&count, &one);
	}
	if let Some(size) = f.size() {
		let listed: Vec<_> = (0..32u8).map(BigUint::from).take_while(|i| *i < size).map(|i| f.nth(&i)).collect();
		require((0..listed.len()).all(|i| !listed[..i].contains(&listed[i])), "nth gives distinct elements", &[])?;
	}

	let mut elements = vec![zero.clone(), one.clone(), f.neg(&one), f.add(&one, &one)];
	// Numbers that round, as floating-point ones do, obey the laws on small integers and on halves.
	for n in [3, 7] {
		let inverse = f.inv(&f.integer(&n.into()));
		elements.extend(inverse.filter(|inverse| !elements.contains(inverse)));
	}
	elements.extend(f.constants().into_iter().map(|(_, value)| value).chain(samples.iter().cloned()));
	for a in &elements {
		require(f.canonical(a.clone()).as_ref() == Some(a), "canonical(a) = a", &[a])?;
		require(f.add(a, &zero) == *a, "a + 0 = a", &[a])?;
		require(f.mul(a, &one) == *a, "a * 1 = a", &[a])?;
		require(f.add(a, &f.neg(a)) == zero, "a + (-a) = 0", &[a])?;
		require(f.is_zero(a) == (*a == zero), "is_zero(a) exactly if a = 0", &[a])?;
		let inverse = f.inv(a).map(|inverse| f.mul(a, &inverse));
		require(inverse == (*a != zero).then(|| one.clone()), "a * inv(a) = 1 exactly if a != 0", &[a])?;
		require(f.pow(a, &3u8.into()) == f.mul(a, &f.mul(a, a)), "pow(a, 3) = a * a * a", &[a])?;
		require(f.size().is_none_or(|size| f.pow(a, &size) == *a), "pow(a, size) = a", &[a])?;
		let mut bytes = Vec::new();
		if f.save(a, &mut bytes) {
			bytes.push(1);
			let mut rest = &bytes[..];
			require(f.load(&mut rest).as_ref() == Some(a) && rest == [1], "load undoes save", &[a])?;
		}
	}
	let declared = f.structure().declared;
	if let Some((model, map)) = &declared {
		let is_alike = model.characteristic() == p && model.size() == f.size();
		require(is_alike, "the declared structure has this characteristic and size", &[])?;
		require(map.forward(&one) == model.one(), "the declared isomorphism keeps 1", &[])?;
	}
	for a in &elements {
		for b in &elements {
			if let Some((model, map)) = &declared {
				let (x, y) = (map.forward(a), map.forward(b));
				let keeps_sums = map.forward(&f.add(a, b)) == model.add(&x, &y);
				let keeps_products = map.forward(&f.mul(a, b)) == model.mul(&x, &y);
				let law = "the declared isomorphism keeps a + b and a * b";
				require(keeps_sums && keeps_products, law, &[a, b])?;
				require(map.backward(x) == *a, "the declared maps undo each other", &[a])?;
			}
			require(f.add(a, b) == f.add(b, a), "a + b = b + a", &[a, b])?;
			require(f.mul(a, b) == f.mul(b, a), "a * b = b * a", &[a, b])?;
			require(f.add(&f.sub(a, b), b) == *a, "(a - b) + b = a", &[a, b])?;
			for c in &elements {
				let at = &[a, b, c];
				let (mut sum, expected) = (c.clone(), f.add(c, &f.mul(a, b)));
				f.add_product(&mut sum, a, b);
				require(sum == expected, "add_product(c, a, b) = c + a * b", at)?;
				let sum = f.sum_of_products([(a, b), (&one, c)].into_iter());
				require(sum == expected, "sum_of_products = a * b + 1 * c", at)?;
				require(f.add(&f.add(a, b), c) == f.add(a, &f.add(b, c)), "(a + b) + c = a + (b + c)", at)?;
				require(f.mul(&f.mul(a, b), c) == f.mul(a, &f.mul(b, c)), "(a * b) * c = a * (b * c)", at)?;
				require(f.mul(a, &f.add(b, c)) == f.add(&f.mul(a, b), &f.mul(a, c)), "a * (b + c) = a * b + a * c", at)?;
				if !at.contains(&&zero) {
					let (plain, scaled) = (normalized(f, [a.clone(), b.clone()]), normalized(f, [f.mul(a, c), f.mul(b, c)]));
					require(plain.is_some() && plain == scaled, "(a, b) and (a * c, b * c) normalize alike", at)?;
				}
			}
		}
	}
	Ok(())
}

fn normalized<F: Field>(field: &F, coefficients: [F::Element; 2]) -> Option<[F::Element; 2]> {
	let factor = field.normalizer(&coefficients).filter(|factor| !field.is_zero(factor))?;
	Some(coefficients.map(|c| field.mul(&c, &factor)))
}
