//! Roots of rational numbers, such as `sqrt(2)` and `2^(1/3)`, and the number field that holds them.
//!
//! The radicands are written as products of coprime numbers that are no powers. Positive roots of those are
//! independent (Besicovitch), so each gets a generator of its own, and no modulus can be reducible.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::cursor::Cursor;
use super::exponent::ROOT_OF_UNKNOWN;
use super::reader::Reader;
use super::token::{Kind, Token};
use crate::field::erased::AnyField;
use crate::field::{Field, Rationals, invert};
use crate::poly::PolyRing;
use crate::solve::algebraic::generators::{as_root, is_imaginary_unit, root_name};
use crate::work::Arrange;
use crate::{Error, Result};

const MOST_BITS: u64 = 4096;
const LARGEST_EXPONENT: i32 = 1024;
/// Of the field of all real roots in one input.
const LARGEST_DEGREE: u64 = 4096;

/// A rational number to a rational power.
pub(crate) struct Radical<'a> {
    base: BigRational,
    exponent: Ratio<i32>,
    pub(crate) at: Token<'a>,
}

fn rational(mut inside: Cursor) -> Result<BigRational> {
    let mut ahead = inside;
    while !ahead.is_done() {
        let token = ahead.next();
        if token.kind == Kind::Name {
            return Err(token.fault(ROOT_OF_UNKNOWN));
        }
    }
    let value = Reader::new(&PolyRing::new(AnyField::new(&Rationals), [""; 0])?)
        .without_radicals()
        .polynomial(&mut inside)?;
    inside.expect(Kind::End, "an operator")?;
    Ok(value.coefficients().first().map(|c| c.get::<BigRational>().clone()).unwrap_or_default())
}

/// Takes the radical that starts under the cursor, if one does.
pub(crate) fn take<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Radical<'a>>> {
    let (at, mut ahead) = (cursor.peek(), *cursor);
    let (base, exponent) = if at.text == "sqrt" && cursor.second().is('(') {
        ahead.next();
        (rational(ahead.bracketed()?)?, BigRational::new(1.into(), 2.into()))
    } else {
        let base = match at.kind {
            Kind::Integer | Kind::Decimal => ahead.take_until(|own| own.peek().offset > at.offset),
            Kind::Symbol('(') => match ahead.bracketed() {
                Ok(inside) => inside,
                Err(_) => return Ok(None),
            },
            _ => return Ok(None),
        };
        if !ahead.accept('^') || !(ahead.peek().is('(') || ahead.peek().is('{')) {
            return Ok(None);
        }
        let exponent = ahead.bracketed()?;
        if !exponent.rest().text.contains('/') {
            return Ok(None);
        }
        if ahead.peek().is('^') || ahead.peek().kind == Kind::Superscript {
            return Err(ahead.peek().fault("a power of a root needs brackets around the root"));
        }
        (rational(base)?, rational(exponent)?)
    };
    let small = |n: &num_bigint::BigInt| n.to_i32().filter(|n| n.abs() <= LARGEST_EXPONENT);
    let exponent = small(exponent.numer())
        .zip(small(exponent.denom()))
        .map(|(top, bottom)| Ratio::new(top, bottom));
    let Some(exponent) =
        exponent.filter(|_| base.numer().bits() + base.denom().bits() <= MOST_BITS)
    else {
        return Err(at.fault(format!(
            "a root exceeds the limits of {MOST_BITS} bits and the exponent {LARGEST_EXPONENT}"
        )));
    };
    if base.is_negative() && *exponent.denom() > 2 {
        return Err(
            at.fault("programs disagree on this root of a negative number: take the sign out")
        );
    }
    *cursor = ahead;
    Ok(Some(Radical { base, exponent, at }))
}

/// Divides `base` out of `n` as often as it goes.
fn multiplicity(n: &mut BigUint, base: &BigUint) -> i32 {
    let mut count = 0;
    while !n.is_zero() && n.is_multiple_of(base) {
        (*n, count) = (&*n / base, count + 1);
    }
    count
}

