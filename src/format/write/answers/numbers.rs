//! What is said about solutions in complex or real numbers.

use std::cmp::Ordering;
use std::io::{self, Write};

use num_rational::BigRational;

use crate::Result;
use crate::field::{Field, Rationals, to_text};
use crate::format::write::data::{Algebraic, Data, Enclosure, Number, Record};
use crate::format::write::listing::{Answer, Heading};
use crate::format::write::options::Report;
use crate::format::write::prose::{Line, Piece, Section, counted, words};
use crate::solve::algebraic::Extent;
use crate::solve::algebraic::radical::Notation;
use crate::solve::{
    AlgebraicNumber, AlgebraicPoints, Approximation, Comparison, Coordinate, Decimal, Embedding, NumericSolutions,
};

pub(super) const DEFAULT_DIGITS: u32 = 16;

fn algebraic(name: &str, number: &AlgebraicNumber) -> Box<Algebraic> {
    let (near, ([re, im], error)) = (number.enclosure(), number.enclosure().square());
    let bounds =
        |part: BigRational, error: BigRational| [&part - &error, part + error].map(|end| to_text(&Rationals, &end));
    let imaginary_error = if number.real_index().is_some() { Rationals.zero() } else { error.clone() };
    Box::new(Algebraic {
        variable: name.into(),
        minimal_polynomial: number.minimal_polynomial().to_string(),
        enclosure: Enclosure { re: bounds(re, error), im: bounds(im, imaginary_error) },
        real_index: number.real_index(),
        radical: number.radical(),
        radical_in_python: number.radical.as_ref().map(|own| own.written(Notation::Python)),
        near: [near.re(), near.im()].map(Decimal::to_string),
    })
}

fn number(name: &str, coordinate: &Coordinate, exact: Option<&AlgebraicNumber>) -> Data {
    Data::Number(Number {
        re: coordinate.re().to_string(),
        im: coordinate.im().to_string(),
        exact: coordinate.exact().map(|value| to_text(&Rationals, value)),
        error: coordinate.re().error_exponent().map(|exponent| format!("1e{exponent}")),
        algebraic: exact.map(|own| algebraic(name, own)),
    })
}

fn near(name: &str, coordinate: &Coordinate) -> Piece {
    let shown = |part: &Decimal| (part.sign() != Ordering::Equal).then(|| part.to_string());
    Piece::Near { name: name.into(), re: shown(coordinate.re()), im: shown(coordinate.im()) }
}

fn assignment(name: &str, coordinate: &Coordinate, exact: Option<&AlgebraicNumber>) -> Line {
    let exact = match (coordinate.exact(), exact) {
        (Some(value), _) => return vec![Piece::Equal(name.into(), to_text(&Rationals, value))],
        (None, None) => return vec![near(name, coordinate)],
        (None, Some(exact)) => exact,
    };
    let Some(radical) = &exact.radical else {
        return vec![
            near(name, exact.enclosure()),
            words(", a root of "),
            Piece::Formula(exact.minimal_polynomial().to_string()),
        ];
    };
    let texts = [Notation::Text, Notation::Latex].map(|notation| radical.written(notation));
    vec![Piece::Radical(name.into(), texts), words(", so "), near(name, coordinate)]
}

/// A section and a record for each point. What a reader must know goes into `summary`.
pub(super) fn list_decimals(
    kind: &str,
    names: &[String],
    listed: &[Approximation],
    exact: Option<&[Vec<AlgebraicNumber>]>,
    summary: &mut Section,
) -> (Vec<Section>, Data) {
    if names.is_empty() && !listed.is_empty() {
        summary.note("No variable is left, and the system holds.");
    }
    if listed.iter().flat_map(Approximation::coordinates).any(|c| c.exact().is_none()) {
        summary.note("Each decimal is off by less than one unit of its last digit.");
    }
    if exact.is_none() && listed.windows(2).any(|pair| pair[0] == pair[1]) {
        summary.note("Some solutions look alike: it takes more digits to tell them apart.");
    }
    let both = |(k, point): (usize, &Approximation)| {
        let values = || {
            names.iter().zip(point.coordinates()).enumerate().map(|(v, (x, c))| (x, c, exact.map(|rows| &rows[k][v])))
        };
        let title =
            format!("{kind} {} of {}: {}", k + 1, listed.len(), if point.is_real() { "real" } else { "not real" });
        let section = Section::new(title).with("", values().map(|(x, c, own)| assignment(x, c, own)).collect());
        (section, Data::Point(values().map(|(x, c, own)| (x.clone(), number(x, c, own))).collect()))
    };
    let (sections, records) = listed.iter().enumerate().map(both).unzip();
    (sections, Data::List(records))
}

