//! The workloads, written once. A peer is one file in `src/bin` that implements the traits here.
//!
//! A process measures one cell, `BINARY PEER CELL N`, so heap figures start from empty pools and
//! `run` can put a time limit on each. Every step checks the counters for exact values.
#![allow(async_fn_in_trait)]

pub mod live;

use futures_util::task::AtomicWaker;
use std::alloc::{GlobalAlloc, Layout, System};
use std::future::{pending, poll_fn};
use std::sync::Mutex;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};
use std::task::Poll;
use std::time::{Duration, Instant};

// ---- Heap: requested bytes, counted only inside the heap cells ----

struct Counting;
static COUNTING: AtomicBool = AtomicBool::new(false);
static HEAP: AtomicIsize = AtomicIsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn count(bytes: isize) {
    if COUNTING.load(Relaxed) {
        HEAP.fetch_add(bytes, Relaxed);
    }
}

// SAFETY: every call is forwarded unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }
    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(ptr, layout) }
    }
    unsafe fn realloc(&self, ptr: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(ptr, layout, size) }
    }
}

// ---- Counters ----

#[repr(align(128))]
pub struct Counter {
    value: AtomicUsize,
    goal: AtomicUsize,
    waiter: AtomicWaker,
}

impl Counter {
    const fn new() -> Self {
        Self { value: AtomicUsize::new(0), goal: AtomicUsize::new(0), waiter: AtomicWaker::new() }
    }

    #[inline]
    pub fn hit(&self) {
        if self.value.fetch_add(1, SeqCst) + 1 == self.goal.load(SeqCst) {
            self.waiter.wake();
        }
    }

    pub fn get(&self) -> usize {
        self.value.load(SeqCst)
    }

    async fn reach(&self, goal: usize) {
        poll_fn(|cx| {
            if self.get() < goal {
                self.goal.store(goal, SeqCst);
                self.waiter.register(cx.waker());
            }
            if self.get() < goal { Poll::Pending } else { Poll::Ready(()) }
        })
        .await
    }
}

/// Effects polled for the first time.
pub static STARTED: Counter = Counter::new();
/// Effect guards dropped.
pub static DROPPED: Counter = Counter::new();
/// Runs of a child's body.
pub static RAN: Counter = Counter::new();
/// Runs of the parent's body.
pub static PARENT_RAN: Counter = Counter::new();

/// Values the counters must reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    started: usize,
    dropped: usize,
    ran: usize,
    parent_ran: usize,
}

impl Goal {
    fn now() -> Self {
        Self { started: STARTED.get(), dropped: DROPPED.get(), ran: RAN.get(), parent_ran: PARENT_RAN.get() }
    }

    fn more(started: usize, dropped: usize, ran: usize, parent_ran: usize) -> Self {
        let now = Self::now();
        Self {
            started: now.started + started,
            dropped: now.dropped + dropped,
            ran: now.ran + ran,
            parent_ran: now.parent_ran + parent_ran,
        }
    }

    /// For a peer that Tokio drives: sleeps until the goal is met.
    pub async fn wait(self) {
        DROPPED.reach(self.dropped).await;
        STARTED.reach(self.started).await;
        RAN.reach(self.ran).await;
        PARENT_RAN.reach(self.parent_ran).await;
    }

    /// For a peer that the caller drives: repeats `step` until the goal is met.
    pub fn drive(self, mut step: impl FnMut()) {
        for _ in 0..1_000_000 {
            step();
            let now = Self::now();
            if now.started >= self.started && now.dropped >= self.dropped && now.ran >= self.ran {
                return;
            }
        }
        panic!("stuck at {:?}, short of {self:?}", Self::now());
    }

    #[track_caller]
    fn check(self) {
        assert_eq!(Self::now(), self, "the counters (left) differ from the expected work (right)");
    }
}

// ---- The effect every peer runs ----

static TRACING: AtomicBool = AtomicBool::new(false);
static TRACE: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub struct Guard {
    id: u32,
    key: u32,
}

