//! The choice of a kernel, from the structure of the field.

use num_bigint::BigUint;

use super::backend::Backend;
use super::bridge::{Bridge, behind, bridge};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::{self, GaloisField, Packed, Packing};
use crate::field::{BigPrimeField, Field, Kind, PrimeField};
use crate::kernel::{
    Arithmetic, BilinearAlgorithm, BilinearKernel, Binary, Byte, CarrylessKernel, Componentwise, FiniteExtension,
    HalfWord, LaneKernel, LogarithmKernel, LongKernel, NibbleKernel, PlainKernel, WideKernel, Word, padded,
};
use crate::poly::{PolyRing, Transport};
use crate::simd::Simd;

/// `None` if a kernel does not take the field.
type Choice<E> = Option<Box<dyn Bridge<E>>>;

pub(crate) fn backend<F: Field>(ring: &PolyRing<F>) -> Backend<F> {
    let for_words = match ring.field().structure().kind {
        Kind::Prime(field, map) => word_prime(field).map(|inner| behind(map, inner)),
        _ => None,
    };
    let for_any = || behind(AnyElement::erasure(), any_field(&shared_field(ring.field())));
    Backend { ring: ring.clone(), bridge: for_words.unwrap_or_else(for_any) }
}

/// The seam: the way from any type of field to the one for which the algorithms are compiled.
pub(crate) fn to_shared_code<F: Field>(ring: &PolyRing<F>) -> Transport<F, AnyField> {
    Transport::new(ring, shared_field(ring.field()), AnyElement::erasure())
}

/// Makes the kernel on a field's own elements, for the field with its type hidden.
struct OwnKernel(Box<dyn Fn() -> Box<dyn Bridge<AnyElement>> + Send + Sync>);

/// Elements on the heap hardly notice one more pointer. Others would, so they take their own kernel along.
fn shared_field<F: Field>(field: &F) -> AnyField {
    if const { F::HAS_KERNEL || std::mem::needs_drop::<F::Element>() } {
        return AnyField::new(field);
    }
    let own = field.clone();
    let kernel = OwnKernel(Box::new(move || {
        let import = |_: &PlainKernel<F>, c: &AnyElement| c.get::<F::Element>().clone();
        bridge(PlainKernel(own.clone()), import, |_, c| AnyElement::new(c))
    }));
    AnyField::with_attachment(field, kernel)
}

// The functions below are not generic, so their kernels are compiled once, here.

fn any_field(field: &AnyField) -> Box<dyn Bridge<AnyElement>> {
    let own = || field.attachment().map(|OwnKernel(make)| make());
    let plain = || bridge(PlainKernel(field.clone()), |_, c: &AnyElement| c.clone(), |_, c| c);
    tuned(field).or_else(own).unwrap_or_else(plain)
}

fn tuned(field: &AnyField) -> Choice<AnyElement> {
    match field.structure().kind {
        Kind::Prime(field, map) => Some(behind(map, word_prime(field)?)),
        Kind::BigPrime(field, map) => Some(behind(map, big_prime(&field)?)),
        Kind::Galois(field, map) => Some(behind(map, galois_field(&field)?)),
        Kind::Algebraic(..) => large_extension(field),
        Kind::Opaque | Kind::Rationals(_) | Kind::Transcendental(..) => None,
    }
}

fn word_prime(field: PrimeField) -> Choice<u64> {
    fn lanes<A: Arithmetic>(field: PrimeField) -> Choice<u64> {
        let kernel = LaneKernel::<A>::new(field, Simd::best())?;
        Some(bridge(kernel, |_, &c| A::narrow(c), |_, c| c.into()))
    }
    let wide = || {
        let kernel = WideKernel::<1>::new(&field.characteristic())?;
        Some(bridge(kernel, |k, &c| k.import_limbs([c]), |k, c| k.export_limbs(&c)[0]))
    };
    let narrow = lanes::<Binary>(field).or_else(|| lanes::<HalfWord>(field));
    narrow.or_else(|| lanes::<Word>(field)).or_else(wide)
}

fn big_prime(field: &BigPrimeField) -> Choice<BigUint> {
    fn wide<const N: usize>(field: &BigPrimeField) -> Choice<BigUint> {
        let kernel = WideKernel::<N>::new(field.modulus())?;
        Some(bridge(kernel, |k, c| k.import(c), |k, c| k.export(&c)))
    }
    wide::<4>(field).or_else(|| wide::<9>(field))
}

fn galois_field(field: &GaloisField) -> Choice<Packed> {
    fn carryless<const W: usize, const PARTS: usize>(field: galois::Binary) -> Choice<Packed> {
        let kernel = CarrylessKernel::<W, PARTS>::new(field.degree as usize, &Packed::from(field.tail).0, field.simd)?;
        let export = |k: &CarrylessKernel<W, PARTS>, c| Packed(padded(&k.export(c)));
        Some(bridge(kernel, |k, c: &Packed| k.import(&c.0), export))
    }
    let of_word = |word: u64| Packed([word, 0]);
    match field.packing() {
        &Packing::Binary(field) => NibbleKernel::new(field)
            .map(|kernel| bridge(kernel, |_, c: &Packed| c.0[0] as u16, move |_, c| of_word(c.into())))
            .or_else(|| carryless::<1, 1>(field))
            .or_else(|| carryless::<2, 3>(field)),
        Packing::Logarithms(tables) => Some(bridge(
            LogarithmKernel::new(tables, Simd::best()),
            |_, c: &Packed| LogarithmKernel::logarithm(c.0[0] as u32),
            move |_, c| of_word(LogarithmKernel::code(c).into()),
        )),
        Packing::Digits(_) => Some(behind(AnyElement::erasure(), large_extension(&AnyField::new(field))?)),
    }
}

fn large_extension(field: &AnyField) -> Choice<AnyElement> {
    fn carryless<const W: usize, const PARTS: usize>(field: &FiniteExtension) -> Choice<AnyElement> {
        let kernel = CarrylessKernel::<W, PARTS>::new(field.degree, &field.folding, Simd::best())?;
        let (source, target) = (field.clone(), field.clone());
        Some(bridge(kernel, move |k, c| k.import(&source.words(c)), move |k, c| target.element(k.export(c).into())))
    }
    fn bilinear<A: Componentwise<C>, const C: usize, const M: usize>(
        algorithm: &BilinearAlgorithm,
    ) -> Choice<AnyElement> {
        let kernel = BilinearKernel::<A, C, M>::new(algorithm, Simd::best())?;
        Some(bridge(kernel, |k, c| k.import(c), |k, c| k.export(&c)))
    }
    let extension = FiniteExtension::of(field)?;
    let of_fixed_size = if field.characteristic() == 2u8.into() {
        carryless::<3, 6>(&extension).or_else(|| carryless::<4, 10>(&extension))
    } else {
        let kernels = [
            bilinear::<Word, 4, 1>,
            bilinear::<Word, 4, 2>,
            bilinear::<Byte, 16, 3>,
            bilinear::<Word, 4, 4>,
            bilinear::<Byte, 16, 6>,
        ];
        let algorithm = BilinearAlgorithm::new(&extension, 96);
        algorithm.and_then(|algorithm| kernels.iter().find_map(|kernel| kernel(&algorithm)))
    };
    of_fixed_size
        .or_else(|| Some(bridge(LongKernel::new(extension, Simd::best())?, |k, c| k.import(c), |k, c| k.export(c))))
}
