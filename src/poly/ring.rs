//! Polynomial rings.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::Polynomial;
use super::order::{AnyOrder, SharedOrder, TermOrder};
use crate::field::{Field, admit, constant_names, expect_numbered};
use crate::work::TryVec;
use crate::{Error, Result};

/// A field, named variables from smallest to greatest, and a term order. Cheap to clone.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, order::Grevlex};
///
/// let lex = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(lex.parse("x^2 + y")?.to_string(), "y + x^2");
/// assert_eq!(lex.with_order(Grevlex)?.parse("x^2 + y")?.to_string(), "x^2 + y");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct PolyRing<F: Field>(Shared<F>);

#[derive(Clone)]
struct Shared<F>(Arc<Definition<F>>);

#[derive(PartialEq)]
struct Definition<F> {
    field: F,
    variables: Arc<[String]>,
    order: SharedOrder,
}

impl<F: PartialEq> PartialEq for Shared<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<F: Field> PolyRing<F> {
    /// The ring in the lex order, with `variables` listed smallest first.
    ///
    /// Fails if a name is repeated, is no identifier, or belongs to the field.
    pub fn new(field: F, variables: impl IntoIterator<Item: Into<String>>) -> Result<Self> {
        let variables: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        expect_numbered(&field)?;
        expect_names(&variables, &constant_names(&field), &|| field.name())?;
        Ok(Self::assemble(field, variables, SharedOrder::Lex))
    }

    pub(crate) fn assemble(field: F, variables: Arc<[String]>, order: SharedOrder) -> Self {
        Self(Shared(Arc::new(Definition { field, variables, order })))
    }

    fn definition(&self) -> &Definition<F> {
        &self.0.0
    }

    /// The same field and variables under another term order.
    pub fn with_order(&self, order: impl TermOrder) -> Result<Self> {
        order.admits(self.arity())?;
        Ok(self.ordered(SharedOrder::new(order)))
    }

    pub(crate) fn ordered(&self, order: SharedOrder) -> Self {
        if *self.shared_order() == order {
            return self.clone();
        }
        Self::assemble(self.field().clone(), self.definition().variables.clone(), order)
    }

    /// The same variables and order over another field. Fails if a variable's name belongs to it.
    pub fn with_field<G: Field>(&self, field: G) -> Result<PolyRing<G>> {
        Ok(PolyRing::new(field, self.variables())?.ordered(self.shared_order().clone()))
    }

    /// The same, unchecked.
    pub(crate) fn over<G: Field>(&self, field: G) -> PolyRing<G> {
        PolyRing::assemble(field, self.definition().variables.clone(), self.shared_order().clone())
    }

    /// The ring with `count` more variables at `place`, under names that no user can have taken.
    pub(crate) fn extended(&self, place: usize, count: usize, order: SharedOrder) -> Self {
        let mut names = self.variables().to_vec();
        names.splice(place..place, (0..count).map(|i| format!("#{}", self.arity() + i)));
        Self::assemble(self.field().clone(), names.into(), order)
    }

    /// The ring of the variables with these indices, in that sequence.
    pub(crate) fn selected(&self, variables: &[usize], order: SharedOrder) -> Self {
        let names = variables.iter().map(|&v| self.variables()[v].clone());
        Self::assemble(self.field().clone(), names.collect(), order)
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.definition().field
    }

    /// The names of the variables, smallest first. Elsewhere a variable is its index here.
    pub fn variables(&self) -> &[String] {
        &self.definition().variables
    }

    /// The term order.
    pub fn order(&self) -> AnyOrder {
        AnyOrder(self.shared_order().clone())
    }

    pub(crate) fn shared_order(&self) -> &SharedOrder {
        &self.definition().order
    }

    pub(crate) fn arity(&self) -> usize {
        self.variables().len()
    }

    /// The index of the variable of that name.
    pub fn index_of(&self, name: &str) -> Result<usize> {
        let index = self.variables().iter().position(|v| v == name);
        index.ok_or_else(|| Error::Invalid(format!("`{name}` is not a variable of {self}")))
    }

    pub(crate) fn expect_variable(&self, index: usize) -> Result<()> {
        let missing = || Error::Invalid(format!("{self} has no variable {index}"));
        (index < self.arity()).then_some(()).ok_or_else(missing)
    }

    pub(crate) fn expect_monomial(&self, exponents: &[u32]) -> Result<()> {
        if exponents.len() != self.arity() {
            return Err(Error::Invalid(format!(
                "a term of {self} needs {} exponents",
                self.arity()
            )));
        }
        Ok(())
    }

