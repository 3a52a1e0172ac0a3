//! Words on the command line pick the rows of a benchmark.

/// Whether the name of a row holds every word.
pub fn is_picked(name: &str) -> bool {
    std::env::args().skip(1).all(|word| word.starts_with('-') || name.contains(&word))
}
