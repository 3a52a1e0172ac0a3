//! Pictures in SVG. Curves are traced from their exact roots, so no branch is missed.

use std::io::{self, Write};

use num_rational::BigRational;
use plotters::prelude::*;

use super::prose::counted;
use crate::decompose::System;
use crate::field::{Field, Rationals};
use crate::poly::order::SharedOrder;
use crate::poly::{Polynomial, Transport};
use crate::solve::algebraic::embedding::OverRationals;
use crate::solve::real::cylinders::Cylinders;
use crate::solve::real::strips::Strip;
use crate::solve::{NumericSolutions, Regions};
use crate::work::TryVec;
use crate::{Error, Result};

/// Plotters rounds to whole pixels, so all is drawn this many times larger than it is shown.
const SCALE: u32 = 4;
/// Leaves a square beside the legend, so that a circle looks round.
const SIZE: (u32, u32) = (760, 544);
/// The colours of Okabe and Ito, which readers with colour blindness can tell apart.
const COLOURS: [RGBColor; 7] = [
	RGBColor(86, 180, 233),
	RGBColor(230, 159, 0),
	RGBColor(0, 158, 115),
	RGBColor(204, 121, 167),
	RGBColor(240, 228, 66),
	RGBColor(0, 114, 178),
	RGBColor(213, 94, 0),
];
const NO_SOLUTION: RGBColor = RGBColor(238, 238, 238);

type Path = Vec<(f64, f64)>;
type Window = [[f64; 2]; 2];

/// Draws regions and curves.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, format::Plot};
///
/// let ring = PolyRing::new(Rationals, ["p", "q", "x"])?;
/// let regions = ring.real_system(["x^3 + p*x + q"])?.regions(["p", "q"])?;
/// let mut svg = Vec::new();
/// Plot::new().window([-4.0, 2.0], [-3.0, 3.0]).write_regions(&regions, &mut svg)?;
/// assert!(String::from_utf8(svg)?.contains("3 real solutions"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Plot {
	window: Option<Window>,
}

#[derive(Default)]
struct Picture {
	window: Window,
	axes: [String; 2],
	areas: Vec<(Path, RGBColor)>,
	curves: Vec<(Path, RGBColor)>,
	dots: Path,
	legend: Vec<(String, RGBColor)>,
}

fn around(values: &[f64]) -> [f64; 2] {
	let finite = || values.iter().copied().filter(|x| x.abs() < 1e100);
	let (low, high) = (finite().reduce(f64::min).unwrap_or(0.0), finite().reduce(f64::max).unwrap_or(0.0));
	let margin = if high - low > 1e-6 * high.abs() { (high - low) * 0.3 } else { 2f64.max(high.abs()) };
	[low - margin, high + margin]
}

impl Plot {
	/// With a window around all that happens.
	pub fn new() -> Self {
		Self::default()
	}

	/// Shows just these ranges.
	#[must_use]
	pub fn window(self, horizontal: [f64; 2], vertical: [f64; 2]) -> Self {
		Self { window: Some([horizontal, vertical]) }
	}

	fn picture(&self, names: &[String], landmarks: &[Vec<f64>; 2]) -> Result<Picture> {
		let window = self.window.unwrap_or_else(|| [around(&landmarks[0]), around(&landmarks[1])]);
		if !window.iter().all(|[low, high]| (1e-100..1e101).contains(&(high - low)) && high - low > 1e-9 * high.abs()) {
			return Err(Error::invalid("each range of a window must run upwards, and not be tiny"));
		}
		let axes = [0, 1].map(|k| names.get(k).cloned().unwrap_or_else(|| "real solutions".into()));
		Ok(Picture { window, axes, ..Picture::default() })
	}

	/// Two parameters give a map, coloured by count. One gives the count as a graph.
	pub fn write_regions(&self, found: &Regions, mut out: impl Write) -> io::Result<()> {
		self.of_regions(found).map_err(io::Error::other)?.write(&mut out)
	}

