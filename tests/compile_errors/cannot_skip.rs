use dacapo::prelude::*;

struct Opaque;

#[composable(skippable)]
fn returns(_cx: &mut Cx) -> u8 {
    0
}

#[composable(skippable)]
fn closure(_cx: &mut Cx, _content: impl Fn()) {}

#[composable(skippable)]
fn mutable(_cx: &mut Cx, _count: &mut u8) {}

#[composable(skippable)]
fn borrows(_cx: &mut Cx, _name: Option<&str>) {}

#[composable(skippable)]
fn generic<T>(_cx: &mut Cx, _item: T) {}

#[composable(skippable)]
fn opaque(cx: &mut Cx, _item: &Opaque) {}

fn main() {}
