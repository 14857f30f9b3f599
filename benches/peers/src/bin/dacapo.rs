//! dacapo on the immediate clock: `dacapo-1` on a current-thread runtime, `dacapo-2` on two workers.

use dacapo::prelude::*;
use dacapo::{Applier, NodeId, NodePosition};
use peers::*;
use std::hint::black_box;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// The benchmark's own list of the children's states.
static STATES: Mutex<Vec<State<u32>>> = Mutex::new(Vec::new());

fn builder() -> dacapo::CompositionBuilder {
    Composition::builder().clock(Clock::immediate())
}

#[composable]
fn child(cx: &mut Cx, id: u32, param: u32) {
    let state = remember(cx, || {
        let state = State::new(0u32);
        STATES.lock().unwrap().push(state.clone());
        state
    });
    black_box(state.get());
    RAN.hit();
    launched_effect(cx, param, async move |param| {
        park(id, param).await;
        Ok(())
    });
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Input {
    count: u32,
    param: u32,
    tick: u32,
}

#[composable]
fn parent(cx: &mut Cx, input: &State<Input>) {
    let Input { count, param, .. } = input.get();
    for id in 0..count {
        key(cx, id, |cx| child(cx, id, param));
    }
    // Last, so that the harness, which may be on another thread, stops its clock only when every child was reached.
    PARENT_RAN.hit();
}

struct Tree {
    composition: Composition,
    input: State<Input>,
}

impl Children for Tree {
    const RECOMPOSES: bool = true;
    const RESTART_RERUNS: bool = true;

    fn new(n: usize) -> Self {
        *STATES.lock().unwrap() = Vec::with_capacity(n);
        let input = State::new(Input::default());
        let read = input.clone();
        Self { composition: builder().spawn(move |cx| parent(cx, &read)), input }
    }

    async fn ready(&mut self) {
        self.composition.finished().await.unwrap();
    }

    fn set_count(&mut self, n: usize) {
        self.input.update(|input| input.count = n as u32);
    }

    fn set_key(&mut self, key: u32) {
        self.input.update(|input| input.param = key);
    }

    fn set_state(&mut self, child: usize, value: u32) {
        STATES.lock().unwrap()[child].set(value);
    }

    fn invalidate_parent(&mut self) {
        self.input.update(|input| input.tick += 1);
    }

    async fn settle(&mut self, goal: Goal) {
        goal.wait().await
    }
}

#[composable]
fn row(cx: &mut Cx, id: u32) {
    black_box(id);
    RAN.hit();
    emit(cx, ());
}

/// A plain list, like the one that the other peers' changes are applied to.
#[derive(Clone, Default)]
struct Nodes(Arc<Mutex<(Vec<NodeId>, usize)>>);

impl Applier for Nodes {
    type Node = ();

    fn insert(&mut self, id: NodeId, position: NodePosition, (): &()) {
        let nodes = &mut self.0.lock().unwrap().0;
        let at = position.after.map_or(0, |after| nodes.iter().position(|node| *node == after).unwrap() + 1);
        nodes.insert(at, id);
    }

    fn relocate(&mut self, id: NodeId, position: NodePosition) {
        self.remove(id);
        self.insert(id, position, &());
        self.0.lock().unwrap().1 += 1;
    }

    fn update(&mut self, _: NodeId, (): &(), (): &()) {}

    fn remove(&mut self, id: NodeId) {
        self.0.lock().unwrap().0.retain(|node| *node != id);
    }
}

struct List {
    composition: Composition,
    order: State<Vec<u32>>,
    nodes: Nodes,
}

impl Rows for List {
    fn new(n: usize) -> Self {
        let (nodes, order) = (Nodes::default(), State::new(Vec::from_iter(0..n as u32)));
        let read = order.clone();
        let composition = builder().applier(nodes.clone()).spawn(move |cx| {
            PARENT_RAN.hit();
            read.with(|order| order.iter().for_each(|&id| key(cx, id, |cx| row(cx, id))));
        });
        Self { composition, order, nodes }
    }

    async fn ready(&mut self) {
        self.composition.finished().await.unwrap();
    }

    async fn swap(&mut self, a: usize, b: usize) -> usize {
        self.order.update(|order| order.swap(a, b));
        self.composition.finished().await.unwrap();
        std::mem::take(&mut self.nodes.0.lock().unwrap().1)
    }

    fn nodes(&mut self) -> Vec<usize> {
        self.nodes.0.lock().unwrap().0.iter().map(|node| node.get() as usize).collect()
    }
}

/// `Springs` is synchronous and names the frames' times, so this has a runtime of its own, on paused time.
struct Animations {
    values: Vec<Animatable<f32>>,
    composition: Composition,
    runtime: tokio::runtime::Runtime,
    nanos: u64,
}

impl Springs for Animations {
    fn start(n: usize) -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
        let values: Vec<_> = (0..n).map(|_| Animatable::new(0.0)).collect();
        let animated = values.clone();
        let composition = builder().clock(Clock::manual()).runtime(runtime.handle().clone()).spawn(move |cx| {
            for value in &animated {
                launched_effect(cx, value, async |value| {
                    value.animate_to(TARGET).with(spring().damping(DAMPING).stiffness(STIFFNESS)).await?;
                    Ok(())
                });
            }
        });
        // Paused time moves only when every effect has started and is waiting.
        runtime.block_on(async { tokio::time::sleep(Duration::from_millis(1)).await });
        Self { values, composition, runtime, nanos: 0 }
    }

    fn frame(&mut self, nanos: u64) {
        let step = Duration::from_nanos(nanos - std::mem::replace(&mut self.nanos, nanos));
        self.runtime.block_on(async {
            tokio::time::advance(step).await;
            self.composition.frame().await;
        });
    }

    fn running(&self) -> Vec<f32> {
        self.values.iter().filter(|value| value.is_running()).map(Animatable::value).collect()
    }
}

