//! F4, FGLM and division on one kernel, for the polynomials of one ring.

use super::dependences::{Dependence, dependences};
use super::f4::{F4, Outcome, Setup, Sparse, Trace, normal_forms};
use super::fglm::fglm;
use super::krylov::Algebra;
use crate::Result;
use crate::field::Field;
use crate::kernel::Kernel;
use crate::poly::{PolyRing, Polynomial, Transport};

/// An F4 run that goes on up to a budget of work each time it is called.
pub(crate) type Resumable<'a, F> =
    Box<dyn FnMut(u64) -> Result<Option<Outcome<Polynomial<F>>>> + 'a>;

/// The engine's services, on the polynomials of one ring.
pub(crate) trait Backend<F: Field> {
    fn start(&self, setup: Setup, inputs: &[Polynomial<F>]) -> Result<Resumable<'_, F>>;
    fn replay(&self, trace: &Trace, inputs: &[Polynomial<F>])
    -> Result<Option<Vec<Polynomial<F>>>>;
    fn normal_forms(
        &self,
        basis: &[Polynomial<F>],
        dividends: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>>;
    /// Converts `basis`, of a ring with another order, into this ring.
    fn fglm(&self, basis: &[Polynomial<F>], staircase: &[Vec<u32>]) -> Result<Vec<Polynomial<F>>>;
    /// As [`Algebra::projections`].
    fn projections(
        &self,
        of: Multiplication<F>,
        functional: &[F::Element],
    ) -> Result<Vec<Vec<F::Element>>>;
    /// As [`Algebra::coordinates`].
    fn coordinates(&self, of: Multiplication<F>, f: &[F::Element]) -> Result<Vec<F::Element>>;
    fn dependences(&self, vectors: &[Vec<F::Element>]) -> Result<Vec<Dependence<F::Element>>>;
}

/// Multiplication by a variable modulo a basis, whose staircase runs in decreasing order.
pub(crate) struct Multiplication<'a, F: Field> {
    pub(super) basis: &'a [Polynomial<F>],
    pub(super) staircase: &'a [Vec<u32>],
    pub(super) variable: usize,
}

pub(super) fn bridge<F: Field, K: Kernel>(
    ring: &PolyRing<F>,
    kernel: K,
    import: impl Fn(&K, &F::Element) -> K::Scalar + 'static,
    export: impl Fn(&K, K::Scalar) -> F::Element + 'static,
) -> Box<dyn Backend<F>> {
    Box::new(Bridge { ring: ring.clone(), kernel, import, export })
}

/// A kernel with the conversions between its scalars and the field's elements.
struct Bridge<F: Field, K, Import, Export> {
    ring: PolyRing<F>,
    kernel: K,
    import: Import,
    export: Export,
}

impl<F: Field, K: Kernel, Import, Export> Bridge<F, K, Import, Export>
where
    Import: Fn(&K, &F::Element) -> K::Scalar,
    Export: Fn(&K, K::Scalar) -> F::Element,
{
    fn scalars(&self, elements: &[F::Element]) -> Vec<K::Scalar> {
        elements.iter().map(|c| (self.import)(&self.kernel, c)).collect()
    }

    fn elements(&self, scalars: Vec<K::Scalar>) -> Vec<F::Element> {
        scalars.into_iter().map(|c| (self.export)(&self.kernel, c)).collect()
    }

    fn algebra<'a>(&'a self, of: &Multiplication<'a, F>) -> Algebra<'a, K> {
        let (setup, basis) = (Setup::of(&self.ring), self.import(of.basis));
        Algebra { kernel: &self.kernel, setup, basis, staircase: of.staircase }
    }

    fn import(&self, polynomials: &[Polynomial<F>]) -> Vec<Sparse<K::Scalar>> {
        let values = |p: &Polynomial<F>| self.scalars(p.coefficients());
        polynomials
            .iter()
            .map(|p| Sparse { support: p.support().clone(), values: values(p) })
            .collect()
    }

    fn export(&self, polynomials: Vec<Sparse<K::Scalar>>) -> Vec<Polynomial<F>> {
        polynomials
            .into_iter()
            .map(|p| Polynomial::from_sorted(&self.ring, p.support, self.elements(p.values)))
            .collect()
    }
}

