//! The ways to spell one name or exponent.

use std::borrow::Cow;

#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 35] = [
	('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
	('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
	('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
	('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('ϕ', "phi"),
	('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
	('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// The digits by their values, and then the minus sign.
pub(super) const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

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

/// The one spelling of a name: `x[1]`, `x_{1}` and `x₁` are all `x_1`.
pub(crate) fn canonical(text: &str) -> Cow<'_, str> {
	if !text.ends_with([']', '}']) && !text.contains(|c| c == '\\' || is_subscript(c)) {
		return text.into();
	}
	let (mut name, start) = named_letter(text).map_or((String::new(), 0), |(letter, length)| (letter.into(), length));
	let mut previous = ' ';
	for c in text[start..].chars() {
		if matches!(c, '[' | ',') || is_subscript(c) && !is_subscript(previous) {
			name.push('_');
		}
		match c {
			'₀'..='₉' => name.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
			'[' | ']' | '{' | '}' | ',' | ' ' => {}
			_ => name.push(c),
		}
		previous = c;
	}
	name.into()
}
