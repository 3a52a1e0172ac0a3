//! A program with ten types of fields. What is measured is the time to compile it, as the `main.rs` of a
//! crate that depends on chardec and ark-bn254.

use ark_bn254::{Fq2, Fr};
use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{ArkField, BigPrimeField, BigUint, PrimeField, Rationals};
use chardec::order::Grevlex;
use chardec::{Field, PolyRing, Result, decompose, verify};

/// A prime field that does not say so.
#[derive(Clone, Debug, PartialEq)]
struct Residues<const P: u32>;

impl<const P: u32> Field for Residues<P> {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % P
    }

    fn neg(&self, a: &u32) -> u32 {
        (P - a) % P
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        a * b % P
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, &(P - 2).into()))
    }

    fn characteristic(&self) -> BigUint {
        P.into()
    }

    fn size(&self) -> Option<BigUint> {
        Some(P.into())
    }
}

fn work<F: Field>(field: F) -> Result<()> {
    let ring = PolyRing::new(field, ["x", "y", "z"])?;
    let system = ring.system(["x*y = z", "x^2*z = y", "y*z = x"])?;
    let pairs = decompose(&system)?;
    println!("{} {}", ring.field().name(), system.ideal().basis(Grevlex)?);
    println!("{} pairs, faults {:?}", pairs.pairs().len(), verify(&system, &pairs)?);
    println!("{:?}", system.solve()?);
    println!("{:?}", ring.parse("x^4 - y^4")?.factor()?.factors());
    Ok(())
}

fn main() -> Result<()> {
    let prime = PrimeField::new(32003)?;
    work(Rationals)?;
    work(prime)?;
    work(BigPrimeField::new((BigUint::from(1u8) << 127u8) - 1u8)?)?;
    work(Extension::galois(prime, 2)?)?;
    work(Extension::new(&PolyRing::new(Rationals, ["i"])?.parse("i^2 + 1")?)?)?;
    work(RationalFunctions::new(Rationals, ["t"])?)?;
    work(ArkField::<Fr>::new())?;
    work(ArkField::<Fq2>::new())?;
    work(Residues::<101>)?;
    work(Residues::<65521>)
}