	fn of_regions(&self, found: &Regions) -> Result<Picture> {
		let (names, counts) = (found.ring().variables(), found.counts());
		if names.len() > 2 {
			return Err(Error::unsupported("a picture needs one or two parameters; fix the others with `--at`"));
		}
		let mut landmarks = found.cylinders.landmarks();
		for region in found.regions() {
			let coordinates = region.sample().iter().filter_map(num_traits::ToPrimitive::to_f64);
			landmarks.iter_mut().zip(coordinates).for_each(|(own, x)| own.push(x));
		}
		let mut picture = self.picture(names, &landmarks)?;
		if names.len() == 1 {
			picture.window[1] = [-0.25, counts[counts.len() - 1] as f64 + 0.5];
		}
		let colour = |count: usize| match counts.iter().filter(|&&own| 0 < own && own < count).count() {
			_ if count == 0 => NO_SOLUTION,
			rank => COLOURS[rank % COLOURS.len()],
		};
		let label = |&count: &usize| (counted(count, "real solution", "real solutions"), colour(count));
		picture.legend = counts.iter().map(label).collect();
		let [bottom, top] = picture.window[1];
		for Strip { first_cell, columns } in picture.trace(&found.cylinders, BLACK)? {
			for k in 0..=columns[0].1.len() {
				let count = found.regions()[found.owners[first_cell + k]].count();
				let top = if names.len() == 1 { count as f64 } else { top };
				let section = |(x, roots): &(f64, Vec<f64>)| {
					let lower = k.checked_sub(1).and_then(|below| roots.get(below));
					let ends = [lower.map_or(bottom, |y| *y), roots.get(k).map_or(top, |y| *y)];
					(*x, ends)
				};
				let outlines = outlines(&Vec::from_iter(columns.iter().map(section)), [bottom, top]);
				picture.areas.extend(outlines.into_iter().map(|outline| (outline, colour(count))));
			}
		}
		picture.legend.extend((!found.boundary().is_empty()).then(|| ("boundary".into(), BLACK)));
		Ok(picture)
	}

	/// The real curve of each equation of a system in two unknowns, and the real points among its solutions.
	pub fn write_curves<F: Field>(&self, system: &System<F>, found: &NumericSolutions<F>, mut out: impl Write) -> io::Result<()> {
		self.of_curves(system, found).map_err(io::Error::other)?.write(&mut out)
	}

	fn of_curves<F: Field>(&self, system: &System<F>, found: &NumericSolutions<F>) -> Result<Picture> {
		let (names, there) = (system.ring().variables(), Transport::erasing(system.ring()));
		found.ring().expect_alike(system.ring())?;
		if names.len() != 2 || !found.embedding.is_real() {
			return Err(Error::unsupported("a picture needs two unknowns and real coefficients"));
		}
		// A picture cannot show the difference between a generator and its first digits.
		let flat = OverRationals::new(there.ring())?;
		let mut values: Vec<_> = found.embedding.generators().map(|(_, value)| value.re().to_rational()).collect();
		let generators: Vec<_> = (0..values.len()).collect();
		let plane = flat.ring.selected(&[values.len(), values.len() + 1], SharedOrder::Lex);
		values.resize(flat.ring.arity(), BigRational::default());
		let curve = |f: &Polynomial<F>| -> Result<Polynomial<Rationals>> {
			let simple = if f.is_constant() { f.ring().one() } else { f.squarefree_part()? };
			flat.lower(&there.forward(&simple))?.specialized(&generators, &values).to_ring(&plane)
		};
		let curves = system.equations().iter().map(|f| Cylinders::new(&plane, &[curve(f)?], &[])).try_vec()?;
		let points = found.points().or(found.samples()).map_or(Ok(Vec::new()), |own| own.approximate(8))?;
		let dots: Path = (points.iter().filter(|point| point.is_real()))
			.map(|point| [0, 1].map(|v| point.coordinates()[v].to_floats()[0]).into())
			.collect();
		let mut landmarks: [Vec<f64>; 2] = <(_, _)>::from_iter(dots.iter().copied()).into();
		for own in curves.iter().map(Cylinders::landmarks) {
			landmarks.iter_mut().zip(own).for_each(|(all, more)| all.extend(more));
		}
		let mut picture = Picture { dots, ..self.picture(names, &landmarks)? };
		for (number, (cylinders, f)) in curves.iter().zip(system.equations()).enumerate() {
			let (colour, text) = (COLOURS[(number + 5) % COLOURS.len()], format!("{f} = 0"));
			picture.trace(cylinders, colour)?;
			picture.legend.push((if text.chars().count() <= 26 { text } else { format!("equation {}", number + 1) }, colour));
		}
		let kind = if found.points().is_some() { "solutions" } else { "samples" };
		picture.legend.extend((!picture.dots.is_empty()).then(|| (kind.into(), BLACK)));
		Ok(picture)
	}
}

