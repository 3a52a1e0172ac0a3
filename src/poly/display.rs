//! Polynomials as text that reads back: expanded, with explicit `*` and `^`.

use std::fmt::{self, Write};

use super::{PolyRing, Polynomial};
use crate::field::Field;

impl<F: Field> PolyRing<F> {
    /// The sum of nonzero terms that come in decreasing order.
    pub(crate) fn write_terms<'a>(
        &self,
        terms: impl Iterator<Item = (&'a F::Element, impl AsRef<[u32]>)>,
        out: &mut String,
    ) {
        let (mut number, mut terms) = (String::new(), terms.peekable());
        if terms.peek().is_none() {
            out.push('0');
        }
        for (term, (coefficient, monomial)) in terms.enumerate() {
            number.clear();
            self.field().write(coefficient, &mut number);
            write_term(&number, monomial.as_ref(), self.variables(), term == 0, out);
        }
    }
}

fn write_term(
    coefficient: &str,
    monomial: &[u32],
    variables: &[String],
    is_first: bool,
    out: &mut String,
) {
    let unsigned = coefficient.strip_prefix('-');
    let compound = is_sum(unsigned.unwrap_or(coefficient));
    let (negative, factor) = match unsigned {
        Some(rest) if !compound => (true, rest),
        _ => (false, coefficient),
    };
    out.push_str([["", "-"], [" + ", " - "]][usize::from(!is_first)][usize::from(negative)]);
    let start = out.len();
    if compound {
        out.extend(["(", factor, ")"]);
    } else if factor != "1" {
        out.push_str(factor);
    }
    for (name, &exponent) in variables.iter().zip(monomial).filter(|(_, e)| **e > 0) {
        if out.len() > start {
            out.push('*');
        }
        out.push_str(name);
        match exponent {
            1 => {}
            2..10 => out.extend(['^', char::from(b'0' + exponent as u8)]),
            10..100 => {
                out.push('^');
                out.extend([exponent / 10, exponent % 10].map(|d| char::from(b'0' + d as u8)));
            }
            _ => drop(write!(out, "^{exponent}")),
        }
    }
    if out.len() == start {
        out.push('1');
    }
}

impl<F: Field> Polynomial<F> {
    pub(crate) fn write(&self, out: &mut String) {
        self.ring().write_terms(self.terms(), out);
    }
}

/// Whether a sign stands outside all brackets, so that the text needs them as a factor.
pub(crate) fn is_sum(text: &str) -> bool {
    // Without an early exit this first scan is vectorized, which huge integers notice.
    if !text.bytes().fold(false, |found, byte| found | (byte == b'+') | (byte == b'-')) {
        return false;
    }
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && matches!(byte, b'+' | b'-')
    })
}

impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text);
        f.pad(&text)
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
