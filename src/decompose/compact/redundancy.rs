//! Dropping the pairs that lie inside others.

use super::{Compact, FinishedPair};
use crate::Result;
use crate::field::Field;
use crate::triangular::covering::drop_covered;

impl<F: Field> Compact<F> {
    pub(super) fn drop_redundant(&mut self) -> Result<()> {
        let mut found = std::mem::take(&mut self.found);
        drop_covered(&mut found, |inner, outer| self.lies_inside(inner, outer))?;
        self.found = found;
        Ok(())
    }

    /// Compares the sets Z(C / ini C), without the zeros of the inequations.
    fn lies_inside(&self, inner: &FinishedPair<F>, outer: &FinishedPair<F>) -> Result<bool> {
        let (basis, generators) = (&inner.graded, outer.graded.polynomials());
        if inner.pair.dimension() > outer.pair.dimension() {
            return Ok(false);
        }
        if inner.is_radical {
            if !basis.includes(&outer.graded)? {
                return Ok(false);
            }
        } else {
            for g in generators.chunks(1) {
                if self.part(basis, &[], g, inner.pair.dimension())?.is_some() {
                    return Ok(false);
                }
            }
        }
        if basis.normal_forms(&outer.initials)?.iter().any(|initial| initial.is_zero()) {
            return Ok(false);
        }
        for initial in outer.initials.chunks(1) {
            if self.part(basis, initial, &inner.initials, 0)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decompose::compact::Demand;
    use crate::field::PrimeField;
    use crate::poly::PolyRing;
    use crate::poly::order::{Grevlex, Lex};
    use crate::triangular::CharacteristicPair;

    /// Which of these strong pairs are kept. Those with a square are not radical.
    fn kept(bases: &[&str]) -> Vec<bool> {
        let ring = PolyRing::new(PrimeField::new(101).unwrap(), ["a", "b", "x"]).unwrap();
        let graded = ring.with_order(Grevlex).unwrap();
        let found = |text: &&str| {
            let ideal = ring.ideal(text.split(',')).unwrap();
            let pair = CharacteristicPair::new(ideal.basis(Lex).unwrap()).unwrap();
            let initials =
                graded.import_all(&pair.triangular_set().distinct_initials().unwrap()).unwrap();
            FinishedPair {
                pair,
                graded: ideal.basis(Grevlex).unwrap(),
                initials,
                is_radical: !text.contains(")^2"),
            }
        };
        let mut compact = Compact {
            ring: graded.clone(),
            settings: Default::default(),
            demand: Demand::Strong,
            covers_boundaries: true,
            tests_slices: false,
            takes_shortcuts: true,
            excluded: Vec::new(),
            found: bases.iter().map(found).collect(),
        };
        compact.drop_redundant().unwrap();
        bases
            .iter()
            .map(|text| compact.found.iter().any(|kept| kept.pair == found(text).pair))
            .collect()
    }

    #[test]
    fn a_pair_goes_just_if_it_lies_inside_another_and_off_its_initials() {
        for (other, is_needed) in [
            ("a - 1, b - 2, x - 2", false),
            ("a - 1, b - 2, x - 3", true),
            ("a, b, x - 1", true),
            ("b - a, x - 1", true),
            ("a*b - 1, x - b^2", false),
            ("(a - 1)^2, b - 2, x - 2", false),
            ("(a - 1)^2, b - 2, x - 3", true),
            ("(a*x - b)^2 + a", true),
        ] {
            assert_eq!(kept(&["a*x - b", other]), [true, is_needed], "{other}");
            assert_eq!(kept(&[other, "a*x - b"]), [is_needed, true], "{other}");
        }
        assert_eq!(kept(&["a - 1, b, x", "a^2 - 1, b, x"]), [false, true]);
        assert_eq!(kept(&["x - a", "(x - a)^2"]), [true, false]);
    }
}