impl Picture {
	/// Adds the curves, and gives the strips that they cut up.
	fn trace(&mut self, cylinders: &Cylinders, colour: RGBColor) -> Result<Vec<Strip>> {
		let [[left, right], [bottom, top]] = self.window;
		let (strips, verticals) = cylinders.strips([left, right], (top - bottom) * 1e-4)?;
		let verticals = verticals.into_iter().filter(|x| (left..right).contains(x));
		self.curves.extend(verticals.map(|x| (vec![(x, bottom), (x, top)], colour)));
		for Strip { columns, .. } in &strips {
			for k in 0..columns[0].1.len() {
				let path: Path = columns.iter().filter_map(|(x, roots)| Some((*x, *roots.get(k)?))).collect();
				let mut visible = Path::new();
				for step in path.windows(2) {
					match clipped([step[0], step[1]], [bottom, top]) {
						Some([from, to]) if visible.last() == Some(&from) => visible.push(to),
						Some(ends) => self.curves.push((std::mem::replace(&mut visible, ends.into()), colour)),
						None => {}
					}
				}
				self.curves.push((visible, colour));
			}
		}
		self.curves.retain(|(path, _)| !path.is_empty());
		Ok(strips)
	}

	fn write(&self, out: &mut dyn Write) -> io::Result<()> {
		let mut svg = String::new();
		self.draw(&mut svg).map_err(io::Error::other)?;
		let size = |scale: u32| format!("width=\"{}\" height=\"{}\"", scale * SIZE.0, scale * SIZE.1);
		out.write_all(svg.replacen(&size(SCALE), &size(1), 1).as_bytes())
	}

	fn draw(&self, svg: &mut String) -> Result<(), DrawingAreaErrorKind<io::Error>> {
		let canvas = SVGBackend::with_string(svg, (SCALE * SIZE.0, SCALE * SIZE.1)).into_drawing_area();
		canvas.fill(&WHITE)?;
		let ((graph, key), font) = (canvas.split_horizontally(SCALE * (SIZE.0 - 200)), ("sans-serif", SCALE * 16));
		let [[left, right], [bottom, top]] = self.window;
		let mut chart = (ChartBuilder::on(&graph).margin(SCALE * 14).x_label_area_size(SCALE * 42).y_label_area_size(SCALE * 58))
			.build_cartesian_2d(left..right, bottom..top)?;
		chart.draw_series(self.areas.iter().map(|(outline, colour)| Polygon::new(outline.clone(), colour.filled())))?;
		// An outline in the same colour hides the seams between strips.
		chart.draw_series(
			self.areas.iter().map(|(outline, colour)| PathElement::new([&outline[..], &outline[..1]].concat(), colour.stroke_width(SCALE))),
		)?;
		chart.draw_series(self.curves.iter().map(|(path, colour)| PathElement::new(path.clone(), colour.stroke_width(3 * SCALE / 2))))?;
		let is_shown = |(x, y): &&(f64, f64)| (left..=right).contains(x) && (bottom..=top).contains(y);
		chart.draw_series(self.dots.iter().filter(is_shown).map(|&dot| Circle::new(dot, 4 * SCALE, BLACK.filled())))?;
		(chart.configure_mesh().disable_mesh().x_labels(8).y_labels(8).x_desc(&self.axes[0]).y_desc(&self.axes[1]))
			.label_style(font)
			.axis_desc_style(font)
			.axis_style(BLACK.stroke_width(SCALE))
			.set_all_tick_mark_size(4 * SCALE)
			.draw()?;
		for ((label, colour), row) in self.legend.iter().zip(1..) {
			let (unit, y) = (SCALE as i32, SCALE as i32 * 22 * row);
			key.draw(&Rectangle::new([(0, y), (14 * unit, y + 14 * unit)], colour.filled()))?;
			key.draw(&Text::new(label.as_str(), (20 * unit, y), font))?;
		}
		canvas.present()
	}
}

/// What a cell shows between two heights, from its lower and upper end in each column. A stretch that lies
/// wholly above or below them is left out, since its outline would paint the edge of the window.
fn outlines(sections: &[(f64, [f64; 2])], [bottom, top]: [f64; 2]) -> Vec<Path> {
	let side = |[lower, upper]: [f64; 2]| (lower >= top, upper <= bottom);
	let is_shown = |a: &(f64, _), b: &(f64, _)| side(a.1) != side(b.1) || side(a.1) == (false, false);
	let outline = |stretch: &[(f64, [f64; 2])]| {
		let edge = |end: usize| stretch.iter().map(move |(x, ends)| (*x, ends[end].clamp(bottom, top)));
		edge(0).chain(edge(1).rev()).collect()
	};
	sections.chunk_by(is_shown).filter(|stretch| stretch.len() > 1).map(outline).collect()
}

/// The part of a segment between two heights.
fn clipped([from, to]: [(f64, f64); 2], [bottom, top]: [f64; 2]) -> Option<[(f64, f64); 2]> {
	let inside = |(x, y): (f64, f64)| match y.clamp(bottom, top) {
		height if height == y => (x, y),
		height => (from.0 + (to.0 - from.0) * (height - from.1) / (to.1 - from.1), height),
	};
	(from.1.max(to.1) >= bottom && from.1.min(to.1) <= top).then(|| [inside(from), inside(to)])
}
