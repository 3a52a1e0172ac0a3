//! Expressions that are not expanded yet. Each shared part is one node, and is expanded once.

use std::collections::HashSet;
use std::sync::Arc;

use chardec::internal::{AnyElement, AnyField, Budget, Fraction};
use chardec::solve::{Comparison, Inequality};
use chardec::work::check_cancelled;
use chardec::{Error, Field, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::polynomial::{BYTES_OF_A_TERM, Polynomial, is_over_q};
use crate::ring::{Ring, convert, parse_own};
use crate::worker::Control;
use crate::{Poly, PolyRing};

/// The place of a node, which comes after those that it is made of.
pub type Id = usize;

/// A sum of rational multiples of products of powers of `generators`.
struct Terms {
    generators: Vec<Id>,
    exponents: Vec<Vec<u32>>,
    numerators: Vec<BigInt>,
    /// Positive, coprime to the numerators, and left out if all are 1.
    denominators: Vec<BigInt>,
}

enum Node {
    /// A name or a root of a rational number, as a file would have it.
    Atom(String),
    Terms(Terms),
    Polynomial(Poly),
    Sum(Vec<Id>),
    Product(Vec<Id>),
    Power(Id, i64),
}

impl Node {
    fn parts(&self) -> &[Id] {
        match self {
            Self::Terms(Terms { generators: parts, .. }) | Self::Sum(parts) | Self::Product(parts) => parts,
            Self::Power(base, _) => std::slice::from_ref(base),
            Self::Atom(_) | Self::Polynomial(_) => &[],
        }
    }

    /// About the length of its text.
    fn bytes(&self) -> usize {
        match self {
            Self::Terms(terms) => {
                let digits = terms.numerators.iter().chain(&terms.denominators).map(|n| n.bits() as usize / 3);
                terms.exponents.len() * (BYTES_OF_A_TERM + terms.generators.len()) + digits.sum::<usize>()
            }
            Self::Polynomial(f) => BYTES_OF_A_TERM * f.terms().len(),
            Self::Sum(parts) | Self::Product(parts) => BYTES_OF_A_TERM * parts.len(),
            Self::Atom(_) | Self::Power(..) => BYTES_OF_A_TERM,
        }
    }
}

/// How a node compares with zero.
#[derive(Clone, Copy)]
enum Relation {
    Equal,
    Unequal,
    Greater(Comparison),
}

/// Nodes, and conditions on some of them.
#[pyclass(from_py_object, module = "chardec._native")]
#[derive(Clone, Default)]
pub struct Circuit {
    nodes: Vec<Arc<Node>>,
    conditions: Vec<(Id, Relation)>,
}

/// A circuit in a ring.
#[derive(Default)]
pub struct Expansion {
    values: Vec<Fraction>,
    /// For each node, whether a variable divides in it, even if it cancels.
    has_divisor: Vec<bool>,
    pub equations: Vec<Poly>,
    /// With all that was divided by, even if it cancels.
    pub inequations: Vec<Poly>,
    pub inequalities: Vec<Inequality<AnyField>>,
}

impl Expansion {
    pub fn polynomial(&self, node: Id) -> Result<&Poly> {
        match self.has_divisor[node] {
            false => Ok(&self.values[node].numerator),
            true => Err(Error::Invalid("a variable cannot divide here, only in an equation".into())),
        }
    }
}

impl Circuit {
    fn push(&mut self, node: Node) -> Id {
        self.nodes.push(Arc::new(node));
        self.nodes.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub fn atoms(&self) -> impl Iterator<Item = &str> {
        self.nodes.iter().filter_map(|node| if let Node::Atom(text) = &**node { Some(&text[..]) } else { None })
    }

    /// Within the reader's limits on expansion.
    pub fn expand(&self, ring: &PolyRing) -> Result<Expansion> {
        let (mut found, budget) = (Expansion::default(), &mut Budget::new(ring));
        budget.earn(self.nodes.iter().map(|node| node.bytes()).sum());
        let mut divisors = HashSet::new();
        for node in &self.nodes {
            check_cancelled()?;
            let parts = |ids: &[Id]| Vec::from_iter(ids.iter().map(|&id| found.values[id].clone()));
            let value = match &**node {
                Node::Atom(text) => ring.variable(text).or_else(|_| parse_own(ring, text))?.into(),
                Node::Terms(terms) => terms.expand(ring, &parts(&terms.generators), budget)?,
                Node::Polynomial(f) => convert(f, ring)?.into(),
                Node::Sum(ids) => Fraction::sum(parts(ids), budget)?,
                Node::Product(ids) => product(ring, parts(ids), budget)?,
                &Node::Power(id, exponent) => {
                    let base = found.values[id].clone();
                    if exponent < 0 && !base.numerator.is_constant() && divisors.insert(id) {
                        found.inequations.push(base.numerator.clone());
                    }
                    let power = base.power(exponent.unsigned_abs() as u32, budget)?;
                    if exponent < 0 { power.reciprocal()? } else { power }
                }
            };
            let has_divisor = value.denominator.is_some() || node.parts().iter().any(|&id| found.has_divisor[id]);
            found.has_divisor.push(has_divisor);
            found.values.push(value);
        }
        for &(id, relation) in &self.conditions {
            let Fraction { numerator, denominator } = found.values[id].clone();
            match relation {
                Relation::Equal => found.equations.push(numerator),
                Relation::Unequal => found.inequations.push(numerator),
                Relation::Greater(comparison) => {
                    // A quotient has the sign of the product.
                    let polynomial = denominator.iter().try_fold(numerator, |f, g| budget.times(&f, g))?;
                    found.inequalities.push(Inequality { polynomial, comparison });
                }
            }
        }
        Ok(found)
    }
}

fn product(ring: &PolyRing, mut factors: Vec<Fraction>, budget: &mut Budget) -> Result<Fraction> {
    let last = factors.pop().unwrap_or_else(|| ring.one().into());
    factors.into_iter().try_fold(last, |product, factor| product.times(factor, budget))
}

/// The index of the variable that `f` is.
fn as_variable(f: &Fraction) -> Option<usize> {
    let (ring, variable) = (f.numerator.ring(), f.numerator.leading_variable()?);
    let is_plain = f.numerator.degree() == Some(1) && f.numerator.coefficients() == [ring.field().one()];
    (is_plain && f.denominator.is_none()).then_some(variable)
}

impl Terms {
    fn coefficients(&self, ring: &PolyRing) -> Result<Vec<AnyElement>> {
        let (field, is_rational) = (ring.field(), is_over_q(ring));
        let coefficient = |(k, top): (usize, &BigInt)| match self.denominators.get(k) {
            None => Ok(field.integer(top)),
            Some(bottom) if is_rational => Ok(AnyElement::new(BigRational::new_raw(top.clone(), bottom.clone()))),
            Some(bottom) => match field.inv(&field.integer(bottom)) {
                Some(inverse) => Ok(field.mul(&field.integer(top), &inverse)),
                None => Err(Error::Invalid(format!("division by zero in {}", field.name()))),
            },
        };
        self.numerators.iter().enumerate().map(coefficient).collect()
    }

    fn expand(&self, ring: &PolyRing, generators: &[Fraction], budget: &mut Budget) -> Result<Fraction> {
        let variables: Vec<_> = generators.iter().map(as_variable).collect();
        let monomial = |exponents: &[u32]| {
            let mut monomial = vec![0u32; ring.variables().len()];
            for (variable, &e) in variables.iter().zip(exponents) {
                variable.iter().for_each(|&v| monomial[v] = monomial[v].saturating_add(e));
            }
            monomial
        };
        let terms = self.coefficients(ring)?.into_iter().zip(&self.exponents);
        if variables.iter().all(Option::is_some) {
            return Ok(ring.polynomial(terms.map(|(c, exponents)| (c, monomial(exponents))))?.into());
        }
        let mut summands = Vec::new();
        for (c, exponents) in terms {
            let mut term = Fraction::from(ring.polynomial([(c, monomial(exponents))])?);
            for k in (0..generators.len()).filter(|&k| variables[k].is_none() && exponents[k] > 0) {
                term = term.times(generators[k].clone().power(exponents[k], budget)?, budget)?;
            }
            summands.push(term);
        }
        Fraction::sum(summands, budget)
    }
}

#[pymethods]
impl Circuit {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn atom(&mut self, text: String) -> Id {
        self.push(Node::Atom(text))
    }

    /// Names can be chosen only once all symbols have been seen.
    fn rename(&mut self, atom: Id, text: String) {
        self.nodes[atom] = Arc::new(Node::Atom(text));
    }

    fn terms(
        &mut self,
        generators: Vec<Id>,
        exponents: Vec<Vec<u32>>,
        numerators: Vec<BigInt>,
        denominators: Vec<BigInt>,
    ) -> Id {
        self.push(Node::Terms(Terms { generators, exponents, numerators, denominators }))
    }

    fn polynomial(&mut self, f: Polynomial) -> Id {
        self.push(Node::Polynomial(f.0))
    }

    fn sum(&mut self, summands: Vec<Id>) -> Id {
        self.push(Node::Sum(summands))
    }

    fn product(&mut self, factors: Vec<Id>) -> Id {
        self.push(Node::Product(factors))
    }

    fn power(&mut self, base: Id, exponent: i32) -> Id {
        self.push(Node::Power(base, exponent.into()))
    }

    /// Asks that `node` be `==`, `!=`, `>` or `>=` zero.
    fn require(&mut self, node: Id, relation: &str) -> PyResult<()> {
        let relation = match relation {
            "==" => Relation::Equal,
            "!=" => Relation::Unequal,
            ">" => Relation::Greater(Comparison::Positive),
            ">=" => Relation::Greater(Comparison::Nonnegative),
            _ => return Err(PyValueError::new_err(format!("`{relation}` is no relation"))),
        };
        self.conditions.push((node, relation));
        Ok(())
    }

    fn evaluate(&self, node: Id, ring: Ring) -> PyResult<Polynomial> {
        let circuit = self.clone();
        Control::PLAIN.run(move || circuit.expand(&ring.0)?.polynomial(node).cloned().map(Polynomial))
    }
}
