//! The schedule: which methods take turns at which question, for which kind of system.
//!
//! Each of bases, pivots and subresultants finishes systems on which the others stall. A row gives each of
//! its methods a [`Pace`]. The first method without an allowance leads: it runs to the end if no other wins.

use super::job::{Form, Job};
use super::methods::Method;
use super::methods::bases::{GrevlexBases, LexBases, PlainLexBases, WholeBasis};
use super::methods::pivots::Pivoting::{Bold, Cautious};
use super::methods::pivots::Pivots;
use super::methods::prime_pairs::{PrimePairs, PrimePairsIfPromising};
use super::methods::primes::{MinimalPrimes, PrimesOfProducts};
use super::methods::subresultants::{ReorderedSubresultants, SpecializedBasis, Subresultants};
use super::methods::triangular::{PairsOverParameters, Structured, Substitution};
use super::pieces::Pieces;
use super::released_turns::released_winner;
use super::system::System;
use super::zeros::Zeros;
use crate::factor::can_factor;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::GroebnerBasis;
use crate::poly::flatten::has_parameters;
use crate::triangular::chains::Demand;
use crate::work::{Pace, Race, Stored, repertoire, run_task};
use crate::{Error, Result};

type Row<P = Pieces> = Vec<(&'static dyn Method<P>, Pace)>;

/// Where [`Structured`] applies it is far ahead of the rest, and elsewhere it declines at once.
const AHEAD: Pace = Pace::at(800).from(10).up_to(100_000_000);

/// Tried in this order before the row for bases, if only the solutions are wanted. Each declines at once
/// unless the equations have its shape, and later if it finds infinitely many solutions.
fn shortcuts(job: &Job) -> &'static [&'static dyn Method<Zeros>] {
	match repertoire().has_rivals && !job.system.has_few_equations() {
		true => &[&Substitution, &PairsOverParameters],
		false => &[],
	}
}

#[rustfmt::skip]
fn row(job: &Job) -> Result<Row> {
	let (ring, has_few_equations) = (job.system.ring(), job.system.has_few_equations());
	// This tests the moduli of the field, so that no method pays for that.
	let can_factor = can_factor(ring.field())?;
	let needs_no_factors = job.form == Form::Chains || job.form == Form::Components && job.demand == Demand::Strong;
	let is_finite = ring.field().size().is_some();
	let (has_rivals, at) = (repertoire().has_rivals, Pace::at);
	Ok(match job.form {
		Form::Bases if !has_rivals || !can_factor => vec![(&WholeBasis, at(100))],
		_ if !has_rivals => vec![(&PlainLexBases, at(100))],
		_ if !can_factor && !needs_no_factors => vec![(&LexBases, at(100))],
		Form::Components if job.demand == Demand::Radical => vec![(&LexBases, at(100))],
		Form::Bases => vec![
			(&WholeBasis,             at(100)),
			(&PrimesOfProducts,       at(100).from(30).up_to(2000)),
		],
		Form::Pairs if has_few_equations && repertoire().prime_pairs_lead => vec![
			// The second chance is for systems whose primes or sections stall.
			(&LexBases,               at(60).pausing(800, 6000).up_to(30_000).saving()),
			(&PrimePairs,             at(100).from(350)),
			(&Subresultants,          at(10).from(600).up_to(300)),
			(&Structured,             AHEAD),
		],
		Form::Pairs if has_few_equations || has_parameters(ring.field()) => vec![
			(&LexBases,               at(100)),
			(&PrimePairs,             at(100).from(100).up_to(4000)),
			(&Subresultants,          at(100).from(200).up_to(800)),
			(&Structured,             AHEAD),
		],
		// Over a finite field, the test for promise costs as much as the answer, which needs no lifting.
		Form::Pairs => vec![
			(&LexBases,               at(100)),
			(&PrimesOfProducts,       at(50).from(30).up_to(250)),
			(&PrimePairsIfPromising,  at(if is_finite { 25 } else { 100 }).from(1500).up_to(4000)),
			(&Structured,             AHEAD),
		],
		Form::Chains if has_few_equations => vec![
			(&Subresultants,          at(100)),
			(&LexBases,               at(100).from(20).up_to(10_000)),
			(&PrimePairs,             at(80).from(100).up_to(4000)),
			(&Structured,             AHEAD),
		],
		// Subresultants lose on dense systems, which mostly have finitely many solutions.
		Form::Chains => vec![
			(&Subresultants,          at(100).up_to(10_000)),
			(&LexBases,               at(100).from(20)),
			(&PrimePairs,             at(80).from(100).up_to(1600)),
			(&Structured,             AHEAD),
		],
		Form::Section if job.floor == 0 => vec![
			(&SpecializedBasis,       at(100).up_to(30)),
			(&LexBases,               at(100).from(5)),
			(&Pivots(Bold),           at(15).from(5).up_to(10_000)),
			(&ReorderedSubresultants, at(15).from(5).up_to(3000)),
		],
		Form::Section => vec![
			(&SpecializedBasis,       at(100).up_to(30_000)),
			(&Pivots(Bold),           at(100).up_to(30_000)),
			(&ReorderedSubresultants, at(100).up_to(10_000)),
			(&Pivots(Cautious),       at(30).from(10)),
			(&LexBases,               at(30).from(100).up_to(10_000)),
		],
		Form::Closures => vec![
			(&LexBases,               at(100)),
			(&Subresultants,          at(100).from(30).up_to(24_000)),
			(&MinimalPrimes,          at(100).from(30).up_to(24_000)),
			(&Structured,             AHEAD),
		],
		Form::Primes => vec![
			(&Pivots(Bold),           at(100).up_to(30_000)),
			(&Pivots(Cautious),       at(40).from(10)),
			(&ReorderedSubresultants, at(25).from(10).up_to(3000)),
		],
		Form::Components if job.demand == Demand::Prime => vec![
			(&Pivots(Bold),           at(100).up_to(30_000)),
			(&Pivots(Cautious),       at(40).from(10)),
			(&ReorderedSubresultants, at(25).from(10).up_to(3000)),
			(&LexBases,               at(80).from(20).up_to(1200)),
			(&Subresultants,          at(25).from(100).up_to(500)),
			(&Structured,             AHEAD),
		],
		Form::Components => vec![
			(&Pivots(Bold),           at(80).up_to(30_000)),
			(&Pivots(Cautious),       at(30).from(10)),
			(&ReorderedSubresultants, at(20).from(10).up_to(3000)),
			(&LexBases,               at(80).from(20).up_to(1200)),
			(&MinimalPrimes,          at(80).from(20).up_to(3000)),
			(&Structured,             AHEAD),
		],
	})
}

