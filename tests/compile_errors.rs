//! Misuse that must not compile, and what the compiler says about it.
//!
//! After a change to a message or to the compiler, run this with `TRYBUILD=overwrite` and read the diff.

#[test]
fn misuse_is_explained() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
