//! The open cells of a cylindrical algebraic decomposition (McCallum, 1993; Strzeboński, 2000).
//!
//! Projecting keeps leading coefficients, discriminants and resultants. Off the zeros of those, the real roots
//! in the next variable neither meet nor escape. So one rational point stands for each cell.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Result;
use crate::field::Rationals;
use crate::poly::lists::distinct_nonconstant;
use crate::poly::{PolyRing, Polynomial};
use crate::solve::numeric::{RealNumber, simplest_between, sorted_roots};
use crate::work::{check_cancelled, parallel};

type Poly = Polynomial<Rationals>;
pub(crate) type Sample = Vec<BigRational>;

pub(crate) struct Cylinders {
    /// The irreducible factors of the given polynomials.
    pub(super) boundary: Vec<Poly>,
    /// Those and their projections, by leading variable.
    pub(super) levels: Vec<Vec<Poly>>,
    /// No sample is a zero of these, which are sorted alike.
    avoided: Vec<Vec<Poly>>,
    pub(super) base: Stack,
}

/// The roots in one variable above a sample of the lower ones, and the intervals between them.
pub(super) struct Stack {
    pub(super) walls: Vec<(usize, RealNumber)>,
    samples: Vec<BigRational>,
    /// For each interval, unless this is the last variable.
    pub(super) above: Vec<Stack>,
}

fn irreducible_factors(polynomials: &[Poly]) -> Result<Vec<Poly>> {
    let factors = parallel::try_map(distinct_nonconstant(polynomials.to_vec())?, |f| f.factor())?;
    distinct_nonconstant(
        factors.into_iter().flat_map(|own| own.into_factors()).map(|(factor, _)| factor).collect(),
    )
}

/// `f` with `values` for the lowest variables, but for the one that stays.
fn restricted(f: &Poly, values: &[BigRational], stays: usize) -> Poly {
    let mut point = values.to_vec();
    point.resize(f.ring().arity(), BigRational::zero());
    f.specialized(&Vec::from_iter((0..values.len()).filter(|&v| v != stays)), &point)
}

fn any_vanishes(polynomials: &[Poly], values: &[BigRational]) -> bool {
    polynomials.iter().any(|f| restricted(f, values, usize::MAX).is_zero())
}

impl Stack {
    pub(super) fn cells(&self) -> usize {
        if self.above.is_empty() {
            self.samples.len()
        } else {
            self.above.iter().map(Self::cells).sum()
        }
    }

    /// Of the cells, in their order.
    fn samples(&self, below: &[BigRational]) -> Vec<Sample> {
        let own = |(k, x): (usize, &BigRational)| {
            let point = [below, std::slice::from_ref(x)].concat();
            self.above.get(k).map_or_else(|| vec![point.clone()], |stack| stack.samples(&point))
        };
        self.samples.iter().enumerate().flat_map(own).collect()
    }
}

/// Which number stands for an interval.
#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Simplest,
    /// For steps across a wall, which the boundary often touches at the simplest one.
    General,
}

impl Cylinders {
    /// The ring is lex, with at least one variable.
    pub(crate) fn new(
        ring: &PolyRing<Rationals>,
        polynomials: &[Poly],
        avoided: &[Poly],
    ) -> Result<Self> {
        let boundary = irreducible_factors(polynomials)?;
        let (mut levels, mut pending) = (vec![Vec::new(); ring.arity()], boundary.clone());
        for v in (0..ring.arity()).rev() {
            let own: Vec<Poly> =
                distinct_nonconstant(pending.extract_if(.., |f| f.degree_in(v) > 0).collect())?;
            let pairs = (0..own.len()).flat_map(|i| (0..=i).map(move |j| (i, j))).filter(|_| v > 0);
            let meeting = |(i, j): (usize, usize)| {
                own[i].resultant(&if i == j { own[i].derivative(v) } else { own[j].clone() }, v)
            };
            let leading = own.iter().map(|f| f.leading_in(v));
            pending.extend(irreducible_factors(&Vec::from_iter(
                leading.chain(parallel::try_map(pairs, meeting)?),
            ))?);
            levels[v] = own;
        }
        let mut sorted = vec![Vec::new(); ring.arity()];
        for f in avoided {
            for f in std::iter::successors(Some(f.clone()), |f| Some(f.initial()))
                .take_while(|f| !f.is_constant())
            {
                sorted[f.leading_variable().unwrap_or(0)].push(f);
            }
        }
        let base = Stack { walls: Vec::new(), samples: Vec::new(), above: Vec::new() };
        let cylinders = Self { boundary, levels, avoided: sorted, base };
        Ok(Self { base: cylinders.stack(&[], Choice::Simplest)?, ..cylinders })
    }

