//! Bases over a tower with parameters.
//!
//! F4 on fractions in lowest terms is usually fastest, but the fractions can swell. *Contraction*
//! makes variables of the parameters and of the roots above them. It has no fractions, but also works
//! out the special values of the parameters, which can be far harder. So the two take turns, with
//! growing budgets.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use num_bigint::BigUint;

use super::direct::{Direct, Mode};
use crate::extension::RationalFunctions;
use crate::field::Field;
use crate::field::erased::{AnyElement, AnyField};
use crate::groebner::engine::criteria::interreduce;
use crate::groebner::operations::{AnyOperation, Basis, Operation};
use crate::groebner::solver::Given;
use crate::poly::flatten::Flattening;
use crate::poly::lists::{in_ring, normalize_all};
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::Quotient;
use crate::work::{TryVec, keeps_first_methods, on_this_process, parallel};
use crate::{Error, Proof, Result, Settings};

type Ring = PolyRing<AnyField>;
type Poly = Polynomial<AnyField>;
type Found = Result<(Vec<Poly>, Proof)>;

/// Computes a basis over the constants of the tower.
type OverConstants = fn(&dyn AnyOperation, &Ring, &[Poly], &Settings) -> Found;

/// The reduced basis in the order of `ring`.
pub(crate) fn basis(
    ring: &Ring,
    inputs: &[Poly],
    given: Given,
    settings: &Settings,
    over_constants: OverConstants,
) -> Found {
    let flattening = Flattening::to_constants(ring);
    if flattening.is_standard() {
        return take_turns(ring, inputs, given, settings, over_constants);
    }
    let field = standard_field(&flattening)?;
    let (standard, inputs) = (ring.over(field.clone()), rewritten(inputs, &field)?);
    let (basis, proof) = take_turns(&standard, &inputs, given, settings, over_constants)?;
    Ok((rewritten(&basis, ring.field())?, proof))
}

/// The same field with all parameters adjoined first, since fractions of fractions are slow.
fn standard_field(flattening: &Flattening) -> Result<AnyField> {
    let (flat, count) = (flattening.ring(), flattening.parameters());
    let first = |count: usize| flat.selected(&Vec::from_iter(0..count), SharedOrder::Lex);
    let mut field = AnyField::new(&RationalFunctions::of_ring(first(count)));
    for (relation, root) in flattening.relations()?.iter().zip(count..) {
        let line = flat.selected(&[root], SharedOrder::Lex).over(field.clone());
        let modulus = Flattening::to_constants(&line).raise(&relation.truncated(&first(root + 1)));
        let modulus = modulus.monic()?.to_dense(0)?;
        field = AnyField::new(&Quotient::new(field, &flat.variables()[root], modulus));
    }
    Ok(field)
}

/// Multiples of the polynomials, over another way of writing their field.
fn rewritten(list: &[Poly], field: &AnyField) -> Result<Vec<Poly>> {
    let Some(ring) = list.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
    let [from, to] = [ring, &ring.over(field.clone())].map(Flattening::to_constants);
    list.iter().map(|f| Ok(to.raise(&from.lower(f)?))).try_vec()
}

fn take_turns(
    ring: &Ring,
    inputs: &[Poly],
    given: Given,
    settings: &Settings,
    over_constants: OverConstants,
) -> Found {
    const FIRST_BUDGET: u64 = 1 << 20;
    // Beyond the first turn, which method wins may depend on the threads, and the proof must not.
    let by_chance = if settings.certify { Proof::Exact } else { Proof::Probabilistic };
    let turn = |budget: u64| {
        let settings = Settings { budget: Some(budget), ..settings.clone() };
        let fractions = || on_fractions(ring, inputs, given, &settings, budget);
        let is_first = budget == FIRST_BUDGET;
        match if is_first { parallel::serially(fractions) } else { fractions() } {
            Ok(basis) if is_first && !keeps_first_methods() => Ok((basis, Proof::Exact)),
            Ok(basis) => Ok((basis, by_chance)),
            Err(_) => Ok((by_contraction(ring, inputs, &settings, over_constants)?, by_chance)),
        }
    };
    let mut budget = FIRST_BUDGET;
    loop {
        match on_this_process(|| turn(budget)) {
            Err(Error::Limit(_)) if budget < 1 << 48 => budget *= 4,
            found => return found,
        }
    }
}