impl<F: Field, K: Kernel, Import, Export> Backend<F> for Bridge<F, K, Import, Export>
where
    Import: Fn(&K, &F::Element) -> K::Scalar,
    Export: Fn(&K, K::Scalar) -> F::Element,
{
    fn start(&self, setup: Setup, inputs: &[Polynomial<F>]) -> Result<Resumable<'_, F>> {
        let mut f4 = F4::new(&self.kernel, setup, self.import(inputs))?;
        Ok(Box::new(move |budget| {
            Ok(f4.advance(budget)?.map(|outcome| outcome.map(|basis| self.export(basis))))
        }))
    }

    fn replay(
        &self,
        trace: &Trace,
        inputs: &[Polynomial<F>],
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        Ok(trace.replay(&self.kernel, self.import(inputs))?.map(|basis| self.export(basis)))
    }

    fn normal_forms(
        &self,
        basis: &[Polynomial<F>],
        dividends: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let (basis, dividends) = (self.import(basis), self.import(dividends));
        Ok(self.export(normal_forms(&self.kernel, &Setup::of(&self.ring), &basis, &dividends)?))
    }

    fn fglm(&self, basis: &[Polynomial<F>], staircase: &[Vec<u32>]) -> Result<Vec<Polynomial<F>>> {
        let (source, target) = (Setup::of(basis[0].ring()), self.ring.shared_order());
        Ok(self.export(fglm(&self.kernel, &source, &self.import(basis), staircase, target)?))
    }

    fn projections(
        &self,
        of: Multiplication<F>,
        functional: &[F::Element],
    ) -> Result<Vec<Vec<F::Element>>> {
        let sequences = self.algebra(&of).projections(of.variable, self.scalars(functional))?;
        Ok(sequences.into_iter().map(|sequence| self.elements(sequence)).collect())
    }

    fn coordinates(&self, of: Multiplication<F>, f: &[F::Element]) -> Result<Vec<F::Element>> {
        Ok(self.elements(self.algebra(&of).coordinates(of.variable, &self.scalars(f))?))
    }

    fn dependences(&self, vectors: &[Vec<F::Element>]) -> Result<Vec<Dependence<F::Element>>> {
        let found = dependences(&self.kernel, &mut vectors.iter().map(|v| self.scalars(v)))?;
        Ok(found.into_iter().map(|own| own.map(|c| (self.export)(&self.kernel, c))).collect())
    }
}

/// `None` if a kernel does not take the field.
pub(super) type Choice<F> = Option<Box<dyn Backend<F>>>;

/// The backend that `choose` finds for another form of the field.
pub(super) fn transported<F: Field, G: Field>(
    there: Transport<F, G>,
    choose: fn(&PolyRing<G>) -> Choice<G>,
) -> Choice<F> {
    Some(Box::new(Transported { inner: choose(there.ring())?, there }))
}

struct Transported<F: Field, G: Field> {
    there: Transport<F, G>,
    inner: Box<dyn Backend<G>>,
}

impl<F: Field, G: Field> Backend<F> for Transported<F, G> {
    fn start(&self, setup: Setup, inputs: &[Polynomial<F>]) -> Result<Resumable<'_, F>> {
        let mut inner = self.inner.start(setup, &self.there.forward_all(inputs))?;
        Ok(Box::new(move |budget| {
            Ok(inner(budget)?.map(|outcome| outcome.map(|basis| self.there.backward_all(basis))))
        }))
    }

    fn replay(
        &self,
        trace: &Trace,
        inputs: &[Polynomial<F>],
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        let basis = self.inner.replay(trace, &self.there.forward_all(inputs))?;
        Ok(basis.map(|basis| self.there.backward_all(basis)))
    }

    fn normal_forms(
        &self,
        basis: &[Polynomial<F>],
        dividends: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let [basis, dividends] = [basis, dividends].map(|list| self.there.forward_all(list));
        Ok(self.there.backward_all(self.inner.normal_forms(&basis, &dividends)?))
    }

    fn fglm(&self, basis: &[Polynomial<F>], staircase: &[Vec<u32>]) -> Result<Vec<Polynomial<F>>> {
        Ok(self.there.backward_all(self.inner.fglm(&self.there.forward_all(basis), staircase)?))
    }

    fn projections(
        &self,
        of: Multiplication<F>,
        functional: &[F::Element],
    ) -> Result<Vec<Vec<F::Element>>> {
        let (basis, map) = (&self.there.forward_all(of.basis), self.there.map().each());
        let of = Multiplication { basis, staircase: of.staircase, variable: of.variable };
        Ok(map.each().backward(self.inner.projections(of, &map.view(&functional.to_vec()))?))
    }

    fn coordinates(&self, of: Multiplication<F>, f: &[F::Element]) -> Result<Vec<F::Element>> {
        let (basis, map) = (&self.there.forward_all(of.basis), self.there.map().each());
        let of = Multiplication { basis, staircase: of.staircase, variable: of.variable };
        Ok(map.backward(self.inner.coordinates(of, &map.view(&f.to_vec()))?))
    }

    fn dependences(&self, vectors: &[Vec<F::Element>]) -> Result<Vec<Dependence<F::Element>>> {
        let map = self.there.map();
        let found = self.inner.dependences(&map.each().each().view(&vectors.to_vec()))?;
        Ok(found.into_iter().map(|own| own.map(|c| map.backward(c))).collect())
    }
}
