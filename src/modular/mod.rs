//! Computing over Q by way of many primes, with the parts that the engine itself uses.
//!
//! What needs polynomials is found with them. Start at [`System::reduce_mod`](crate::System::reduce_mod)
//! to sweep primes, [`PolyRing::lift`](crate::PolyRing::lift) to lift polynomials,
//! [`F4Trace`](crate::F4Trace) to replay a basis computation, and
//! [`RationalFunctions::interpolate`](crate::extension::RationalFunctions::interpolate) for a parameter.

mod crt;
mod functions;
mod lift;
mod number_field;
mod primes;
mod reconstruct;
mod round;
mod source;

pub use crt::ChineseRemainder;
pub(crate) use crt::add_multiple;
pub use functions::lift;
pub(crate) use functions::{lift_integer_rows, lift_rows};
pub(crate) use lift::{Image, Images, Learned, Rows, lift_images};
pub(crate) use number_field::NumberField;
pub use primes::Primes;
pub(crate) use reconstruct::RationalRow;
pub use reconstruct::reconstruct_rational;
pub(crate) use source::Source;
