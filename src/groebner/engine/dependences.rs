//! The linear dependences in a list of dense vectors, from which all linear algebra follows.

use crate::Result;
use crate::kernel::{DenseEchelon, Kernel};
use crate::work::{check_cancelled, spend};

/// What Gaussian elimination finds out about one vector of a list.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dependence<S> {
    /// It is independent of those before it. Reduced by them, it starts at `place` with `pivot`.
    Independent { place: usize, pivot: S },
    /// It is this combination of the independent ones before it.
    Combination(Vec<S>),
}

impl<S> Dependence<S> {
    pub(crate) fn map<T>(self, map: impl Fn(S) -> T) -> Dependence<T> {
        match self {
            Self::Independent { place, pivot } => {
                Dependence::Independent { place, pivot: map(pivot) }
            }
            Self::Combination(values) => {
                Dependence::Combination(values.into_iter().map(map).collect())
            }
        }
    }
}

/// The vectors have one length. As in FGLM, a tail behind each records what was subtracted from it.
pub(super) fn dependences<K: Kernel>(
    kernel: &K,
    vectors: &mut dyn Iterator<Item = Vec<K::Scalar>>,
) -> Result<Vec<Dependence<K::Scalar>>> {
    let (mut echelon, mut found) = (DenseEchelon::new(kernel), Vec::new());
    for vector in vectors {
        let (width, rank) = (vector.len(), echelon.rows().len());
        spend((rank * (width + 20)) as u64);
        check_cancelled()?;
        let mut sums: Vec<_> = vector.iter().map(|c| kernel.to_sum(c)).collect();
        sums.resize(width + rank, kernel.blank());
        sums.push(kernel.to_sum(&kernel.one()));
        found.push(match echelon.insert(sums, width)? {
            Some(tail) => {
                Dependence::Combination(tail[..rank].iter().map(|c| kernel.negate(c)).collect())
            }
            None => Dependence::Independent {
                place: echelon.rows()[rank].0,
                pivot: echelon.pivots()[rank].clone(),
            },
        });
    }
    Ok(found)
}
