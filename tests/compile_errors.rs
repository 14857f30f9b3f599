//! Misuse that must not compile, and what the compiler says about it.
//!
//! After a change to a message, or to the Rust version below, run this with `TRYBUILD=overwrite` and read the diff.

#[rustversion::attr(not(stable(1.95)), ignore = "the expected messages quote Rust 1.95")]
#[test]
fn misuse_is_explained() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
