//! The equations of small permutations from cryptography, with seeded constants.
//!
//! Each asks for an input and an output that end in zeros. The matrices are random too.

use chardec::{Field, PolyRing, System};
use rand::{Rng, SeedableRng, rngs::SmallRng};

/// Equations, and their variables in the order of their arrival.
struct Circuit {
    variables: Vec<String>,
    equations: Vec<String>,
    exponent: u32,
    rng: SmallRng,
}

impl Circuit {
    fn new(exponent: u32, seed: u64) -> Self {
        Self { variables: Vec::new(), equations: Vec::new(), exponent, rng: SmallRng::seed_from_u64(seed) }
    }

    fn constant(&mut self) -> u64 {
        self.rng.random::<u64>() | 1
    }

    fn variable(&mut self) -> String {
        self.variables.push(format!("x{}", self.variables.len()));
        self.variables[self.variables.len() - 1].clone()
    }

    /// A new variable whose `power` is `value`.
    fn root(&mut self, power: u32, value: &str) -> String {
        let root = self.variable();
        self.equations.push(format!("{root}^{power} = {value}"));
        root
    }

    fn power(&self, value: &str) -> String {
        format!("({value})^{}", self.exponent)
    }

    /// `count` random affine combinations of the state.
    fn mix(&mut self, state: &[String], count: usize) -> Vec<String> {
        let row = |_| {
            let first = self.constant().to_string();
            state.iter().fold(first, |sum, value| format!("{sum} + {}*({value})", self.constant()))
        };
        (0..count).map(row).collect()
    }

    /// The state with a new variable for each entry.
    fn named(&mut self, state: &[String]) -> Vec<String> {
        state.iter().map(|value| self.root(1, value)).collect()
    }

    fn ending_in_zeros<F: Field>(mut self, field: F, state: &[String], zeros: usize) -> System<F> {
        let outputs = self.mix(state, zeros);
        PolyRing::new(field, self.variables).unwrap().system([self.equations, outputs].concat()).unwrap()
    }
}

/// It has `(exponent + 2)^rounds` solutions.
pub fn anemoi<F: Field>(field: F, exponent: u32, rounds: u32, seed: u64) -> System<F> {
    let mut circuit = Circuit::new(exponent, seed);
    let mut state = vec![circuit.variable()];
    for _ in 0..rounds {
        let [x, y] = circuit.mix(&state, 2).try_into().unwrap();
        let (v, constant) = (circuit.variable(), circuit.constant());
        let power = circuit.power(&format!("{y} - {v}"));
        circuit.equations.push(format!("7*({y})^2 + {power} = {x}"));
        state = vec![circuit.root(1, &format!("7*{v}^2 + {constant} + {power}")), v];
    }
    circuit.ending_in_zeros(field, &state, 1)
}

/// On three branches.
pub fn griffin<F: Field>(field: F, exponent: u32, rounds: u32, seed: u64) -> System<F> {
    let mut circuit = Circuit::new(exponent, seed);
    let mut state = vec![circuit.variable()];
    for _ in 0..rounds {
        let mixed = circuit.mix(&state, 3);
        let (a, b) = (circuit.constant(), circuit.constant());
        let (first, second) = (circuit.root(exponent, &mixed[0]), circuit.root(1, &circuit.power(&mixed[1])));
        let sum = format!("({first} + {second})");
        state = vec![circuit.root(1, &format!("({})*({sum}^2 + {a}*{sum} + {b})", mixed[2])), first, second];
    }
    circuit.ending_in_zeros(field, &state, 1)
}

/// On two branches.
pub fn rescue<F: Field>(field: F, exponent: u32, rounds: u32, seed: u64) -> System<F> {
    let mut circuit = Circuit::new(exponent, seed);
    let mut state = vec![circuit.variable()];
    for _ in 0..rounds {
        let powers = Vec::from_iter(circuit.mix(&state, 2).iter().map(|value| circuit.power(value)));
        state = circuit.mix(&powers, 2).iter().map(|value| circuit.root(exponent, value)).collect();
    }
    circuit.ending_in_zeros(field, &state, 1)
}

/// Full rounds on three branches, with so many free inputs. It has `exponent^(rounds * seeds)` solutions.
pub fn poseidon<F: Field>(field: F, exponent: u32, rounds: u32, seeds: usize, seed: u64) -> System<F> {
    let mut circuit = Circuit::new(exponent, seed);
    let mut state = Vec::from_iter((0..seeds).map(|_| circuit.variable()));
    for _ in 0..rounds {
        let powers = Vec::from_iter(circuit.mix(&state, 3).iter().map(|value| circuit.power(value)));
        state = circuit.named(&powers);
    }
    circuit.ending_in_zeros(field, &state, seeds)
}
