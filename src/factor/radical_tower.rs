//! Towers of roots of integers, whose moduli are irreducible without any factoring.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::Algebraic;
use crate::field::{Field, Kind};

/// Whether the tower up to `top` is Q with n-th roots of pairwise coprime positive integers c, and perhaps
/// with the square root of -1. No c may be a p-th power for a prime p that divides its n.
///
/// A product of powers of the real roots is then rational only if each exponent is a multiple of its n.
/// By the theorem of Besicovitch and Mordell, the degree of their field is the product of the n. That
/// field is real, so the root of -1 doubles the degree.
pub(super) fn is_tower_of_independent_roots(top: &Algebraic) -> bool {
    let Some(mut roots) = roots_up_to(top) else { return false };
    if let Some(place) =
        roots.iter().position(|(radicand, index)| *index == 2 && (-radicand).is_one())
    {
        roots.remove(place);
    }
    roots.iter().enumerate().all(|(place, (radicand, index))| {
        let is_power = |k: u32| radicand.nth_root(k).pow(k) == *radicand;
        radicand.is_positive()
            && !(2..=*index).any(|k| index % k == 0 && is_power(k))
            && roots[..place].iter().all(|(other, _)| other.gcd(radicand).is_one())
    })
}

/// The pairs (c, n), if the tower stands on Q and each modulus is `x^n - c` for an integer c.
fn roots_up_to(top: &Algebraic) -> Option<Vec<(BigInt, u32)>> {
    let mut roots = match top.base.structure().kind {
        Kind::Rationals(_) => Vec::new(),
        Kind::Algebraic(below, _) => roots_up_to(&below)?,
        _ => return None,
    };
    if !top.modulus[1..top.degree()].iter().all(|c| top.base.is_zero(c)) {
        return None;
    }
    roots.push((-as_integer(&top.base, &top.modulus[0])?, top.degree().try_into().ok()?));
    Some(roots)
}

fn as_integer(field: &AnyField, a: &AnyElement) -> Option<BigInt> {
    match field.structure().kind {
        Kind::Rationals(map) => {
            Some(map.forward(a)).filter(|q| q.is_integer()).map(|q| q.to_integer())
        }
        Kind::Algebraic(step, map) => match &map.forward(a)[..] {
            [] => Some(BigInt::zero()),
            [constant] => as_integer(&step.base, constant),
            _ => None,
        },
        _ => None,
    }
}
