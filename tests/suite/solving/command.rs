//! The commands `solve` and `prove`.
