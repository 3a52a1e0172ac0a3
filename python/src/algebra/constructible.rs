//! Constructible sets, in the canonical form of Brunat and Montes.
//!
//! A set S has the closure C1. What C1 has beyond S has the closure C2, what S has in C2 has the closure C3, and so on.
//! These levels fall in dimension, and a point is in S if it lies in an odd number of them.

use chardec::internal::AnyField;
use chardec::{Result, System};

use super::Ideal;
use super::variety::{Variety, maximal};
use crate::{Poly, PolyRing};

#[derive(Clone)]
pub struct Constructible {
    ring: PolyRing,
    /// The components of each level, as [`maximal`] lists them. No level is empty.
    levels: Vec<Vec<Variety>>,
    /// The hypersurfaces that the set was made with. They are the likeliest inequations of a system for it.
    cuts: Vec<Poly>,
}

impl Constructible {
    /// From the ideals of the components of a set's levels. Over a larger field than before, these can split.
    pub fn from_levels(ring: &PolyRing, levels: Vec<Vec<Vec<Poly>>>) -> Result<Self> {
        let level = |ideals: Vec<Vec<Poly>>| {
            let split = ideals.into_iter().map(|generators| Variety::components_of(&Ideal::new(ring, generators)?));
            maximal(split.collect::<Result<Vec<_>>>()?.concat())
        };
        Ok(Self::new(ring, levels.into_iter().map(level).collect::<Result<_>>()?))
    }

    pub(super) fn new(ring: &PolyRing, mut levels: Vec<Vec<Variety>>) -> Self {
        levels.retain(|level| !level.is_empty());
        let hypersurfaces = levels.iter().flatten().map(Variety::equations).filter(|equations| equations.len() == 1);
        Self { ring: ring.clone(), cuts: hypersurfaces.flatten().cloned().collect(), levels }
    }

    pub fn cuts(&self) -> &[Poly] {
        &self.cuts
    }

    pub fn with_cuts(mut self, cuts: &[Poly]) -> Self {
        for h in cuts {
            if !self.cuts.contains(h) {
                self.cuts.push(h.clone());
            }
        }
        self
    }

    pub(super) fn zeros(ring: &PolyRing, equations: &[Poly]) -> Result<Self> {
        let equations = equations.iter().map(|f| f.to_ring(ring)).collect::<Result<_>>()?;
        Self::from_levels(ring, vec![vec![equations]])
    }

    pub fn solutions(system: &System<AnyField>) -> Result<Self> {
        Self::without_zeros(system.ring(), maximal(Variety::components_of_closure(system)?)?, system.inequations())
    }

    /// No inequation may vanish on a whole component of `closure`.
    fn without_zeros(ring: &PolyRing, closure: Vec<Variety>, inequations: &[Poly]) -> Result<Self> {
        let mut holes = Vec::new();
        for component in closure.iter().filter(|component| component.dimension() > 0) {
            for h in inequations {
                holes.extend(Variety::components_of(&component.ideal().sum(&h.clone().into())?)?);
            }
        }
        Ok(Self::new(ring, vec![closure, maximal(holes)?]).with_cuts(inequations))
    }

    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// The equations of each component of each level.
    pub fn levels(&self) -> Vec<Vec<&[Poly]>> {
        self.levels.iter().map(|level| level.iter().map(Variety::equations).collect()).collect()
    }

    fn level(&self, index: usize) -> &[Variety] {
        self.levels.get(index).map_or(&[], Vec::as_slice)
    }

    pub fn dimension(&self) -> Option<usize> {
        self.level(0).first().map(Variety::dimension)
    }

    pub fn closure(&self) -> Self {
        Self::new(&self.ring, vec![self.level(0).to_vec()])
    }

    /// The number of levels that contain `variety`. It decides on all its points outside the next level.
    fn depth(&self, variety: &Variety) -> Result<usize> {
        let mut depth = 0;
        while variety.lies_in_any(self.level(depth))? {
            depth += 1;
        }
        Ok(depth)
    }

    /// The points for which `rule` holds, when it is told whether they are in this set and in the other.
    pub fn combine(&self, other: &Self, rule: impl Fn(bool, bool) -> bool) -> Result<Self> {
        let mut levels = vec![vec![Variety::of_prime(Ideal::new(&self.ring, [])?)?]];
        while let Some(last) = levels.last().filter(|last| !last.is_empty()) {
            let is_sought = |a, b| rule(a, b) == (levels.len() % 2 == 1);
            levels.push(self.closure_of_sought(other, last.clone(), is_sought)?);
        }
        Ok(Self::new(&self.ring, levels.split_off(1)).with_cuts(&self.cuts).with_cuts(&other.cuts))
    }

