//! Rings over a field that is named at run time, and the library's calls on their polynomials by name.

use std::any::Any;
use std::sync::Arc;

use chardec::format::FieldName;
use chardec::order::{AnyOrder, Lex, TermOrder};
use chardec::{CharacteristicPair, Error, Field, Ideal, PolyRing, Polynomial, Result, RingMap};
use pyo3::prelude::*;

use crate::command::failure::Failure;
use crate::worker::{self, Control};

/// A polynomial, of a type that only its ring knows.
#[pyclass(frozen, from_py_object, module = "chardec._native")]
#[derive(Clone)]
pub struct Handle(Arc<dyn Any + Send + Sync>);

/// What a call gives.
#[derive(IntoPyObject)]
enum Value {
    Flag(bool),
    Count(Option<u64>),
    Text(String),
    Polynomial(Handle),
    List(Vec<Value>),
}

fn list<T>(items: impl IntoIterator<Item = T>, value: impl Fn(T) -> Value) -> Value {
    Value::List(items.into_iter().map(value).collect())
}

fn text(value: impl ToString) -> Value {
    Value::Text(value.to_string())
}

fn count(value: impl Into<u64>) -> Value {
    Value::Count(Some(value.into()))
}

fn element<F: Field>(field: &F, value: &F::Element) -> Value {
    let mut out = String::new();
    field.write(value, &mut out);
    Value::Text(out)
}

trait AnyRing: Send + Sync {
    fn call(&self, name: &str, lists: &[Vec<Handle>], words: &[String]) -> Result<Value>;
}

impl<F: Field> AnyRing for PolyRing<F> {
    fn call(&self, name: &str, lists: &[Vec<Handle>], words: &[String]) -> Result<Value> {
        let own = |handle: &Handle| match handle.0.downcast_ref::<Polynomial<F>>() {
            Some(f) => self.expand(f),
            None => Err(Error::Invalid(format!("a polynomial is not in {self}"))),
        };
        let lists = lists.iter().map(|list| list.iter().map(own).collect()).collect::<Result<_>>()?;
        Call { ring: self, lists, words }.answer(name)
    }
}

struct Call<'a, F: Field> {
    ring: &'a PolyRing<F>,
    lists: Vec<Vec<Polynomial<F>>>,
    words: &'a [String],
}

