use dacapo::prelude::*;

const THEME: CompositionLocal<u8> = CompositionLocal::new(|| 0);

fn theme(cx: &mut Cx) -> u8 {
    THEME.get(cx)
}

fn main() {}
