//! The listings in `api/` are the public surface, so that every change to it shows in review.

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
        let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).omit_auto_trait_impls(true);
        let lines = api.build().unwrap().items().map(ToString::to_string).collect::<Vec<_>>();
        let listing: String = lines.iter().map(|line| without_paths(line) + "\n").collect();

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

/// Leaves out the private modules in which other crates' types happen to live.
fn without_paths(line: &str) -> String {
    let is_in_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
    let shorten = |word: &str| match word.find(char::is_uppercase) {
        Some(start) if word[..start].ends_with("::") => word[start..].to_owned(),
        _ => word.to_owned(),
    };
    line.split_inclusive(|c| !is_in_path(c)).map(shorten).collect()
}
