//! The search example: the program through pipes, and its parts in this process.

mod cancelling;
mod interface;
mod program;

#[path = "../common/example.rs"]
mod example;
#[path = "../../examples/search/screen.rs"]
mod screen;
#[path = "../../examples/search/search.rs"]
mod search;
#[path = "../../examples/common/text.rs"]
#[expect(dead_code, reason = "only the program itself reports to stderr")]
mod text;
#[path = "../../examples/search/view.rs"]
mod view;
#[path = "../../examples/search/walk.rs"]
mod walk;

use std::fs;

use tempfile::TempDir;

/// A directory that holds `files`.
fn tree(files: &[(&str, &[u8])]) -> TempDir {
    let root = TempDir::new().unwrap();
    for (name, content) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    root
}
