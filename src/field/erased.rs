//! One type that stands for any field, and those that stand for its elements.
//!
//! Most algorithms are compiled for this type alone. That keeps builds short, and allows towers of any
//! height without a new type for each step.

use std::any::Any;
use std::fmt::Debug;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};

use super::galois::Packed;
use super::{Bijection, Field, Structure};
use crate::work::{free_of_charge, spend};

/// The work of a call through the hidden type, and of putting its result on the heap.
const CALL_COST: u64 = 4;
const ALLOCATION_COST: u64 = 30;

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct AnyField(Arc<dyn Operations>);

#[derive(Clone, Debug)]
#[doc(hidden)]
#[expect(private_interfaces)]
pub enum AnyElement {
	/// These two spare the fields of words an allocation for each operation.
	Word(u64),
	Packed(Packed),
	Shared(Arc<dyn Value>),
}

#[inline(always)]
fn as_type<T: Any>(value: &dyn Any) -> Option<&T> {
	value.downcast_ref()
}

impl AnyField {
	pub fn new<F: Field>(field: &F) -> Self {
		as_type(field).cloned().unwrap_or_else(|| Self(Arc::new(Erased(field.clone(), OnceLock::new(), None))))
	}

	/// With something that a later layer has made while the type was still known.
	pub(crate) fn with_attachment<F: Field>(field: &F, attachment: impl Any + Send + Sync) -> Self {
		Self(Arc::new(Erased(field.clone(), OnceLock::new(), Some(Box::new(attachment)))))
	}

	/// Whether the hidden type is `F`.
	pub(crate) fn hides<F: Field>(&self) -> bool {
		as_type::<Erased<F>>(&*self.0).is_some()
	}

	pub(crate) fn attachment<T: Any>(&self) -> Option<&T> {
		as_type(self.0.attachment()?)
	}
}

impl AnyElement {
	pub fn new<E: Any + Debug + PartialEq + Send + Sync>(value: E) -> Self {
		if let Some(&word) = as_type(&value) {
			return Self::Word(word);
		}
		if let Some(&packed) = as_type(&value) {
			return Self::Packed(packed);
		}
		as_type(&value).cloned().unwrap_or_else(|| {
			spend(ALLOCATION_COST);
			Self::Shared(Arc::new(value))
		})
	}

	#[inline]
	pub fn get<E: Any>(&self) -> &E {
		let value = match self {
			Self::Word(word) => as_type(word),
			Self::Packed(packed) => as_type(packed),
			Self::Shared(value) => as_type(&**value),
		};
		value.or_else(|| as_type(self)).expect("elements stay with their field")
	}

	/// Without a copy, if no other element shares the value.
	fn into_inner<E: Any + Clone + Send + Sync>(self) -> E {
		match self {
			Self::Shared(value) if (&*value as &dyn Any).is::<E>() => {
				let value: Arc<dyn Any + Send + Sync> = value;
				Arc::unwrap_or_clone(value.downcast().expect("the type was compared"))
			}
			other => other.get::<E>().clone(),
		}
	}

	/// In place, if no other element shares the value.
	fn update<E: Value + Clone + PartialEq>(&mut self, change: impl FnOnce(&mut E)) {
		if let Self::Shared(shared) = self
			&& let Some(own) = Arc::get_mut(shared)
			&& let Some(value) = (own as &mut dyn Any).downcast_mut()
		{
			return change(value);
		}
		let mut value = self.get::<E>().clone();
		change(&mut value);
		*self = Self::new(value);
	}

	/// From the elements of a field to those of its [`AnyField`].
	pub(crate) fn erasure<E: Value + Clone + PartialEq>() -> Bijection<E, Self> {
		match as_type::<Bijection<E, Self>>(&Bijection::<Self, Self>::identity()) {
			Some(identity) => identity.clone(),
			None => Bijection::new(|a: &E| Self::new(a.clone()), Self::into_inner),
		}
	}

