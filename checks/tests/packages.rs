//! What users download, and what it makes them build.

use std::process::Command;

fn cargo(arguments: &str) -> Vec<String> {
    let output = Command::new(env!("CARGO")).args(arguments.split(' ')).arg("--offline").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.replace('\\', "/")).collect()
}

fn files_of(package: &str) -> Vec<String> {
    cargo(&format!("package --list --allow-dirty --package {package}"))
}

fn depends_on(features: &str, dependency: &str) -> bool {
    let tree = cargo(&format!("tree --package dacapo --edges normal,build --prefix none --features={features}"));
    tree.iter().any(|line| line.split(' ').next() == Some(dependency))
}

#[test]
fn every_package_has_its_licences_and_no_vectors() {
    for package in ["dacapo", "dacapo-effects", "dacapo-macros", "dacapo-runtime", "dacapo-web"] {
        let files = files_of(package);
        for wanted in ["LICENSE-APACHE", "LICENSE-MIT", "src/lib.rs"] {
            assert!(files.iter().any(|file| file == wanted), "{package} lacks {wanted}");
        }
        assert_eq!(files.iter().find(|file| file.ends_with(".jsonl")), None);
    }
}

#[test]
fn the_web_package_has_the_whole_client() {
    let files = files_of("dacapo-web");
    let client = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../web/client")).unwrap();
    let names = client.map(|entry| format!("client/{}", entry.unwrap().file_name().display()));
    let missing: Vec<_> = names.filter(|name| name.ends_with(".js") && !files.contains(name)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_dependency_comes_only_with_its_feature() {
    for (dependency, without, with) in
        [("serde", "", "saved"), ("axum", "saved,test-util", "web"), ("redis", "web", "redis")]
    {
        assert!(!depends_on(without, dependency), "{dependency} is built with only the features `{without}`");
        assert!(depends_on(with, dependency));
    }
}
