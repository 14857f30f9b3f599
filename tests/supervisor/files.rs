//! Files as people save them.

use std::fs;

use crate::config::{self, Worker};
use crate::list;

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<Worker>, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list");
    fs::write(&path, bytes).unwrap();
    config::read(&path).map_err(|problem| problem.strip_prefix(path.to_str().unwrap()).unwrap().into())
}

#[test]
fn byte_order_marks_and_line_endings_make_no_difference() {
    let plain = list(&[("café", "a"), ("b", "b")]);
    let expected = read(&plain).unwrap();
    assert_eq!(expected[0].name, "café");
    let marked = format!("\u{feff}{}", plain.replace('\n', "\r\n"));
    assert_eq!(read(&marked).unwrap(), expected);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(read(marked.encode_utf16().flat_map(order).collect::<Vec<_>>()).unwrap(), expected);
    }
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    let whole = list(&[("a", "a"), ("b", "b")]);
    for length in 0..whole.len() {
        assert!(read(&whole[..length]).is_err(), "{:?} passed", &whole[..length]);
    }
    assert_eq!(read(list(&[])), Ok(Vec::new()));
}

#[test]
fn a_problem_names_its_line() {
    let good = list(&[("a", "x"), ("b", "y")]);
    assert_eq!(read(good.replace("\"b\"", "\"a\"")).unwrap_err(), ":3: the name `a` is already used on line 2");
    assert_eq!(read(good.replace("\"b\"", "\" \"")).unwrap_err(), ":3: the name is empty");
    assert_eq!(read(good.replace("3600000", "0")).unwrap_err(), ":2: `every_ms` must be at least 1");
    assert!(read(good.replace("task = \"y", "tusk = \"y")).unwrap_err().starts_with(":3: unknown field `tusk`"));
    assert!(read(good.replace("\"y\"", "\"y")).unwrap_err().starts_with(":3: "));
    assert!(read(b"workers = [\n# caf\xe9\n]").unwrap_err().starts_with(":2: expected UTF-8"));
}

#[test]
fn a_folder_or_a_huge_file_is_refused() {
    assert!(config::read(tempfile::tempdir().unwrap().path()).unwrap_err().contains("regular file"));
    assert!(read(vec![b' '; 2 << 20]).unwrap_err().contains("1 MiB"));
}
