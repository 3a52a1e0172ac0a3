//! Computing over Q by way of many primes, with the parts that the engine itself uses.
//!
//! What needs polynomials is found with them:
//!
//! | to | see |
//! |---|---|
//! | compare a system at many primes | [`System::sweep_primes`](crate::System::sweep_primes) |
//! | lift polynomials to Q | [`PolyRing::lift`](crate::PolyRing::lift) |
//! | lift them to a number field, or to a field with parameters | [`ModularMethod`](crate::ModularMethod) |
//! | find rational functions from their values | [`RationalFunctions::lift`](crate::extension::RationalFunctions::lift) |
//! | replay a basis computation | [`F4Trace`](crate::F4Trace) |
//! | lift from p to a power of p | [`PrimePowerRing`] |

mod crt;
mod functions;
mod lift;
mod number_field;
mod prime_power;
mod primes;
mod reconstruct;
mod round;

pub use crt::ChineseRemainder;
pub(crate) use crt::add_multiple;
pub use functions::lift;
pub(crate) use functions::{lift_integer_rows, lift_rows};
pub(crate) use lift::{Image, Images, Learned, Source, Supply, lift_images};
pub(crate) use number_field::NumberField;
pub use prime_power::PrimePowerRing;
pub use primes::Primes;
pub use reconstruct::reconstruct_rational;
pub(crate) use reconstruct::{RationalRow, remove_content};
pub(crate) use round::Rows;
