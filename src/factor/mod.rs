//! Squarefree parts and factorization.

mod adjoin;
