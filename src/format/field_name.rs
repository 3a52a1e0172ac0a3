//! Fields that are named at run time.

use std::str::FromStr;

use super::lexer::{Cursor, Kind, tokenize};
use crate::field::{Field, PrimeField, Rationals};
use crate::{Error, Result};

/// Generic work that waits for its field.
pub trait WithField {
    /// What the work gives.
    type Output;

    /// Does the work over `field`.
    fn run<F: Field>(self, field: F) -> Self::Output;
}

/// A field as a `field:` line names it, such as `Q` or `GF(7)`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldName(Built);

#[derive(Clone, Debug, Default, PartialEq)]
enum Built {
    #[default]
    Rationals,
    Prime(PrimeField),
}

impl FieldName {
    /// Runs `work` over the field.
    pub fn apply<W: WithField>(&self, work: W) -> W::Output {
        match &self.0 {
            Built::Rationals => work.run(Rationals),
            Built::Prime(field) => work.run(*field),
        }
    }

    pub(super) fn read(cursor: &mut Cursor) -> Result<Self> {
        let name = cursor.next();
        let built = match name.text {
            "Q" => Built::Rationals,
            "GF" => {
                cursor.expect(Kind::Symbol('('), "`(`")?;
                let size = cursor.expect(Kind::Integer, "a prime")?;
                cursor.expect(Kind::Symbol(')'), "`)`")?;
                let prime =
                    size.text.parse().map_err(|_| size.fault("the prime must be below 2^64"))?;
                Built::Prime(PrimeField::new(prime).map_err(|error| size.fault(error))?)
            }
            _ => return Err(name.unexpected("a field such as Q or GF(7)")),
        };
        cursor.expect(Kind::End, "the end of the field")?;
        Ok(Self(built))
    }
}

impl FromStr for FieldName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(&mut Cursor::new(&tokenize(text)?))
    }
}
