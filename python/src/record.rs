//! An answer as Python's dictionaries and lists, with the library's polynomials in them.
//!
//! The keys are those of the JSON, in which results are pickled, so the same classes can wrap either.

use chardec::internal::{AnyElement, AnyField};
use chardec::query::Answer;
use chardec::solve::{
    CaseTable, Families, Family, Judgement, NumericSolutions, Parametrization, Points, Regions, Solutions, Verdict,
};
use chardec::verification::Fault;
use chardec::work::check_cancelled;
use chardec::{CharacteristicPair, Error, Field, GroebnerBasis, Proof, Result, TriangularSet};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::polynomial::{Polynomial, constant, erased, is_over_q, wrapped};
use crate::{Poly, PolyRing, numbers};

const DEFAULT_DIGITS: u32 = 16;

#[derive(IntoPyObject)]
pub enum Value {
    Integer(BigInt),
    Fraction(BigRational),
    Text(String),
    Polynomial(Polynomial),
    List(Vec<Value>),
    Record(Record),
}

macro_rules! values_from {
    ($($kind:ty => $variant:ident),*) => {$(
        impl From<$kind> for Value {
            fn from(value: $kind) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

values_from!(usize => Integer, i64 => Integer, BigUint => Integer, BigRational => Fraction, String => Text, &str => Text,
    Polynomial => Polynomial, Record => Record);

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(T::into).collect())
    }
}

/// Values under their keys, in order. It is made on the threads of the work, which cannot touch Python's objects.
#[derive(Default)]
pub struct Record(Vec<(String, Value)>);

impl Record {
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.push((key.into(), value.into()));
        self
    }

    pub fn maybe(self, key: &str, value: Option<impl Into<Value>>) -> Self {
        value.into_iter().fold(self, |record, value| record.with(key, value))
    }

    fn heading(ring: &PolyRing, proof: Proof) -> Self {
        Self::named(ring.field().name(), ring.variables().to_vec(), proof)
    }

    fn named(field: String, variables: Vec<String>, proof: Proof) -> Self {
        Self::default().with("field", field).with("variables", variables).with("proof", proof.to_string())
    }

    fn point<T: Into<Value>>(names: &[String], values: impl IntoIterator<Item = T>) -> Self {
        Self(names.iter().cloned().zip(values.into_iter().map(T::into)).collect())
    }
}

impl<'py> IntoPyObject<'py> for Record {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let dictionary = PyDict::new(py);
        self.0.into_iter().try_for_each(|(key, value)| dictionary.set_item(key, value))?;
        Ok(dictionary)
    }
}

fn each<T, U>(items: &[T], make: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    items.iter().map(|item| check_cancelled().and_then(|()| make(item))).collect()
}

fn names(ring: &PolyRing, variables: &[usize]) -> Vec<String> {
    variables.iter().map(|&v| ring.variables()[v].clone()).collect()
}

/// -1 for the empty set.
fn dimension(dimension: Option<usize>) -> i64 {
    dimension.map_or(-1, |dimension| dimension as i64)
}

fn points_in_field(ring: &PolyRing, points: &[Vec<AnyElement>]) -> Result<Vec<Record>> {
    each(points, |point| Ok(Record::point(ring.variables(), each(point, |value| constant(ring, value))?)))
}

fn parametrization(ring: &PolyRing, part: &Parametrization<AnyField>) -> Record {
    let f = part.polynomial();
    Record::default()
        .with("variable", f.ring().variables()[0].clone())
        .with("form", Polynomial(part.form().clone()))
        .with("polynomial", Polynomial(f.clone()))
        .with("denominator", Polynomial(f.derivative(0)))
        .with("numerators", Record::point(ring.variables(), wrapped(part.numerators())))
}

fn fault(fault: &Fault) -> Record {
    let record = Record::default().maybe("index", fault.pair);
    record.with("claim", fault.claim.name()).with("detail", fault.detail.clone())
}

/// The options of [`chardec::format::Report`].
#[derive(Clone, Copy, FromPyObject)]
pub struct Layout {
    pub monic: bool,
    pub nonnegative: bool,
    pub ritt: bool,
    pub generic_basis: bool,
    pub exact: bool,
    pub real: bool,
    pub digits: Option<u32>,
}

impl Layout {
    pub fn record(self, answer: &Answer<AnyField>) -> Result<Record> {
        Ok(match answer {
            Answer::Basis(basis) => self.basis(basis)?,
            Answer::Pairs(found) => {
                Record::heading(found.ring(), found.proof()).with("pairs", each(found.pairs(), |pair| self.pair(pair))?)
            }
            Answer::Chains(found) => Record::heading(found.ring(), found.proof())
                .with("chains", each(found.chains(), |set| self.chain(set))?),
            Answer::Components(found) => {
                let components = each(found.components(), |part| {
                    let generators = self.scaled(part.ideal().generators())?;
                    Ok(Record::default().with("generators", generators).with("dimension", part.dimension()))
                })?;
                let heading = Record::heading(found.ring(), found.proof());
                heading.with("dimension", dimension(found.dimension())).with("components", components)
            }
            Answer::Faults(_, faults) => Record::default().with("faults", Vec::from_iter(faults.iter().map(fault))),
            Answer::Solutions(Solutions::Finite(points)) => self.points(points)?,
            Answer::Solutions(Solutions::Infinite(families)) => self.infinite(families)?,
            Answer::Parametrized(points) => {
                let parts = each(&points.parametrizations()?, |part| Ok(parametrization(points.ring(), part)))?;
                Record::heading(points.ring(), points.proof())
                    .with("count", points.count())
                    .with("parametrization", parts)
            }
            Answer::Cases(table) => self.cases(table)?,
            Answer::FieldPoints(found) => Record::heading(found.ring(), found.proof())
                .with("count", found.count())
                .maybe("limit", Some(found.points().len()).filter(|&listed| found.count() > listed.into()))
                .with("solutions", points_in_field(found.ring(), found.points())?),
            Answer::Numbers { found, .. } => self.numbers(found)?,
            Answer::Regions(regions) => self.regions(regions)?,
            Answer::Judgement(judgement) => self.judgement(judgement)?,
            _ => return Err(Error::Unsupported("this kind of answer has no form in Python".into())),
        })
    }