	/// [`Self::erasure`] on each item of a list, without a hidden call for each.
	pub(crate) fn erasure_of_lists<E: Value + Clone + PartialEq>() -> Bijection<Vec<E>, Vec<Self>> {
		let (erase, reveal) = (
			|list: &Vec<E>| list.iter().cloned().map(Self::new).collect(),
			|list: Vec<Self>| list.iter().map(Self::get).cloned().collect(),
		);
		if Self::erasure::<E>().is_identity() { Self::erasure().each() } else { Bijection::new(erase, reveal) }
	}
}

impl PartialEq for AnyField {
	fn eq(&self, other: &Self) -> bool {
		Arc::ptr_eq(&self.0, &other.0) || self.0.is(other)
	}
}

impl PartialEq for AnyElement {
	fn eq(&self, other: &Self) -> bool {
		match self {
			Self::Word(word) => word == other.get::<u64>(),
			Self::Packed(packed) => packed == other.get::<Packed>(),
			Self::Shared(value) => value.equals(other),
		}
	}
}

pub(crate) trait Value: Any + Debug + Send + Sync {
	fn equals(&self, other: &AnyElement) -> bool;
}

impl<E: Any + Debug + PartialEq + Send + Sync> Value for E {
	fn equals(&self, other: &AnyElement) -> bool {
		self == other.get::<E>()
	}
}

/// A list of field elements, in the form that one kernel computes with. Only that kernel knows their type.
pub(crate) struct Vector(Box<dyn Scalars>);

trait Scalars: Any + Send + Sync {
	fn len(&self) -> usize;
	fn prefix(&self, length: usize) -> Vector;
}

impl<S: Any + Clone + Send + Sync> Scalars for Vec<S> {
	fn len(&self) -> usize {
		self.len()
	}

	fn prefix(&self, length: usize) -> Vector {
		Vector::new(self[..length].to_vec())
	}
}

impl Clone for Vector {
	fn clone(&self) -> Self {
		self.prefix(self.len())
	}
}

impl Vector {
	pub(crate) fn new<S: Any + Clone + Send + Sync>(scalars: Vec<S>) -> Self {
		Self(Box::new(scalars))
	}

	pub(crate) fn len(&self) -> usize {
		self.0.len()
	}

	pub(crate) fn prefix(&self, length: usize) -> Self {
		self.0.prefix(length)
	}

	#[inline]
	pub(crate) fn scalars<S: Any>(&self) -> &[S] {
		(&*self.0 as &dyn Any).downcast_ref::<Vec<S>>().expect("vectors stay with their kernel")
	}

	pub(crate) fn scalars_mut<S: Any>(&mut self) -> &mut Vec<S> {
		(&mut *self.0 as &mut dyn Any).downcast_mut().expect("vectors stay with their kernel")
	}

	pub(crate) fn into_scalars<S: Any>(mut self) -> Vec<S> {
		std::mem::take(self.scalars_mut())
	}
}

#[derive(Debug)]
struct Erased<F>(F, OnceLock<Structure<AnyElement>>, Option<Box<dyn Any + Send + Sync>>);

type Pairs<'a, 'i> = &'i mut dyn Iterator<Item = (&'a AnyElement, &'a AnyElement)>;

