//! What the faster forms of a field have in common.

/// The methods by which a field numbers, writes and saves its elements as the field `self.written` does. `self.map` leads
/// from that one's elements to its own.
macro_rules! as_written {
	($element:ty) => {
		fn nth(&self, index: &BigUint) -> $element {
			self.map.forward(&self.written.nth(index))
		}

		fn name(&self) -> String {
			self.written.name()
		}

		fn write(&self, a: &$element, out: &mut String) {
			self.written.write(&self.map.backward(a.to_owned()), out);
		}

		fn constants(&self) -> Vec<(String, $element)> {
			self.written.constants().into_iter().map(|(name, a)| (name, self.map.forward(&a))).collect()
		}

		fn save(&self, a: &$element, out: &mut Vec<u8>) -> bool {
			self.written.save(&self.map.backward(a.to_owned()), out)
		}

		fn load(&self, bytes: &mut &[u8]) -> Option<$element> {
			let element = self.written.load(bytes).and_then(|a| self.written.canonical(a));
			element.map(|a| self.map.forward(&a))
		}
	};
}

pub(crate) use as_written;
