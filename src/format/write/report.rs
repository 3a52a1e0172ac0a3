//! What all writers of results share.

use std::io::{self, Write};

use super::{json, text};
use crate::decompose::{Decomposition, Fault};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::parallel;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::CharacteristicPair;

/// The form of a written result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. Its layout may change.
    #[default]
    Text,
    /// For programs.
    Json,
}

/// Writes results.
#[derive(Clone, Debug, Default)]
pub struct Report {
    format: Format,
    monic: bool,
    ritt: bool,
    generic_basis: bool,
}

impl Report {
    /// A writer of `format`.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Writes monic polynomials, in place of the field's canonical multiples.
    #[must_use]
    pub fn monic(mut self, monic: bool) -> Self {
        self.monic = monic;
        self
    }

    /// Adds each pair's Ritt characteristic set.
    #[must_use]
    pub fn ritt(mut self, ritt: bool) -> Self {
        self.ritt = ritt;
        self
    }

    /// Adds each pair's reduced basis over the field of its free variables, always monic.
    #[must_use]
    pub fn generic_basis(mut self, generic_basis: bool) -> Self {
        self.generic_basis = generic_basis;
        self
    }

    /// Writes the outcome of [`verify`](crate::verify).
    pub fn write_verdict(&self, faults: &[Fault], out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Text => text::verdict(faults, out),
            Format::Json => json::verdict(faults, out),
        }
    }

    /// The text of the Ritt set and of the generic basis, where they are asked for.
    pub(super) fn extras<F: Field>(
        &self,
        pair: &CharacteristicPair<F>,
    ) -> io::Result<[Option<Vec<String>>; 2]> {
        let ritt = self.ritt.then(|| -> io::Result<Vec<String>> {
            self.texts(pair.ritt_set().map_err(io::Error::other)?.polynomials()).collect()
        });
        let monic = self.clone().monic(true);
        let generic = self.generic_basis.then(|| -> io::Result<Vec<String>> {
            monic.texts(pair.generic_basis().map_err(io::Error::other)?.polynomials()).collect()
        });
        Ok([ritt.transpose()?, generic.transpose()?])
    }

    /// Writes a Gröbner basis.
    pub fn write_basis<F: Field>(
        &self,
        basis: &GroebnerBasis<F>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self.format {
            Format::Text => text::basis(self, basis, out),
            Format::Json => json::basis(self, basis, out),
        }
    }

    /// Writes a decomposition.
    pub fn write_decomposition<F: Field>(
        &self,
        result: &Decomposition<F>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self.format {
            Format::Text => text::decomposition(self, result, out),
            Format::Json => json::decomposition(self, result, out),
        }
    }

    /// The text of each polynomial. A few at a time are made in parallel, as all may not fit in memory.
    pub(super) fn texts<F: Field>(
        &self,
        polynomials: &[Polynomial<F>],
    ) -> impl Iterator<Item = io::Result<String>> {
        let render = |polynomial: &Polynomial<F>| {
            let mut text = String::new();
            if self.monic {
                polynomial.monic().map_err(io::Error::other)?.write(&mut text);
            } else {
                polynomial.write(&mut text);
            }
            Ok(text)
        };
        polynomials.chunks(16).flat_map(move |chunk| parallel::map(chunk, render))
    }
}

pub(super) fn names<'r, F: Field>(ring: &'r PolyRing<F>, variables: &[usize]) -> Vec<&'r str> {
    variables.iter().map(|&v| ring.variables()[v].as_str()).collect()
}
