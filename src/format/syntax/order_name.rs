//! Term orders by the names that results give them.

use std::str::FromStr;

use super::cursor::{Cursor, deeper};
use super::token::{Dialect, Kind};
use crate::poly::order::{AnyOrder, Block, Matrix, SharedOrder, Weighted};
use crate::{Error, Result};

impl FromStr for AnyOrder {
	type Err = Error;

	fn from_str(text: &str) -> Result<Self> {
		let cursor = &mut Cursor::new(text, Dialect::Plain);
		let order = order(cursor, 0)?;
		cursor.expect(Kind::End, "the end of the order").map(|_| Self(order))
	}
}

fn order(cursor: &mut Cursor, depth: usize) -> Result<SharedOrder> {
	let name = cursor.next();
	let depth = deeper(depth, name)?;
	let inner = |cursor: &mut Cursor| cursor.expect_symbol(',').and_then(|()| order(cursor, depth));
	let order = match name.text {
		"lex" => return Ok(SharedOrder::Lex),
		"grlex" => return Ok(SharedOrder::Grlex),
		"grevlex" => return Ok(SharedOrder::Grevlex),
		"weighted" => {
			cursor.expect_symbol('(')?;
			SharedOrder::new(Weighted::new(weights::<u32>(cursor)?, inner(cursor)?))
		}
		"block" => {
			cursor.expect_symbol('(')?;
			SharedOrder::new(Block::new(number(cursor)?, inner(cursor)?, inner(cursor)?))
		}
		"matrix" => {
			cursor.expect_symbol('(')?;
			SharedOrder::new(Matrix::new(cursor.list(weights::<i64>)?).map_err(|error| name.fault(error))?)
		}
		_ => {
			return Err(name.unexpected("lex, grlex, grevlex, weighted(...), block(...) or matrix(...)"));
		}
	};
	cursor.expect_symbol(')').map(|()| order)
}

fn weights<W: FromStr>(cursor: &mut Cursor) -> Result<Vec<W>> {
	cursor.expect_symbol('[')?;
	let weights = cursor.list(number)?;
	cursor.expect_symbol(']').map(|()| weights)
}

fn number<W: FromStr>(cursor: &mut Cursor) -> Result<W> {
	let start = cursor.peek();
	let sign = if cursor.accept('-') { "-" } else { "" };
	let text = format!("{sign}{}", cursor.expect(Kind::Integer, "a whole number")?.text);
	text.parse().map_err(|_| start.fault(format!("{text} is out of range here")))
}
