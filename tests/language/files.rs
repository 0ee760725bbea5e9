use std::path::Path;

use lrec::{Calculus, Reader, Source, parse};

const CLEAN: &str = "-- café\ndef two = 2; # too\n(λé. add é two) 3\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn files_as_other_editors_save_them_read_the_same() {
    let marked = format!("\u{feff}{CLEAN}");
    let table = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(' ', "\t").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
        CLEAN.trim_end().into(),
        format!("{};\n", CLEAN.trim_end()).into_bytes(),
        [b"-- caf\xe9 \x93quoted\x94 \x85 x\n", CLEAN.as_bytes()].concat(),
    ];
    for bytes in table {
        assert_eq!(
            Reader::default().read(&Source::from_bytes("f", &bytes)),
            parse(CLEAN),
            "{bytes:?}"
        );
    }
    assert!(parse(CLEAN).is_ok());
}

#[test]
fn lines_are_counted_alike_however_they_end() {
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(
            parse(&["-- a", "add 1", "  ?"].join(ending)).unwrap_err().position(),
            Some((3, 3))
        );
    }
}

#[test]
fn legacy_bytes_outside_a_comment_name_the_cause() {
    let error =
        Reader::default().read(&Source::from_bytes("f", b"\\caf\xe9. caf\xe9")).unwrap_err();
    assert!(error.message().contains("UTF-8"), "{error}");
}

#[test]
fn an_extension_names_its_calculus_in_either_case() {
    assert_eq!(Calculus::of_path(Path::new("A.LMU")), Some(Calculus::Lmu));
    assert_eq!(Calculus::of_path(Path::new("a.pcf.l")), Some(Calculus::L));
    assert_eq!(Calculus::of_path(Path::new("a.txt")), None);
}
