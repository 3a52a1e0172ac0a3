use super::Arrange;

#[test]
fn agrees_with_the_standard_sort() {
	for count in 0..40 {
		let mut ours: Vec<_> = (0..count).map(|i| (i * i * 7 % 11, i)).collect();
		let mut theirs = ours.clone();
		ours.arrange_by_key(|item| item.0);
		theirs.sort_by_key(|item| item.0);
		assert_eq!(ours, theirs);
	}
}