fn on_fractions(
    ring: &Ring,
    inputs: &[Poly],
    given: Given,
    settings: &Settings,
    budget: u64,
) -> Result<Vec<Poly>> {
    let balance = Arc::new(budget.try_into().unwrap_or(i64::MAX).into());
    let metered = Metered { field: ring.field().clone(), balance };
    let moved = |list: &[Poly], field: &AnyField| -> Vec<_> {
        let Some(ring) = list.first().map(|f| f.ring().over(field.clone())) else { return vec![] };
        list.iter().map(|f| f.with_coefficients(&ring, Clone::clone)).collect()
    };
    let (field, solver) = (metered.clone().into_field(), &mut Direct::new(settings, Mode::Compute));
    let basis =
        Basis::from(given).run(solver, &ring.over(field.clone()), &moved(inputs, &field))?;
    if !metered.can_pay(0) {
        return Err(Error::Limit("the fractions grew".into()));
    }
    Ok(moved(&basis, ring.field()))
}

/// A basis over the constants in a block order, with the parameters lowest, is one over the tower too.
fn by_contraction(
    ring: &Ring,
    inputs: &[Poly],
    settings: &Settings,
    over_constants: OverConstants,
) -> Result<Vec<Poly>> {
    let flattening = Flattening::to_constants(ring);
    let generators = flattening.lower_ideal(&normalize_all(in_ring(ring, inputs))?)?;
    let way = if ring.shared_order().is_graded() { Basis::InOneRun } else { Basis::OfGenerators };
    let (basis, _) = over_constants(&way, flattening.ring(), &generators, settings)?;
    interreduce(basis.iter().map(|g| flattening.raise(g)).filter(|g| !g.is_zero()).collect())
}

/// A field that charges for its arithmetic, on the same elements. When the balance is spent, all
/// results are zero and nothing has an inverse, so whatever is running ends at once.
#[derive(Clone, Debug)]
struct Metered {
    field: AnyField,
    balance: Arc<AtomicI64>,
}

impl Metered {
    fn into_field(self) -> AnyField {
        AnyField::new(&self)
    }

    fn can_pay(&self, cost: u64) -> bool {
        let cost = cost.min(1 << 40) as i64;
        self.balance.load(Ordering::Relaxed) >= 0
            && self.balance.fetch_sub(cost, Ordering::Relaxed) >= cost
    }

    fn paid(&self, a: &AnyElement, b: &AnyElement, result: impl Fn() -> AnyElement) -> AnyElement {
        let cost = self.field.length(a).saturating_mul(self.field.length(b));
        if self.can_pay(cost) { result() } else { self.zero() }
    }
}

impl PartialEq for Metered {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
    }
}

impl Field for Metered {
    type Element = AnyElement;

    fn zero(&self) -> AnyElement {
        self.field.zero()
    }

    fn one(&self) -> AnyElement {
        self.field.one()
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        self.field.is_zero(a)
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        self.paid(a, b, || self.field.add(a, b))
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        self.field.neg(a)
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        self.paid(a, b, || self.field.mul(a, b))
    }

    fn inv(&self, a: &AnyElement) -> Option<AnyElement> {
        self.can_pay(0).then(|| self.field.inv(a))?
    }

    fn characteristic(&self) -> BigUint {
        self.field.characteristic()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{FieldName, WithField};
    use crate::groebner::plan::evaluate;

    struct BothWaysAgree;

    impl WithField for BothWaysAgree {
        type Output = ();

        fn run<F: Field>(self, field: F) {
            let (settings, given) = (Settings::new(), Given::Generators);
            for order in [SharedOrder::Lex, SharedOrder::Grevlex] {
                let ring = PolyRing::new(AnyField::new(&field), ["x", "y"]).unwrap().ordered(order);
                for generators in [
                    ["x^2/b + a*y - 1", "x*y - b"],
                    ["a*x*y - y", "b*y^2 + x*y"],
                    ["a*x - 1", "x - b"],
                ] {
                    let inputs = generators.map(|text| ring.parse(text).unwrap());
                    let direct = on_fractions(&ring, &inputs, given, &settings, 1 << 20).unwrap();
                    assert_eq!(
                        by_contraction(&ring, &inputs, &settings, evaluate).unwrap(),
                        direct
                    );
                    assert!(on_fractions(&ring, &inputs, given, &settings, 3).is_err());
                }
            }
        }
    }

    #[test]
    fn fractions_and_contraction_agree() {
        for name in [
            "Q(a,b)",
            "Q(a)(b)",
            "GF(4)(a,b)",
            "Q[a]/(a^2 + 1)(b)",
            "Q(a)[b]/(a*b^2 - 1)",
            "GF(2)(t)[a]/(a^2 + t)(b)",
        ] {
            name.parse::<FieldName>().unwrap().apply(BothWaysAgree);
        }
    }
}
