//! Submodules of a free module, as ideals in a ring with more variables.
//!
//! Each generator f_i gets a *tag* variable t_i, and each coordinate a greater one, e_j. Once all
//! products of tags are set to zero, the polynomials `f_i - t_i` span a module in which the e_j can be
//! eliminated. What is left are the syzygies, and the normal form of a member is `sum(h_i * t_i)` for
//! its cofactors h_i. Both are the same modulo almost all primes, so they lift.

use crate::Result;
use crate::field::Field;
use crate::groebner::Ideal;
use crate::groebner::engine::division::normal_forms;
use crate::groebner::operations::{Inputs, Many, Operation};
use crate::groebner::solver::Solver;
use crate::poly::order::{Block, Grevlex, Lex, SharedOrder, Weighted};
use crate::poly::{MAX_EXPONENT, PolyRing, Polynomial, degree};
use crate::work::TryVec;

type Vector<F> = Vec<Polynomial<F>>;

pub(super) struct Module<'a, F: Field> {
	/// Has the ring and the settings.
	pub(super) context: &'a Ideal<F>,
	/// The length of each generator.
	pub(super) rank: usize,
	pub(super) generators: &'a [Vector<F>],
}

/// Gives each target minus its normal form, which is the element of the module that relates the two.
#[derive(Clone)]
struct Relations {
	module: Many,
	targets: Many,
}

impl Operation for Relations {
	fn key(&self) -> String {
		format!("Relations({})", self.module.count)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let (module, targets) = (&inputs[self.module], &inputs[self.targets]);
		let basis = solver.extend(ring, Vec::new(), module.to_vec())?;
		let forms = normal_forms(ring, &basis, targets)?;
		targets.iter().zip(&forms).map(|(target, form)| target.minus(form).monic()).try_vec()
	}
}

/// By Schreyer's theorem, the remainders of the pairs generate the syzygies, and need no pairs of their own.
#[derive(Clone)]
struct Syzygies {
	first_tag: usize,
	first_coordinate: usize,
}

impl Operation for Syzygies {
	fn key(&self) -> String {
		format!("Syzygies({}, {})", self.first_tag, self.first_coordinate)
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let mut basis = match solver.schreyer(ring, inputs, self.first_coordinate)? {
			Some(found) => found,
			None => solver.extend(ring, Vec::new(), with_products_of_tags(ring, self.first_tag, inputs.to_vec())?)?,
		};
		basis.retain(|g| {
			let (lower, coordinates) = g.monomial(0).split_at(self.first_coordinate);
			degree(coordinates) == 0 && degree(&lower[self.first_tag..]) == 1
		});
		Ok(basis)
	}
}

fn with_products_of_tags<F: Field>(ring: &PolyRing<F>, first_tag: usize, vectors: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
	let (end, tag) = (ring.arity(), |v: usize| ring.power_of(v, 1));
	let products = (first_tag..end).flat_map(|a| (a..end).map(move |b| tag(a).times(&tag(b))));
	products.chain(vectors.into_iter().map(Ok)).try_vec()
}

