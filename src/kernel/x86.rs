//! The hot loops for AVX2 and AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::arithmetic::{Arithmetic, Word};
use super::portable::{self, Routines, Scatter};
use crate::field::as_type;

/// Stamps one instruction set's routines. The accessor is the only way to reach them.
macro_rules! routines {
    ($name:ident, $feature:tt, $vector:ty, $splat:ident, $mul:ident, $add:ident, $sub:ident, $min:ident) => {
        pub(super) fn $name<A: Arithmetic>() -> Option<Routines<A>> {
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

            /// The compiler does not find the comparison of halves by itself.
            #[target_feature(enable = $feature)]
            fn scatter_words(
                word: Word,
                block: &mut [u64],
                factors: &[u32],
                columns: &[u32],
                values: &[u32],
            ) {
                let (block, bound) =
                    (block.as_chunks_mut::<{ Word::LANES }>().0, u64::from(word.p) << 32);
                let wide = factors.as_chunks::<{ Word::LANES }>().0[0].map(u64::from);
                let (wide, bound) = (wide.as_chunks::<WIDTH>().0, load([bound; WIDTH]));
                for entry in 0..columns.len().min(values.len()) {
                    let value = $splat(values[entry] as i32);
                    let cell = block[columns[entry] as usize].as_chunks_mut::<WIDTH>().0;
                    for part in 0..Word::LANES / WIDTH {
                        add_products(&mut cell[part], load(wide[part]), value, bound);
                    }
                }
            }

            #[target_feature(enable = $feature)]
            fn scatter<A: Arithmetic>(
                a: A,
                block: &mut [A::Sum],
                factors: &[A::Scalar],
                columns: &[u32],
                values: &[A::Scalar],
            ) {
                portable::scatter(a, block, factors, columns, values);
            }

            #[target_feature(enable = $feature)]
            fn add_multiple<A: Arithmetic>(
                a: A,
                sums: &mut [A::Sum],
                factor: A::Scalar,
                row: &[A::Scalar],
            ) {
                portable::add_multiple(a, sums, factor, row);
            }

            #[target_feature(enable = $feature)]
            fn take_all<A: Arithmetic>(a: A, sums: &mut [A::Sum], values: &mut [A::Scalar]) {
                portable::take_all(a, sums, values);
            }

            // SAFETY: these are handed out only if the processor has the feature.
            let for_words: Scatter<Word> = |a, b, f, c, v| unsafe { scatter_words(a, b, f, c, v) };
            // SAFETY: likewise.
            let for_any: Scatter<A> = |a, b, f, c, v| unsafe { scatter(a, b, f, c, v) };
            is_x86_feature_detected!($feature).then(|| Routines {
                scatter: *as_type(&for_words).unwrap_or(&for_any),
                // SAFETY: likewise.
                add_multiple: |a, sums, f, row| unsafe { add_multiple(a, sums, f, row) },
                // SAFETY: likewise.
                take_all: |a, sums, values| unsafe { take_all(a, sums, values) },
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
