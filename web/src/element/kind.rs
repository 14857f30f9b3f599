//! The kinds of [`Element`](crate::Element), which decide the methods that it has.

/// An element that can have content.
#[derive(Debug)]
pub enum Container {}

/// An element that cannot, such as `<img>`.
#[derive(Debug)]
pub enum Void {}

/// `<input>`.
#[derive(Debug)]
pub enum Input {}

/// `<textarea>`.
#[derive(Debug)]
pub enum TextArea {}

/// `<select>`.
#[derive(Debug)]
pub enum Select {}

/// The kinds that can have children. This trait is sealed.
#[diagnostic::on_unimplemented(message = "this element cannot have content")]
pub trait Parent: sealed::Sealed {}

impl Parent for Container {}
impl Parent for Select {}

/// The kinds that have a value that the user edits. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "only `input`, `textarea` and `select` have a value that the user edits",
    note = "for any other element, use `attr(\"value\", ..)`"
)]
pub trait Control: sealed::Sealed {}

impl Control for Input {}
impl Control for TextArea {}
impl Control for Select {}

mod sealed {
    pub trait Sealed {}

    impl Sealed for super::Container {}
    impl Sealed for super::Input {}
    impl Sealed for super::TextArea {}
    impl Sealed for super::Select {}
}
