use dacapo::prelude::*;

#[composable]
fn child(cx: &mut Cx) {}

#[composable]
fn parent(cx: &mut Cx) {
    launched_effect(cx, (), async move |()| {
        child(cx);
        Ok(())
    });
}

fn main() {}
