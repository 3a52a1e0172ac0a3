//! Matrices over a field and of polynomials.

use chardec::field::Rationals;
use chardec::{Expression, Field, FieldMatrix, PolyMatrix, Polynomial};

use super::over_fields;
use crate::common::*;

/// By expansion along the first column.
fn laplace<F: Field>(columns: &[Vec<Polynomial<F>>]) -> Expression<F> {
    let Some((first, others)) = columns.split_first() else { return 1.into() };
    let term = |(i, entry): (usize, &Polynomial<F>)| {
        let rest: Vec<_> = others.iter().map(|own| [&own[..i], &own[i + 1..]].concat()).collect();
        laplace(&rest) * entry * (-1i64).pow(i as u32)
    };
    first.iter().enumerate().map(term).sum()
}

fn random_matrix<F: Field>(random: &mut Random<F>, [height, width]: [usize; 2], degree: usize) -> PolyMatrix<F> {
    let rows: Vec<Vec<_>> = (0..height).map(|_| (0..width).map(|_| random.polynomial(2, degree)).collect()).collect();
    PolyMatrix::new(&random.ring, rows).unwrap()
}

over_fields! {
    fn constant_matrices_obey_linear_algebra<F>(field) {
        let (ring, origin) = (ring(field.clone(), "x"), [field.zero()]);
        for_all(12, |dice| {
            let (random, inner) = (&mut Random::new(&ring, dice), 1 + dice.kind as usize % 5);
            let product = random_matrix(random, [4, inner], 0).times(&random_matrix(random, [inner, 4], 0)).unwrap();
            let matrix = product.evaluate(&origin).unwrap();
            assert_eq!(ring.constant(matrix.determinant().unwrap()), ring.expand(laplace(product.columns())));
            let (rank, kernel) = (matrix.rank().unwrap(), matrix.kernel().unwrap());
            let has_minor = |size| !product.minors(size).unwrap().generators().is_empty();
            assert!(has_minor(rank) && !has_minor(rank + 1));
            assert_eq!(FieldMatrix::new(field.clone(), kernel.clone()).unwrap().rank(), Ok(4 - rank));
            assert!(kernel.iter().flat_map(|v| matrix.apply(v).unwrap()).all(|c| field.is_zero(&c)));
            let target = matrix.apply(&[(); 4].map(|()| random.element())).unwrap();
            assert_eq!(matrix.apply(&matrix.solve(&target).unwrap().unwrap()), Ok(target));
            let identity = FieldMatrix::identity(field.clone(), 4);
            assert_eq!(identity.columns().iter().all(|unit| matrix.solve(unit).unwrap().is_some()), rank == 4);
            assert_eq!(matrix.inverse().unwrap().map(|own| own.times(&matrix).unwrap()), (rank == 4).then_some(identity));
        });
    }

    fn determinants_and_ranks_follow_from_minors<F>(field) {
        let ring = ring(field, "x y");
        for_all(4, |dice| {
            let (random, inner) = (&mut Random::new(&ring, dice), 2 + dice.kind as usize % 2);
            let matrix = random_matrix(random, [3, inner], 1).times(&random_matrix(random, [inner, 3], 1)).unwrap();
            assert_eq!(matrix.determinant(), ring.expand(laplace(matrix.columns())));
            let rank = (0..=3).rfind(|&size| !matrix.minors(size).unwrap().generators().is_empty());
            assert_eq!(matrix.rank().ok(), rank);
        });
    }

    fn syzygies_generate_the_relations_of_koszul_and_cramer<F>(field) {
        let ring = ring(field, "x y");
        for_all(3, |dice| {
            let random = &mut Random::new(&ring, dice);
            let (matrix, ideal) = (random_matrix(random, [2, 3], 1), random.ideal(3));
            let spans = |generators: &[Vec<Polynomial<F>>], vector: &[Polynomial<F>]| {
                let matrix = PolyMatrix::new(&ring, generators).unwrap().transpose();
                assert_eq!(matrix.apply(&matrix.solve(vector).unwrap().unwrap()).unwrap(), vector);
            };
            let (kernel, columns) = (matrix.kernel().unwrap(), matrix.columns());
            assert!(kernel.iter().flat_map(|v| matrix.apply(v).unwrap()).all(|f| f.is_zero()));
            let minor = |(i, j): (usize, usize)| ring.expand(laplace(&[columns[i].clone(), columns[j].clone()])).unwrap();
            spans(&kernel, &[(1, 2), (2, 0), (0, 1)].map(minor));

            let (f, syzygies) = (ideal.generators(), ideal.syzygies().unwrap());
            let row = PolyMatrix::new(&ring, [f]).unwrap();
            assert!(syzygies.iter().all(|v| row.apply(v).unwrap()[0].is_zero()));
            if let Ok(Some(gcd)) = f[0].gcd(&f[1]).map(|gcd| Some(gcd).filter(|gcd| !gcd.is_zero())) {
                let mut koszul = vec![ring.zero(); f.len()];
                koszul[0] = f[1].divide_exact(&gcd).unwrap().unwrap();
                koszul[1] = -f[0].divide_exact(&gcd).unwrap().unwrap();
                spans(&syzygies, &koszul);
            }
            assert_eq!(row.solve(&[ring.one()]).unwrap().is_some(), ideal.is_unit().unwrap());
        });
    }
}

