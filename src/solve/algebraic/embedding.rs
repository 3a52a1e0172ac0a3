//! Number fields inside the complex numbers.
//!
//! A system over such a field is solved as one over Q, with the generators as further unknowns. Only the
//! solutions at which those have the chosen values are kept.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::number::told_apart;
use super::point::Point;
use crate::decompose::System;
use crate::factor::{expect_factoring, height_above_rationals};
use crate::field::erased::AnyField;
use crate::field::{Field, Kind, Rationals};
use crate::poly::flatten::Flattening;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::solve::{Approximation, Coordinate};
use crate::{Error, Result};

/// Q or a number field, with a complex value for each generator.
///
/// ```
/// use chardec::{PolyRing, extension::Extension, field::Rationals, solve::Embedding};
///
/// let field = Extension::new(&PolyRing::new(Rationals, ["a"])?.parse("a^2 - 2")?)?;
/// let system = PolyRing::new(field.clone(), ["x"])?.system(["x = 1 + a"])?;
/// let found = Embedding::new(&field, &[("a", [-1.4, 0.0])])?.solve(&system)?;
/// assert_eq!(found.points().unwrap().exact(5)?[0][0].radical().unwrap(), "1 - sqrt(2)");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding {
    field: AnyField,
    names: Vec<String>,
    chosen: Approximation,
    /// So many tell the chosen values from their conjugates.
    digits: u32,
    pub(in crate::solve) degree: usize,
}

/// The name of the generator that is the positive root of `radicand` with this index.
pub(crate) fn root_name(radicand: &BigUint, index: u32) -> String {
    if index == 2 { format!("sqrt{radicand}") } else { format!("root{index}of{radicand}") }
}

/// The radicand and the index, if a constant of the field has such a name and is such a root.
pub(crate) fn as_root<F: Field>(
    field: &F,
    name: &str,
    value: &F::Element,
) -> Option<(BigUint, u32)> {
    let (index, radicand) = name
        .strip_prefix("sqrt")
        .map(|rest| ("2", rest))
        .or_else(|| name.strip_prefix("root")?.split_once("of"))?;
    let (radicand, index): (BigUint, u32) =
        (radicand.parse().ok()?, index.parse().ok().filter(|index| (2..=4096).contains(index))?);
    let is_right = radicand.bits() > 1
        && field.pow(value, &index.into()) == field.integer(&radicand.clone().into());
    is_right.then_some((radicand, index))
}

pub(crate) fn is_imaginary_unit<F: Field>(field: &F, name: &str, value: &F::Element) -> bool {
    ["I", "i", "ⅈ"].contains(&name) && field.mul(value, value) == field.neg(&field.one())
}

/// A ring over a number field as a lex ring over Q, with the generators lowest.
pub(crate) struct OverRationals {
    flattening: Flattening,
    there: Transport<AnyField, Rationals>,
    pub(crate) ring: PolyRing<Rationals>,
}

impl OverRationals {
    pub(crate) fn new(ring: &PolyRing<AnyField>) -> Result<Self> {
        let (flattening, field) = (Flattening::to_rationals(ring), ring.field());
        match flattening.ring().field().structure().kind {
            Kind::Rationals(map) if height_above_rationals(field).is_some() => {
                expect_factoring(field)?;
                let there = Transport::new(flattening.ring(), Rationals, map);
                Ok(Self { ring: there.ring().ordered(SharedOrder::Lex), flattening, there })
            }
            _ => Err(Error::Unsupported(format!(
                "real solutions and decimals need the field Q or a number field, not {}",
                field.name()
            ))),
        }
    }

    pub(crate) fn lower(&self, f: &Polynomial<AnyField>) -> Result<Polynomial<Rationals>> {
        Ok(self.there.forward(&self.flattening.lower(f)?).reordered(&self.ring))
    }

    fn relations(&self) -> Result<Vec<Polynomial<Rationals>>> {
        self.ring.import_all(&self.there.forward_all(&self.flattening.relations()?))
    }

    pub(in crate::solve) fn system(&self, system: &System<AnyField>) -> Result<System<Rationals>> {
        let lowered = system.mapped(&self.ring, |f| self.lower(f))?;
        let equations = [&self.relations()?, lowered.equations()].concat();
        System::from(lowered.ideal().derived(&self.ring, equations))
            .with_inequations(lowered.inequations().to_vec())
    }
}