impl Guard {
    pub fn new(id: u32, key: u32) -> Self {
        let guard = Self { id, key };
        guard.record("start", &STARTED);
        guard
    }

    #[inline]
    fn record(&self, event: &str, counter: &Counter) {
        if TRACING.load(Relaxed) {
            TRACE.lock().unwrap().push(format!("{event}(child {}, key {})", self.id, self.key));
        }
        counter.hit();
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.record("drop", &DROPPED);
    }
}

/// Parks forever, holding a guard.
pub async fn park(id: u32, key: u32) {
    let _guard = Guard::new(id, key);
    pending::<()>().await
}

// ---- Sampling and output ----

pub struct Cell {
    pub peer: String,
    pub name: String,
    pub n: usize,
}

impl Cell {
    pub fn from_args() -> Self {
        let args: Vec<String> = std::env::args().skip(1).collect();
        let [peer, name, n] = &args[..] else { panic!("usage: PEER CELL N") };
        Self { peer: peer.clone(), name: name.clone(), n: n.parse().expect("N is a number") }
    }

    pub fn row(&self, workload: &str, value: f64, unit: &str) {
        let decimals = if value < 100.0 { 1 } else { 0 };
        println!("{workload}\t{}\t{}\t{value:.decimals$}\t{unit}", self.peer, self.n);
    }

    /// Prints the median, leaving out the first quarter of the rounds as warm-up.
    fn median(&self, workload: &str, mut samples: Vec<f64>, unit: &str) {
        let warm_up = samples.len().div_ceil(4).min(samples.len() - 1);
        let kept = &mut samples[warm_up..];
        kept.sort_by(f64::total_cmp);
        self.row(workload, kept[kept.len() / 2], unit);
    }
}

/// At most 40 rounds; none starts after 3 seconds, or after 8 while there are fewer than 4.
fn rounds() -> impl Iterator<Item = u32> {
    let start = Instant::now();
    (0..40).take_while(move |&round| start.elapsed().as_secs() < if round < 4 { 8 } else { 3 })
}

fn nanos_each(start: Instant, count: usize) -> f64 {
    start.elapsed().as_nanos() as f64 / count as f64
}

/// Runs `future` on a current-thread runtime, as a task of a `LocalSet`.
pub fn on_one_thread(future: impl Future<Output = ()> + 'static) {
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    let local = tokio::task::LocalSet::new();
    let task = local.spawn_local(future);
    local.block_on(&runtime, task).unwrap();
    // Sessions are still mounted, and their teardown is not measured.
    std::process::exit(0);
}

// ---- mount, restart, update, skip, unmount ----

/// A parent of keyed children. Each child remembers one state, reads it, and runs `park`,
/// keyed by a parameter from the parent.
pub trait Children {
    /// Whether there is a parent body that re-runs (and hits `PARENT_RAN`).
    const RECOMPOSES: bool;
    /// Whether a child has a state that it reads (and hits `RAN`).
    const HAS_STATE: bool = true;
    /// Whether a new parameter re-runs the child's body.
    const RESTART_RERUNS: bool;

    /// A parent with no children yet. Reserves the benchmark's own list of `n` state handles.
    fn new(n: usize) -> Self;
    /// Waits for the empty parent's first run, if `new` cannot.
    async fn ready(&mut self) {}
    fn set_count(&mut self, n: usize);
    fn set_key(&mut self, key: u32);
    fn set_state(&mut self, child: usize, value: u32);
    fn invalidate_parent(&mut self) {}
    async fn settle(&mut self, goal: Goal);
}

async fn step<P: Children>(peer: &mut P, goal: Goal, change: impl FnOnce(&mut P)) {
    change(peer);
    peer.settle(goal).await;
    goal.check();
}

/// Lets the executor finish leftover work, so that it is not billed to the next measurement.
async fn quiesce(n: usize) {
    let idle = Goal::now();
    for _ in 0..n / 8 + 8 {
        tokio::task::yield_now().await;
    }
    idle.check();
}

