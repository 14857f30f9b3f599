use dacapo::prelude::*;

fn presence(cx: &mut Cx) {
    disposable_effect(cx, (), |()| println!("joined"));
}

fn main() {}
