//! No bytes may make a reader panic or hang, and whatever is read must print and read back.

#![no_main]

use chardec::field::Rationals;
use chardec::format::{self, PolyFile, WithField};
use chardec::{Field, PolyRing};

struct ReadBack<'a>(PolyFile<'a>);

impl WithField for ReadBack<'_> {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        self.0.warnings(&field);
        let Ok(system) = self.0.system(field) else { return };
        for f in system.equations().iter().chain(system.inequations()) {
            match system.ring().parse(&f.to_string()) {
                Ok(again) => assert_eq!(again, *f),
                Err(error) => assert!(error.to_string().contains("limit"), "{f}: {error}"),
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = format::decode(bytes.to_vec());
    if let Ok(file) = PolyFile::parse(&text)
        && let Ok(field) = file.field()
    {
        field.apply(ReadBack(file));
    }
    let _ = format::parse_pairs(&text, &PolyRing::new(Rationals, ["x", "y"]).unwrap());
    let _ = (text.parse::<chardec::order::AnyOrder>(), PolyFile::parse("x").unwrap().with_variables(&text));
});