/// The cells `children` (times), `children-heap` and `order` (prints the order of events).
pub async fn children<P: Children>(cell: Cell) {
    let n = cell.n;
    let parent = P::RECOMPOSES as usize;
    let mounted = || Goal::more(n, 0, n * P::HAS_STATE as usize, parent);
    let restarted = || Goal::more(n, n, n * P::RESTART_RERUNS as usize, parent);
    let unmounted = || Goal::more(0, n, 0, parent);

    if cell.name != "children" {
        let mut peer = P::new(n);
        peer.ready().await;
        TRACING.store(cell.name == "order", SeqCst);
        COUNTING.store(true, SeqCst);
        step(&mut peer, mounted(), |p| p.set_count(n)).await;
        quiesce(n).await;
        if cell.name == "order" {
            step(&mut peer, restarted(), |p| p.set_key(1)).await;
            step(&mut peer, unmounted(), |p| p.set_count(0)).await;
            println!("{}: {}", cell.peer, TRACE.lock().unwrap().join(" "));
        } else {
            cell.row("mount-heap", HEAP.load(SeqCst) as f64 / n as f64, "B/child");
        }
        std::mem::forget(peer);
        return;
    }

    let [mut mount, mut restart, mut update, mut skip, mut unmount] = [const { Vec::new() }; 5];
    for _ in rounds() {
        let mut peer = P::new(n);
        peer.ready().await;

        let start = Instant::now();
        step(&mut peer, mounted(), |p| p.set_count(n)).await;
        mount.push(nanos_each(start, n));
        quiesce(n).await;

        let start = Instant::now();
        step(&mut peer, restarted(), |p| p.set_key(1)).await;
        restart.push(nanos_each(start, n));
        quiesce(n).await;

        if P::HAS_STATE {
            // Up to 1,000 updates, one at a time, scattered over the children.
            let (start, mut done) = (Instant::now(), 0);
            while done < 1000 && (done % 20 != 0 || start.elapsed() < Duration::from_millis(100)) {
                done += 1;
                step(&mut peer, Goal::more(0, 0, 1, 0), |p| p.set_state(done * 7919 % n, done as u32)).await;
            }
            update.push(nanos_each(start, done));
        }

        if P::RECOMPOSES {
            let start = Instant::now();
            for _ in 0..3 {
                step(&mut peer, Goal::more(0, 0, 0, 1), P::invalidate_parent).await;
            }
            skip.push(nanos_each(start, 3 * n));
        }

        let start = Instant::now();
        step(&mut peer, unmounted(), |p| p.set_count(0)).await;
        unmount.push(nanos_each(start, n));
        drop(peer);
        quiesce(n).await;
    }
    for (workload, samples, unit) in [
        ("mount", mount, "ns/child"),
        ("restart", restart, "ns/child"),
        ("update", update, "ns/update"),
        ("skip", skip, "ns/child"),
        ("unmount", unmount, "ns/child"),
    ] {
        if !samples.is_empty() {
            cell.median(workload, samples, unit);
        }
    }
}

// ---- reorder ----

/// Keyed rows that each emit one node into a list that the peer's changes are applied to.
pub trait Rows {
    fn new(n: usize) -> Self;
    /// Waits for the first composition, if `new` cannot.
    async fn ready(&mut self) {}
    /// Swaps two rows, recomposes, applies the changes, and returns how many moves that took.
    async fn swap(&mut self, a: usize, b: usize) -> usize;
    /// The identities of the nodes, in order.
    fn nodes(&mut self) -> Vec<usize>;
}

