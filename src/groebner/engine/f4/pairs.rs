//! Critical pairs, pruned by the criteria of Gebauer and Möller.

use super::builder::Builder;
use super::setup::Setup;
use super::skeleton::Skeleton;
use crate::poly::order::TermOrder;
use crate::work::spend;

struct Pair {
	mask: u64,
	degree: u64,
	lcm: u32,
	members: [u32; 2],
}

/// What is left to reduce: pairs, and inputs that wait for their degree.
#[derive(Default)]
pub(super) struct Pairs {
	pairs: Vec<Pair>,
	inputs: Vec<(u64, u32)>,
}

impl Pairs {
	pub(super) fn len(&self) -> usize {
		self.pairs.len() + self.inputs.len()
	}

	pub(super) fn is_empty(&self) -> bool {
		self.len() == 0
	}

	pub(super) fn add_input(&mut self, skeleton: &Skeleton, input: u32) {
		self.inputs.push((skeleton.sugar(input), input));
	}

	fn degrees(&self) -> impl Iterator<Item = u64> {
		self.pairs.iter().map(|pair| pair.degree).chain(self.inputs.iter().map(|input| input.0))
	}

	pub(super) fn lowest_degree(&self) -> u64 {
		self.degrees().min().unwrap_or(0)
	}

	pub(super) fn remove_degree(&mut self, degree: u64) {
		self.pairs.retain(|pair| pair.degree != degree);
		self.inputs.retain(|input| input.0 != degree);
	}

	pub(super) fn count_of(&self, degree: u64) -> usize {
		self.degrees().filter(|&own| own == degree).count()
	}

	/// Gives `builder` the rows of one degree, each half of a pair by `add`. Pairs with the same lcm share theirs.
	pub(super) fn select<'a>(&self, degree: u64, skeleton: &Skeleton, builder: &mut Builder<'a>, add: fn(&mut Builder<'a>, u32, &[u64])) {
		let chosen = self.pairs.iter().filter(|pair| pair.degree == degree);
		let mut halves: Vec<_> = chosen.flat_map(|pair| pair.members.map(|member| (pair.lcm, member))).collect();
		halves.sort_unstable();
		halves.dedup();
		self.inputs.iter().filter(|input| input.0 == degree).for_each(|input| builder.add_whole(input.1));
		for (lcm, member) in halves {
			add(builder, member, skeleton.monomials.get(lcm));
		}
	}

	/// Adds `new` to the basis. Without a graded order, pairs are ranked by sugar.
	pub(super) fn update(&mut self, skeleton: &mut Skeleton, new: u32, setup: &Setup) {
		spend(40 * (skeleton.active().len() + self.len() / 8) as u64);
		let (lead, graded) = (skeleton.lead(new).to_vec(), setup.order.is_graded());
		let coordinate = |skeleton: &Skeleton, i: u32| {
			let first = setup.first_coordinate?;
			skeleton.packing.unpack(skeleton.lead(i)).skip(first).position(|e| e > 0)
		};
		let own = coordinate(skeleton, new);
		if setup.first_coordinate.is_some() && own.is_none() {
			return skeleton.activate_beside(new);
		}
		if lead.iter().all(|&word| word == 0) {
			*self = Self::default();
		} else {
			self.drop_chained(skeleton, &lead);
			for (old, lcm) in essential_partners(skeleton, &lead) {
				if coordinate(skeleton, old) != own {
					continue;
				}
				let packing = &skeleton.packing;
				let excess = |i| {
					if graded { 0 } else { skeleton.sugar(i) - packing.degree(skeleton.lead(i)) }
				};
				let (mask, degree) = (packing.mask(&lcm), packing.degree(&lcm) + excess(old).max(excess(new)));
				self.pairs.push(Pair { mask, degree, lcm: skeleton.intern(&lcm), members: [old, new] });
			}
		}
		skeleton.activate(new);
	}

	/// Drops the pairs that follow from two with the new leading term, both with smaller lcms.
	fn drop_chained(&mut self, skeleton: &Skeleton, lead: &[u64]) {
		let (packing, mask) = (&skeleton.packing, skeleton.packing.mask(lead));
		self.pairs.retain(|pair| {
			mask & !pair.mask != 0 || {
				let lcm = skeleton.monomials.get(pair.lcm);
				let reaches_lcm = |&member: &u32| {
					let words = skeleton.lead(member).iter().zip(lead);
					words.map(|(&a, &b)| packing.lcm_word(a, b)).eq(lcm.iter().copied())
				};
				!packing.divides(lead, lcm) || pair.members.iter().any(reaches_lcm)
			}
		});
	}
}

/// One partner for each minimal lcm with `lead`, unless a coprime partner has that lcm.
fn essential_partners(skeleton: &Skeleton, lead: &[u64]) -> Vec<(u32, Vec<u64>)> {
	let (packing, width) = (&skeleton.packing, lead.len());
	let mut quotients = Vec::with_capacity(skeleton.active().len() * width);
	for &old in skeleton.active() {
		quotients.extend(skeleton.lead(old).iter().zip(lead).map(|(&a, &b)| packing.lcm_word(a, b) - b));
	}
	let degrees: Vec<u64> = quotients.chunks(width).map(|quotient| packing.degree(quotient)).collect();
	// Quotients that are single variables rule out most others, before any sorting.
	let mut variables = vec![0; width];
	for (quotient, _) in quotients.chunks(width).zip(&degrees).filter(|(_, degree)| **degree == 1) {
		variables.iter_mut().zip(quotient).for_each(|(all, &word)| *all |= packing.fill_fields(word));
	}
	let mut candidates: Vec<_> = (quotients.chunks(width).zip(degrees).zip(skeleton.active()))
		.filter(|((quotient, degree), _)| *degree <= 1 || quotient.iter().zip(&variables).all(|(a, b)| a & b == 0))
		.map(|((quotient, degree), &old)| (degree, quotient != skeleton.lead(old), old, quotient))
		.collect();
	candidates.sort_unstable();
	let (mut minimal, mut partners) = (Vec::<&[u64]>::new(), Vec::new());
	let mut taken = vec![0; width];
	for (degree, shares_a_variable, old, quotient) in candidates {
		let is_taken = degree == 1 && quotient.iter().zip(&taken).any(|(a, b)| a & b != 0);
		if !is_taken && !minimal.iter().any(|smaller| packing.divides(smaller, quotient)) {
			// A variable divides no later candidate but itself, so one word test finds it.
			match degree {
				1 => taken.iter_mut().zip(quotient).for_each(|(all, word)| *all |= word),
				_ => minimal.push(quotient),
			}
			if shares_a_variable {
				partners.push((old, quotient.iter().zip(lead).map(|(a, b)| a + b).collect()));
			}
		}
	}
	partners
}
