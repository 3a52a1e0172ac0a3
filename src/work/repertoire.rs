//! The methods that a run may use, as far as they decide which tasks it has.
//!
//! A checkpoint is of use only to a run that asks for the same tasks. So its manifest picks a repertoire, once,
//! and each choice of a method reads its own entry.

pub(crate) struct Repertoire {
	/// Whether the schedules have more than their plainest method for each question.
	pub(crate) has_rivals: bool,
	/// Whether the method of prime pairs may lead, and so take the place of one that saved other tasks.
	pub(crate) prime_pairs_lead: bool,
	/// Whether all towers get factoring and the methods for parameters. Otherwise only finite fields, number
	/// fields, and parameters directly above Q or a word prime do.
	pub(crate) serves_all_towers: bool,
	/// Whether bases over number fields are lifted from primes.
	pub(crate) lifts_to_number_fields: bool,
	/// Whether points over finite fields come from Wiedemann's method, and not from a change of order.
	pub(crate) uses_wiedemann: bool,
	/// Whether a lifted row may find its denominator piece by piece, which takes fewer primes.
	pub(crate) reconstructs_gradually: bool,
	/// Whether several primes may replay a trace in one task.
	pub(crate) replays_jointly: bool,
	/// Whether towers, and bases for weighted orders, are recognized in the input.
	pub(crate) sees_structure: bool,
	/// Whether a basis on fractions counts as a guess. Its proof is part of the keys of later tasks.
	pub(crate) doubts_fractions: bool,
	/// Whether keys tell ark's extension fields of one size apart.
	pub(crate) keys_have_digests: bool,
	/// By how much each term raises the greatest degree at which a polynomial is factored to split its zeros.
	pub(crate) factored_degree_per_term: u64,
	/// The degree of an ideal of dimension 0 above which its basis is searched for repeated factors.
	pub(crate) degree_worth_reducing: u32,
}

impl Repertoire {
	pub(super) const FULL: Self = Self {
		has_rivals: true,
		prime_pairs_lead: true,
		serves_all_towers: true,
		lifts_to_number_fields: true,
		uses_wiedemann: true,
		reconstructs_gradually: true,
		replays_jointly: true,
		sees_structure: true,
		doubts_fractions: false,
		keys_have_digests: true,
		factored_degree_per_term: 8,
		degree_worth_reducing: 2000,
	};

	const SECOND: Self = Self { prime_pairs_lead: false, replays_jointly: false, sees_structure: false, ..Self::FULL };

	const FIRST: Self = Self {
		has_rivals: false,
		prime_pairs_lead: false,
		serves_all_towers: false,
		lifts_to_number_fields: false,
		uses_wiedemann: false,
		reconstructs_gradually: false,
		replays_jointly: false,
		sees_structure: false,
		doubts_fractions: true,
		keys_have_digests: false,
		factored_degree_per_term: 0,
		degree_worth_reducing: 10_000,
	};

	pub(super) fn numbered(number: u64) -> &'static Self {
		match number {
			1 => &Self::FIRST,
			2 => &Self::SECOND,
			_ => &Self::FULL,
		}
	}
}
