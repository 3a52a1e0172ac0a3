//! The word kernel's loops for AVX2 and AVX-512. `portable` explains the arithmetic.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::portable::{self, LANES, Modulus};
use super::word::Routines;

/// Stamps one instruction set's routines. The accessor is the only way to reach them.
macro_rules! routines {
    ($name:ident, $feature:tt, $vector:ty, $splat:ident, $mul:ident, $add:ident, $sub:ident, $min:ident) => {
        pub(super) fn $name() -> Option<Routines> {
            const WIDTH: usize = size_of::<$vector>() / size_of::<u64>();

            #[target_feature(enable = $feature)]
            fn load(sums: [u64; WIDTH]) -> $vector {
                // SAFETY: both types are plain integers of the same size.
                unsafe { std::mem::transmute(sums) }
            }

            #[target_feature(enable = $feature)]
            fn add_products(sums: &mut [u64; WIDTH], a: $vector, b: $vector, bound: $vector) {
                let total = $add(load(*sums), $mul(a, b));
                // The low half of the bound is zero, so comparing 32-bit halves is enough.
                let folded = $min(total, $sub(total, bound));
                // SAFETY: as in `load`.
                *sums = unsafe { std::mem::transmute::<$vector, [u64; WIDTH]>(folded) };
            }

            #[target_feature(enable = $feature)]
            fn scatter(
                modulus: &Modulus,
                block: &mut [[u64; LANES]],
                factors: &[u32; LANES],
                columns: &[u32],
                values: &[u32],
            ) {
                let bound = load([u64::from(modulus.p) << 32; WIDTH]);
                let wide = factors.map(u64::from);
                let wide = wide.as_chunks::<WIDTH>().0;
                // Indices, since `zip` is not reliably inlined into a function with other features.
                for entry in 0..columns.len().min(values.len()) {
                    let value = $splat(values[entry] as i32);
                    let cell = block[columns[entry] as usize].as_chunks_mut::<WIDTH>().0;
                    for part in 0..LANES / WIDTH {
                        add_products(&mut cell[part], load(wide[part]), value, bound);
                    }
                }
            }

            #[target_feature(enable = $feature)]
            fn add_multiple(modulus: &Modulus, sums: &mut [u64], factor: u32, row: &[u32]) {
                portable::add_multiple(modulus, sums, factor, row);
            }

            #[target_feature(enable = $feature)]
            fn take_all(modulus: &Modulus, sums: &mut [u64], values: &mut [u32]) {
                portable::take_all(modulus, sums, values);
            }

            is_x86_feature_detected!($feature).then_some(Routines {
                // SAFETY: the processor has the feature, as was just detected.
                scatter: |m, block, f, c, v| unsafe { scatter(m, block, f, c, v) },
                // SAFETY: likewise.
                add_multiple: |m, sums, f, row| unsafe { add_multiple(m, sums, f, row) },
                // SAFETY: likewise.
                take_all: |m, sums, values| unsafe { take_all(m, sums, values) },
            })
        }
    };
}

#[rustfmt::skip]
routines!(avx2, "avx2", __m256i,
    _mm256_set1_epi32, _mm256_mul_epu32, _mm256_add_epi64, _mm256_sub_epi32, _mm256_min_epu32);
#[rustfmt::skip]
routines!(avx512, "avx512f", __m512i,
    _mm512_set1_epi32, _mm512_mul_epu32, _mm512_add_epi64, _mm512_sub_epi32, _mm512_min_epu32);
