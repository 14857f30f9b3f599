use dacapo::prelude::*;

#[composable]
fn no_arguments() {}

#[composable]
fn cx_second(_name: &str, _cx: &mut Cx) {}

#[composable]
fn shared_cx(_cx: &Cx) {}

#[composable]
async fn waits(_cx: &mut Cx) {}

#[composable]
const fn constant(_cx: &mut Cx) {}

#[composable(fast)]
fn unknown_option(_cx: &mut Cx) {}

fn main() {}
