//! The image of a constructible set under a projection, which is constructible by Chevalley's theorem.

use chardec::order::{Block, Grevlex};
use chardec::{Field, Result, System};
use num_bigint::BigUint;

use super::constructible::Constructible;
use super::variety::{Variety, maximal};
use super::{Ideal, unused_name};
use crate::{Poly, PolyRing};

/// The number of hyperplanes x = c that are tried for each variable x, in search of a slice that keeps the image dense.
const HYPERPLANES: u8 = 4;

/// The values of the variables of `base` that extend to a point of the set.
pub fn project(set: &Constructible, base: &PolyRing) -> Result<Constructible> {
    let fibre: Vec<_> = set.ring().variables().iter().filter(|x| !base.variables().contains(x)).cloned().collect();
    let mut image = Constructible::new(base, Vec::new());
    for part in set.parts()? {
        let projection = Projection { base, fibre: &fibre, inequations: part.inequations() };
        let mut open = vec![Variety::of_prime(part.ideal().clone())?];
        while !open.is_empty() {
            let mut special = Vec::new();
            for variety in open {
                let mut general = projection.closure_of_image(&variety)?;
                if general.without(&image)?.dimension().is_none() {
                    continue;
                }
                for h in projection.exceptions(&variety, general.dimension())? {
                    general = general.without(&Constructible::zeros(base, std::slice::from_ref(&h))?)?;
                    special.extend(projection.section(&variety, h.to_ring(set.ring())?)?);
                }
                image = image.combine(&general, |a, b| a || b)?;
            }
            open = maximal(special)?;
        }
    }
    Ok(image)
}

/// The projection of the points of a variety at which no inequation vanishes. They are dense in each variety that occurs.
struct Projection<'a> {
    base: &'a PolyRing,
    /// The variables that are projected away.
    fibre: &'a [String],
    inequations: &'a [Poly],
}

impl Projection<'_> {
    fn closure_of_image(&self, variety: &Variety) -> Result<Constructible> {
        // Elimination leaves a prime ideal prime.
        let equations = variety.ideal().eliminate(self.fibre)?;
        let in_base = equations.generators().iter().map(|f| f.to_ring(self.base)).collect::<Result<Vec<_>>>()?;
        Ok(Constructible::new(self.base, vec![vec![Variety::of_prime(Ideal::new(self.base, in_base)?)?]]))
    }

    /// The components of the zeros of `h` in the variety, but for those on which an inequation vanishes.
    fn section(&self, variety: &Variety, h: Poly) -> Result<Vec<Variety>> {
        let system = System::from(variety.ideal().sum(&h.into())?).with_inequations(self.inequations.to_vec())?;
        Variety::components_of_closure(&system)
    }

    /// Polynomials in the base, off whose zeros the image is all of its closure, which has this dimension.
    fn exceptions(&self, variety: &Variety, dimension: Option<usize>) -> Result<Vec<Poly>> {
        if dimension == Some(0) {
            return Ok(Vec::new());
        }
        // One preimage is enough, and a slice with finite fibres has a far smaller basis.
        let mut slice = variety.clone();
        for x in self.fibre {
            if Some(slice.dimension()) > dimension {
                slice = self.with_fixed(&slice, x, dimension)?.unwrap_or(slice);
            }
        }
        leading_coefficients(&self.with_inverses(&slice)?, self.base)
    }

    /// A subvariety on which `x` is constant, and whose image still has this dimension.
    fn with_fixed(&self, variety: &Variety, x: &str, dimension: Option<usize>) -> Result<Option<Variety>> {
        let ring = variety.ideal().ring();
        for index in
            (0..HYPERPLANES).map(BigUint::from).take_while(|index| ring.field().size().is_none_or(|size| *index < size))
        {
            let hyperplane = (&ring.variable(x)? - &ring.constant(ring.field().nth(&index))?)?;
            for component in self.section(variety, hyperplane)? {
                if component.ideal().eliminate(self.fibre)?.dimension()? == dimension {
                    return Ok(Some(component));
                }
            }
        }
        Ok(None)
    }

    /// The variety's ideal with t·h = 1 and a new t for each inequation h, in a ring with the base lowest.
    fn with_inverses(&self, variety: &Variety) -> Result<Ideal> {
        let stem = unused_name(variety.ideal().ring());
        let inverses: Vec<_> = (0..self.inequations.len()).map(|k| format!("{stem}{k}")).collect();
        let ring = PolyRing::new(self.base.field().clone(), [self.base.variables(), self.fibre, &inverses].concat())?;
        let inverted = |(h, t): (&Poly, &String)| &(&h.to_ring(&ring)? * &ring.variable(t)?)? - &ring.one();
        let equations = variety.equations().iter().map(|f| f.to_ring(&ring));
        Ideal::new(
            &ring,
            equations.chain(self.inequations.iter().zip(&inverses).map(inverted)).collect::<Result<Vec<_>>>()?,
        )
    }
}

/// Polynomials in the base, off whose zeros every point in the closure of the image has a preimage.
///
/// They are the leading coefficients of the basis over the base, which stays a basis wherever they do not vanish. Only
/// those of the minimal leading monomials are needed (Kapur, Sun and Wang).
fn leading_coefficients(prime: &Ideal, base: &PolyRing) -> Result<Vec<Poly>> {
    let split = base.variables().len();
    let basis = prime.basis(Block::new(split, Grevlex, Grevlex))?;
    let (mut leads, mut coefficients) = (Vec::<&[u32]>::new(), Vec::new());
    for g in basis.polynomials() {
        let Some(lead) = g.terms().next().map(|(_, exponents)| &exponents[split..]) else { continue };
        if lead.iter().all(|&e| e == 0) || leads.iter().any(|other| other.iter().zip(lead).all(|(a, b)| a <= b)) {
            continue;
        }
        leads.push(lead);
        let top = g.terms().take_while(|(_, exponents)| exponents[split..] == *lead);
        let h = base.polynomial(top.map(|(c, exponents)| (c.clone(), &exponents[..split])))?;
        if !h.is_constant() && !coefficients.contains(&h) {
            coefficients.push(h);
        }
    }
    Ok(coefficients)
}
