//! Computing over Q by way of many primes, with the parts that the engine itself uses.
//!
//! What needs polynomials is found with them:
//!
//! | job | call |
//! |---|---|
//! | Q to GF(p) | [`Polynomial::reduce_mod`](crate::Polynomial::reduce_mod) |
//! | any map of coefficients | [`Polynomial::map_coefficients`](crate::Polynomial::map_coefficients) |
//! | values for parameters | [`Polynomial::specialize`](crate::Polynomial::specialize) |
//! | another order of terms or variables | [`Polynomial::to_ring`](crate::Polynomial::to_ring) |
//! | lifting polynomials | [`PolyRing::lift`](crate::PolyRing::lift) |
//! | rational functions from values | [`RationalFunctions::interpolate`](crate::RationalFunctions::interpolate) |
//! | learning and replaying F4 | [`Trace`](crate::Trace) |

mod crt;
mod functions;
mod lift;
mod primes;
mod reconstruct;

pub use crt::ChineseRemainder;
pub use functions::lift;
pub(crate) use functions::{lift_integer_rows, lift_rows};
pub(crate) use lift::{Image, Images, Learned, Rows, lift_images};
pub use primes::Primes;
pub use reconstruct::reconstruct_rational;
