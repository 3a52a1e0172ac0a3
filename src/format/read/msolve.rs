//! msolve's format: a line of variables, a line with the characteristic, and a list of polynomials.

use super::{Outline, prime_field};
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::token::{Dialect, Kind, Token};
use crate::format::syntax::variables;

/// The variables, the characteristic and the polynomials.
fn parts(text: &str) -> Option<(Cursor<'_>, Token<'_>, Cursor<'_>)> {
    let mut cursor = Cursor::new(text, Dialect::Plain);
    let names = cursor.take_until(|at| at.peek().kind != Kind::Name && !at.peek().is(','));
    let stands_alone = cursor.starts_line();
    let characteristic = cursor.expect(Kind::Integer, "").ok()?;
    let is_followed = cursor.starts_line() && !cursor.is_done();
    (!names.is_done() && stands_alone && is_followed).then_some((names, characteristic, cursor))
}

pub(super) fn is_msolve(text: &str) -> bool {
    parts(text).is_some()
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
    let mut outline = Outline::default();
    if let Some((names, characteristic, mut rest)) = parts(text) {
        outline.declare(variables::read(names)?);
        outline.field = Some(prime_field(characteristic.text, characteristic.place));
        let polynomials = rest.take_until(|at| at.peek().is(';') || at.peek().is(':'));
        rest.next();
        rest.expect(Kind::End, "the end of the file")?;
        outline.statements = polynomials.items()?.iter().map(Cursor::rest).collect();
    }
    Ok(outline)
}
