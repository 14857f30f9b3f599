//! Imports point one way: no two modules need each other, whether files or whole directories.

mod modules;

use std::collections::BTreeSet;
use std::path::Path;

use modules::Library;
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

/// The imports that are part of a circle.
fn circles(source: &Path) -> BTreeSet<String> {
    let library = Library::read(source);
    let uses: Vec<_> = library.uses().collect();
    // An import counts between the two branches at which the modules' paths part.
    let between_branches = uses.iter().map(|(user, used)| {
        let depth = user.iter().zip(used).take_while(|(a, b)| a == b).count() + 1;
        (&user[..depth.min(user.len())], &used[..depth.min(used.len())])
    });
    let groups = tarjan_scc(&between_branches.clone().collect::<DiGraphMap<_, ()>>());
    between_branches
        .zip(&uses)
        .filter(|((user, used), _)| groups.iter().any(|group| group.contains(user) && group.contains(used)))
        .map(|(_, (user, used))| format!("{} -> {}", user.join("::"), used.join("::")))
        .collect()
}

fn assert_no_circles(package: &str) {
    let circles = circles(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src"));
    assert!(circles.is_empty(), "these imports in {package} form circles: {circles:#?}");
}

#[test]
fn runtime_has_no_circles() {
    assert_no_circles("runtime");
    assert_no_circles("runtime/macros");
}

#[test]
fn effects_has_no_circles() {
    assert_no_circles("effects");
}

#[test]
fn web_has_no_circles() {
    assert_no_circles("web");
}

#[test]
fn a_circle_through_a_directory_and_a_re_export_is_found() {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("circle");
    std::fs::create_dir_all(source.join("a")).unwrap();
    for (file, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub use b::B;"),
        ("a/mod.rs", "mod low; mod high; pub use low::Low;"),
        ("a/low.rs", "pub struct Low;"),
        ("a/high.rs", "use super::Low; fn high(_: crate::B) {}"),
        ("b.rs", "use crate::a::{self}; pub struct B(a::Low);"),
        ("c.rs", "use crate::{B, a::Low}; use std::fmt;"),
    ] {
        std::fs::write(source.join(file), text).unwrap();
    }
    assert_eq!(Vec::from_iter(circles(&source)), ["a::high -> b", "b -> a", "b -> a::low"]);
}