    pub(crate) fn expect_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::mismatch(self, other)) }
    }

    /// Fails unless the rings differ at most in their term orders.
    pub(crate) fn expect_alike(&self, other: &Self) -> Result<()> {
        if self.field() == other.field() && self.variables() == other.variables() {
            Ok(())
        } else {
            self.expect_same(other)
        }
    }

    /// `f` in this ring, from one that differs at most in its term order.
    pub(crate) fn admit(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        if self == f.ring() {
            return Ok(f.clone());
        }
        self.expect_alike(f.ring()).map(|()| f.reordered(self))
    }

    /// The polynomials in this ring, with their variables matched by name.
    pub(crate) fn import_all(&self, polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        polynomials.iter().map(|p| p.to_ring(self)).try_vec()
    }

    /// The zero polynomial.
    pub fn zero(&self) -> Polynomial<F> {
        self.embed(self.field().zero())
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial<F> {
        self.embed(self.field().one())
    }

    /// A constant polynomial. Fails for a value that [`Field::canonical`] refuses, such as the generator of
    /// another extension. Residues are plain numbers, as are the elements of a small finite field that is
    /// named in text, so those of another such field cannot be told.
    pub fn constant(&self, value: F::Element) -> Result<Polynomial<F>> {
        Ok(self.embed(admit(self.field(), value)?))
    }

    pub(crate) fn embed(&self, value: F::Element) -> Polynomial<F> {
        Polynomial::from_sorted(self, vec![0; self.arity()].into(), vec![value])
    }

    /// The variable of that name, as a polynomial.
    pub fn variable(&self, name: &str) -> Result<Polynomial<F>> {
        Ok(self.power_of(self.index_of(name)?, 1))
    }

    pub(crate) fn power_of(&self, variable: usize, exponent: u32) -> Polynomial<F> {
        let mut exponents = vec![0; self.arity()];
        exponents[variable] = exponent;
        Polynomial::from_sorted(self, exponents.into(), vec![self.field().one()])
    }

    /// The sum of `terms`, each a coefficient and one exponent for each variable.
    ///
    /// ```
    /// use chardec::{PolyRing, field::PrimeField};
    ///
    /// let ring = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?;
    /// assert_eq!(ring.polynomial([(10, [2, 0]), (1, [1, 1])])?, ring.parse("3*x^2 + x*y")?);
    /// # Ok::<(), chardec::Error>(())
    /// ```
    pub fn polynomial<E: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (F::Element, E)>,
    ) -> Result<Polynomial<F>> {
        let checked = terms.into_iter().map(|(coefficient, exponents)| {
            self.expect_monomial(exponents.as_ref())?;
            if exponents.as_ref().iter().any(|&e| e > super::MAX_EXPONENT) {
                return Err(super::exponent_overflow());
            }
            Ok((admit(self.field(), coefficient)?, exponents))
        });
        Ok(self.sum_of_terms(checked.try_vec()?))
    }

    pub(crate) fn sum_of_terms(
        &self,
        terms: impl IntoIterator<Item = (F::Element, impl AsRef<[u32]>)>,
    ) -> Polynomial<F> {
        let (mut support, mut coefficients) = (Vec::new(), Vec::new());
        for (coefficient, exponents) in terms {
            support.extend_from_slice(exponents.as_ref());
            coefficients.push(coefficient);
        }
        Polynomial::from_unsorted(self, support, coefficients)
    }
}

/// The variables must be distinct names, and none of the field's constants.
fn expect_names(
    variables: &[String],
    constants: &[String],
    field_name: &dyn Fn() -> String,
) -> Result<()> {
    let mut seen = HashSet::new();
    for name in variables {
        let mut letters = name.chars();
        let cause = if !(letters.next().is_some_and(starts_name) && letters.all(continues_name)) {
            "is not a name: use a letter followed by letters, digits or `_`".into()
        } else if !seen.insert(name) {
            "is listed twice".into()
        } else if constants.contains(name) {
            format!("already belongs to the field {}", field_name())
        } else {
            continue;
        };
        return Err(Error::Invalid(format!("the variable `{name}` {cause}")));
    }
    Ok(())
}

pub(crate) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit()
}

impl<F: Field> Eq for PolyRing<F> {}

impl<F: Field> fmt::Display for PolyRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}[{}] ({})",
            self.field().name(),
            self.variables().join(" < "),
            self.shared_order().name()
        )
    }
}

impl<F: Field> fmt::Debug for PolyRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
