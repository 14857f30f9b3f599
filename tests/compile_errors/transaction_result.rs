use dacapo::prelude::*;

fn read(count: &State<u8>) -> u8 {
    transaction(|| count.get())
}

fn main() {}
