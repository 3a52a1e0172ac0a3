//! Term orders. All the global ones, under which each variable exceeds 1, leave the solutions alone.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::interpreter::Interpreter;
use super::value::{Value, unsupported};
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Kind, Token};
use crate::work::TryVec;

const LOCAL_ORDER: &str = "a local order asks about a local ring, so use a global order";

/// For each column of a square matrix, the sign of its first entry that is not zero.
fn column_signs(entries: &[BigInt]) -> Option<Vec<Sign>> {
	let size = Some(entries.len().isqrt()).filter(|size| size * size == entries.len())?;
	let sign = |column: usize| entries[column..].iter().step_by(size).map(BigInt::sign).find(|&sign| sign != Sign::NoSign);
	(0..size).map(sign).collect()
}

impl<'a> Interpreter<'a> {
	/// Reads Singular's blocks, such as `(a(1, 2), dp(3), C)`, for a ring of `arity` variables.
	pub(super) fn singular_order(&mut self, arity: usize) -> Result<()> {
		let opening = self.cursor.peek();
		let is_enclosed = self.cursor.accept('(');
		// How each variable compares with 1, by the first block that tells.
		let (mut signs, mut start) = (vec![Sign::NoSign; arity], 0);
		loop {
			let name = self.cursor.expect(Kind::Name, "a global order such as `dp`, and `;`")?;
			let weights = self.weights()?;
			let is_last = !self.has_further_block();
			let local = is_among(name.text, self.table.local_orders);
			let turned = |sign: Sign| if local { -sign } else { sign };
			let block = match (name.text, &weights[..]) {
				("c" | "C" | "L", _) => Vec::new(),
				("a" | "aa", _) => weights.iter().map(BigInt::sign).collect(),
				("wp" | "Wp" | "ws" | "Ws", _) => {
					let sign = |weight: &BigInt| {
						if weight.is_negative() { Sign::Minus } else { Sign::Plus }
					};
					weights.iter().map(sign).map(turned).collect()
				}
				("M", _) => column_signs(&weights).ok_or_else(|| name.fault("this matrix is no order"))?,
				(_, [] | [_]) if local || is_among(name.text, "lp rp dp Dp ip Ip") => {
					let size = weights.first().map_or(Some(1), |size| usize::try_from(size).ok());
					vec![turned(Sign::Plus); size.filter(|_| !is_last).unwrap_or(arity).min(arity)]
				}
				_ => return Err(name.unexpected("a global order such as `dp`, and `;`")),
			};
			self.spend(block.len())?;
			for (sign, &own) in signs.iter_mut().skip(start).zip(&block) {
				if *sign == Sign::NoSign && own == Sign::Minus {
					return Err(unsupported(name, LOCAL_ORDER));
				}
				*sign = own.max(*sign);
			}
			start += if name.text.starts_with('a') { 0 } else { block.len() };
			if !self.cursor.accept(',') {
				return if is_enclosed { self.cursor.close(opening) } else { Ok(()) };
			}
		}
	}

	/// Whether a block for more variables follows, and not only one for the components of modules.
	fn has_further_block(&self) -> bool {
		let mut ahead = self.cursor;
		let [comma, name, behind] = [ahead.next(), ahead.next(), ahead.next()];
		comma.is(',') && (behind.is(',') || !is_among(name.text, "c C L"))
	}

	/// The integers in the brackets under the cursor, if there are any.
	fn weights(&mut self) -> Result<Vec<BigInt>> {
		if !self.cursor.peek().is('(') {
			return Ok(Vec::new());
		}
		let opening = self.cursor.next();
		let values = self.enclosed(opening, 1, Self::comma_list)?;
		let weight = |value: Value| match value {
			Value::Integer(weight) => Ok(weight),
			_ => Err(value.misfit("integers as weights", opening)),
		};
		self.flattened(values, false)?.into_iter().map(weight).try_vec()
	}

	/// Refuses the value of an option `order`, such as Sage's `"lex(2),M(1,1,0,-1)"`, unless it is global.
	pub(super) fn expect_global_order(&mut self, order: &Value, key: Token) -> Result<()> {
		let &Value::Text(text) = order else {
			return Err(order.misfit("the name of an order", key));
		};
		self.spend(text.text.len())?;
		for block in Cursor::within(text, self.table.spelling).items()? {
			let mut behind = block;
			let name = behind.next();
			let is_global = if name.text.eq_ignore_ascii_case("M") {
				let entries = behind.bracketed()?.items()?;
				let entries = entries.iter().map(|entry| entry.text_left().replace(' ', "").parse().ok());
				let signs = entries.collect::<Option<Vec<_>>>().and_then(|all| column_signs(&all));
				signs.is_some_and(|signs| !signs.contains(&Sign::Minus))
			} else {
				let is_local = |name: &str| is_among(name, self.table.local_orders);
				!is_local(name.text) && !is_local(&name.text.to_lowercase()) && !block.text_left().contains('-')
			};
			if !is_global {
				return Err(unsupported(text, LOCAL_ORDER));
			}
		}
		Ok(())
	}
}