impl Radical<'_> {
    fn sizes(&self) -> [BigUint; 2] {
        [self.base.numer().magnitude().clone(), self.base.denom().magnitude().clone()]
    }

    pub(crate) fn is_imaginary(&self) -> bool {
        self.base.is_negative() && !self.exponent.is_integer()
    }

    /// In a field whose generators have the names that [`generators`] gives them.
    pub(super) fn value<F: Field>(&self, field: &F) -> Result<F::Element> {
        let ([mut top, mut bottom], constants) = (self.sizes(), field.constants());
        let power = |a: &F::Element, exponent: i32| -> Result<_> {
            let size = field.pow(a, &exponent.unsigned_abs().into());
            if exponent < 0 {
                invert(field, &size).map_err(|_| Error::invalid("division by zero"))
            } else {
                Ok(size)
            }
        };
        let lacking = || {
            Error::Invalid(format!(
                "{} has no name for this root: leave the field out, or adjoin a root by its modulus",
                field.name()
            ))
        };
        let mut value = field.one();
        for (name, generator) in &constants {
            if let Some((radicand, index)) = as_root(field, name, generator) {
                let count =
                    multiplicity(&mut top, &radicand) - multiplicity(&mut bottom, &radicand);
                let exponent = Ratio::from(
                    i64::from(count) * i64::from(index) * i64::from(*self.exponent.numer()),
                ) / i64::from(*self.exponent.denom());
                let exponent = exponent
                    .is_integer()
                    .then(|| exponent.to_i32())
                    .flatten()
                    .ok_or_else(lacking)?;
                value = field.mul(&value, &power(generator, exponent)?);
            }
        }
        for (rest, sign) in [(top, 1), (bottom, -1)] {
            let root = rest.nth_root(*self.exponent.denom() as u32);
            if root.pow(*self.exponent.denom() as u32) != rest {
                return Err(lacking());
            }
            value = field
                .mul(&value, &power(&field.integer(&root.into()), sign * self.exponent.numer())?);
        }
        let unit = match self.is_imaginary() {
            true => {
                constants
                    .into_iter()
                    .find(|(name, value)| is_imaginary_unit(field, name, value))
                    .ok_or_else(lacking)?
                    .1
            }
            false => field.integer(&if self.base.is_negative() { -1 } else { 1 }.into()),
        };
        Ok(field.mul(&value, &power(&unit, *self.exponent.numer())?))
    }
}

/// The name and the modulus of each real generator that the radicals need.
pub(crate) fn generators(radicals: &[Radical]) -> Result<Vec<(String, String)>> {
    let mut open: Vec<BigUint> = radicals.iter().flat_map(Radical::sizes).collect();
    let mut bases = Vec::<BigUint>::new();
    while let Some(n) = open.pop() {
        let square = (2..100u32).map(BigUint::from).find(|p| n.is_multiple_of(&(p * p)));
        let root = (2..=n.bits() as u32 / 6)
            .map(|k| (n.nth_root(k), k))
            .find(|(root, k)| root.pow(*k) == n);
        if n <= BigUint::one() || bases.contains(&n) {
            continue;
        } else if let Some(divisor) = square.or(root.map(|own| own.0)) {
            open.extend([&n / &divisor, divisor]);
        } else if let Some(place) = bases.iter().position(|base| !base.gcd(&n).is_one()) {
            let other = bases.swap_remove(place);
            let common = other.gcd(&n);
            open.extend([n / &common, other / &common, common]);
        } else {
            bases.push(n);
        }
    }
    bases.arrange_by(Ord::cmp);
    let (mut found, mut degree) = (Vec::new(), 1);
    for base in &bases {
        let mut index = 1;
        for radical in radicals {
            let [mut top, mut bottom] = radical.sizes();
            let count = multiplicity(&mut top, base) - multiplicity(&mut bottom, base);
            let exponent = Ratio::new(count, *radical.exponent.denom());
            index = index.lcm(&exponent.denom().unsigned_abs());
            if degree * u64::from(index) > LARGEST_DEGREE {
                return Err(radical.at.fault(format!(
                    "the field of the roots exceeds the limit of degree {LARGEST_DEGREE}"
                )));
            }
        }
        degree *= u64::from(index);
        let name = root_name(base, index);
        found.extend((index > 1).then(|| (name.clone(), format!("{name}^{index} - {base}"))));
    }
    Ok(found)
}
