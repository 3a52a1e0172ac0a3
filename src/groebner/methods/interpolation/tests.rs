use super::*;
use crate::format::FieldName;
use crate::groebner::operations::{Adjoin, Basis, Inputs, Saturate};
use crate::poly::order::SharedOrder;

type Poly = Polynomial<AnyField>;

/// The result on fractions, which must also be that of interpolation.
fn agreed(operation: &dyn AnyOperation, ring: &PolyRing<AnyField>, inputs: &[Poly]) -> Vec<Poly> {
	let settings = Settings::new();
	let direct = operation.run_over(&mut Direct::new(&settings, Mode::Compute), ring, inputs);
	assert_eq!(evaluate(operation, ring, inputs, &settings), direct);
	direct.unwrap()
}

#[test]
fn interpolation_agrees_with_fractions_whatever_the_ring_of_the_inputs() {
	let field = "Q(a,b)".parse::<FieldName>().unwrap().erased();
	let lex = PolyRing::new(field, ["x", "y"]).unwrap();
	let graded = lex.ordered(SharedOrder::Grevlex);
	let other = graded.parse("x - b").unwrap();
	for generators in [&["x^2/b + a*y - 1", "x*y - b"][..], &["a*x - 1", "x - b"], &["x^2 - b*x + a*y", "x*y - b*y"], &["0"]] {
		let inputs = Vec::from_iter(generators.iter().map(|text| graded.parse(text).unwrap()));
		let basis = agreed(&Basis::OfGenerators, &graded, &inputs);
		assert_eq!(agreed(&Basis::ByChangeOfOrder, &lex, &basis), agreed(&Basis::OfGenerators, &lex, &inputs));
		let mut inputs = Inputs::new();
		let (other, basis) = (inputs.one(&other), inputs.many(&basis));
		agreed(&Adjoin { generator: other, basis }, &graded, inputs.all());
		agreed(&Saturate { by: other, basis }, &graded, inputs.all());
	}
}