impl<F: Field> Module<'_, F> {
	fn first_tag(&self) -> usize {
		self.context.ring().arity()
	}

	fn first_coordinate(&self) -> usize {
		self.first_tag() + self.generators.len()
	}

	fn tagged_ring(&self, order: SharedOrder) -> PolyRing<F> {
		self.context.ring().extended(self.first_tag(), self.generators.len() + self.rank, order)
	}

	fn encode(&self, tagged: &PolyRing<F>, vector: &[Polynomial<F>]) -> Polynomial<F> {
		let entry = |(f, e): (&Polynomial<F>, usize)| {
			f.map_monomials(tagged, |old, new| {
				new[..old.len()].copy_from_slice(old);
				new[e] = 1;
			})
		};
		tagged.sum(vector.iter().zip(self.first_coordinate()..).map(entry))
	}

	/// What multiplies each of the variables `tags`.
	fn decode(&self, f: &Polynomial<F>, tags: std::ops::Range<usize>) -> Vector<F> {
		tags.map(|tag| f.coefficient_of(tag, 1).truncated(self.context.ring())).collect()
	}

	fn tagged_generators(&self, tagged: &PolyRing<F>) -> Vec<Polynomial<F>> {
		let own = self.generators.iter().zip(self.first_tag()..);
		own.map(|(f, tag)| self.encode(tagged, f).minus(&tagged.power_of(tag, 1))).collect()
	}

	pub(super) fn syzygies(&self) -> Result<Vec<Vector<F>>> {
		let (first_tag, first_coordinate) = (self.first_tag(), self.first_coordinate());
		// A tag weighs as much as its generator, as in Schreyer's order.
		let weight = |f: &Vector<F>| {
			let top = f.iter().filter_map(Polynomial::degree).max();
			top.unwrap_or(0).min(MAX_EXPONENT.into()) as u32
		};
		let tags: Vec<u32> = self.generators.iter().map(weight).collect();
		let graded = Weighted::new([vec![1; first_tag], tags, vec![0; self.rank]].concat(), Grevlex);
		let eliminating = [vec![0; first_coordinate], vec![1; self.rank]].concat();
		let tagged = self.tagged_ring(SharedOrder::new(Weighted::new(eliminating, graded)));
		let operation = Syzygies { first_tag, first_coordinate };
		let found = self.context.apply(&operation, &tagged, &self.tagged_generators(&tagged))?;
		Ok(found.generators().iter().map(|g| self.decode(g, first_tag..first_coordinate)).collect())
	}

	/// For each of `members`, the factors of the generators that sum to it. `None` if one has none.
	pub(super) fn cofactors(&self, members: &[Vector<F>]) -> Result<Option<Vec<Vector<F>>>> {
		let (n, e) = (self.first_tag(), self.first_coordinate());
		let tagged = self.tagged_ring(SharedOrder::new(Block::new(n, Grevlex, Lex)));
		let targets: Vec<_> = members.iter().map(|member| self.encode(&tagged, member)).collect();
		let mut inputs = Inputs::new();
		let module = inputs.many(&with_products_of_tags(&tagged, n, self.tagged_generators(&tagged))?);
		let operation = Relations { module, targets: inputs.many(&targets) };
		let relations = self.context.apply(&operation, &tagged, inputs.all())?;
		let mut found = Vec::new();
		for (relation, target) in relations.generators().iter().zip(&targets) {
			let leading = target.coefficients().first().cloned();
			let relation = relation.monic()?.scaled(&leading.unwrap_or_else(|| tagged.field().one()));
			let form = target.minus(&relation);
			if form.leading_variable() >= Some(e) {
				return Ok(None);
			}
			found.push(self.decode(&form, n..e));
		}
		Ok(Some(found))
	}
}

impl<F: Field> Ideal<F> {
	fn with_module<T>(&self, job: impl FnOnce(Module<F>) -> T) -> T {
		let generators = &Vec::from_iter(self.generators().iter().map(|f| vec![f.clone()]));
		job(Module { context: self, rank: 1, generators })
	}

	/// Generators of the syzygies: the lists h with `h[0] * f[0] + h[1] * f[1] + ... = 0` for the
	/// generators f. This is the [kernel](crate::PolyMatrix::kernel) of a matrix with one row.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// assert_eq!(format!("{:?}", ring.ideal(["x^2", "x*y"])?.syzygies()?), "[[y, -x]]");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn syzygies(&self) -> Result<Vec<Vec<Polynomial<F>>>> {
		self.with_module(|module| module.syzygies())
	}

	/// For each of `members`, polynomials h with `member = h[0] * f[0] + h[1] * f[1] + ...` for the
	/// generators f. `None` if one is not in the ideal.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, order::Lex};
	///
	/// let ring = PolyRing::new(Rationals, ["x"])?;
	/// let ideal = ring.ideal(["x^2 + 1", "x"])?;
	/// let cofactors = ideal.cofactors(ideal.basis(Lex)?.polynomials())?;
	/// assert_eq!(cofactors, Some(vec![vec![ring.one(), ring.parse("-x")?]]));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn cofactors(&self, members: &[Polynomial<F>]) -> Result<Option<Vec<Vec<Polynomial<F>>>>> {
		if !self.graded()?.reduces_to_zero(members)? {
			return Ok(None);
		}
		let members: Vec<_> = members.iter().map(|g| vec![g.clone()]).collect();
		self.with_module(|module| module.cofactors(&members))
	}
}
