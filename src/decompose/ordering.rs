//! Choosing the order of the variables.
//!
//! A triangular set gives each greater variable in terms of the smaller ones. It is short if the equations
//! nearly do so already, and huge if a map has to be inverted. Some heuristics each propose an order, and
//! trial runs on growing budgets pick among them.

use std::cmp::Reverse;

use super::{Decomposer, System, compact};
use crate::Result;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::modular::Primes;
use crate::poly::order::SharedOrder;
use crate::poly::{Fastest, Polynomial, degree};
use crate::triangular::chains::Demand;
use crate::work::{Arrange, Rival, TryVec, check_cancelled, spend, take_turns};

/// What an order of the variables should make cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Characteristic pairs, and so lex bases and families of solutions.
    Pairs,
    /// Regular chains.
    Chains,
    /// The verdict of [`System::prove_generically`], for the parameters that are kept lowest.
    GenericVerdict,
    /// Something else. The order is then a guess from the degrees, without any trial.
    Other,
}

/// What the heuristics know of an equation.
struct Outline {
    degrees: Vec<u64>,
    /// The total degree of the leading coefficient in each variable.
    initials: Vec<u64>,
    total: u64,
}

impl Outline {
    fn of<F: Field>(f: &Polynomial<F>) -> Self {
        let degrees: Vec<u64> = f.degrees().into_iter().map(u64::from).collect();
        let initial = |(v, &top): (usize, &u64)| {
            f.monomials()
                .filter(|m| u64::from(m[v]) == top)
                .map(|m| degree(m) - top)
                .max()
                .unwrap_or(0)
        };
        Self {
            initials: degrees.iter().enumerate().map(initial).collect(),
            total: f.degree().unwrap_or(0),
            degrees,
        }
    }

    /// A bound for the resultant with `pivot`.
    fn eliminate(&mut self, pivot: &Self, v: usize) {
        const HUGE: u64 = 1000;
        let (own, other) = (self.degrees[v].min(HUGE), pivot.degrees[v].min(HUGE));
        if own > 0 {
            for y in 0..self.degrees.len() {
                self.degrees[y] = (other * self.degrees[y] + own * pivot.degrees[y]).min(HUGE);
                self.initials[y] =
                    (self.initials[y] + pivot.initials[v]).max(pivot.initials[y]).min(HUGE);
            }
            self.total =
                (other * self.total + own * pivot.total).saturating_sub(own * other).min(HUGE);
            self.degrees[v] = 0;
        }
    }
}

/// Brown's heuristic: low degree, in terms of low degree, and in few terms. Greatest first, as all here.
fn by_degrees<F: Field>(equations: &[Polynomial<F>], mut variables: Vec<usize>) -> Vec<usize> {
    let mut keys = vec![(0, 0, 0); variables.iter().max().map_or(0, |v| v + 1)];
    for m in equations.iter().flat_map(Polynomial::monomials) {
        for (key, &exponent) in keys.iter_mut().zip(m).filter(|(_, e)| **e > 0) {
            *key = (exponent.max(key.0), degree(m).max(key.1), key.2 + 1);
        }
    }
    variables.arrange_by_key(|&v| (keys[v], Reverse(v)));
    variables
}

/// Eliminates, again and again, the variable that some equation gives most cheaply.
fn by_elimination(mut outlines: Vec<Outline>, mut rest: Vec<usize>) -> Result<Vec<usize>> {
    let mut chosen = Vec::new();
    loop {
        spend(5 * (outlines.len() * rest.len()) as u64);
        check_cancelled()?;
        let uses = |&v: &usize| outlines.iter().filter(|outline| outline.degrees[v] > 0).count();
        let uses: Vec<_> = rest.iter().map(uses).collect();
        let pivots = outlines.iter().enumerate().flat_map(|(place, outline)| {
            let own = rest.iter().enumerate().filter(|(_, v)| outline.degrees[**v] > 0);
            let uses = &uses;
            own.map(move |(k, &v)| {
                (
                    (
                        uses[k] > 1,
                        outline.degrees[v],
                        outline.initials[v],
                        uses[k],
                        k,
                        outline.total,
                    ),
                    place,
                )
            })
        });
        let Some(((.., k, _), place)) = pivots.min() else { return Ok([chosen, rest].concat()) };
        let (pivot, v) = (outlines.remove(place), rest.remove(k));
        outlines.iter_mut().for_each(|outline| outline.eliminate(&pivot, v));
        chosen.push(v);
    }
}

