//! The algebra that callers build on, against its definitions.

#[cfg(feature = "ff")]
mod adapter;
mod formulas;
mod lifting;
mod matrices;
mod quotients;
#[cfg(feature = "serde")]
mod serialization;

use chardec::format::{FieldName, WithField};

/// Runs `work` over fields of each kind. They come to three types, which keeps the build short.
pub fn over_each_field(work: impl WithField<Output = ()> + Copy) {
    for name in ["Q", "GF(2)", "GF(32003)", "GF(9)", "GF(2305843009213693951)", "Q[i]/(i^2 + 1)", "GF(3)(t)"] {
        name.parse::<FieldName>().unwrap().apply(work);
    }
}

/// A test of a generic function of a field.
macro_rules! over_fields {
    ($(fn $name:ident<$kind:ident>($field:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            #[derive(Clone, Copy)]
            struct Work;
            impl chardec::format::WithField for Work {
                type Output = ();
                fn run<$kind: chardec::Field>(self, $field: $kind) $body
            }
            super::over_each_field(Work);
        }
    )*};
}
use over_fields;
