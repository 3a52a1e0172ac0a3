//! A field that implements the required methods of `Field` and nothing else.

use chardec::field::check_laws;
use chardec::{Field, Proof};
use num_bigint::BigUint;

use crate::common::*;

/// GF(7), with each nonzero element stored as its logarithm to the base 3.
#[derive(Clone, Debug, PartialEq)]
pub struct Logarithms;

const POWERS: [usize; 6] = [1, 3, 2, 6, 4, 5];

impl Field for Logarithms {
    type Element = Option<usize>;

    fn zero(&self) -> Option<usize> {
        None
    }

    fn one(&self) -> Option<usize> {
        Some(0)
    }

    fn add(&self, a: &Option<usize>, b: &Option<usize>) -> Option<usize> {
        let sum: usize = a.iter().chain(b).map(|&log| POWERS[log]).sum();
        POWERS.iter().position(|&power| power == sum % 7)
    }

    fn neg(&self, a: &Option<usize>) -> Option<usize> {
        self.mul(a, &Some(3))
    }

    fn mul(&self, a: &Option<usize>, b: &Option<usize>) -> Option<usize> {
        Some(((*a)? + (*b)?) % 6)
    }

    fn inv(&self, a: &Option<usize>) -> Option<Option<usize>> {
        a.map(|log| Some((6 - log) % 6))
    }

    fn characteristic(&self) -> BigUint {
        7u8.into()
    }
}

#[test]
fn it_decomposes_like_the_built_in_gf7() {
    check_laws(&Logarithms, &[Some(1), Some(4), Some(5)]).unwrap();
    for_all(30, |dice| {
        let own = by_paper(&Random::new(&ring(Logarithms, "x y z"), dice).ideal(3));
        let built_in = by_paper(&Random::new(&ring(gf(7), "x y z"), dice).ideal(3));
        assert_eq!((own.pairs().len(), own.proof()), (built_in.pairs().len(), Proof::Exact));
        for pair in &own {
            let basis = pair.basis().polynomials().iter();
            let basis: Vec<_> =
                basis.map(|g| g.map_coefficients(gf(7), |log| Some(POWERS[(*log)?] as u64)).unwrap()).collect();
            assert!(built_in.iter().any(|other| other.basis().polynomials() == basis));
        }
    });
}

#[test]
fn corollary_3_10_can_be_checked_over_it() {
    let system = ring(Logarithms, "a x y z").system(["a*y - x - 1", "x*y*z - a*z", "x*z^2 - a*z + y"]).unwrap();
    let result = paper().decompose(&system).unwrap();
    assert!(result.iter().all(|pair| pair.basis().check_corollary_3_10().unwrap().holds()));
    assert_eq!((result.pairs().len(), chardec::verify(&system, &result)), (3, Ok(vec![])));
}

/// GF(4), with w as 2 and w + 1 as 3.
#[derive(Clone, Debug, PartialEq)]
struct Four;

impl Field for Four {
    type Element = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    fn neg(&self, a: &u8) -> u8 {
        *a
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        if a * b == 0 { 0 } else { (a + b - 2) % 3 + 1 }
    }

    fn inv(&self, a: &u8) -> Option<u8> {
        (1..4).find(|b| self.mul(a, b) == 1)
    }

    fn characteristic(&self) -> BigUint {
        2u8.into()
    }
}

#[test]
fn what_is_written_reads_back_or_is_refused() {
    check_laws(&Four, &[2, 3]).unwrap();
    let ring = ring(Four, "x");
    for (a, b) in (0..4).flat_map(|a| (0..4).map(move |b| (a, b))) {
        let f = ring.polynomial([(a, [1]), (b, [0])]).unwrap();
        assert_eq!(ring.parse(&f.to_string()).ok(), (a.max(b) < 2).then_some(f));
    }
}

#[cfg(feature = "ark")]
#[test]
fn ark_extensions_of_one_size_have_different_names() {
    use ark_bn254::{Fq, Fq2};
    use ark_ff::{Fp2, Fp2Config, MontFp};
    use chardec::field::ArkField;

    struct RootOfMinusFour;
    impl Fp2Config for RootOfMinusFour {
        type Fp = Fq;
        const NONRESIDUE: Fq = MontFp!("-4");
        const FROBENIUS_COEFF_FP2_C1: &[Fq] = &[MontFp!("1"), MontFp!("-1")];
    }
    let (usual, other) = (ArkField::<Fq2>::new(), ArkField::<Fp2<RootOfMinusFour>>::new());
    assert_eq!(usual.size(), other.size());
    assert_ne!(usual.name(), other.name());

    // A folder of the first release has the name without a digest.
    let (system, folder) = (ring(usual, "x").system(["x^2 = e1"]).unwrap(), tempfile::tempdir().unwrap());
    let manifest = serde_json::json!({"format": 1, "variables": "x", "options": "", "system": "",
        "field": format!("ark field of {}^2 elements", usual.characteristic())});
    std::fs::write(folder.path().join("checkpoint.json"), manifest.to_string()).unwrap();
    let error = system.checkpoint(folder.path(), "").unwrap_err().to_string();
    assert!(error.ends_with("another system"), "{error}");
}

#[test]
fn floating_point_numbers_break_the_laws() {
    #[derive(Clone, Debug, PartialEq)]
    struct Floats;

    impl Field for Floats {
        type Element = f64;

        fn zero(&self) -> f64 {
            0.0
        }

        fn one(&self) -> f64 {
            1.0
        }

        fn add(&self, a: &f64, b: &f64) -> f64 {
            a + b
        }

        fn neg(&self, a: &f64) -> f64 {
            -a
        }

        fn mul(&self, a: &f64, b: &f64) -> f64 {
            a * b
        }

        fn inv(&self, a: &f64) -> Option<f64> {
            (*a != 0.0).then(|| a.recip())
        }

        fn characteristic(&self) -> BigUint {
            BigUint::ZERO
        }
    }

    assert!(matches!(check_laws(&Floats, &[]), Err(chardec::Error::NotAField(_))));
}
