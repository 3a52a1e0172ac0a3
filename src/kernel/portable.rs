//! The hot loops in plain Rust, which the compiler vectorizes for whatever it builds for.

use super::arithmetic::Arithmetic;

type Scalars<A> = [<A as Arithmetic>::Scalar];
type Sums<A> = [<A as Arithmetic>::Sum];
/// The block, a factor for each lane, and the columns and values of a sparse row.
pub(super) type Scatter<A> = fn(A, &mut Sums<A>, &Scalars<A>, &[u32], &Scalars<A>);

/// The hot loops, compiled for one instruction set.
#[derive(Clone, Copy)]
pub(super) struct Routines<A: Arithmetic> {
    pub(super) scatter: Scatter<A>,
    pub(super) add_multiple: fn(A, &mut Sums<A>, A::Scalar, &Scalars<A>),
    pub(super) take_all: fn(A, &mut Sums<A>, &mut Scalars<A>),
}

pub(super) fn routines<A: Arithmetic>() -> Routines<A> {
    Routines { scatter, add_multiple, take_all }
}

#[inline(always)]
pub(super) fn take_all<A: Arithmetic>(arithmetic: A, sums: &mut Sums<A>, values: &mut Scalars<A>) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *value = arithmetic.residue(std::mem::take(sum));
    }
}

#[inline(always)]
pub(super) fn add_multiple<A: Arithmetic>(
    arithmetic: A,
    sums: &mut Sums<A>,
    factor: A::Scalar,
    row: &Scalars<A>,
) {
    for (sum, &value) in sums.iter_mut().zip(row) {
        *sum = arithmetic.add_product(*sum, factor, value);
    }
}

#[inline(always)]
pub(super) fn scatter<A: Arithmetic>(
    arithmetic: A,
    block: &mut Sums<A>,
    factors: &Scalars<A>,
    columns: &[u32],
    values: &Scalars<A>,
) {
    let factors = &factors[..A::LANES];
    // Indices, since `zip` is not reliably inlined into a function with other features.
    for entry in 0..columns.len().min(values.len()) {
        let cell = &mut block[columns[entry] as usize * A::LANES..][..A::LANES];
        for lane in 0..A::LANES {
            cell[lane] = arithmetic.add_product(cell[lane], factors[lane], values[entry]);
        }
    }
}