#[test]
#[ignore = "slow"]
fn the_remainders_of_pairs_generate_what_a_certified_basis_of_syzygies_does() {
    let ring = ring(Rationals, "x y z");
    for_all(8, |dice| {
        let matrix = random_matrix(&mut Random::new(&ring, dice), [1 + dice.kind as usize % 2, 4], 2);
        let generators = PolyMatrix::new(&ring, matrix.kernel().unwrap()).unwrap().transpose();
        for vector in matrix.with_settings(chardec::Settings::new().certify(true)).kernel().unwrap() {
            assert!(generators.solve(&vector).unwrap().is_some());
        }
    });
}

#[test]
fn hilberts_matrix_has_its_known_determinant_and_inverse() {
    let entry = |k: u32| Rationals.inv(&Rationals.integer(&k.into())).unwrap();
    let hilbert = |n| FieldMatrix::new(Rationals, (0..n).map(|i| (0..n).map(move |j| entry(i + j + 1)))).unwrap();
    assert_eq!(hilbert(5).determinant().unwrap().to_string(), "1/266716800000");
    // The entries of the inverse add up to n^2.
    let inverse = hilbert(20).inverse().unwrap().unwrap();
    assert_eq!(inverse.columns().iter().flatten().sum::<chardec::field::BigRational>().to_string(), "400");
}

#[test]
fn a_large_dense_determinant_is_found_by_elimination() {
    // x I + J, with J all ones, has the eigenvalues x and x + n.
    let ring = ring(gf(101), "x");
    let rows = (0..20).map(|i| (0..20).map(|j| ring.symbol(0) * i64::from(i + j == 19) + 1).collect::<Vec<_>>());
    assert_eq!(PolyMatrix::new(&ring, rows).unwrap().determinant(), ring.parse("x^19*(x + 20)"));
}

#[test]
fn wrong_sizes_are_refused() {
    let (wide, empty) = (FieldMatrix::new(gf(7), [[1, 2, 3]]).unwrap(), FieldMatrix::identity(gf(7), 0));
    assert!(FieldMatrix::new(gf(7), [vec![1], vec![1, 2]]).is_err());
    assert!(wide.determinant().is_err() && wide.inverse().is_err() && wide.times(&wide).is_err());
    assert!(wide.apply(&[1]).is_err() && wide.solve(&[1, 2]).is_err());
    assert!(wide.times(&FieldMatrix::identity(gf(5), 3)).is_err());
    assert_eq!((empty.determinant(), empty.rank()), (Ok(1), Ok(0)));
}
