//! The built program, end to end.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

use crate::tree;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| crate::example::build("search"));

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    out: String,
    err: String,
}

fn start(directory: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(&*PROGRAM);
    // The user's own global ignore file must not count.
    command.args(arguments).current_dir(directory).env("HOME", directory).env_remove("XDG_CONFIG_HOME");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let out = text(output.stdout).replace(std::path::MAIN_SEPARATOR, "/");
    Outcome { status: output.status.code(), out, err: text(output.stderr) }
}

fn search(files: &[(&str, &[u8])], input: &[u8]) -> Outcome {
    let root = tree(files);
    let outcome = finish(start(root.path(), &[]), input);
    assert_eq!(outcome.status, Some(0), "{outcome:?}");
    outcome
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
}

#[test]
fn prints_the_last_querys_matches_in_path_order() {
    let outcome = search(&[("z", b"ab"), ("d/y", b"a\n\tab ab\n"), ("c", b"AB\nb\nxaby\n")], b"b\na\nab\n");
    assert_eq!(outcome.out, "./c:3:xaby\n./d/y:2:\tab ab\n./z:1:ab\n");
    let possible = [0, 1, 2].map(|cancelled| format!("searches: 3 started, {cancelled} cancelled\n"));
    assert!(possible.contains(&outcome.err), "{outcome:?}");
}

#[test]
fn the_query_is_literal() {
    assert_eq!(search(&[("f", b"ab\n a.*[( \na.*[(\n")], b" a.*[( ").out, "./f:2: a.*[( \n");
}

#[test]
fn a_repeated_query_is_one_search() {
    assert_eq!(search(&[("f", b"a")], b"a\na\n").err, "searches: 1 started, 0 cancelled\n");
}

#[test]
fn an_empty_query_starts_nothing_and_finds_nothing() {
    for input in [&b""[..], b"\n"] {
        let outcome = search(&[("f", b"a")], input);
        assert_eq!((&*outcome.out, &*outcome.err), ("", "searches: 0 started, 0 cancelled\n"));
    }
    assert_eq!(search(&[("f", b"a")], b"a\n\n").out, "");
}

#[test]
fn skips_hidden_ignored_and_binary_files() {
    let files: &[(&str, &[u8])] = &[
        (".git/config", b"x"),
        (".gitignore", b"built/"),
        (".hidden", b"x"),
        (".ignore", b"*.log"),
        (".rgignore", b"*.map"),
        ("a.log", b"x"),
        ("a.map", b"x"),
        ("binary", b"x marks\n\0"),
        ("built/a", b"x"),
        ("plain", b"x"),
    ];
    assert_eq!(search(files, b"x").out, "./plain:1:x\n");
}

#[test]
fn reads_utf16_byte_order_marks_crlf_and_invalid_utf8() {
    let (be, le) = (utf16("\r\né 😀\r\n", u16::to_be_bytes), utf16("é 😀", u16::to_le_bytes));
    let files: &[(&str, &[u8])] =
        &[("bad", b"\xff \xc3\xa9"), ("be", &be), ("bom", "\u{feff}é\r\n".as_bytes()), ("le", &le)];
    assert_eq!(search(files, "é".as_bytes()).out, "./bad:1:� é\n./be:2:é 😀\n./bom:1:é\n./le:1:é 😀\n");
}

#[test]
fn stdin_may_have_crlf_or_a_byte_order_mark() {
    let (be, le) = (utf16("é\r\n", u16::to_be_bytes), utf16("x\r\né\r\n", u16::to_le_bytes));
    for input in ["é\r\n".as_bytes(), "\u{feff}é\n".as_bytes(), &be, &le] {
        assert_eq!(search(&[("f", "cafés".as_bytes())], input).out, "./f:1:cafés\n", "{input:?}");
    }
}

#[test]
fn a_query_of_invalid_utf8_matches_those_bytes() {
    assert_eq!(search(&[("f", b"caf\xe8\ncaf\xe9\ncaf\xef\xbf\xbd\n")], b"caf\xe9\n").out, "./f:2:caf�\n");
}

#[test]
fn control_characters_are_shown_as_symbols() {
    let content = "x\x1b[2J\x07\r\x7f\u{9b}\u{202e}\u{2066}\t.";
    assert_eq!(search(&[("f", content.as_bytes())], b"x").out, "./f:1:x␛[2J␇␍␡���\t.\n");
    #[cfg(unix)]
    assert_eq!(search(&[("a\x1b\nb", b"x")], b"x").out, "./a␛␊b:1:x\n");
}

#[test]
fn loses_nothing_past_the_screens_limits() {
    let long = format!("{0}x{0}", "-".repeat(100_000));
    let lines: Vec<_> = std::iter::repeat_n("x", 25_000).chain([&*long]).collect();
    let expected: String = lines.iter().zip(1..).map(|(text, line)| format!("./f:{line}:{text}\n")).collect();
    assert!(search(&[("f", lines.join("\n").as_bytes())], b"x").out == expected);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let root = tree(&[("f", "x\n".repeat(50_000).as_bytes())]);
    let mut child = start(root.path(), &[]);
    drop(child.stdout.take());
    let outcome = finish(child, b"x");
    assert_eq!((outcome.status, &*outcome.err), (Some(0), ""));
}

#[test]
fn bad_arguments_are_clear_errors() {
    let root = tree(&[("file", b"")]);
    for (arguments, message) in [
        (&["gone\x1b"][..], "search: cannot search gone␛: "),
        (&["file"], "search: cannot search file: "),
        (&["--regex"], "see --help"),
        (&[".", "."], "see --help"),
    ] {
        let outcome = finish(start(root.path(), arguments), b"");
        assert_eq!((outcome.status, &*outcome.out), (Some(2), ""));
        assert!(outcome.err.contains(message), "{outcome:?}");
    }
}

#[test]
fn help_states_the_screens_limit() {
    let outcome = finish(start(Path::new("."), &["--help"]), b"");
    assert_eq!(outcome.status, Some(0));
    assert!(outcome.out.contains(&format!("first {} matches", crate::screen::LIMITS.kept)), "{outcome:?}");
}

/// Permissions do not stop a superuser, but a path that is too long stops everyone.
#[cfg(unix)]
#[test]
fn what_cannot_be_read_is_reported_and_the_rest_is_searched() {
    let (root, name) = (tree(&[("deep/f", b"x"), ("plain", b"x")]), "d".repeat(200));
    let path = |name: &str| root.path().join(name);
    for _ in 0..25 {
        std::fs::create_dir(path("outer")).unwrap();
        std::fs::rename(path("deep"), path("outer").join(&name)).unwrap();
        std::fs::rename(path("outer"), path("deep")).unwrap();
    }
    let outcome = finish(start(root.path(), &[]), b"x");
    assert_eq!((outcome.status, &*outcome.out), (Some(2), "./plain:1:x\n"));
    assert!(outcome.err.starts_with("search: ./deep/ddd"), "{outcome:?}");
}
