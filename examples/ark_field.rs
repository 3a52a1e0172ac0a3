//! Any arkworks field works: here, the inputs that satisfy a small circuit over BN254's scalars.

use ark_bn254::Fr;
use chardec::field::ArkField;
use chardec::{PolyRing, Result, decompose};

/// The usual "is zero" gadget, which should force `out` to 1 if x = 0 and to 0 otherwise.
fn cases() -> Result<Vec<String>> {
    let ring = PolyRing::new(ArkField::<Fr>::new(), ["x", "hint", "out"])?;
    let pairs = decompose(&ring.system(["out = 1 - x*hint", "x*out = 0"])?)?;
    Ok(pairs.iter().map(|pair| pair.triangular_set().to_string()).collect())
}

fn main() -> Result<()> {
    println!("{}", cases()?.join("\n"));
    Ok(())
}

#[test]
fn the_gadget_is_sound() {
    assert_eq!(cases().unwrap(), ["[x, out - 1]", "[x*hint - 1, out]"]);
}
