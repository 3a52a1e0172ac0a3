//! The options that several commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::approximate::approximate;

#[derive(Args)]
pub struct Common {
	/// The system, in any known format; `-` is standard input
	pub file: PathBuf,
	/// The field, such as Q or 'GF(7)'; overrides the file
	#[arg(long)]
	pub field: Option<String>,
	/// The variables, such as 'a < x < y', or auto for an order that is quick; overrides the file
	#[arg(long)]
	pub variables: Option<String>,
	/// The form of the result
	#[arg(long, value_enum, default_value_t = Format::Text)]
	pub format: Format,
	/// Write the result to this file
	#[arg(long, value_name = "PATH")]
	pub output: Option<PathBuf>,
	/// Print monic polynomials, with fractions
	#[arg(long)]
	pub monic: bool,
	/// Write residues modulo p nearest to zero, or from 0 to p - 1
	#[arg(long, value_enum, default_value_t = Residues::Balanced)]
	pub residues: Residues,
	/// Rely on no unverified random or modular step; can be much slower
	#[arg(long)]
	pub certify: bool,
	/// The number of threads [default: one for each core]
	#[arg(long, value_name = "N")]
	pub threads: Option<NonZeroUsize>,
	/// Seeds the choice of primes and random combinations
	#[arg(long, value_name = "N", default_value_t = 0)]
	pub seed: u64,
	/// Stop after this long, and print the pairs found so far
	#[arg(long, value_name = "SECONDS", value_parser = seconds)]
	pub timeout: Option<Duration>,
	/// Stop likewise once the process holds this much memory, such as 500M or 8G
	#[arg(long, value_name = "SIZE", value_parser = size)]
	pub memory: Option<u64>,
	/// Save finished work in this folder, and resume from it
	#[arg(long, value_name = "DIR")]
	pub checkpoint: Option<PathBuf>,
	/// Print nothing but the result and errors
	#[arg(long)]
	pub quiet: bool,
}

/// The units are powers of 1024.
fn size(text: &str) -> Result<u64, &'static str> {
	let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
	let is_unit = |letter: &char| ["", "B", "IB"].iter().any(|end| unit.to_uppercase() == format!("{letter}{end}"));
	let power = (1..).zip("KMGT".chars()).find(|(_, letter)| is_unit(letter));
	let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(n, (power, _))| n * 1024f64.powi(power));
	bytes.filter(|bytes| *bytes >= 1.0).map(|bytes| bytes as u64).ok_or("give a size with K, M, G or T, such as 500M")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
	let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
	duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Residues {
	Balanced,
	Nonnegative,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
	Text,
	Json,
	Latex,
	Singular,
	Maple,
	Sympy,
}

#[derive(Args)]
pub struct Numbers {
	/// For a field that is named by its modulus, take the roots nearest to these numbers
	#[arg(long, value_name = "a=1.4,b=-0.5+0.9i", value_delimiter = ',', value_parser = root)]
	pub root: Vec<(String, [f64; 2])>,
	/// Also draw the result, for one or two parameters or for two unknowns
	#[arg(long, value_name = "FILE.svg")]
	pub plot: Option<PathBuf>,
	/// The ranges that the picture shows
	#[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = window, allow_hyphen_values = true, requires = "plot")]
	pub window: Option<[[f64; 2]; 2]>,
}

fn finite(text: &str) -> Option<f64> {
	approximate(text).filter(|z| z.im == 0.0).map(|z| z.re)
}

fn root(text: &str) -> Result<(String, [f64; 2]), &'static str> {
	let parts = text.split_once('=').and_then(|(name, value)| Some((name, approximate(value)?)));
	let (name, z) = parts.ok_or("give a generator and a number, such as a=1.4 or a=-0.5+0.9i")?;
	Ok((name.trim().to_owned(), [z.re, z.im]))
}

fn window(text: &str) -> Result<[[f64; 2]; 2], &'static str> {
	match text.split(',').map(finite).collect::<Option<Vec<_>>>().as_deref() {
		Some(&[a, b, c, d]) if a < b && c < d => Ok([[a, b], [c, d]]),
		Some(&[a, b]) if a < b => Ok([[a, b], [-1.0, 1.0]]),
		_ => Err("give the lower and upper end of each range, such as -2,2,0,5"),
	}
}
