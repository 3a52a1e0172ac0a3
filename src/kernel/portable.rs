//! The word kernel's loops in plain Rust, branch-free so that the compiler vectorizes them.
//!
//! A sum stays below `p * 2^32`. A product is less than half of that, so after adding one it is
//! enough to take `p` off the high half, if that makes the half smaller.

/// How many rows share a block.
pub(super) const LANES: usize = 16;

/// A prime below 2^31, with the quotients for Shoup's multiplication by 1 and by 2^32.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) p: u32,
    pub(super) unit_quotient: u32,
    pub(super) radix: u32,
    pub(super) radix_quotient: u32,
}

impl Modulus {
    pub(super) fn new(p: u32) -> Self {
        let quotient = |w: u64| ((w << 32) / u64::from(p)) as u32;
        let radix = (1 << 32) % u64::from(p);
        Self { p, unit_quotient: quotient(1), radix: radix as u32, radix_quotient: quotient(radix) }
    }

    #[inline(always)]
    fn fold(self, x: u32) -> u32 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn times(self, x: u32, w: u32, quotient: u32) -> u32 {
        let estimate = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
        self.fold(x.wrapping_mul(w).wrapping_sub(estimate.wrapping_mul(self.p)))
    }

    #[inline(always)]
    pub(super) fn residue(self, sum: u64) -> u32 {
        let high = self.times((sum >> 32) as u32, self.radix, self.radix_quotient);
        self.fold(high + self.times(sum as u32, 1, self.unit_quotient))
    }

    #[inline(always)]
    pub(super) fn add_product(self, sum: u64, a: u32, b: u32) -> u64 {
        let total = sum + u64::from(a) * u64::from(b);
        total.min(total.wrapping_sub(u64::from(self.p) << 32))
    }
}

#[inline(always)]
pub(super) fn take_all(modulus: &Modulus, sums: &mut [u64], values: &mut [u32]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *value = modulus.residue(std::mem::take(sum));
    }
}

#[inline(always)]
pub(super) fn add_multiple(modulus: &Modulus, sums: &mut [u64], factor: u32, row: &[u32]) {
    for (sum, &value) in sums.iter_mut().zip(row) {
        *sum = modulus.add_product(*sum, factor, value);
    }
}

pub(super) fn scatter(
    modulus: &Modulus,
    block: &mut [[u64; LANES]],
    factors: &[u32; LANES],
    columns: &[u32],
    values: &[u32],
) {
    for (&column, &value) in columns.iter().zip(values) {
        add_multiple(modulus, &mut block[column as usize], value, factors);
    }
}
