//! A field whose type is hidden, so that towers of any height can be built at run time.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::{Field, as_type};

/// A value that can still be compared and shown.
trait Value: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + PartialEq + Send + Sync> Value for T {
    fn equals(&self, other: &dyn Any) -> bool {
        as_type(other) == Some(self)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ErasedElement(Arc<dyn Value>);

impl PartialEq for ErasedElement {
    fn eq(&self, other: &Self) -> bool {
        (*self.0).equals(&*other.0)
    }
}

fn hide(value: impl Value) -> ErasedElement {
    ErasedElement(Arc::new(value))
}

fn reveal<T: Any>(element: &ErasedElement) -> &T {
    as_type(&*element.0).expect("an element stays with the field that made it")
}

#[derive(Clone, Debug)]
pub(crate) struct ErasedField(Arc<dyn Operations>);

impl ErasedField {
    pub(crate) fn new(field: impl Field) -> Self {
        Self(Arc::new(field))
    }
}

impl PartialEq for ErasedField {
    fn eq(&self, other: &Self) -> bool {
        (*self.0).equals(&*other.0)
    }
}

/// States each operation once, for the object-safe trait, its implementation and the forwarding.
macro_rules! operations {
    ($field:ident; $(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {
        trait Operations: Value {
            $(fn $name(&self, $($argument: $type),*) -> $output;)*
        }

        impl<F: Field> Operations for F {
            $(fn $name(&self, $($argument: $type),*) -> $output {
                let $field = self;
                $body
            })*
        }

        impl Field for ErasedField {
            type Element = ErasedElement;

            $(fn $name(&self, $($argument: $type),*) -> $output {
                Operations::$name(&*self.0, $($argument),*)
            })*
        }
    };
}

type E = ErasedElement;

operations! { f;
    fn zero() -> E = hide(Field::zero(f));
    fn one() -> E = hide(Field::one(f));
    fn add(a: &E, b: &E) -> E = hide(Field::add(f, reveal(a), reveal(b)));
    fn sub(a: &E, b: &E) -> E = hide(Field::sub(f, reveal(a), reveal(b)));
    fn neg(a: &E) -> E = hide(Field::neg(f, reveal(a)));
    fn mul(a: &E, b: &E) -> E = hide(Field::mul(f, reveal(a), reveal(b)));
    fn inv(a: &E) -> Option<E> = Field::inv(f, reveal(a)).map(hide);
    fn is_zero(a: &E) -> bool = Field::is_zero(f, reveal(a));
    fn characteristic() -> BigUint = Field::characteristic(f);
    fn size() -> Option<BigUint> = Field::size(f);
    fn nth(index: &BigUint) -> E = hide(Field::nth(f, index));
    fn integer(n: &BigInt) -> E = hide(Field::integer(f, n));
    fn name() -> String = Field::name(f);
    fn write(a: &E, out: &mut String) -> () = Field::write(f, reveal(a), out);
    fn constants() -> Vec<(String, E)> =
        Field::constants(f).into_iter().map(|(name, value)| (name, hide(value))).collect();
    fn normalizer(coefficients: &[E]) -> Option<E> =
        Field::normalizer(f, &coefficients.iter().map(reveal).cloned().collect::<Vec<_>>()).map(hide);
}
