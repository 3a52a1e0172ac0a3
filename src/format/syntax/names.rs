//! The spellings of a name, and what an unknown one may have been meant to be.

use std::borrow::Cow;

use super::token::{Dialect, Kind, Token};

#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 35] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('ϕ', "phi"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

const FUNCTIONS: &str = "sin cos tan cot sinh cosh tanh arcsin arccos arctan exp log ln sqrt abs";

/// What Maple, Mathematica and SymPy take for numbers.
const SCRIPT_CONSTANTS: [&str; 4] = ["I", "E", "Pi", "pi"];

pub(super) fn is_subscript(c: char) -> bool {
    ('₀'..='₉').contains(&c)
}

/// A letter as Mathematica writes it, such as `\[Alpha]`, and the length of that.
pub(super) fn named_letter(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("\\[")?;
    let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let spelt = word.strip_prefix("Capital").map_or_else(|| word.to_lowercase(), Into::into);
    let (letter, _) = GREEK.iter().find(|(_, name)| *name == spelt)?;
    rest[word.len()..].starts_with(']').then_some((*letter, word.len() + 3))
}

pub(super) fn canonical(text: &str) -> Cow<'_, str> {
    if !text.ends_with([']', ')', '}']) && !text.contains(|c| c == '\\' || is_subscript(c)) {
        return text.into();
    }
    let (mut name, start) =
        named_letter(text).map_or((String::new(), 0), |(letter, length)| (letter.into(), length));
    let mut previous = ' ';
    for c in text[start..].chars() {
        if matches!(c, '[' | '(' | ',') || is_subscript(c) && !is_subscript(previous) {
            name.push('_');
        }
        match c {
            '₀'..='₉' => name.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            '[' | ']' | '(' | ')' | '{' | '}' | ',' | ' ' => {}
            _ => name.push(c),
        }
        previous = c;
    }
    name.into()
}

/// Whether `name`, with `next` behind it, is a well-known function at work.
pub(crate) fn is_applied_function(name: Token, next: Token) -> bool {
    let is_followed = next.is('(') || next.is_number() || next.kind == Kind::Name;
    if !is_followed && !name.text.ends_with([']', ')']) {
        return false;
    }
    let stem = name.text.split(['[', '(']).next().unwrap_or_default();
    FUNCTIONS.split(' ').any(|function| function.eq_ignore_ascii_case(stem))
}

pub(crate) fn looks_like_call(name: Token, next: Token) -> bool {
    next.is('[') || next.is('(') && name.touches(next) || is_applied_function(name, next)
}

pub(crate) fn is_script_constant(name: &str, dialect: Dialect) -> bool {
    dialect == Dialect::Script && SCRIPT_CONSTANTS.contains(&name)
}

/// `name` as known names, each with the digits behind it: `x2y` is (`x`, `2`) and (`y`, nothing).
pub(crate) fn split_name(name: &str, is_known: impl Fn(&str) -> bool) -> Option<Vec<(&str, &str)>> {
    const LONGEST: usize = 32;
    let (mut parts, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let mut lengths = (1..=rest.len().min(LONGEST)).rev();
        let length = lengths.find(|&n| n < name.len() && rest.get(..n).is_some_and(&is_known))?;
        let end = length + rest[length..].bytes().take_while(u8::is_ascii_digit).count();
        parts.push((&rest[..length], &rest[length..end]));
        rest = &rest[end..];
    }
    Some(parts)
}
