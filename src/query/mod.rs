//! Questions as the command `chardec` asks them: a [`Problem`] and a [`Query`] give an [`Answer`].
//!
//! All decisions of the command are taken here, such as which kind of solutions a file with inequalities
//! asks for. Messages spell the options as the command does.
//!
//! ```
//! use chardec::query::{Answer, Input, Query, Solve, Source};
//!
//! let query = Query::Solve(Solve::default());
//! let input = Input::new(Source::new("circle.poly", "x^2 + y^2 = 1, x = y, x > 0"));
//! let Answer::Numbers { found, .. } = input.read(&query)?.answer(&query)? else { panic!() };
//! assert_eq!(found.points().unwrap().len(), 1);
//! # Ok::<(), chardec::Error>(())
//! ```

mod answer;
mod answering;
mod names;
mod ordering;
mod problem;
mod question;
mod reading;
mod roots;
mod solving;
mod source;

pub use answer::Answer;
pub use problem::Problem;
pub use question::{Query, Regions, Solve};
pub use reading::Input;
pub use source::Source;