/// Different orders, smallest variable first and the most promising order first.
fn candidates<F: Field>(system: &System<F>, lowest: &[usize]) -> Result<Vec<Vec<usize>>> {
    let equations = system.equations();
    let given: Vec<_> = (0..system.ring().arity()).rev().filter(|v| !lowest.contains(v)).collect();
    let brown = by_degrees(equations, given.clone());
    let outlines: Vec<_> = equations.iter().map(Outline::of).collect();
    let mut rarest = brown.clone();
    rarest.arrange_by_key(|&v| outlines.iter().filter(|outline| outline.degrees[v] > 0).count());
    let (eliminating, reversed) =
        (by_elimination(outlines, brown.clone())?, given.iter().rev().copied().collect());
    let mut distinct = Vec::new();
    for downwards in [eliminating, brown, given, rarest, reversed] {
        let order: Vec<_> = lowest.iter().chain(downwards.iter().rev()).copied().collect();
        distinct.extend((!distinct.contains(&order)).then_some(order));
    }
    Ok(distinct)
}

fn reordered<F: Field>(system: &System<F>, order: &[usize]) -> Result<System<F>> {
    let ring = system.ring().selected(order, SharedOrder::Lex);
    system.mapped(&ring, |f| f.to_ring(&ring))
}

/// The system in the most promising order.
pub(super) fn by_heuristic<F: Field>(system: &System<F>, lowest: &[usize]) -> Result<System<F>> {
    reordered(system, &candidates(system, lowest)?[0])
}

impl Decomposer {
    /// The system with its variables in an order that suits `goal`, and with `parameters` lowest. The
    /// choice depends on nothing but the arguments. It takes trial runs of a few seconds at most, over Q
    /// modulo a prime.
    ///
    /// ```
    /// use chardec::{Decomposer, Goal, PolyRing, field::Rationals};
    ///
    /// let system = PolyRing::new(Rationals, ["x", "y", "t"])?.system(["x = t^9 + t", "y = t^8 - t^2"])?;
    /// let better = Decomposer::new().choose_order(&system, Goal::Pairs, &[])?;
    /// assert_eq!(better.ring().variables()[0], "t");
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn choose_order<F: Field>(
        &self,
        system: &System<F>,
        goal: Goal,
        parameters: &[&str],
    ) -> Result<System<F>> {
        reordered(system, &self.best_order(&system.in_shared_code().0, goal, parameters)?)
    }

    fn best_order(
        &self,
        system: &System<AnyField>,
        goal: Goal,
        parameters: &[&str],
    ) -> Result<Vec<usize>> {
        let mut lowest = parameters.iter().map(|name| system.ring().index_of(name)).try_vec()?;
        lowest.sort_unstable();
        lowest.dedup();
        let (orders, count) = (candidates(system, &lowest)?, lowest.len());
        let trial = match Fastest::of(system.ring()) {
            _ if goal == Goal::Other || orders.len() == 1 => None,
            Fastest::Rationals(there) => {
                let exact = system.transported(&there);
                let image = Primes::new(system.ideal().settings().seed)
                    .find_map(|prime| exact.reduce_mod(prime));
                image.map(|image| image.in_shared_code().0)
            }
            Fastest::Prime(there) => Some(system.transported(&there).in_shared_code().0),
            Fastest::Other(there) => Some(system.transported(&there)),
        };
        let winner =
            trial.map(|trial| self.quickest(&trial, goal, &orders, count)).transpose()?.flatten();
        Ok(orders[winner.unwrap_or(0)].clone())
    }

    fn quickest(
        &self,
        system: &System<AnyField>,
        goal: Goal,
        orders: &[Vec<usize>],
        parameters: usize,
    ) -> Result<Option<usize>> {
        const MILLISECONDS: [u64; 3] = [15, 100, 600];
        crate::factor::can_factor(system.ring().field())?;
        let trial = |(number, by_chains): (usize, bool)| {
            move || {
                let system = reordered(system, &orders[number])?;
                match by_chains {
                    true if goal == Goal::GenericVerdict => {
                        drop(system.question(true, Demand::Prime)?.with_parameters(parameters)?)
                    }
                    true => drop(system.question(self.closures, Demand::Strong)?.chains()?),
                    false => {
                        drop(compact::decompose(&system, Demand::Strong, self.closures, &|_| ())?)
                    }
                }
                Ok(number)
            }
        };
        let methods: &[bool] = match goal {
            Goal::Chains => &[true, false],
            Goal::GenericVerdict => &[true],
            _ => &[false],
        };
        let trials: Vec<_> = (0..orders.len())
            .flat_map(|number| methods.iter().map(move |&own| (number, own)))
            .map(trial)
            .collect();
        let rivals: Vec<_> = trials
            .iter()
            .enumerate()
            .map(|(place, run)| Rival {
                milliseconds: &MILLISECONDS[..if place < 6 { 3 } else { 2 }],
                run,
            })
            .collect();
        let key = || {
            system
                .key("order")
                .map(|key| key.with_all(orders).with(&(goal as usize, self.closures, parameters)))
        };
        take_turns(key, &[], &rivals)
    }
}
