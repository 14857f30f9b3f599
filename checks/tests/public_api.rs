//! The listings in `api/` are the public surface, so that every change to it shows in review.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "it reads rustdoc's JSON, whose format changes from one Rust release to the next"]
fn the_listings_match_the_code() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("api");
    for package in ["dacapo", "dacapo-runtime", "dacapo-effects", "dacapo-web"] {
        let documented = Command::new(env!("CARGO"))
            .args(["rustdoc", "--lib", "--all-features", "--package", package, "--target-dir"])
            .arg(&target)
            .args(["--", "-Zunstable-options", "--output-format=json"])
            .env("RUSTC_BOOTSTRAP", "1")
            .status();
        assert!(documented.unwrap().success(), "rustdoc failed for {package}");

        let json = target.join("doc").join(package.replace('-', "_")).with_extension("json");
        let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true);
        // A re-export repeats its item's members.
        let mut seen = HashSet::new();
        let lines = api.build().unwrap().into_items().map(|item| shorten(&item.to_string()) + "\n");
        let listing: String = lines.filter(|line| is_promised(line) && seen.insert(line.clone())).collect();

        let file = here.join("api").join(package).with_extension("txt");
        if std::env::var_os("UPDATE_API").is_some() {
            std::fs::write(&file, &listing).unwrap();
        }
        assert!(
            std::fs::read_to_string(&file).is_ok_and(|kept| kept == listing),
            "the public surface of {package} has changed; run this with UPDATE_API=1, and check that the diff breaks nothing"
        );
    }
}

/// Of the traits that the compiler implements by itself, we keep `Send` and `Sync`.
fn is_promised(line: &str) -> bool {
    !["Freeze for", "Unpin for", "UnwindSafe for", "StructuralPartialEq for", "!Send for", "!Sync for"]
        .iter()
        .any(|it| line.contains(it))
}

/// Keeps an item's own path, and leaves out those of the types that it mentions, which name private modules.
fn shorten(line: &str) -> String {
    let declares =
        ["pub struct ", "pub enum ", "pub trait ", "pub static ", "pub use "].iter().any(|it| line.contains(it));
    let mut keeps_next = declares;
    let without_path = |word: &str| match word.find(char::is_uppercase) {
        Some(start) if start > 2 && word[..start].ends_with("::") && !std::mem::take(&mut keeps_next) => {
            word[start..].to_owned()
        }
        _ => word.to_owned(),
    };
    line.split_inclusive(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':')).map(without_path).collect()
}
