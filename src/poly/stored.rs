//! Rings and polynomials as bytes. The field is not saved: it comes from a ring in the surroundings.

use super::order::{SharedOrder, TermOrder};
use super::{PolyRing, Polynomial, Support};
use crate::field::{Field, can_save, load_elements, save_elements, without_digest};
use crate::work::{Key, Stored, Surroundings, find, repertoire, save_list};

impl<F: Field> Stored for PolyRing<F> {
	fn save(&self, out: &mut Vec<u8>) {
		save_list(self.variables(), out);
		self.shared_order().name().save(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		let (known, (variables, order)) = (find::<Self>(around)?, <(Vec<String>, String)>::load(input, around)?);
		let orders = [known.shared_order().clone(), SharedOrder::Lex, SharedOrder::Grevlex];
		let order = orders.into_iter().find(|candidate| candidate.name() == order)?;
		Some(match variables == known.variables() {
			true => known.ordered(order),
			false => Self::assemble(known.field().clone(), variables.into(), order),
		})
	}
}

impl<F: Field> PolyRing<F> {
	/// `key` for a task in this ring; `None` if the field cannot save its elements.
	pub(crate) fn key(&self, key: Key) -> Option<Key> {
		can_save(self.field()).then(|| {
			let name = self.field().name();
			key.with(&if repertoire().keys_have_digests { name } else { without_digest(&name) }).with(self)
		})
	}

	pub(crate) fn load_terms(&self, input: &mut &[u8]) -> Option<Polynomial<F>> {
		let (support, values) = (Support::load(input, &[])?, load_elements(self.field(), input)?);
		(support.exponents().len() == values.len() * self.arity()).then(|| Polynomial::from_sorted(self, support, values))
	}
}

impl<F: Field> Polynomial<F> {
	pub(crate) fn save_terms(&self, out: &mut Vec<u8>) -> bool {
		self.support().save(out);
		save_elements(self.ring().field(), self.coefficients(), out)
	}
}

impl<F: Field> Stored for Polynomial<F> {
	fn save(&self, out: &mut Vec<u8>) {
		self.ring().save(out);
		self.save_terms(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		PolyRing::load(input, around)?.load_terms(input)
	}
}
