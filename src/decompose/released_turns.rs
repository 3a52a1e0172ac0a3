//! Finds the results of races in checkpoints of the second release, which saved each turn as a task.

use super::component::Component;
use super::job::{Form, Job};
use super::pieces::Pieces;
use crate::work::{Key, Stored, TryVec, Turns, recorded_turns, rely_on};
use crate::{Proof, Result};

/// The names, options and budgets here are those of that release, and make up the keys of its records.
pub(super) fn released_winner(job: &Job) -> Result<Option<Pieces>> {
	let (demand, closures) = (job.demand as usize, job.closures);
	let key = |name| job.system.key(name);
	match job.form {
		Form::Pairs => {
			let key = || Some(key("pairs")?.with(&(demand, closures)));
			turns(job, &key, &[&[100, 600], &[200, 1200]], |pairs| Ok(Pieces::Pairs(pairs)))
		}
		Form::Chains => {
			let key = || Some(key("triangularize")?.with(&(demand, closures)));
			let budgets: [&[u64]; 3] = [&[20, 300, 3000, 20_000], &[20, 300, 3000, 10_000], &[0, 500, 1500]];
			turns(job, &key, &budgets, |chains| Ok(Pieces::Chains(chains)))
		}
		Form::Components => {
			let key = || Some(key("components")?.with(&demand));
			let budgets: [&[u64]; 3] = [&[20, 300, 3500, 30_000], &[8, 80, 700, 3000], &[8, 80, 700, 3000]];
			turns(job, &key, &budgets, |ideals: Vec<(usize, Vec<_>)>| {
				let component = |(dimension, list): &(_, Vec<_>)| Component::new(&job.system, *dimension, list);
				Ok(Pieces::of_ideals(ideals.iter().map(component).try_vec()?, job))
			})
		}
		Form::Closures => {
			let budgets: [&[u64]; 3] = [&[30, 200, 1200, 6000, 24_000]; 3];
			turns(job, &|| key("closures"), &budgets, |(pairs, chains): (_, Vec<_>)| {
				Ok(if chains.is_empty() { Pieces::Pairs(pairs) } else { Pieces::Chains(chains) })
			})
		}
		Form::Bases | Form::Primes | Form::Section => Ok(None),
	}
}

fn turns<R: Stored>(
	job: &Job,
	key: &dyn Fn() -> Option<Key>,
	budgets: &[&[u64]],
	pieces: impl Fn(R) -> Result<Pieces>,
) -> Result<Option<Pieces>> {
	Ok(match recorded_turns::<(R, Proof)>(key, &[job.system.ring(), job.system.ideal().settings()], budgets)? {
		Turns::Won((result, proof)) => {
			rely_on(proof);
			Some(pieces(result)?)
		}
		Turns::Lost | Turns::Undecided => None,
	})
}
