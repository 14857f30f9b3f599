use dacapo::prelude::*;

struct Opaque;

fn owned(cx: &mut Cx, name: Vec<u8>) {
    launched_effect(cx, name, |_| async { Ok(()) });
}

fn not_comparable(cx: &mut Cx) {
    remember_keyed(cx, (1, &Opaque), |_| ());
}

fn main() {}