impl Job {
	/// The pieces of the first method to finish. Bringing them into the form is part of its turns.
	pub(super) fn answer<R: Stored + Send + 'static>(&self, into_form: fn(Pieces, &Self) -> Result<R>) -> Result<R> {
		let (row, system) = (row(self)?, &self.system);
		let is_a_race = row.len() > 1;
		if is_a_race && let Some(pieces) = released_winner(self)? {
			return into_form(pieces, self);
		}
		let lead = row.iter().find(|(_, pace)| pace.is_endless());
		let bases_follow = matches!(self.form, Form::Pairs | Form::Chains) && lead.is_some_and(|(method, _)| !method.is_last_resort());
		let race = || {
			let outcome = self.race(&row, into_form).run();
			if bases_follow { self.or_by_bases(outcome, into_form) } else { outcome }
		};
		let options = (self.form as usize, self.demand as usize, self.closures);
		// A method that works alone has saved all its tasks itself.
		let key = || system.key("schedule").filter(|_| is_a_race).map(|key| key.with(&options));
		run_task(key, &[system.ring(), system.ideal().settings()], race)
	}

	/// For a job that is a task of its caller. The winner is given by its place in the row.
	pub(super) fn answer_and_winner<R: Send + 'static>(&self, into_form: fn(Pieces, &Self) -> Result<R>) -> Result<(R, usize)> {
		self.race(&row(self)?, into_form).result_and_winner()
	}

	fn race<P: 'static, R: Send + 'static>(&self, row: &Row<P>, into_form: fn(P, &Self) -> Result<R>) -> Race<R> {
		row.iter().enumerate().fold(Race::new(), |race, (place, &(method, pace))| {
			let (job, is_outsider) = (self.clone(), self.favourite.is_some_and(|own| own != place));
			let pace = if is_outsider { pace.slowed() } else { pace };
			race.with(pace, move || into_form(method.run(&job)?, &job))
		})
	}

	/// The outcome of another method, unless it has declined. Subresultants cannot refine an inseparable chain, and
	/// prime pairs can meet an unlucky prime, but lex bases take every system.
	pub(super) fn or_by_bases<R>(&self, outcome: Result<R>, into_form: fn(Pieces, &Self) -> Result<R>) -> Result<R> {
		match outcome {
			Err(Error::Unsupported(_) | Error::Limit(_)) => into_form(LexBases.run(self)?, self),
			outcome => outcome,
		}
	}
}

impl System<AnyField> {
	/// The solutions, by the first shortcut that takes them, or else as grevlex bases.
	pub(crate) fn zeros(&self) -> Result<Zeros> {
		let job = Job::new(self, Form::Bases, Demand::Prime);
		for method in shortcuts(&job) {
			match method.run(&job) {
				Err(Error::Unsupported(_)) => {}
				outcome => return outcome,
			}
		}
		let row: Row<Zeros> = vec![(&GrevlexBases, Pace::at(100)), (&Structured, AHEAD)];
		job.race(&row, |zeros, _| Ok(zeros)).run()
	}

	/// One grevlex basis of the closure of all solutions. If those are finitely many, it may give any number
	/// of bases instead, which share no zero. None of the bases is {1}.
	pub(crate) fn bases_of_closure(&self) -> Result<Vec<GroebnerBasis<AnyField>>> {
		let mut bases = Job::new(self, Form::Bases, Demand::Prime).answer(Pieces::into_bases)?;
		bases.retain(|basis| !basis.is_unit());
		Ok(bases)
	}
}
