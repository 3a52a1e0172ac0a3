//! The choice of a kernel, from the structure of the field.

use super::backend::Backend;
use super::bridge::{Bridge, behind, bridge};
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::{self, GaloisField, Packed, Packing};
use crate::field::{Field, Kind, PrimeField};
use crate::kernel::{
	Arithmetic, Binary, CarrylessKernel, HalfWord, Kernel, LaneKernel, LogarithmKernel, NibbleKernel, OnKernel, PlainKernel, WideKernel,
	Word, on_large_field, padded,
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
		Kind::Galois(field, map) => Some(behind(map, galois_field(&field)?)),
		Kind::BigPrime(..) | Kind::Algebraic(..) => on_large_field(field, &Bridging),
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
		Packing::Digits(_) => Some(behind(AnyElement::erasure(), on_large_field(&AnyField::new(field), &Bridging)?)),
	}
}

struct Bridging;

impl OnKernel for Bridging {
	type Built = Box<dyn Bridge<AnyElement>>;

	fn build<K: Kernel>(
		&self,
		kernel: K,
		import: impl Fn(&K, &AnyElement) -> K::Scalar + 'static,
		export: impl Fn(&K, K::Scalar) -> AnyElement + 'static,
	) -> Self::Built {
		bridge(kernel, import, export)
	}
}
