//! What all writers of results share.

use std::io::{self, Write};

use rayon::prelude::*;

use super::{json, text};
use crate::decompose::Decomposition;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::{PolyRing, Polynomial};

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
        polynomials
            .chunks(16)
            .flat_map(move |chunk| chunk.par_iter().map(render).collect::<Vec<_>>())
    }
}

pub(super) fn names<'r, F: Field>(ring: &'r PolyRing<F>, variables: &[usize]) -> Vec<&'r str> {
    variables.iter().map(|&v| ring.variables()[v].as_str()).collect()
}