#[composable]
fn part(cx: &mut Cx, id: u32, effects: u32, shared: &State<u32>) {
    black_box(remember_state(cx, || 0u32).get());
    if id == 0 {
        black_box(shared.get());
        RAN.hit();
    }
    for effect in 0..effects {
        launched_effect(cx, effect, async move |effect| {
            park(id, effect).await;
            Ok(())
        });
    }
}

struct Compositions {
    shared: State<u32>,
    open: Vec<Composition>,
}

impl Sessions for Compositions {
    fn new() -> Self {
        Self { shared: State::new(0), open: Vec::new() }
    }

    fn open(&mut self, dense: bool) {
        let shared = self.shared.clone();
        self.open.push(builder().spawn(move |cx| {
            for id in 0..COMPONENTS {
                part(cx, id, effects_of(id, dense), &shared);
            }
        }));
    }

    fn set_shared(&mut self, value: u32) {
        self.shared.set(value);
    }
}

fn main() {
    let cell = Cell::from_args();
    if cell.name == "animate" {
        return animate::<Animations>(cell);
    }
    let runtime = match &*cell.peer {
        "dacapo-1" => tokio::runtime::Builder::new_current_thread().build(),
        "dacapo-2" => tokio::runtime::Builder::new_multi_thread().worker_threads(2).build(),
        other => panic!("no peer {other}"),
    }
    .unwrap();
    // The driver is itself a task, as it would be in a server.
    let driver = runtime.spawn(async move {
        match &*cell.name {
            "children" | "children-heap" | "order" => children::<Tree>(cell).await,
            "fan-out" | "sessions-heap" | "sessions-heap-dense" => sessions::<Compositions>(cell).await,
            "reorder" => reorder::<List>(cell).await,
            other => panic!("no cell {other}"),
        }
    });
    runtime.block_on(driver).unwrap();
    // Sessions are still mounted, and their teardown is not measured.
    std::process::exit(0);
}
