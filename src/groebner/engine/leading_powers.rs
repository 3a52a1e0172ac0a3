//! Equations that are a Gröbner basis already, because under some weights each leads with a power of a variable of its
//! own. The *FreeLunch* models of ciphers are made to be so (ePrint 2024/347).

use super::chain::monic_degree;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::order::{Grevlex, SharedOrder, Weighted};
use crate::work::{repertoire, spend};

/// Below this many solutions, the way through grevlex is quick.
const MIN_SOLUTIONS: u64 = 64;

/// A weighted order for which the equations are a basis, and the variable with the highest leading power.
/// It tries one matching of equations with variables, so it can miss an order. It gives none where the total degree serves.
pub(crate) fn weighted_order<F: Field>(equations: &[Polynomial<F>]) -> Option<(SharedOrder, usize)> {
	const ROUNDS: usize = 64;
	const FIRST_WEIGHT: u32 = 1 << 8;
	let n = equations.first()?.ring().arity();
	let leads = matching((equations.len() == n && repertoire().sees_structure).then_some(equations)?)?;
	let solutions = leads.iter().fold(1u64, |all, &(_, exponent)| all.saturating_mul(exponent));
	let (mut weights, is_graded) = (vec![FIRST_WEIGHT; n], equations.iter().zip(&leads).all(|(f, lead)| f.degree() == Some(lead.1)));
	for _ in (0..ROUNDS).take_while(|_| solutions >= MIN_SOLUTIONS && !is_graded) {
		let before = weights.clone();
		for (f, &(v, exponent)) in equations.iter().zip(&leads) {
			spend((f.terms().len() * n) as u64);
			for monomial in f.monomials().filter(|m| u64::from(m[v]) < exponent) {
				let others = (0..n).filter(|&u| u != v).map(|u| u128::from(monomial[u]) * u128::from(weights[u]));
				let needed = others.sum::<u128>() / u128::from(exponent - u64::from(monomial[v])) + 1;
				weights[v] = weights[v].max(u32::try_from(needed).ok()?);
			}
		}
		if weights == before {
			let order = Weighted::new(weights, Grevlex);
			return Some((SharedOrder::new(order), leads.iter().max_by_key(|lead| lead.1)?.0));
		}
	}
	None
}

/// For each equation a variable, in which it is monic, and its degree in that. Equations with the least choice go first.
fn matching<F: Field>(equations: &[Polynomial<F>]) -> Option<Vec<(usize, u64)>> {
	let powers = |f: &Polynomial<F>| {
		let all = Vec::from_iter(f.occurring_variables().into_iter().filter_map(|v| Some((v, u64::from(monic_degree(f, v)?)))));
		(!all.is_empty()).then_some(all)
	};
	let mut open = equations.iter().enumerate().map(|(i, f)| Some((i, powers(f)?))).collect::<Option<Vec<_>>>()?;
	let mut leads = vec![(0, 0); open.len()];
	while let Some(next) = (0..open.len()).min_by_key(|&i| open[i].1.len()) {
		let (equation, choice) = open.swap_remove(next);
		leads[equation] = choice.into_iter().max_by_key(|lead| lead.1)?;
		open.iter_mut().for_each(|(_, choice)| choice.retain(|lead| lead.0 != leads[equation].0));
	}
	Some(leads)
}