impl Embedding {
    /// Gives each generator in `near` the root that is nearest to a real and an imaginary part. Others must
    /// say what they are by their names, as `sqrt2`, `root3of5` and `I` do. Q needs no choice.
    pub fn new<F: Field>(field: &F, near: &[(&str, [f64; 2])]) -> Result<Self> {
        Self::of_erased(AnyField::new(field), near)
    }

    fn of_erased(field: AnyField, near: &[(&str, [f64; 2])]) -> Result<Self> {
        let flat =
            OverRationals::new(&PolyRing::assemble(field.clone(), [].into(), SharedOrder::Lex))?;
        let names = flat.ring.variables().to_vec();
        if let Some((name, _)) = near.iter().find(|(name, _)| !names.iter().any(|own| own == name))
        {
            return Err(Error::Invalid(format!("`{name}` is no generator of {}", field.name())));
        }
        let (mut candidates, mut digits) =
            (vec![Approximation { coordinates: Vec::new(), is_real: true }], 16);
        if !names.is_empty()
            && let ControlFlow::Break(mut all) =
                System::new(&flat.ring, flat.relations()?)?.finitely_many()?
        {
            (candidates, digits) =
                told_apart(&Point::all_of(all.orbits.swap_remove(0), false)?, names.len(), digits)?;
        }
        let degree = candidates.len();
        for (v, name) in names.iter().enumerate() {
            let target = near
                .iter()
                .find(|own| own.0 == name)
                .map(|own| own.1)
                .or_else(|| by_its_name(&field, name));
            let chosen = nearest(
                &Vec::from_iter(candidates.iter().map(|own| &own.coordinates[v])),
                name,
                target,
            )?;
            candidates.retain(|own| !own.coordinates[v].is_apart_from(&chosen, 1));
        }
        Ok(Self { field, names, chosen: candidates.swap_remove(0), digits, degree })
    }

    /// Each generator with its value.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = (&str, &Coordinate)> {
        self.names.iter().map(String::as_str).zip(&self.chosen.coordinates)
    }

    /// Whether the whole field is real.
    pub fn is_real(&self) -> bool {
        self.chosen.is_real
    }

    pub(in crate::solve) fn expect_field<F: Field>(&self, field: &F) -> Result<()> {
        match self.field.name() == field.name() {
            true => Ok(()),
            false => Err(Error::Invalid(format!(
                "this is an embedding of {}, not of {}",
                self.field.name(),
                field.name()
            ))),
        }
    }

    /// Whether the first coordinates of a point are the chosen values.
    pub(in crate::solve) fn holds(&self, point: &Point) -> Result<bool> {
        let own = point.approximate(self.names.len(), self.digits)?;
        Ok(own
            .coordinates
            .iter()
            .zip(&self.chosen.coordinates)
            .all(|(a, b)| !a.is_apart_from(b, 1)))
    }
}

fn by_its_name(field: &AnyField, name: &str) -> Option<[f64; 2]> {
    let (_, value) = field.constants().into_iter().find(|(own, _)| own == name)?;
    if is_imaginary_unit(field, name, &value) {
        return Some([0.0, 1.0]);
    }
    let (radicand, index) = as_root(field, name, &value)?;
    let excess = radicand.bits().saturating_sub(53);
    let logarithm = (u64::try_from(radicand >> excess).ok()? as f64).log2() + excess as f64;
    Some([(logarithm / f64::from(index)).exp2(), 0.0])
}

fn nearest(values: &[&Coordinate], name: &str, target: Option<[f64; 2]>) -> Result<Coordinate> {
    let mut distinct: Vec<&Coordinate> = Vec::new();
    for value in values {
        distinct
            .extend(distinct.iter().all(|other| other.is_apart_from(value, 1)).then_some(*value));
    }
    let distance = |value: &Coordinate| {
        let [x, y] = value.to_floats();
        target.map_or(0.0, |[re, im]| (x - re).hypot(y - im))
    };
    distinct.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    if distinct.get(1).is_none_or(|second| distance(distinct[0]) < 0.99 * distance(second)) {
        return Ok(distinct[0].clone());
    }
    let shown = |value: &&Coordinate| match value.to_floats() {
        [re, 0.0] => format!("{re:.4}"),
        [re, im] => format!("{re:.4}{im:+.4}i"),
    };
    let roots: Vec<_> = distinct.iter().take(6).map(shown).collect();
    let more = if distinct.len() > roots.len() { ", ..." } else { "" };
    Err(Error::Invalid(format!(
        "pick a root for `{name}`, by a number that is nearest to one of {}{more}",
        roots.join(", ")
    )))
}
