//! The choice of a kernel, from the structure of the field.

use super::backend::{Backend, Choice, bridge, transported};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::{GaloisField, Packed, Packing};
use crate::field::{BigPrimeField, Field, Kind, PrimeField};
use crate::kernel::{
    Arithmetic, Binary, CarrylessKernel, HalfWord, LaneKernel, LogarithmKernel, LongKernel,
    NibbleKernel, PlainKernel, PlaneKernel, WideKernel, Word, Words,
};
use crate::poly::{PolyRing, Transport};
use crate::simd::Simd;

pub(crate) fn backend<F: Field>(ring: &PolyRing<F>) -> Box<dyn Backend<F>> {
    let choice = match ring.field().structure().kind {
        Kind::Prime(field, map) => transported(Transport::new(ring, field, map), word_prime),
        _ => None,
    };
    choice
        .or_else(|| transported(to_shared_code(ring), any_field))
        .expect("one kernel takes all fields")
}

fn tuned(ring: &PolyRing<AnyField>) -> Choice<AnyField> {
    match ring.field().structure().kind {
        Kind::Prime(field, map) => transported(Transport::new(ring, field, map), word_prime),
        Kind::BigPrime(field, map) => transported(Transport::new(ring, field, map), big_prime),
        Kind::Galois(field, map) => transported(Transport::new(ring, field, map), galois_field),
        Kind::Algebraic(..) => large_extension(ring),
        Kind::Opaque | Kind::Rationals(_) | Kind::Transcendental(..) => None,
    }
}

/// Makes F4 on a field's own elements, for the field with its type hidden.
struct OwnKernel(Box<MakeBackend>);
type MakeBackend = dyn Fn(&PolyRing<AnyField>) -> Box<dyn Backend<AnyField>> + Send + Sync;

/// The seam: the way from any type of field to the one for which the algorithms are compiled.
///
/// Elements on the heap hardly notice one more pointer. Others would, so they take their own F4 along.
pub(crate) fn to_shared_code<F: Field>(ring: &PolyRing<F>) -> Transport<F, AnyField> {
    if const { F::HAS_KERNEL || std::mem::needs_drop::<F::Element>() } {
        return Transport::erasing(ring);
    }
    let field = ring.field().clone();
    let kernel = OwnKernel(Box::new(move |ring| {
        let import = |_: &PlainKernel<F>, c: &AnyElement| c.get::<F::Element>().clone();
        bridge(ring, PlainKernel(field.clone()), import, |_, c| AnyElement::new(c))
    }));
    Transport::new(ring, AnyField::with_attachment(ring.field(), kernel), AnyElement::erasure())
}

// The functions below are not generic, so their engines are compiled once, here.

fn any_field(ring: &PolyRing<AnyField>) -> Choice<AnyField> {
    let own = || ring.field().attachment().map(|OwnKernel(make)| make(ring));
    let plain = || bridge(ring, PlainKernel(ring.field().clone()), |_, c| c.clone(), |_, c| c);
    Some(tuned(ring).or_else(own).unwrap_or_else(plain))
}

fn word_prime(ring: &PolyRing<PrimeField>) -> Choice<PrimeField> {
    fn lanes<A: Arithmetic>(ring: &PolyRing<PrimeField>) -> Choice<PrimeField> {
        let kernel = LaneKernel::<A>::new(*ring.field(), Simd::best())?;
        Some(bridge(ring, kernel, |_, &c| A::narrow(c), |_, c| c.into()))
    }
    let wide = || {
        let kernel = WideKernel::<1>::new(&ring.field().characteristic())?;
        Some(bridge(ring, kernel, |k, &c| k.import_limbs([c]), |k, c| k.export_limbs(&c)[0]))
    };
    let narrow = lanes::<Binary>(ring).or_else(|| lanes::<HalfWord>(ring));
    narrow.or_else(|| lanes::<Word>(ring)).or_else(wide)
}

fn big_prime(ring: &PolyRing<BigPrimeField>) -> Choice<BigPrimeField> {
    fn wide<const N: usize>(ring: &PolyRing<BigPrimeField>) -> Choice<BigPrimeField> {
        let kernel = WideKernel::<N>::new(ring.field().modulus())?;
        Some(bridge(ring, kernel, |k, c| k.import(c), |k, c| k.export(&c)))
    }
    wide::<4>(ring).or_else(|| wide::<9>(ring))
}

fn galois_field(ring: &PolyRing<GaloisField>) -> Choice<GaloisField> {
    fn carryless<W: Words>(
        ring: &PolyRing<GaloisField>,
        kernel: CarrylessKernel<W>,
    ) -> Box<dyn Backend<GaloisField>> {
        bridge(ring, kernel, |_, c| W::narrow(c.bits()), |_, c| c.widen().into())
    }
    fn planes<const K: usize>(ring: &PolyRing<GaloisField>) -> Choice<GaloisField> {
        let kernel = PlaneKernel::<K>::new(ring.field(), Simd::best())?;
        Some(bridge(ring, kernel, |k, &c| k.import(c), |k, c| k.export(c)))
    }
    let of_word = |word: u64| Packed([word, 0]);
    match ring.field().packing() {
        &Packing::Binary(field) => NibbleKernel::new(field)
            .map(|kernel| bridge(ring, kernel, |_, c| c.0[0] as u16, move |_, c| of_word(c.into())))
            .or_else(|| Some(carryless::<u64>(ring, CarrylessKernel::new(field)?)))
            .or_else(|| Some(carryless::<Packed>(ring, CarrylessKernel::new(field)?))),
        Packing::Logarithms(tables) => Some(bridge(
            ring,
            LogarithmKernel::new(tables, Simd::best()),
            |_, c| LogarithmKernel::logarithm(c.0[0] as u32),
            move |_, c| of_word(LogarithmKernel::code(c).into()),
        )),
        Packing::Digits(_) => planes::<2>(ring)
            .or_else(|| planes::<4>(ring))
            .or_else(|| transported(Transport::erasing(ring), large_extension)),
    }
}

fn large_extension(ring: &PolyRing<AnyField>) -> Choice<AnyField> {
    let kernel = LongKernel::new(ring.field(), Simd::best())?;
    Some(bridge(ring, kernel, |k, c| k.import(c), |k, c| k.export(c)))
}
