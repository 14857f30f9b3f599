//! How costs grow with the number of rows, and fall with the number of workers.

use criterion::{BenchmarkId, Criterion, Throughput};
use dacapo::MemoryTree;
use dacapo::prelude::*;
use futures::StreamExt;
use tokio::runtime::{Builder, Runtime};
use tokio::task::yield_now;

fn immediate(runtime: &Runtime) -> dacapo::CompositionBuilder {
    Composition::builder().clock(Clock::immediate()).runtime(runtime.handle().clone())
}

#[composable]
fn row(cx: &mut Cx, id: u32) {
    emit(cx, id);
}

fn reorder(criterion: &mut Criterion, name: &str, mut edit: impl FnMut(&mut [u32])) {
    let runtime = Builder::new_current_thread().build().unwrap();
    let mut group = criterion.benchmark_group(name);
    for rows in [1_000, 10_000, 100_000] {
        let order = State::new(Vec::from_iter(0..rows));
        let read = order.clone();
        let composition = immediate(&runtime)
            .applier(MemoryTree::<u32>::new())
            .spawn(move |cx| read.with(|order| order.iter().for_each(|&id| key(cx, id, |cx| row(cx, id)))));
        group.throughput(Throughput::Elements(rows.into())).bench_function(
            BenchmarkId::from_parameter(rows),
            |bencher| {
                bencher.iter(|| {
                    order.update(|order| edit(order));
                    runtime.block_on(composition.finished()).unwrap();
                });
            },
        );
    }
}

/// Each composition has an effect that writes a state, and 20 components that read it and update a node.
fn workers(criterion: &mut Criterion) {
    const COMPOSITIONS: u64 = 64;
    const UPDATES: u32 = 200;

    #[composable]
    fn reader(cx: &mut Cx, count: &ReadState<u32>) {
        emit(cx, count.get());
    }

    #[composable]
    fn session(cx: &mut Cx) {
        let count = produce_state(cx, 0, (), async |count, ()| {
            for next in 1..=UPDATES {
                with_frame(|_| ()).await;
                count.set(next);
            }
            Ok(())
        });
        (0..20).for_each(|_| reader(cx, &count));
    }

    let mut group = criterion.benchmark_group("workers");
    group.throughput(Throughput::Elements(COMPOSITIONS * u64::from(UPDATES)));
    for workers in [1, 2] {
        let runtime = Builder::new_multi_thread().worker_threads(workers).build().unwrap();
        let run_session = async || {
            let composition = Composition::builder().clock(Clock::manual()).spawn(session);
            for _ in 0..=UPDATES {
                composition.frame().await;
            }
            composition.shutdown().await.unwrap();
        };
        group.bench_function(BenchmarkId::from_parameter(workers), |bencher| {
            bencher.iter(|| {
                let sessions = (0..COMPOSITIONS).map(|_| runtime.spawn(run_session()));
                runtime.block_on(futures::future::try_join_all(sessions)).unwrap();
            });
        });
    }
}

/// An effect gets its Tokio task when it is first woken, which the peers' parked effects never are.
fn woken(criterion: &mut Criterion) {
    const EFFECTS: u32 = 10_000;
    let runtime = Builder::new_current_thread().build().unwrap();
    let mut group = criterion.benchmark_group("restart");
    group.throughput(Throughput::Elements(EFFECTS.into()));
    for (name, wakes, parks) in
        [("parked", false, true), ("woken, then parked", true, true), ("woken, then ended", true, false)]
    {
        let (round, arrived) = (State::new(0), State::new(0));
        let (read, count) = (round.clone(), arrived.clone());
        let _composition = immediate(&runtime).spawn(move |cx| {
            let round = read.get();
            for _ in 0..EFFECTS {
                launched_effect(cx, (round, &count), async move |(_, count)| {
                    if wakes {
                        yield_now().await;
                    }
                    count.update(|count| *count += 1);
                    if parks { std::future::pending().await } else { Ok(()) }
                });
            }
        });
        let all_arrived = || {
            let flow = snapshot_flow(|| arrived.get() == EFFECTS * (round.get() + 1));
            runtime.block_on(flow.any(async |all| all));
        };
        all_arrived();
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                round.update(|round| *round += 1);
                all_arrived();
            });
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut random = fastrand::Rng::with_seed(1);
    reorder(&mut criterion, "reverse", <[u32]>::reverse);
    reorder(&mut criterion, "shuffle", |order| random.shuffle(order));
    workers(&mut criterion);
    woken(&mut criterion);
    criterion.final_summary();
}
