//! What a run has done so far, in words.

use std::fmt::Write;
use std::time::Duration;

use super::Event;

#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Progress {
	phase: &'static str,
	matrix: Option<(u64, usize, usize)>,
	primes: usize,
	/// The numbers of finished and of open branches.
	pub branches: Option<(usize, usize)>,
	pub saved: usize,
	pub resumed: usize,
}

impl Progress {
	pub fn note(&mut self, event: Event<'_>) {
		match event {
			Event::Matrix { degree, rows, columns, .. } => {
				self.matrix = Some((degree, rows, columns));
				self.phase = "basis";
			}
			Event::ChangeOfOrder { .. } => (self.phase, self.matrix) = ("change of order", None),
			Event::Factoring { .. } => (self.phase, self.matrix) = ("factoring", None),
			Event::Primes { used, .. } => {
				(self.phase, self.matrix, self.primes) = ("lifting", None, used);
			}
			Event::Branches { finished, open, .. } => {
				(self.branches, self.primes) = (Some((finished, open)), 0);
			}
			Event::Saved { .. } => self.saved += 1,
			Event::Resumed { .. } => self.resumed += 1,
			_ => {}
		}
	}

	/// What matters most comes first, since a narrow terminal cuts the line.
	pub fn line(&self, elapsed: Duration, pairs: Option<usize>) -> String {
		let seconds = elapsed.as_secs();
		let mut line = format!("{}:{:02}", seconds / 60, seconds % 60);
		if let Some((finished, open)) = self.branches {
			line.extend(pairs.map(|pairs| format!(" | pairs {pairs}")));
			_ = write!(line, " | branches {finished}/{}", finished + open);
		}
		if self.primes > 0 {
			_ = write!(line, " | primes {}", self.primes);
		}
		_ = write!(line, " | {}", if self.phase.is_empty() { "working" } else { self.phase });
		if let Some((degree, rows, columns)) = self.matrix {
			_ = write!(line, ", matrix {rows} x {columns}, degree {degree}");
		}
		line
	}
}
