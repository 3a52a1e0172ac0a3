//! Maps both ways between two forms of the same elements.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

/// Without maps, this is the identity, and the two types are one.
pub(crate) struct Bijection<A, B>(Option<Maps<A, B>>);

type Maps<A, B> = (Arc<dyn Fn(&A) -> B + Send + Sync>, Arc<dyn Fn(B) -> A + Send + Sync>);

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
    pub(crate) fn new(
        forward: impl Fn(&A) -> B + Send + Sync + 'static,
        backward: impl Fn(B) -> A + Send + Sync + 'static,
    ) -> Self {
        Self(Some((Arc::new(forward), Arc::new(backward))))
    }

    /// Without a copy, if the map is the identity.
    #[inline]
    pub(crate) fn view<'a>(&self, a: &'a A) -> Cow<'a, B> {
        match &self.0 {
            Some((forward, _)) => Cow::Owned(forward(a)),
            None => Cow::Borrowed((a as &dyn Any).downcast_ref().expect("the types are one")),
        }
    }

    #[inline]
    pub(crate) fn forward(&self, a: &A) -> B {
        self.view(a).into_owned()
    }

    #[inline]
    pub(crate) fn backward(&self, b: B) -> A {
        match &self.0 {
            Some((_, backward)) => backward(b),
            None => self.unchanged(b).ok().expect("the types are one"),
        }
    }

    /// Something that holds elements, under its other type, if the map is the identity.
    #[inline]
    pub(crate) fn unchanged<T: Any, U: Any>(&self, holder: T) -> Result<U, T> {
        let mut slot = Some(holder);
        let other = (&mut slot as &mut dyn Any).downcast_mut::<Option<U>>();
        let found = other.filter(|_| self.0.is_none()).and_then(Option::take);
        found.ok_or_else(|| slot.expect("it was not taken"))
    }

    pub(crate) fn then<C: Clone + 'static>(&self, next: &Bijection<B, C>) -> Bijection<A, C> {
        let other: Option<&dyn Any> = match (&self.0, &next.0) {
            (_, None) => Some(self),
            (None, _) => Some(next),
            _ => None,
        };
        if let Some(whole) = other.and_then(|other| other.downcast_ref::<Bijection<A, C>>()) {
            return whole.clone();
        }
        let (there, back) = ((self.clone(), next.clone()), (self.clone(), next.clone()));
        Bijection::new(
            move |a| there.1.forward(&there.0.view(a)),
            move |c| back.0.backward(back.1.backward(c)),
        )
    }

    pub(crate) fn inverse(&self) -> Bijection<B, A> {
        if self.0.is_none() {
            return Bijection(None);
        }
        let (there, back) = (self.clone(), self.clone());
        Bijection::new(move |b: &B| there.backward(b.clone()), move |a| back.forward(&a))
    }

    /// The same for each item of a list.
    pub(crate) fn each(&self) -> Bijection<Vec<A>, Vec<B>> {
        if self.0.is_none() {
            return Bijection(None);
        }
        let (there, back) = (self.clone(), self.clone());
        Bijection::new(
            move |list: &Vec<A>| list.iter().map(|a| there.forward(a)).collect(),
            move |list: Vec<B>| list.into_iter().map(|b| back.backward(b)).collect(),
        )
    }
}