/// Declares each method in `Operations`, implements it there, and forwards `AnyField`'s to it.
macro_rules! operations {
	($field:ident; $(fn $name:ident($($argument:ident: $kind:ty),*) $(-> $output:ty)? $body:block)*) => {
		trait Operations: Any + Debug + Send + Sync {
			fn is(&self, other: &AnyField) -> bool;
			fn attachment(&self) -> Option<&(dyn Any + Send + Sync)>;
			fn structure(&self) -> &Structure<AnyElement>;
			fn sum_of_products(&self, pairs: Pairs) -> AnyElement;
			$(fn $name(&self, $($argument: $kind),*) $(-> $output)?;)*
		}

		impl<F: Field> Operations for Erased<F> {
			fn is(&self, other: &AnyField) -> bool {
				as_type::<Self>(&*other.0).is_some_and(|other| other.0 == self.0)
			}

			fn attachment(&self) -> Option<&(dyn Any + Send + Sync)> {
				self.2.as_deref()
			}

			fn structure(&self) -> &Structure<AnyElement> {
				let revealing = || AnyElement::erasure().inverse();
				let describe = || self.0.structure().kind.behind(&revealing()).into();
				self.1.get_or_init(|| free_of_charge(describe))
			}

			fn sum_of_products(&self, pairs: Pairs) -> AnyElement {
				AnyElement::new(self.0.sum_of_products(pairs.map(|(a, b)| (a.get(), b.get()))))
			}

			$(fn $name(&self, $($argument: $kind),*) $(-> $output)? {
				let $field = &self.0;
				$body
			})*
		}

		impl Field for AnyField {
			type Element = AnyElement;

			fn structure(&self) -> Structure<AnyElement> {
				self.0.structure().clone()
			}

			fn sum_of_products<'a>(
				&self,
				mut pairs: impl Iterator<Item = (&'a AnyElement, &'a AnyElement)>,
			) -> AnyElement {
				self.0.sum_of_products(&mut pairs)
			}

			$(fn $name(&self, $($argument: $kind),*) $(-> $output)? {
				spend(CALL_COST);
				self.0.$name($($argument),*)
			})*
		}
	};
}

operations! {
	field;
	fn zero() -> AnyElement { AnyElement::new(field.zero()) }
	fn one() -> AnyElement { AnyElement::new(field.one()) }
	fn canonical(a: AnyElement) -> Option<AnyElement> { field.canonical(a.into_inner()).map(AnyElement::new) }
	fn is_zero(a: &AnyElement) -> bool { field.is_zero(a.get()) }
	fn add(a: &AnyElement, b: &AnyElement) -> AnyElement { AnyElement::new(field.add(a.get(), b.get())) }
	fn sub(a: &AnyElement, b: &AnyElement) -> AnyElement { AnyElement::new(field.sub(a.get(), b.get())) }
	fn mul(a: &AnyElement, b: &AnyElement) -> AnyElement { AnyElement::new(field.mul(a.get(), b.get())) }
	fn add_product(sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
		sum.update(|sum| field.add_product(sum, a.get(), b.get()))
	}
	fn length(a: &AnyElement) -> u64 { field.length(a.get()) }
	fn neg(a: &AnyElement) -> AnyElement { AnyElement::new(field.neg(a.get())) }
	fn inv(a: &AnyElement) -> Option<AnyElement> { field.inv(a.get()).map(AnyElement::new) }
	fn integer(n: &BigInt) -> AnyElement { AnyElement::new(field.integer(n)) }
	fn nth(index: &BigUint) -> AnyElement { AnyElement::new(field.nth(index)) }
	fn allocates() -> bool { field.allocates() }
	fn characteristic() -> BigUint { field.characteristic() }
	fn size() -> Option<BigUint> { field.size() }
	fn name() -> String { field.name() }
	fn write(a: &AnyElement, out: &mut String) { field.write(a.get(), out) }
	fn save(a: &AnyElement, out: &mut Vec<u8>) -> bool { field.save(a.get(), out) }
	fn load(bytes: &mut &[u8]) -> Option<AnyElement> { field.load(bytes).map(AnyElement::new) }
	fn constants() -> Vec<(String, AnyElement)> {
		field.constants().into_iter().map(|(name, value)| (name, AnyElement::new(value))).collect()
	}
	fn normalizer(coefficients: &[AnyElement]) -> Option<AnyElement> {
		let coefficients: Vec<_> = coefficients.iter().map(AnyElement::get).cloned().collect();
		field.normalizer(&coefficients).map(AnyElement::new)
	}
}
