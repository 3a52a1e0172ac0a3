//! A field of your own, GF(2^128), and the key of a toy cipher over it from known plaintexts.

use chardec::field::{BigUint, check_laws};
use chardec::{Expression, Field, PolyRing, Result};

/// The bits of an element are the coefficients of a polynomial in w, modulo w^128 + w^7 + w^2 + w + 1.
#[derive(Clone, Debug, PartialEq)]
struct Gf128;

#[rustfmt::skip]
impl Field for Gf128 {
    type Element = u128;

    fn zero(&self) -> u128 { 0 }
    fn one(&self) -> u128 { 1 }
    fn add(&self, a: &u128, b: &u128) -> u128 { a ^ b }
    fn neg(&self, a: &u128) -> u128 { *a }
    fn inv(&self, a: &u128) -> Option<u128> { (*a != 0).then(|| self.pow(a, &(u128::MAX - 1).into())) }
    fn characteristic(&self) -> BigUint { 2u8.into() }

    fn mul(&self, a: &u128, b: &u128) -> u128 {
        (0..128).rev().fold(0, |sum, bit| (sum << 1) ^ ((sum >> 127) * 0x87) ^ ((b >> bit & 1) * a))
    }

    // These two are optional. They allow factoring, and so finding the points in the field.
    fn size(&self) -> Option<BigUint> { Some(BigUint::from(1u8) << 128u8) }
    fn nth(&self, index: &BigUint) -> u128 { index.try_into().unwrap_or(0) }
}

const ROUND_CONSTANTS: [u128; 3] = [0, 0x243f_6a88_85a3_08d3 << 64, 0x1319_8a2e_0370_7344];

/// As in MiMC, each round adds the key and a constant, and cubes.
fn encrypt(key: u128, plaintext: u128) -> u128 {
    ROUND_CONSTANTS.iter().fold(plaintext, |x, c| Gf128.pow(&(x ^ key ^ c), &3u8.into())) ^ key
}

/// All keys that take each plaintext to its ciphertext.
fn recover(known: &[(u128, u128)]) -> Result<Vec<u128>> {
    let ring = PolyRing::new(Gf128, ["k"])?;
    let [k] = ring.symbols()?;
    let mut common = ring.zero();
    for &(plaintext, ciphertext) in known {
        let mut state = Expression::from(ring.constant(plaintext));
        for c in ROUND_CONSTANTS {
            state = (state + k + ring.constant(c)).pow(3);
        }
        common = common.gcd(&ring.expand(state + k - ring.constant(ciphertext))?)?;
    }
    Ok(common.roots()?.into_iter().map(|(key, _)| key).collect())
}

const KEY: u128 = 0x0123_4567_89ab_cdef_fedc_ba98_7654_3210;

fn main() -> Result<()> {
    check_laws(&Gf128, &[KEY])?;
    let known = [1, 2].map(|plaintext| (plaintext, encrypt(KEY, plaintext)));
    println!("one pair leaves {:032x?}", recover(&known[..1])?);
    println!("two pairs leave {:032x?}", recover(&known)?);
    Ok(())
}

#[test]
fn two_pairs_give_the_key() {
    let known = [1, 2].map(|plaintext| (plaintext, encrypt(KEY, plaintext)));
    assert_eq!(recover(&known).unwrap(), [KEY]);
    let candidates = recover(&known[..1]).unwrap();
    assert!(candidates.contains(&KEY) && candidates.iter().all(|&key| encrypt(key, 1) == known[0].1));
}
