//! The variables and values that options name.

use std::collections::HashSet;

use super::question::Solve;
use super::source::read_option;
use crate::field::Field;
use crate::format::PolyFile;
use crate::poly::PolyRing;
use crate::work::TryVec;
use crate::{Error, Result};

/// The variable that `text` stands for, in any spelling that a file allows.
fn variable<F: Field>(option: &str, text: &str, ring: &PolyRing<F>) -> Result<String> {
	let name = read_option(option, text, |text| ring.parse(text))?.to_string();
	if !ring.variables().contains(&name) {
		return Err(Error::Invalid(format!("{option}: `{}` is not a variable", text.trim())));
	}
	Ok(name)
}

pub(super) fn parameters<F: Field>(texts: &[String], ring: &PolyRing<F>) -> Result<Vec<String>> {
	texts.iter().map(|text| variable("--parameters", text, ring)).try_vec()
}

fn assignment<F: Field>(text: &str, ring: &PolyRing<F>) -> Result<(String, F::Element)> {
	let fault = |cause| Error::Invalid(format!("--at: `{}` {cause}", text.trim()));
	let (name, value) = text.split_once('=').ok_or_else(|| fault("is not of the form a=1"))?;
	let name = variable("--at", name, ring)?;
	let value = read_option("--at", value, |text| ring.parse(text))?;
	if !value.is_constant() {
		return Err(fault("has a variable in its value"));
	}
	Ok((name, value.coefficients().first().cloned().unwrap_or_else(|| ring.field().zero())))
}

type Values<F> = Vec<(String, <F as Field>::Element)>;

/// The values of `--at`, and the parameters that it leaves without one.
pub(super) fn values_and_parameters<F: Field>(at: &[String], names: &[String], ring: &PolyRing<F>) -> Result<(Values<F>, Vec<String>)> {
	let values = at.iter().map(|text| assignment(text, ring)).try_vec()?;
	let mut parameters = parameters(names, ring)?;
	parameters.retain(|name| values.iter().all(|(fixed, _)| fixed != name));
	Ok((values, parameters))
}

/// The variables of `ring` that are parameters, by the option or else by the file, and that `--at` does not fix.
pub(super) fn open_parameters<F: Field>(solve: &Solve, file: &PolyFile, ring: &PolyRing<F>) -> Result<Vec<String>> {
	let mut names = match &solve.parameters[..] {
		[] => file.parameters().to_vec(),
		texts => parameters(texts, ring)?,
	};
	let fixed = solve.at.iter().filter_map(|text| text.split_once('='));
	let fixed = fixed.map(|(name, _)| variable("--at", name, ring)).try_vec()?;
	let mut seen = HashSet::<_>::from_iter(fixed);
	names.retain(|name| ring.variables().contains(name) && seen.insert(name.clone()));
	Ok(names)
}