    pub(super) fn walls(&self, below: &[BigRational]) -> Result<Vec<(usize, RealNumber)>> {
        let v = below.len();
        sorted_roots(&Vec::from_iter(self.levels[v].iter().map(|f| restricted(f, below, v))), v)
    }

    fn stack(&self, below: &[BigRational], choice: Choice) -> Result<Stack> {
        let (mut walls, v) = (self.walls(below)?, below.len());
        // Loose bounds would hide the simplest numbers.
        walls
            .iter_mut()
            .try_for_each(|wall| wall.1.narrow_to(&BigRational::new(1.into(), 64.into())))?;
        let sample = |k: usize| {
            let upper = walls.get(k).map(|wall| &wall.1.bounds[0]);
            let mut x = simplest_between(k.checked_sub(1).map(|k| &walls[k].1.bounds[1]), upper);
            if choice == Choice::General {
                x +=
                    (simplest_between(Some(&x), upper) - &x) * BigRational::new(5.into(), 7.into());
            }
            while any_vanishes(&self.avoided[v], &[below, &[x.clone()]].concat()) {
                x = simplest_between(Some(&x), upper);
            }
            x
        };
        let samples: Vec<_> = (0..=walls.len()).map(sample).collect();
        let lifted = samples.iter().filter(|_| v + 1 < self.levels.len());
        let above = parallel::try_map(lifted, |x| {
            self.stack(&[below, std::slice::from_ref(x)].concat(), choice)
        })?;
        Ok(Stack { walls, samples, above })
    }

    /// For each root of `f` in the last variable, the samples below and above it.
    pub(super) fn crossings(&self, f: &Poly) -> Vec<[Sample; 2]> {
        let (mut open, mut found) = (vec![(&self.base, Vec::new())], Vec::new());
        while let Some((stack, below)) = open.pop() {
            let sample = |k: usize| [&below, &stack.samples[k..=k]].concat();
            open.extend(stack.above.iter().enumerate().map(|(k, above)| (above, sample(k))));
            let own = stack
                .walls
                .iter()
                .enumerate()
                .filter(|(_, wall)| self.levels[below.len()][wall.0] == *f);
            found.extend(own.map(|(k, _)| [sample(k), sample(k + 1)]));
        }
        found
    }