    fn digits(self) -> u32 {
        self.digits.unwrap_or(DEFAULT_DIGITS)
    }

    fn scaled(self, polynomials: &[Poly]) -> Result<Vec<Polynomial>> {
        each(polynomials, |f| Ok(Polynomial(if self.monic { f.monic()? } else { f.clone() })))
    }

    fn basis(self, basis: &GroebnerBasis<AnyField>) -> Result<Record> {
        let series = basis.series()?;
        Ok(Record::heading(basis.ring(), basis.proof())
            .with("order", basis.ring().order().to_string())
            .with("basis", self.scaled(basis.polynomials())?)
            .with("dimension", dimension(series.dimension()))
            .maybe("degree", (series.dimension() == Some(0)).then(|| series.degree())))
    }

    fn chain(self, set: &TriangularSet<AnyField>) -> Result<Record> {
        Ok(Record::default()
            .with("triangular_set", self.scaled(set.polynomials())?)
            .with("free_variables", names(set.ring(), &set.free_variables()))
            .with("dimension", set.free_variables().len())
            .with("degree", set.degree()))
    }

    fn pair(self, pair: &CharacteristicPair<AnyField>) -> Result<Record> {
        let record = self.chain(pair.triangular_set())?.with("order", pair.ring().variables().to_vec());
        Ok(record.with("basis", self.scaled(pair.basis().polynomials())?))
    }

    fn families(self, ring: &PolyRing, families: &[Family<AnyField>]) -> Result<Vec<Record>> {
        each(families, |family| {
            Ok(Record::default()
                .with("free_variables", names(ring, family.free_variables()))
                .with("equations", self.scaled(family.equations())?)
                .with("inequations", self.scaled(family.inequations())?))
        })
    }

    fn infinite(self, found: &Families<AnyField>) -> Result<Record> {
        Ok(Record::heading(found.ring(), found.proof())
            .with("families", self.families(found.ring(), found.families())?))
    }

    fn points(self, points: &Points<AnyField>) -> Result<Record> {
        let ring = points.ring();
        let record = Record::heading(ring, points.proof()).with("count", points.count());
        if is_over_q(ring) {
            return Ok(record.with(
                "solutions",
                numbers::points(ring.variables(), &points.approximations(self.digits(), false)?, &[])?,
            ));
        }
        // Without factoring, the points in the field are not known, and the groups hold all solutions.
        let in_field = points.in_field().ok();
        let record = record.maybe("solutions", in_field.as_ref().map(|all| points_in_field(ring, all)).transpose()?);
        if ring.field().size().is_some() {
            return Ok(record);
        }
        let mut groups = points.groups()?;
        groups.retain(|group| in_field.is_none() || group.equations().iter().any(|g| g.degree() != Some(1)));
        Ok(record.with("groups", self.families(ring, &groups)?))
    }

    fn numbers(self, found: &NumericSolutions<AnyField>) -> Result<Record> {
        let listed = |points| numbers::algebraic_points(found.ring().variables(), points, self.digits(), self.exact);
        let families = found.families().map(|all| self.families(all.ring(), all.families()));
        Ok(Record::heading(found.ring(), found.proof())
            .maybe("count", found.count())
            .maybe("solutions", found.points().map(listed).transpose()?)
            .maybe("families", families.transpose()?)
            .maybe("samples", found.samples().map(listed).transpose()?))
    }

    fn cases(self, table: &CaseTable<AnyField>) -> Result<Record> {
        let cases = each(table.cases(), |case| {
            Ok(Record::default()
                .with("equations", self.scaled(case.equations())?)
                .with("exceptions", each(case.exceptions(), |list| self.scaled(list))?)
                .with("families", self.families(table.ring(), case.families())?))
        })?;
        Ok(Record::heading(table.ring(), table.proof()).with("cases", cases))
    }

    fn regions(self, found: &Regions) -> Result<Record> {
        let regions = each(found.regions(), |region| {
            let sample = Record::point(found.ring().variables(), region.sample().to_vec());
            Ok(Record::default().with("sample", sample).with("count", region.count()))
        })?;
        let (field, variables) = found.origin.clone();
        Ok(Record::named(field, variables, found.proof())
            .with("boundary", self.scaled(&erased(found.boundary())?)?)
            .with("exceptions", each(found.exceptions(), |list| self.scaled(&erased(list)?))?)
            .with("regions", regions)
            .with("counts", found.counts()))
    }

    fn judgement(self, judgement: &Judgement<AnyField>) -> Result<Record> {
        let verdict = match judgement.verdict() {
            Verdict::True => "true",
            Verdict::False => "false",
            _ => "conditional",
        };
        Ok(Record::heading(judgement.ring(), judgement.proof())
            .with("verdict", verdict)
            .with("conditions", self.scaled(judgement.conditions())?)
            .with("holds_on", self.families(judgement.ring(), judgement.holds_on())?)
            .with("fails_on", self.families(judgement.ring(), judgement.fails_on())?))
    }
}
