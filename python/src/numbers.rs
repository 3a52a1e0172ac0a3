//! The coordinates of complex solutions, for Python.

use chardec::Result;
use chardec::solve::{AlgebraicNumber, AlgebraicPoints, Approximation, Coordinate, Decimal};
use num_rational::BigRational;

use crate::polynomial::{Polynomial, erased};
use crate::record::Record;

/// The ends of the real part, and those of the imaginary part.
fn enclosure(number: &AlgebraicNumber) -> Record {
    let (near, error) = (number.enclosure(), number.enclosure().re().error());
    let bounds = |part: &Decimal, error: BigRational| vec![part.to_rational() - &error, part.to_rational() + error];
    let imaginary_error = if number.real_index().is_some() { BigRational::default() } else { error.clone() };
    Record::default().with("re", bounds(near.re(), error)).with("im", bounds(near.im(), imaginary_error))
}

fn number(coordinate: &Coordinate, exact: Option<&AlgebraicNumber>) -> Result<Record> {
    let record = Record::default()
        .with("re", coordinate.re().to_string())
        .with("im", coordinate.im().to_string())
        .maybe("exact", coordinate.exact().cloned())
        .maybe("error", coordinate.re().error_exponent().map(|exponent| format!("1e{exponent}")));
    let Some(exact) = exact else { return Ok(record) };
    let minimal = erased(std::slice::from_ref(exact.minimal_polynomial()))?.pop().map(Polynomial);
    Ok(record
        .maybe("minimal_polynomial", minimal)
        .maybe("enclosure", coordinate.exact().is_none().then(|| enclosure(exact)))
        .maybe("real_index", exact.real_index())
        .maybe("radical", exact.radical()))
}

/// `exact` has a row for each point, or none at all.
pub fn points(names: &[String], near: &[Approximation], exact: &[Vec<AlgebraicNumber>]) -> Result<Vec<Record>> {
    let point = |(k, point): (usize, &Approximation)| {
        let mut coordinates = names.iter().zip(point.coordinates()).enumerate();
        coordinates.try_fold(Record::default(), |record, (v, (name, coordinate))| {
            Ok(record.with(name, number(coordinate, exact.get(k).map(|row| &row[v]))?))
        })
    };
    near.iter().enumerate().map(point).collect()
}

pub fn algebraic_points(names: &[String], found: &AlgebraicPoints, digits: u32, exact: bool) -> Result<Vec<Record>> {
    let exact = if exact { found.exact(digits)? } else { Vec::new() };
    points(names, &found.approximate(digits)?, &exact)
}