    /// Whether no zero of the boundary lies between a point and the one with `x` as its coordinate `v`.
    fn is_free(&self, point: &[BigRational], v: usize, x: &BigRational) -> Result<bool> {
        for f in self.boundary.iter().map(|f| restricted(f, point, v)) {
            if f.is_zero() {
                return Ok(false);
            }
            for (_, mut root) in sorted_roots(&[f], v)? {
                if root.compare(x)? != root.compare(&point[v])? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// A cell in the same connected piece as `point`; `None` on the boundary.
    pub(super) fn locate(&self, point: &[BigRational]) -> Result<Option<usize>> {
        if any_vanishes(&self.boundary, point) {
            return Ok(None);
        }
        let (mut point, mut stack, mut cell) = (point.to_vec(), &self.base, 0);
        for v in 0..point.len() {
            let mut step = BigRational::one();
            while any_vanishes(&self.levels[v], &point[..=v]) {
                step /= BigInt::from(16);
                let x = &point[v] + &step;
                if self.is_free(&point, v, &x)? {
                    point[v] = x;
                }
            }
            let mut place = 0;
            for (_, mut wall) in if v == 0 { stack.walls.clone() } else { self.walls(&point[..v])? }
            {
                place += usize::from(wall.compare(&point[v])?.is_lt());
            }
            match stack.above.get(place) {
                Some(next) => {
                    (cell, stack) =
                        (cell + stack.above[..place].iter().map(Stack::cells).sum::<usize>(), next)
                }
                None => cell += place,
            }
        }
        Ok(Some(cell))
    }

    /// Pairs of cells that a short step across a wall joins, without meeting the boundary.
    fn passages(
        &self,
        stack: &Stack,
        below: &[BigRational],
        first: usize,
    ) -> Result<Vec<[usize; 2]>> {
        let (v, firsts) = (
            below.len(),
            Vec::from_iter(
                stack
                    .above
                    .iter()
                    .scan(first, |next, own| Some(std::mem::replace(next, *next + own.cells()))),
            ),
        );
        let of_interval = |k: usize| -> Result<Vec<[usize; 2]>> {
            let mut found = self.passages(
                &stack.above[k],
                &[below, &stack.samples[k..=k]].concat(),
                firsts[k],
            )?;
            let Some((_, wall)) =
                stack.walls.get(k).filter(|wall| !self.boundary.contains(&self.levels[v][wall.0]))
            else {
                return Ok(found);
            };
            let room =
                (&wall.bounds[0] - &stack.samples[k]).min(&stack.samples[k + 1] - &wall.bounds[1]);
            let (mut wall, step) = (wall.clone(), room / BigInt::from(1 << 20));
            wall.narrow_to(&step)?;
            let left = simplest_between(Some(&(&wall.bounds[0] - &step)), Some(&wall.bounds[0]));
            let right = simplest_between(Some(&wall.bounds[1]), Some(&(&wall.bounds[1] + &step)));
            // From both sides, since a cell may fork at the wall, with its sample facing the fork.
            for (from, to, first) in [(&left, &right, firsts[k]), (&right, &left, firsts[k + 1])] {
                let near = [below, std::slice::from_ref(from)].concat();
                if any_vanishes(&self.avoided[v], &near) {
                    continue;
                }
                for (cell, mut point) in
                    (first..).zip(self.stack(&near, Choice::General)?.samples(&near))
                {
                    check_cancelled()?;
                    if self.is_free(&point, v, to)? {
                        point[v] = to.clone();
                        found.extend(self.locate(&point)?.map(|other| [cell, other]));
                    }
                }
            }
            Ok(found)
        };
        Ok(parallel::try_map(0..stack.above.len(), of_interval)?.concat())
    }

    /// The piece of each cell, and the simplest sample of each piece. A piece is connected. Two that touch
    /// only through an extremely narrow gap may stay apart.
    pub(super) fn pieces(&self) -> Result<(Vec<usize>, Vec<Sample>)> {
        let (samples, mut found) = (self.base.samples(&[]), Vec::<Sample>::new());
        let mut leaders: Vec<usize> = (0..samples.len()).collect();
        for cells in self.passages(&self.base, &[], 0)? {
            let [a, b] = cells.map(|cell| {
                std::iter::successors(Some(cell), |&own| {
                    Some(leaders[own]).filter(|&next| next != own)
                })
                .last()
                .unwrap_or(cell)
            });
            leaders[a.max(b)] = a.min(b);
        }
        let (height, mut pieces) = (
            |sample: &Sample| {
                sample.iter().map(|x| x.numer().bits() + 2 * x.denom().bits()).sum::<u64>()
            },
            Vec::new(),
        );
        for (cell, sample) in samples.into_iter().enumerate() {
            pieces.push(if leaders[cell] == cell { found.len() } else { pieces[leaders[cell]] });
            match found.get_mut(pieces[cell]) {
                Some(best) if height(&sample) < height(best) => *best = sample,
                Some(_) => {}
                None => found.push(sample),
            }
        }
        Ok((pieces, found))
    }
}
