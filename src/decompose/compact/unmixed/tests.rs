#[test]
fn an_early_choice_is_revised() {
	let leads: [&[u32]; 3] = [&[1, 1, 0, 0], &[1, 0, 2, 0], &[0, 0, 0, 1]];
	assert_eq!(super::independent_set(&leads, 4, 1), [0]);
	assert_eq!(super::independent_set(&leads, 4, 2), [1, 2]);
}
