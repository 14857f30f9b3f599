//! What a composition allocates. Each test has a thread and a runtime to itself, and counts that thread's allocations.

use allocation_counter::measure;
use dacapo::prelude::*;
use parking_lot::Mutex;
use tokio::runtime::Runtime;

/// A snapshot on another test's thread would make this one keep old values for a moment.
static ALONE: Mutex<()> = Mutex::new(());

#[composable]
fn row(cx: &mut Cx, id: u32, label: &str) {
    let clicks = remember_state(cx, || 0);
    callback(cx, &clicks, |clicks, ()| clicks.update(|clicks| *clicks += 1));
    emit(cx, (id, label.len(), clicks.get()));
    launched_effect(cx, id, async |id| {
        if id % 8 == 0 {
            tokio::task::yield_now().await;
        }
        std::future::pending().await
    });
}

struct List {
    composition: Composition,
    runtime: Runtime,
    rows: State<u32>,
    tick: State<u32>,
    runs: State<u32>,
}

impl List {
    fn new() -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
        let (rows, tick, runs) = (State::new(0), State::new(0), State::new(0));
        let builder = Composition::builder().clock(Clock::immediate()).runtime(runtime.handle().clone());
        let (read_rows, read_tick, count) = (rows.clone(), tick.clone(), runs.clone());
        let composition = builder.spawn(move |cx| {
            if read_tick.get() == u32::MAX {
                count.set(1);
            }
            (0..read_rows.get()).for_each(|id| key(cx, id, |cx| row(cx, id, "label")));
        });
        Self { composition, runtime, rows, tick, runs }
    }

    /// Paused time moves only when nothing else can run.
    fn settle(&self) {
        self.runtime.block_on(async { tokio::time::sleep(std::time::Duration::from_millis(1)).await });
    }

    fn cycle(&self, rows: u32) {
        for rows in [rows, 0] {
            self.rows.set(rows);
            self.settle();
        }
    }
}

#[test]
fn a_pass_that_skips_allocates_nothing() {
    let _alone = ALONE.lock();
    let list = List::new();
    list.rows.set(1000);
    let skip = |tick| {
        list.tick.set(tick);
        list.settle();
    };
    (1..3).for_each(skip);

    assert_eq!(measure(|| (3..10).for_each(skip)).count_total, 0);
    skip(u32::MAX);
    assert_eq!((list.runs.get(), list.composition.effects().len()), (1, 1000), "the passes were real");
}

#[test]
fn memory_is_flat_over_a_million_mounts_and_unmounts() {
    let _alone = ALONE.lock();
    let list = List::new();
    (0..4).for_each(|_| list.cycle(100));

    let used = measure(|| (0..10_000).for_each(|_| list.cycle(100)));
    assert!(used.count_total > 1_000_000, "the rows were really mounted");
    assert_eq!(used.bytes_current, 0);
}

#[test]
fn running_animations_allocate_nothing_per_frame() {
    let _alone = ALONE.lock();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
    let values: Vec<_> = (0..100).map(|_| Animatable::new(0.0)).collect();
    values[0].set_bounds(Some(-1e6), Some(1e6)).unwrap();
    let moved = values.clone();
    let _composition = Composition::builder().runtime(runtime.handle().clone()).spawn(move |cx| {
        let slow = spring().stiffness(1.0);
        for x in &moved {
            launched_effect(cx, x, async move |x| Ok(x.animate_to(1000.0).with(slow).await.map(drop)?));
        }
        remember_infinite_transition(cx).animate(cx, 0.0, 1.0, infinite_repeatable(tween(100)));
    });
    let run_for =
        |millis| runtime.block_on(async { tokio::time::sleep(std::time::Duration::from_millis(millis)).await });
    run_for(100);

    assert_eq!(measure(|| run_for(1600)).count_total, 0);
    assert!(values.iter().all(|x| x.is_running() && x.value() > 400.0), "the frames were real");
}
