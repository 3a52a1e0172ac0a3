//! Tests through the public interface. They form one program, so generic code is compiled once.

mod algebra;
mod buchberger;
mod chains;
mod ciphers;
mod common;
mod compact;
mod components;
mod declared;
mod dense;
mod engine;
mod facts;
mod fields;
mod first_format;
mod formats;
mod framework;
mod ideals;
mod known_answers;
mod large;
mod layers;
mod long_runs;
mod misuse;
mod modular;
mod orders;
mod own_field;
mod queries;
mod reading;
mod root_fields;
mod scripts;
mod solving;
mod spoiled;
mod stalls;
mod towers;
mod triangular;
mod verification;
mod writing;
mod zeros;

mod circles;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod long_commands;
#[cfg(all(feature = "cli", unix))]
mod manual;

#[path = "../../benches/families.rs"]
mod families;
#[path = "../../benches/permutations.rs"]
mod permutations;
