//! Reads, writes, derived state and flows, on one thread.

use std::hint::black_box;

use criterion::Criterion;
use dacapo::prelude::*;
use futures::{FutureExt, StreamExt};

fn reads_and_writes(criterion: &mut Criterion) {
    let (a, b, mut next) = (State::new(0_u64), State::new(0_u64), 0..);
    let list: StateList<u64> = (0..100_000).collect();
    let mut group = criterion.benchmark_group("state");
    group.bench_function("get", |bencher| bencher.iter(|| a.get()));
    group.bench_function("set", |bencher| bencher.iter(|| a.set(next.next().unwrap())));
    group.bench_function("set equal", |bencher| bencher.iter(|| b.set(black_box(0))));
    group.bench_function("update", |bencher| bencher.iter(|| a.update(|a| *a += 1)));
    group.bench_function("transaction of two", |bencher| {
        bencher.iter(|| transaction(|| [&a, &b].iter().for_each(|state| state.update(|value| *value += 1))));
    });
    group.bench_function("edit one of 100,000 in a list", |bencher| {
        bencher.iter(|| list.update(50_000, |item| *item += 1))
    });
}

fn derived(criterion: &mut Criterion) {
    let input = State::new(0_u64);
    let read = input.clone();
    let double = derived_state((), move |()| read.get() * 2);
    let mut group = criterion.benchmark_group("derived");
    group.bench_function("cached get", |bencher| bencher.iter(|| double.get()));
    group.bench_function("write and get", |bencher| {
        bencher.iter(|| {
            input.update(|input| *input += 1);
            double.get()
        });
    });
}

fn flow(criterion: &mut Criterion) {
    let input = State::new(0_u64);
    let mut values = snapshot_flow(|| input.get());
    criterion.bench_function("snapshot_flow/write and next", |bencher| {
        bencher.iter(|| {
            input.update(|input| *input += 1);
            values.next().now_or_never().expect("the value has changed")
        });
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    reads_and_writes(&mut criterion);
    derived(&mut criterion);
    flow(&mut criterion);
    criterion.final_summary();
}