/// Swaps the second row with the last but one.
pub async fn reorder<P: Rows>(cell: Cell) {
    const SWAPS: usize = 11; // odd, so that a round leaves a visible change
    let (a, b) = (1, cell.n - 2);
    let mut peer = P::new(cell.n);
    peer.ready().await;
    let mut expected = peer.nodes();
    assert_eq!(expected.len(), cell.n);
    let (mut samples, mut moves) = (Vec::new(), 0);
    for _ in rounds() {
        let goal = Goal::more(0, 0, 0, SWAPS);
        let start = Instant::now();
        for _ in 0..SWAPS {
            moves = peer.swap(a, b).await;
        }
        samples.push(nanos_each(start, SWAPS) / 1000.0);
        goal.check();
        expected.swap(a, b);
        assert!(peer.nodes() == expected, "the nodes are in the wrong order");
    }
    cell.median("reorder", samples, "us/swap");
    cell.row("reorder-moves", moves as f64, "moves/swap");
}

// ---- animate ----

pub const DAMPING: f32 = 0.2;
pub const STIFFNESS: f32 = 50.0;
pub const TARGET: f32 = 1000.0;

/// Springs from 0 to `TARGET` that nothing reads.
pub trait Springs {
    fn start(n: usize) -> Self;
    fn frame(&mut self, nanos: u64);
    /// The values of those still running.
    fn running(&self) -> Vec<f32>;
}

pub fn animate<P: Springs>(cell: Cell) {
    const FRAME: u64 = 16_000_000;
    const FRAMES: u64 = 30;
    let mut samples = Vec::new();
    for _ in rounds() {
        let mut peer = P::start(cell.n);
        peer.frame(FRAME); // fixes the start time
        let start = Instant::now();
        for frame in 1..=FRAMES {
            peer.frame((frame + 1) * FRAME);
        }
        samples.push(nanos_each(start, cell.n * FRAMES as usize));

        // The closed form of an under-damped spring.
        let t = (FRAMES * FRAME) as f32 / 1e9;
        let (decay, omega) = (DAMPING * STIFFNESS.sqrt(), (STIFFNESS * (1.0 - DAMPING * DAMPING)).sqrt());
        let expected = TARGET * (1.0 - (-decay * t).exp() * ((omega * t).cos() + decay / omega * (omega * t).sin()));
        assert_eq!(peer.running().iter().filter(|value| (*value - expected).abs() < 1.0).count(), cell.n);
    }
    cell.median("animate", samples, "ns/animation/frame");
}

// ---- sessions ----

pub const COMPONENTS: u32 = 20;

/// How many effects component `id` parks: 5 in the whole composition, or, if `dense`, 5 in each.
pub fn effects_of(id: u32, dense: bool) -> u32 {
    if dense { 5 } else { (id < 5) as u32 }
}

/// Independent compositions, driven by Tokio, of `COMPONENTS` components. Each component remembers
/// and reads one state; component 0 also reads the shared value, and it alone hits `RAN`.
pub trait Sessions {
    fn new() -> Self;
    fn open(&mut self, dense: bool);
    fn set_shared(&mut self, value: u32);
}

/// The cells `fan-out`, `sessions-heap` and `sessions-heap-dense`.
pub async fn sessions<P: Sessions>(cell: Cell) {
    let n = cell.n;
    let dense = cell.name == "sessions-heap-dense";
    let effects: u32 = (0..COMPONENTS).map(|id| effects_of(id, dense)).sum();
    let mut peer = P::new();
    COUNTING.store(cell.name != "fan-out", SeqCst);
    let goal = Goal::more(n * effects as usize, 0, n, 0);
    for _ in 0..n {
        peer.open(dense);
    }
    goal.wait().await;
    goal.check();
    quiesce(n).await;

    if cell.name == "fan-out" {
        let mut samples = Vec::new();
        for round in rounds() {
            let goal = Goal::more(0, 0, n, 0);
            let start = Instant::now();
            peer.set_shared(round + 1);
            goal.wait().await;
            samples.push(nanos_each(start, n));
            goal.check();
            quiesce(n).await;
        }
        cell.median("fan-out", samples, "ns/composition");
    } else {
        cell.row(&cell.name, HEAP.load(SeqCst) as f64 / n as f64, "B/composition");
    }
    std::mem::forget(peer);
}
