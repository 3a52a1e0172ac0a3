//! The product of two polynomials of several terms.
//!
//! Each product of monomials gets a *place*, from a hash table or, where the result is dense, from its
//! exponents. The coefficients are summed there, over Q as integers in words of fixed width.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::order::SharedOrder;
use super::packed::Packing;
use super::table::MonomialTable;
use super::{Polynomial, Transport, exponent_overflow};
use crate::Result;
use crate::field::{Field, Kind, PrimeField, Rationals, over_common_denominator};
use crate::modular::add_multiple;
use crate::work::{check_cancelled, spend};

/// The work of multiplying two elements and adding that to a third.
pub(super) fn product_cost<F: Field>(field: &F, a: &F::Element, b: &F::Element) -> u64 {
    if std::mem::needs_drop::<F::Element>() {
        100 + 2 * field.length(a) * field.length(b)
    } else {
        5
    }
}

#[inline(never)]
pub(super) fn product<F: Field>(
    short: &Polynomial<F>,
    long: &Polynomial<F>,
) -> Result<Polynomial<F>> {
    /// Below this many products, choosing a method costs more than it saves.
    const FEW: usize = 32;
    let ring = short.ring();
    if short.terms().len() * long.terms().len() >= FEW {
        match ring.field().structure().kind {
            Kind::Rationals(map) => {
                let there = Transport::new(ring, Rationals, map);
                return Ok(
                    there.backward(over_rationals(&there.forward(short), &there.forward(long))?)
                );
            }
            Kind::Prime(field, map) if field.modulus() < 1 << 32 => {
                let there = Transport::new(ring, field, map);
                return Ok(
                    there.backward(over_small_prime(&there.forward(short), &there.forward(long))?)
                );
            }
            _ => {}
        }
    }
    over_any_field(short, long)
}

fn over_any_field<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>> {
    let (field, left, right) = (a.ring().field(), a.coefficients(), b.coefficients());
    let (mut sums, cost) = (Vec::new(), product_cost(field, &left[0], &right[0]));
    let layout = convolve(a, b, cost, 4, &mut |row, places, count| {
        sums.resize(count, field.zero());
        for (y, &place) in right.iter().zip(places) {
            field.add_product(&mut sums[place as usize], &left[row], y);
        }
    })?;
    Ok(layout.collect(a, sums.len(), &mut |place| {
        (!field.is_zero(&sums[place])).then(|| std::mem::replace(&mut sums[place], field.zero()))
    }))
}

fn over_small_prime(
    a: &Polynomial<PrimeField>,
    b: &Polynomial<PrimeField>,
) -> Result<Polynomial<PrimeField>> {
    let (field, left, right, mut sums) =
        (a.ring().field(), a.coefficients(), b.coefficients(), Vec::new());
    let layout = convolve(a, b, 2, 2, &mut |row, places, count| {
        sums.resize(count, 0u128);
        for (y, &place) in right.iter().zip(places) {
            sums[place as usize] += u128::from(left[row] * y);
        }
    })?;
    Ok(layout.collect(a, sums.len(), &mut |place| {
        (sums[place] != 0).then(|| field.reduce_double(sums[place]))
    }))
}

impl Polynomial<Rationals> {
    /// The coefficients over their least common denominator.
    pub(crate) fn integer_coefficients(&self) -> (Vec<BigInt>, BigInt) {
        over_common_denominator(self.coefficients().iter())
    }
}

fn over_rationals(
    a: &Polynomial<Rationals>,
    b: &Polynomial<Rationals>,
) -> Result<Polynomial<Rationals>> {
    /// Beyond this many words in both factors, Karatsuba's method pays.
    const LONG: u64 = 48;
    let [(left, p), (right, q)] = [a, b].map(Polynomial::integer_coefficients);
    let [x, y] = [&left, &right].map(|list| list.iter().map(BigInt::bits).max().unwrap_or(0));
    let bits = x + y + u64::from(left.len().ilog2()) + 1;
    let whole = if x < 64 && y < 64 && bits < 128 {
        in_double_words(a, b, [&left, &right])?
    } else if x.min(y) / 64 < LONG {
        in_many_words(a, b, [&left, &right], bits.div_ceil(64) as usize + 1)?
    } else {
        return over_any_field(a, b);
    };
    Ok(whole.scaled(&BigRational::new_raw(BigInt::one(), p * q)))
}

fn in_double_words(
    a: &Polynomial<Rationals>,
    b: &Polynomial<Rationals>,
    integers: [&[BigInt]; 2],
) -> Result<Polynomial<Rationals>> {
    let [left, right] = integers.map(|list| Vec::from_iter(list.iter().filter_map(BigInt::to_i64)));
    let mut sums = Vec::new();
    let layout = convolve(a, b, 2, 2, &mut |row, places, count| {
        sums.resize(count, 0i128);
        let x = i128::from(left[row]);
        for (&y, &place) in right.iter().zip(places) {
            sums[place as usize] += x * i128::from(y);
        }
    })?;
    Ok(layout.collect(a, sums.len(), &mut |place| {
        (sums[place] != 0).then(|| BigInt::from(sums[place]).into())
    }))
}