/// Says what the generators of a number field are.
pub(super) fn list_embedding(embedding: &Embedding, summary: &mut Section, record: &mut Record) {
    for (name, value) in embedding.generators() {
        summary.title.push(vec![words("Here "), near(name, value), words(".")]);
    }
    let values: Vec<_> =
        embedding.generators().map(|(name, value)| (name.to_owned(), number(name, value, None))).collect();
    record.extend((!values.is_empty()).then_some(("roots", Data::Point(values))));
}

impl Report {
    /// In [`Self::write_numbers`], gives each coordinate with its minimal polynomial, and in radicals if those
    /// are short.
    #[must_use]
    pub fn exact(mut self, exact: bool) -> Self {
        self.exact = exact;
        self
    }

    /// Writes real solutions, or those over an embedded field, in any format but Singular's.
    pub fn write_numbers<F: Field>(&self, found: &NumericSolutions<F>, mut out: impl Write) -> io::Result<()> {
        let heading = Heading { has_exact_values: self.exact, ..Heading::new(found.ring(), found.proof()) };
        let report = self.clone().real(false);
        report.write_answer(&heading, report.list_numeric(found), &mut out)
    }

    fn list_algebraic(
        &self,
        kind: &str,
        names: &[String],
        points: &AlgebraicPoints,
        summary: &mut Section,
    ) -> Result<(Vec<Section>, Data)> {
        let digits = self.digits.unwrap_or(DEFAULT_DIGITS);
        let exact = self.exact.then(|| points.exact(digits)).transpose()?;
        Ok(list_decimals(kind, names, &points.approximate(digits)?, exact.as_deref(), summary))
    }

    fn list_numeric<F: Field>(&self, found: &NumericSolutions<F>) -> Result<Answer> {
        let (names, inequalities) = (found.ring().variables(), found.inequalities.as_deref().unwrap_or_default());
        let (mut prose, mut record) = match &found.extent {
            Extent::Finite { count, real_count, points } => {
                let mut summary = Section::new(match (count.bits(), inequalities) {
                    (0, _) => "No solutions.".into(),
                    (_, []) => {
                        format!("{}, {real_count} real.", counted(count, "solution", "solutions"))
                    }
                    _ => format!(
                        "{} of the equations, {real_count} real, {} under the inequalities.",
                        counted(count, "solution", "solutions"),
                        points.len()
                    ),
                });
                let (sections, solutions) = self.list_algebraic("Solution", names, points, &mut summary)?;
                let record = vec![
                    ("count", Data::Count(count.clone())),
                    ("real_count", Data::Count((*real_count).into())),
                    ("solutions", solutions),
                ];
                ([summary].into_iter().chain(sections).collect(), record)
            }
            Extent::Infinite { families, samples } => {
                let (mut prose, mut record) = self.families_in_parts(families)?;
                if found.inequalities.is_some() {
                    let but = if inequalities.is_empty() { "" } else { ", and ignore the inequalities" };
                    prose[0].note(format!("The families are complex{but}."));
                    self.add_samples(names, samples.as_ref(), &mut prose, &mut record)?;
                }
                (prose, record)
            }
        };
        let signs = inequalities
            .iter()
            .map(|own| (own.polynomial.to_string(), if own.comparison == Comparison::Positive { ">" } else { ">=" }));
        let signs: Vec<_> = signs.collect();
        if !signs.is_empty() {
            prose[0]
                .entries
                .push(("inequalities", signs.iter().map(|(f, sign)| vec![Piece::Signed(f.clone(), sign)]).collect()));
            let with = |wanted: &str| Data::formulas(signs.iter().filter(|own| own.1 == wanted).map(|own| &own.0));
            record.extend([("positive", with(">")), ("nonnegative", with(">="))]);
        }
        list_embedding(&found.embedding, &mut prose[0], &mut record);
        Ok(Answer { prose, data: Data::Record(record) })
    }

    fn add_samples(
        &self,
        names: &[String],
        samples: Option<&AlgebraicPoints>,
        prose: &mut Vec<Section>,
        record: &mut Record,
    ) -> Result<()> {
        let Some(samples) = samples else {
            prose[0].note("The search for real points ran out of its budget; `--samples` lifts that.");
            record.push(("sampling", Data::Word("unfinished")));
            return Ok(());
        };
        prose[0].note(match samples.len() {
            0 => "There is no real solution.",
            _ => "There are real solutions. Each connected piece of them holds a sample below.",
        });
        let (sections, list) = self.list_algebraic("Sample", names, samples, &mut prose[0])?;
        prose.extend(sections);
        record.push(("samples", list));
        Ok(())
    }
}
