//! Maps both ways between two forms of the same elements.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

/// Without maps, this is the identity, and the two types are one.
pub(crate) struct Bijection<A, B>(Option<Arc<dyn Maps<A, B>>>);

trait Maps<A, B>: Send + Sync {
	fn forward(&self, a: &A) -> B;
	fn backward(&self, b: B) -> A;
}

impl<A, B, Forward, Backward> Maps<A, B> for (Forward, Backward)
where
	Forward: Fn(&A) -> B + Send + Sync,
	Backward: Fn(B) -> A + Send + Sync,
{
	fn forward(&self, a: &A) -> B {
		self.0(a)
	}

	fn backward(&self, b: B) -> A {
		self.1(b)
	}
}

struct Composite<A, B, C>(Arc<dyn Maps<A, B>>, Arc<dyn Maps<B, C>>);

impl<A, B, C> Maps<A, C> for Composite<A, B, C> {
	fn forward(&self, a: &A) -> C {
		self.1.forward(&self.0.forward(a))
	}

	fn backward(&self, c: C) -> A {
		self.0.backward(self.1.backward(c))
	}
}

struct Inverse<A, B>(Arc<dyn Maps<A, B>>);

impl<A, B: Clone> Maps<B, A> for Inverse<A, B> {
	fn forward(&self, b: &B) -> A {
		self.0.backward(b.clone())
	}

	fn backward(&self, a: A) -> B {
		self.0.forward(&a)
	}
}

/// A value under another name of its type.
#[inline]
fn same<T: Any>(value: &dyn Any) -> &T {
	value.downcast_ref().expect("the types are one")
}

/// Moves a value to another name of its type. Panics unless `T` is `U`, as it is under an identity map.
#[inline]
pub(crate) fn same_owned<T: Any, U: Any>(value: T) -> U {
	let slot: &mut dyn Any = &mut Some(value);
	slot.downcast_mut().and_then(Option::take).expect("the types are one")
}

impl<A, B> Clone for Bijection<A, B> {
	fn clone(&self) -> Self {
		Self(self.0.clone())
	}
}

impl<A> Bijection<A, A> {
	pub(crate) fn identity() -> Self {
		Self(None)
	}
}

impl<A: Clone + 'static, B: Clone + 'static> Bijection<A, B> {
	pub(crate) fn new(forward: impl Fn(&A) -> B + Send + Sync + 'static, backward: impl Fn(B) -> A + Send + Sync + 'static) -> Self {
		Self(Some(Arc::new((forward, backward))))
	}

	#[inline]
	pub(crate) fn is_identity(&self) -> bool {
		self.0.is_none()
	}

	/// Something that holds elements, under its other type, if the map is the identity.
	#[inline]
	pub(crate) fn unchanged<'a, T: Any>(&self, holder: &'a dyn Any) -> Option<&'a T> {
		if self.is_identity() { holder.downcast_ref() } else { None }
	}

	/// Without a copy, if the map is the identity.
	#[inline]
	pub(crate) fn view<'a>(&self, a: &'a A) -> Cow<'a, B> {
		match &self.0 {
			Some(maps) => Cow::Owned(maps.forward(a)),
			None => Cow::Borrowed(same(a)),
		}
	}

	#[inline]
	pub(crate) fn forward(&self, a: &A) -> B {
		match &self.0 {
			Some(maps) => maps.forward(a),
			None => same::<B>(a).clone(),
		}
	}

	#[inline]
	pub(crate) fn backward(&self, b: B) -> A {
		match &self.0 {
			Some(maps) => maps.backward(b),
			None => same_owned(b),
		}
	}

	pub(crate) fn forward_all(&self, list: &[A]) -> Vec<B> {
		list.iter().map(|a| self.forward(a)).collect()
	}

	pub(crate) fn backward_all(&self, list: Vec<B>) -> Vec<A> {
		let Some(maps) = &self.0 else { return same_owned(list) };
		let mut preimages = Vec::with_capacity(list.len());
		for b in list {
			preimages.push(maps.backward(b));
		}
		preimages
	}

	pub(crate) fn forward_rows(&self, rows: &[Vec<A>]) -> Vec<Vec<B>> {
		rows.iter().map(|row| self.forward_all(row)).collect()
	}

	pub(crate) fn backward_rows(&self, rows: Vec<Vec<B>>) -> Vec<Vec<A>> {
		rows.into_iter().map(|row| self.backward_all(row)).collect()
	}

	pub(crate) fn then<C: Clone + 'static>(&self, next: &Bijection<B, C>) -> Bijection<A, C> {
		match (&self.0, &next.0) {
			(Some(first), Some(second)) => Bijection(Some(Arc::new(Composite(first.clone(), second.clone())))),
			(_, None) => same::<Bijection<A, C>>(self).clone(),
			(None, _) => same::<Bijection<A, C>>(next).clone(),
		}
	}

	pub(crate) fn inverse(&self) -> Bijection<B, A> {
		match &self.0 {
			Some(maps) => Bijection(Some(Arc::new(Inverse(maps.clone())))),
			None => Bijection(None),
		}
	}

	/// The map of lists, item by item.
	pub(crate) fn each(&self) -> Bijection<Vec<A>, Vec<B>> {
		if self.is_identity() {
			return Bijection(None);
		}
		let (there, back) = (self.clone(), self.clone());
		Bijection::new(move |list: &Vec<A>| there.forward_all(list), move |list| back.backward_all(list))
	}
}
