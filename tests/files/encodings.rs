//! Files as people save them give the same model as clean ones.

use std::io::Write;

use exact_lp::formats::{self, ReadErrorKind};

use crate::{assert_refused, model, summary};

const LP: &str =
    "\\ café\nMaximize\n 3 größe - y\nSubject To\n a: größe - y <= 4\n b: y >= -1\nEnd\n";
const MPS: &str = "* café\nROWS\n N z\n L a\nCOLUMNS\n größe z -3 a 1\nRHS\n b a 4\nENDATA\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_model() {
    for text in [LP, MPS] {
        let marked = format!("\u{FEFF}{text}");
        let (head, tail) = text.as_bytes().split_at(20);
        let variants: [(&str, Vec<u8>); 19] = [
            ("a byte-order mark", marked.clone().into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("unmarked UTF-16", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
            ("Windows-1252", windows_1252(text)),
            (
                "any bytes in a comment",
                [&text.as_bytes()[..3], b"\xFF\x00\x1B\x85", &text.as_bytes()[3..]].concat(),
            ),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("blank lines", text.replace('\n', " \n\n").into()),
            ("tabs", text.replace(' ', "\t").into()),
            ("non-breaking spaces", text.replace(' ', "\u{A0}").into()),
            ("pasted signs", text.replace("<=", "≤").replace(">=", "≥").replace('-', "−").into()),
            ("Ctrl-Z", format!("{text}\x1A").into()),
            ("gzip", gzip(text.as_bytes())),
            ("zero padding", [text.as_bytes(), &[0; 99]].concat()),
            ("padded gzip", [gzip(text.as_bytes()), vec![0; 512]].concat()),
            ("padded members", [gzip(head), vec![0], gzip(tail), vec![0]].concat()),
            ("gzip in two members", [gzip(head), gzip(tail)].concat()),
        ];
        for (variant, bytes) in variants {
            let file = formats::read(bytes).unwrap_or_else(|error| panic!("{variant}: {error}"));
            assert_eq!(summary(&file.model), summary(&model(text)), "{variant}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_reported_only_if_a_name_depends_on_it() {
    let warnings = |text: &str| formats::read(windows_1252(text)).unwrap().warnings;
    assert!(warnings(LP)[0].message().contains("`größe` were read as Windows-1252"));
    assert_eq!(warnings(&LP.replace("größe", "x")), []);
}

#[test]
fn control_characters_reach_neither_a_model_nor_a_message() {
    for text in [LP, MPS] {
        for name in ["a\x1B[2Jb", "a\u{9B}b", "a\u{202E}b", "a\0b"] {
            let error =
                assert_refused(text.replace("größe", name), ReadErrorKind::Malformed, "character");
            let shown = error.to_string() + &error.location().unwrap().excerpt().concat();
            assert!(shown.is_ascii() && !shown.contains(char::is_control), "{shown:?}");
        }
    }
}

#[test]
fn other_archives_and_damaged_gzip_are_named() {
    assert_refused(b"BZh91AY&SY", ReadErrorKind::Unsupported, "bzip2");
    assert_refused(b"PK\x03\x04", ReadErrorKind::Unsupported, "zip");
    assert_refused(&gzip(LP.as_bytes())[..40], ReadErrorKind::Malformed, "cut short");
    let trailed = [gzip(LP.as_bytes()), b"\0more".into()].concat();
    assert_refused(trailed, ReadErrorKind::Malformed, "other data follows");
}