    /// The components of the closure of the points in `open` that are sought.
    fn closure_of_sought(
        &self,
        other: &Self,
        mut open: Vec<Variety>,
        is_sought: impl Fn(bool, bool) -> bool,
    ) -> Result<Vec<Variety>> {
        let mut found = Vec::new();
        // The greatest go first, so that none is searched twice, or inside one that is found.
        while let Some(greatest) = (0..open.len()).max_by_key(|&k| open[k].dimension()) {
            let variety = open.swap_remove(greatest);
            if variety.lies_in_any(&found)? {
                continue;
            }
            let depths = (self.depth(&variety)?, other.depth(&variety)?);
            let (a, b) = (depths.0 % 2 == 1, depths.1 % 2 == 1);
            if is_sought(a, b) {
                found.push(variety);
                continue;
            }
            // A point that is sought differs from the general one in a set, so it lies in that set's next level.
            let (own, others) = (self.level(depths.0), other.level(depths.1));
            let next = match (is_sought(!a, b), is_sought(a, !b)) {
                (true, true) => [own, others],
                (true, false) => [own, &[]],
                (false, true) => [others, &[]],
                (false, false) if is_sought(!a, !b) => [if own.len() <= others.len() { own } else { others }, &[]],
                (false, false) => continue,
            };
            for boundary in next.into_iter().flatten() {
                for component in variety.meet(boundary)? {
                    if !open.contains(&component) {
                        open.push(component);
                    }
                }
            }
        }
        maximal(found)
    }

    pub(super) fn without(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a && !b)
    }

    /// Systems whose solutions are disjoint and make up the set. Each has an irreducible closure.
    pub fn parts(&self) -> Result<Vec<System<AnyField>>> {
        let (mut rest, mut parts) = (self.clone(), Vec::new());
        while let Some(component) = rest.level(0).first() {
            let inequations = avoiding(component, rest.level(1))?;
            let part = Self::without_zeros(&self.ring, vec![component.clone()], &inequations)?;
            parts.push(System::new(&self.ring, component.equations().to_vec())?.with_inequations(inequations)?);
            rest = rest.without(&part)?;
        }
        Ok(parts)
    }

    /// One system with just these solutions, if its inequations are found among the cuts or the equations of the holes.
    pub fn as_system(&self) -> Result<Option<System<AnyField>>> {
        let (closure, holes) = (self.level(0), self.level(1));
        // An inequation leaves holes of codimension 1.
        let is_cut_out = |hole: &Variety| closure.iter().any(|component| component.dimension() == hole.dimension() + 1);
        if self.levels.len() > 2 || !holes.iter().all(is_cut_out) {
            return Ok(None);
        }
        let (mut rest, mut inequations) = (self.closure(), Vec::new());
        let mut suffice = |candidates: &[Poly]| -> Result<bool> {
            for h in candidates {
                if rest.levels == self.levels {
                    break;
                }
                let zeros = Self::zeros(&self.ring, std::slice::from_ref(h))?;
                let smaller = rest.without(&zeros)?;
                if smaller.levels != rest.levels && self.without(&zeros)?.levels == self.levels {
                    rest = smaller;
                    inequations.push(h.clone());
                }
            }
            Ok(rest.levels == self.levels)
        };
        let of_holes = Vec::from_iter(holes.iter().flat_map(Variety::equations).cloned());
        if !(suffice(&self.cuts)? || suffice(&of_holes)? || suffice(&self.vanishing_on(holes)?)?) {
            return Ok(None);
        }
        System::new(&self.ring, self.vanishing_on(closure)?)?.with_inequations(inequations).map(Some)
    }

    /// Generators of the ideal of a union.
    fn vanishing_on(&self, union: &[Variety]) -> Result<Vec<Poly>> {
        let Some((first, others)) = union.split_first() else { return Ok(vec![self.ring.one()]) };
        let start = Ideal::new(&self.ring, first.equations().to_vec())?;
        Ok(others.iter().try_fold(start, |ideal, other| ideal.intersection(other.ideal()))?.generators().to_vec())
    }
}

/// Polynomials that do not vanish on all of `variety`, and whose zeros cover what it shares with `holes`.
fn avoiding(variety: &Variety, holes: &[Variety]) -> Result<Vec<Poly>> {
    let shared = holes.iter().map(|hole| variety.meet(hole)).collect::<Result<Vec<_>>>()?;
    let mut inequations: Vec<Poly> = Vec::new();
    for hole in maximal(shared.concat())? {
        if first_with(&inequations, |h| hole.ideal().contains(h))?.is_none() {
            let h = first_with(hole.equations(), |h| Ok(!variety.ideal().contains(h)?))?;
            inequations.push(h.expect("a hole is smaller than its variety"));
        }
    }
    Ok(inequations)
}

fn first_with(polynomials: &[Poly], test: impl Fn(&Poly) -> Result<bool>) -> Result<Option<Poly>> {
    polynomials.iter().find_map(|f| test(f).map(|holds| holds.then(|| f.clone())).transpose()).transpose()
}
