//! Sets the switch of `src/work/invariant.rs`. Cargo's features cannot differ between tests and benchmarks.

use std::env;

fn main() {
    const SWITCH: &str = "CHARDEC_CHECK_INVARIANTS";
    println!("cargo::rerun-if-env-changed={SWITCH}");
    println!("cargo::rustc-check-cfg=cfg(check_invariants)");
    let is_in_listed_profile = env::var(SWITCH)
        .is_ok_and(|profiles| profiles.split(',').any(|profile| env::var("PROFILE").as_deref() == Ok(profile)));
    if is_in_listed_profile || env::var_os("CARGO_CFG_FUZZING").is_some() {
        println!("cargo::rustc-cfg=check_invariants");
    }
}
