//! Members of an ideal as combinations of its generators.
//!
//! With a tag variable for each generator and one more, e, the polynomials `e * f_i - e_i` span a
//! module once all products of tags are set to zero. If e is greatest, the normal form of `e * g`
//! is `sum(h_i * e_i)` with `g = sum(h_i * f_i)`. Being a normal form, it lifts from primes.

use super::Ideal;
use super::backend::backend;
use super::recipe::Recipe;
use super::run::{Problem, Run};
use crate::Result;
use crate::field::Field;
use crate::poly::order::{Block, Grevlex, Lex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};

/// So many first inputs span the module; each other one, `e * g`, loses its normal form.
#[derive(Debug)]
struct Relations(usize);

impl Recipe for Relations {
    fn follow<F: Field>(
        &self,
        run: &mut Run,
        ring: &PolyRing<F>,
        inputs: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let (module, targets) = inputs.split_at(self.0);
        let basis = run.solve(Problem::new(ring, Vec::new(), module.to_vec()))?;
        let forms = backend(ring).normal_forms(&basis, targets)?;
        targets.iter().zip(&forms).map(|(target, form)| target.minus(form).monic()).collect()
    }
}

impl<F: Field> Ideal<F> {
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
        let (ring, field, count) = (self.ring(), self.ring().field(), self.generators().len());
        let (n, e) = (ring.arity(), ring.arity() + count);
        let tagged = ring.extended(n, count + 1, SharedOrder::new(Block::new(n, Grevlex, Lex)));
        let tag = |variable: usize| tagged.power_of(variable, 1);
        let times_e = |f: &Polynomial<F>| f.padded(&tagged).times(&tag(e));
        let products = (n..=e).flat_map(|a| (a..=e).map(move |b| tag(a).times(&tag(b))));
        let generators =
            self.generators().iter().zip(n..).map(|(f, own)| Ok(times_e(f)?.minus(&tag(own))));
        let mut inputs = products.chain(generators).collect::<Result<Vec<_>>>()?;
        let recipe = Relations(inputs.len());
        inputs.extend(members.iter().map(times_e).collect::<Result<Vec<_>>>()?);
        let relations = self.follow(&recipe, &tagged, &inputs)?;
        let split = |(relation, target): (&Polynomial<F>, &Polynomial<F>)| {
            let leading =
                target.coefficients().first().map_or_else(|| field.one(), |c| field.neg(c));
            let relation = relation.monic()?.scaled(&leading);
            Ok((n..e).map(|own| relation.coefficient_of(own, 1).truncated(ring)).collect())
        };
        relations
            .generators()
            .iter()
            .zip(&inputs[recipe.0..])
            .map(split)
            .collect::<Result<_>>()
            .map(Some)
    }
}
