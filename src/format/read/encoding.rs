//! Bytes to text.

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
///
/// Other bytes, such as those of Latin-1, become a character that the readers refuse anywhere but
/// in a comment.
///
/// ```
/// assert_eq!(chardec::format::decode(b"\xff\xfex\0=\x001\0".to_vec()), "x=1");
/// ```
pub fn decode(bytes: Vec<u8>) -> String {
	let utf16 = |unit: fn([u8; 2]) -> u16| {
		let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
		char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
	};
	let utf32 = |unit: fn([u8; 4]) -> u32| {
		let units = bytes.chunks(4).map(|four| four.try_into().map_or(0xfffd, unit));
		units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
	};
	// Without a mark, the zero bytes of the first letters tell.
	let mut text: String = match bytes[..] {
		[0xff, 0xfe, 0, 0, ..] | [_, _, 0, 0, _, _, 0, 0, ..] => utf32(u32::from_le_bytes),
		[0, 0, 0xfe, 0xff, ..] | [0, 0, _, _, 0, 0, ..] => utf32(u32::from_be_bytes),
		[0xff, 0xfe, ..] | [_, 0, ..] | [_, _, _, 0, ..] => utf16(u16::from_le_bytes),
		[0xfe, 0xff, ..] | [0, _, ..] | [_, _, 0, _, ..] => utf16(u16::from_be_bytes),
		_ => String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
	};
	text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
	text
}