/// Each place has `width` words for its positive products, and as many for its negative ones.
fn in_many_words(
    a: &Polynomial<Rationals>,
    b: &Polynomial<Rationals>,
    integers: [&[BigInt]; 2],
    width: usize,
) -> Result<Polynomial<Rationals>> {
    let words = |n: &BigInt| (n.is_negative(), n.magnitude().to_u64_digits());
    let [left, right] = integers.map(|list| Vec::from_iter(list.iter().map(words)));
    let (mut sums, cost) = (Vec::new(), 10 + 2 * left[0].1.len() * (right[0].1.len() + 2));
    let layout = convolve(a, b, cost as u64, 2 * width as u64, &mut |row, places, count| {
        sums.resize(2 * width * count, 0u64);
        let (sign, x) = &left[row];
        for ((other_sign, y), &place) in right.iter().zip(places) {
            let start = (2 * place as usize + usize::from(sign != other_sign)) * width;
            let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
            for (shift, &word) in short.iter().enumerate() {
                add_multiple(&mut sums[start + shift..start + width], long, word);
            }
        }
    })?;
    let number = |words: &[u64]| {
        BigInt::from(BigUint::new(
            words.iter().flat_map(|&w| [w as u32, (w >> 32) as u32]).collect(),
        ))
    };
    Ok(layout.collect(a, sums.len() / (2 * width), &mut |place| {
        let (positive, negative) = sums[2 * width * place..][..2 * width].split_at(width);
        (positive != negative).then(|| (number(positive) - number(negative)).into())
    }))
}

/// Which monomial each place stands for.
enum Layout {
    /// The exponents are the digits of the place, each below its radix.
    Dense(Vec<u32>),
    Hashed(Packing, MonomialTable),
}

/// Takes a term of the first factor, the places of its products, and the number of places so far.
type AddRow<'a> = dyn FnMut(usize, &[u32], usize) + 'a;

/// One product of coefficients takes the work `cost`, and a sum takes so many `words`.
fn convolve<F: Field>(
    a: &Polynomial<F>,
    b: &Polynomial<F>,
    cost: u64,
    words: u64,
    add_row: &mut AddRow,
) -> Result<Layout> {
    const MOST_DENSE_WORDS: u64 = 1 << 25;
    let (ring, length) = (a.ring(), b.terms().len() as u64);
    let radices: Vec<u32> = a.degrees().iter().zip(b.degrees()).map(|(d, e)| d + e + 1).collect();
    let cells = radices.iter().fold(1u64, |cells, &radix| cells.saturating_mul(radix.into()));
    let mut places = Vec::new();
    if *ring.shared_order() == SharedOrder::Lex
        && cells <= (MOST_DENSE_WORDS / words).min(a.terms().len() as u64 * length)
    {
        let place = |m: &[u32]| m.iter().zip(&radices).rev().fold(0, |place, (e, r)| place * r + e);
        let offsets: Vec<u32> = b.monomials().map(place).collect();
        for (row, start) in a.monomials().map(place).enumerate() {
            spend(length * (1 + cost));
            check_cancelled()?;
            places.clear();
            places.extend(offsets.iter().map(|offset| start + offset));
            add_row(row, &places, cells as usize);
        }
        return Ok(Layout::Dense(radices));
    }
    let largest = radices.iter().max().map_or(0, |radix| radix - 1);
    let packing = Packing::new(ring.arity(), ring.shared_order(), largest.into())
        .ok_or_else(exponent_overflow)?;
    let mut packed = vec![0; packing.words()];
    let (mut factors, mut products) =
        (MonomialTable::new(packed.len()), MonomialTable::new(packed.len()));
    let mut intern = |monomial| {
        packing.pack(monomial, &mut packed);
        factors.insert(&packed)
    };
    let ids: Vec<u32> = b.monomials().map(&mut intern).collect();
    for (row, monomial) in a.monomials().enumerate() {
        spend(length * (12 + cost));
        check_cancelled()?;
        packing.pack(monomial, &mut packed);
        places.clear();
        products.insert_products(&packed, &factors, &ids, &mut places);
        add_row(row, &places, products.len());
    }
    Ok(Layout::Hashed(packing, products))
}

impl Layout {
    /// The polynomial in the ring of `model` with the sum of each of `count` places.
    fn collect<F: Field>(
        &self,
        model: &Polynomial<F>,
        count: usize,
        sum: &mut dyn FnMut(usize) -> Option<F::Element>,
    ) -> Polynomial<F> {
        let mut places: Vec<u32> = (0..count as u32).rev().collect();
        if let Self::Hashed(packing, table) = self {
            spend(100 * count as u64);
            packing.sort_descending(&mut places, &|place| table.get(place));
        }
        let (mut support, mut coefficients) = (Vec::new(), Vec::new());
        for place in places {
            let Some(coefficient) = sum(place as usize) else { continue };
            coefficients.push(coefficient);
            match self {
                Self::Hashed(packing, table) => support.extend(packing.unpack(table.get(place))),
                Self::Dense(radices) => {
                    support.extend(radices.iter().scan(place, |rest, radix| {
                        Some(std::mem::replace(rest, *rest / radix) % radix)
                    }))
                }
            }
        }
        Polynomial::from_sorted(model.ring(), support.into(), coefficients)
    }
}
