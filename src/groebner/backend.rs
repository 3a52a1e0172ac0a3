//! The one place where a field gets its kernel.

use super::f4::{F4, Outcome, Setup, Sparse, Trace, normal_forms};
use super::fglm::fglm;
use crate::Result;
use crate::field::{Field, PrimeField, as_type, same_type};
use crate::kernel::{Kernel, PlainKernel, WordKernel};
use crate::poly::{PolyRing, Polynomial};

/// An F4 run that goes on up to a budget of work each time it is called.
pub(super) type Resumable<'a, F> =
    Box<dyn FnMut(u64) -> Result<Option<Outcome<Polynomial<F>>>> + 'a>;

/// The engine's services, on the polynomials of one ring.
pub(super) trait Backend<F: Field> {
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
}

pub(super) fn backend<F: Field>(ring: &PolyRing<F>) -> Box<dyn Backend<F>> {
    let (ring, field) = (ring.clone(), ring.field());
    if let Some(kernel) = as_type::<PrimeField>(field).copied().and_then(WordKernel::new) {
        let import = |_: &WordKernel, c: &F::Element| same_type::<_, u64>(c.clone()) as u32;
        return Box::new(Bridge {
            ring,
            kernel,
            import,
            export: |_: &WordKernel, c| same_type(u64::from(c)),
        });
    }
    let kernel = PlainKernel(field.clone());
    Box::new(Bridge {
        ring,
        kernel,
        import: |_: &PlainKernel<F>, c: &F::Element| c.clone(),
        export: |_: &PlainKernel<F>, c| c,
    })
}

impl Setup {
    pub(super) fn of<F: Field>(ring: &PolyRing<F>) -> Self {
        let (variables, order) = (ring.arity(), ring.shared_order().clone());
        Self { variables, order, known: 0, same_series: None, seed: None, learn: false }
    }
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
    fn import(&self, polynomials: &[Polynomial<F>]) -> Vec<Sparse<K::Scalar>> {
        let values = |p: &Polynomial<F>| {
            p.coefficients().iter().map(|c| (self.import)(&self.kernel, c)).collect()
        };
        polynomials
            .iter()
            .map(|p| Sparse { support: p.support().clone(), values: values(p) })
            .collect()
    }

    fn export(&self, polynomials: Vec<Sparse<K::Scalar>>) -> Vec<Polynomial<F>> {
        let values =
            |values: Vec<_>| values.into_iter().map(|c| (self.export)(&self.kernel, c)).collect();
        polynomials
            .into_iter()
            .map(|p| Polynomial::from_sorted(&self.ring, p.support, values(p.values)))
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
            let export = |Outcome { basis, trace, guessed }| Outcome {
                basis: self.export(basis),
                trace,
                guessed,
            };
            Ok(f4.advance(budget)?.map(export))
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
}