impl<F: Field> Call<'_, F> {
    fn polynomial(&self, f: Polynomial<F>) -> Value {
        Value::Polynomial(Handle(Arc::new(f)))
    }

    fn polynomials(&self, polynomials: &[Polynomial<F>]) -> Value {
        list(polynomials.to_vec(), |f| self.polynomial(f))
    }

    fn ideal(&self, place: usize) -> Result<Ideal<F>> {
        Ideal::new(self.ring, self.lists[place].clone())
    }

    fn variable(&self) -> Result<usize> {
        self.ring.index_of(&self.words[0])
    }

    fn answer(&self, name: &str) -> Result<Value> {
        let (ring, field) = (self.ring, self.ring.field());
        match name.split_once('.') {
            Some(("polynomial", name)) => self.of_polynomial(name),
            Some(("ideal", name)) => self.of_ideal(name),
            Some(("pair", name)) => self.of_pair(name),
            _ if name == "parse" => Ok(self.polynomial(ring.parse(&self.words[0])?)),
            _ if name == "describe" => Ok(Value::List(vec![
                text(field.name()),
                text(ring.order().name()),
                text(field.characteristic()),
                list(field.constants(), |(name, _)| text(name)),
            ])),
            _ => Err(unknown(name)),
        }
    }

    fn of_polynomial(&self, name: &str) -> Result<Value> {
        let (f, others) = (&self.lists[0][0], &self.lists[0][1..]);
        let (field, g) = (self.ring.field(), || &others[0]);
        Ok(self.polynomial(match name {
            "add" => (f + g())?,
            "subtract" => (f - g())?,
            "multiply" => (f * g())?,
            "divide" => self.ring.expand(chardec::Expression::from(f) / g())?,
            "power" => f.pow(
                self.words[0].parse().map_err(|_| Error::Invalid("an exponent must be from 0 to 2^32 - 1".into()))?,
            )?,
            "gcd" => f.gcd(g())?,
            "monic" => f.monic()?,
            "initial" => f.initial(),
            "derivative" => f.derivative(self.variable()?),
            "resultant" => f.resultant(g(), self.variable()?)?,
            "discriminant" => f.discriminant(self.variable()?)?,
            "substitute" => RingMap::new(self.ring, self.ring, others)?.apply(f)?,
            "text" => return Ok(text(f)),
            "degree" => return Ok(Value::Count(f.degree())),
            "degree_in" => return Ok(count(f.degree_in(self.variable()?))),
            "terms" => {
                let term =
                    |(c, exponents): (_, &[u32])| Value::List(vec![list(exponents.to_vec(), count), element(field, c)]);
                return Ok(list(f.terms(), term));
            }
            "roots" => {
                return Ok(list(f.roots()?, |(root, times)| Value::List(vec![element(field, &root), count(times)])));
            }
            "factor" => {
                let found = f.factor()?;
                let unit = element(field, found.unit());
                let powers =
                    list(found.into_factors(), |(g, times)| Value::List(vec![self.polynomial(g), count(times)]));
                return Ok(Value::List(vec![unit, powers]));
            }
            _ => return Err(unknown(name)),
        }))
    }

    fn of_ideal(&self, name: &str) -> Result<Value> {
        let (ideal, generators) = (self.ideal(0)?, |own: &Ideal<F>| self.polynomials(own.generators()));
        Ok(match name {
            "basis" => self.polynomials(ideal.basis(self.ring.order())?.polynomials()),
            "normal_form" => self.polynomial(ideal.basis(self.ring.order())?.normal_form(&self.lists[1][0])?),
            "contains" => Value::Flag(ideal.contains_ideal(&self.ideal(1)?)?),
            "equals" => Value::Flag(ideal.equals(&self.ideal(1)?)?),
            "dimension" => Value::Count(ideal.dimension()?.map(|d| d as u64)),
            "degree" => text(ideal.degree()?),
            "product" => generators(&ideal.product(&self.ideal(1)?)?),
            "intersection" => generators(&ideal.intersection(&self.ideal(1)?)?),
            "quotient" => generators(&ideal.quotient(&self.ideal(1)?)?),
            "saturation" => generators(&ideal.saturation(&self.ideal(1)?)?),
            "radical" => generators(&ideal.radical()?),
            "eliminate" => {
                let found = ideal.eliminate(self.words)?;
                let found = found.generators().iter().map(|g| g.to_ring(self.ring));
                self.polynomials(&found.collect::<Result<Vec<_>>>()?)
            }
            "minimal_primes" => list(&ideal.minimal_primes()?, generators),
            "primary_decomposition" => {
                list(ideal.primary_decomposition()?, |own| list([own.primary(), own.prime()], generators))
            }
            "syzygies" => list(ideal.syzygies()?, |own| self.polynomials(&own)),
            _ => return Err(unknown(name)),
        })
    }

    fn of_pair(&self, name: &str) -> Result<Value> {
        let pair = CharacteristicPair::new(self.ideal(0)?.basis(Lex)?)?;
        Ok(match name {
            "is_strong" => Value::Flag(pair.is_strong()?),
            "ritt_set" => list(pair.ritt_set()?.polynomials(), text),
            "generic_basis" => {
                let basis = pair.generic_basis()?;
                let monic = basis.polynomials().iter().map(Polynomial::monic).collect::<Result<Vec<_>>>()?;
                Value::List(vec![
                    text(basis.ring().field().name()),
                    list(basis.ring().variables(), text),
                    list(monic, text),
                ])
            }
            "corollary" => {
                let check = pair.basis().check_corollary_3_10()?;
                list([check.set_is_a_basis, check.ritt_set_is_a_basis, check.ritt_set_is_reduced], Value::Flag)
            }
            _ => return Err(unknown(name)),
        })
    }
}

fn unknown(name: &str) -> Error {
    Error::Unsupported(format!("there is no call `{name}`"))
}

/// A polynomial ring. Its variables run smallest first.
#[pyclass(frozen, module = "chardec._native")]
pub struct Ring(Arc<dyn AnyRing>);

#[pymethods]
impl Ring {
    #[new]
    fn new(
        py: Python<'_>,
        field: String,
        variables: Vec<String>,
        order: String,
        control: Control<'_>,
    ) -> PyResult<Self> {
        let build = move || -> Result<Arc<dyn AnyRing>> {
            let (field, order) = (field.parse::<FieldName>()?.to_field(), order.parse::<AnyOrder>()?);
            Ok(Arc::new(PolyRing::new(field, variables)?.with_order(order)?))
        };
        worker::run(py, &control, |supervisor| supervisor.run(build).map(Self).map_err(Failure::from))
    }

    fn call(
        &self,
        py: Python<'_>,
        name: String,
        lists: Vec<Vec<Handle>>,
        words: Vec<String>,
        control: Control<'_>,
    ) -> PyResult<Value> {
        let ring = self.0.clone();
        worker::run(py, &control, move |supervisor| Ok(supervisor.run(|| ring.call(&name, &lists, &words))?))
    }
}
