//! Running a program, with a ledger of what has been set up and not yet cleaned up.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use dacapo::Retry;
use dacapo::prelude::*;
use parking_lot::Mutex;
use tokio::time::sleep;

use crate::program::{Block, Expr, Fault, LISTS, NUMBERS, Op, Stage};

static LOCAL: CompositionLocal<u8> = CompositionLocal::new(|| 0);

#[derive(Clone)]
pub(crate) struct Inputs {
    pub(crate) numbers: [State<u8>; NUMBERS],
    pub(crate) lists: [State<Vec<u8>>; LISTS],
}

#[derive(Default)]
pub(crate) struct Ledger {
    /// By place and value.
    pub(crate) open: BTreeMap<(String, u8), u32>,
    pub(crate) violations: Vec<String>,
    pub(crate) retries: Vec<Retry>,
}

#[derive(Clone)]
pub(crate) struct Env {
    pub(crate) inputs: Inputs,
    pub(crate) ledger: Arc<Mutex<Ledger>>,
    pub(crate) path: String,
    pub(crate) argument: u8,
}

/// One op, with the value that it has in this run.
#[derive(Clone)]
struct Point {
    ledger: Arc<Mutex<Ledger>>,
    path: String,
    value: u8,
    fault: Option<Fault>,
}

impl Point {
    fn strike(&self, stage: Stage) -> Result<(), EffectError> {
        match self.fault.filter(|fault| fault.stage == stage && fault.on == self.value) {
            Some(Fault { panics: true, .. }) => panic_quietly(),
            Some(_) => Err(EffectError::new("injected")),
            None => Ok(()),
        }
    }

    /// For places that cannot return an error.
    fn strike_hard(&self, stage: Stage) {
        // A second panic would abort any Rust program.
        if !std::thread::panicking() && self.strike(stage).is_err() {
            panic_quietly();
        }
    }

    fn open(&self, what: &str) -> Open {
        let entry = (format!("{} {what}", self.path), self.value);
        let mut ledger = self.ledger.lock();
        if what != "value" && ledger.open.keys().any(|(place, _)| *place == entry.0) {
            ledger.violations.push(format!("{} overlaps its predecessor", entry.0));
        }
        *ledger.open.entry(entry.clone()).or_default() += 1;
        Open(self.ledger.clone(), entry)
    }
}

fn panic_quietly() -> ! {
    std::panic::resume_unwind(Box::new("injected"))
}

/// Stays in the ledger unless it is closed, so that a clean-up that is only dropped shows.
struct Open(Arc<Mutex<Ledger>>, (String, u8));

impl Open {
    fn close(&self) {
        let mut ledger = self.0.lock();
        match ledger.open.remove(&self.1) {
            None => ledger.violations.push(format!("{} was cleaned up twice", self.1.0)),
            Some(1) => {}
            Some(count) => drop(ledger.open.insert(self.1.clone(), count - 1)),
        }
    }
}

struct Bomb(Point, Open);

impl Drop for Bomb {
    fn drop(&mut self) {
        self.1.close();
        self.0.strike_hard(Stage::Destructor);
    }
}

#[derive(Clone)]
struct Instance(Arc<(Block, Env)>);

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[composable(skippable)]
fn component(cx: &mut Cx, instance: &Instance, argument: u8) {
    let (body, env) = &*instance.0;
    block(cx, body, &Env { argument, ..env.clone() });
}

pub(crate) fn block(cx: &mut Cx, ops: &Block, env: &Env) {
    for (index, op) in ops.iter().enumerate() {
        key(cx, index, |cx| run(cx, op, &Env { path: format!("{}/{index}", env.path), ..env.clone() }));
    }
}

#[composable]
fn eval(cx: &mut Cx, expr: Expr, env: &Env) -> u8 {
    match expr {
        Expr::Number(index) => env.inputs.numbers[index].get(),
        Expr::Derived(index) => remember_derived(cx, &env.inputs.numbers[index], |number| number.get() / 2).get(),
        Expr::Argument => env.argument,
        Expr::Local => LOCAL.get(cx),
    }
}

fn run(cx: &mut Cx, op: &Op, env: &Env) {
    let value = match op {
        Op::Each(..) | Op::Boundary(_) => 0,
        Op::Component(expr, _) | Op::If(expr, ..) | Op::Key(expr, _) | Op::Node(expr, _) | Op::Provide(expr, _) => {
            eval(cx, *expr, env)
        }
        Op::Body(expr, _)
        | Op::Remember(expr, _)
        | Op::Disposable(expr, _)
        | Op::Side(expr, _)
        | Op::Launched(expr, _) => eval(cx, *expr, env),
    };
    let point =
        |fault: &Option<Fault>| Point { ledger: env.ledger.clone(), path: env.path.clone(), value, fault: *fault };
    let within = |step: &str| Env { path: format!("{}{step}", env.path), ..env.clone() };
    match op {
        Op::Component(_, body) => {
            let instance = remember(cx, || Instance(Arc::new((body.clone(), env.clone()))));
            component(cx, &instance, value);
        }
        Op::If(_, then, _) if value % 2 == 0 => key(cx, (), |cx| block(cx, then, &within("t"))),
        Op::If(_, _, otherwise) => key(cx, (), |cx| block(cx, otherwise, &within("e"))),
        Op::Key(_, body) => key(cx, value, |cx| block(cx, body, env)),
        Op::Each(list, body) => {
            for item in env.inputs.lists[*list].get() {
                key(cx, item, |cx| block(cx, body, &Env { argument: item, ..within(&format!("@{item}")) }));
            }
        }
        Op::Node(_, body) => emit_with_children(cx, format!("{}={value}", env.path), |cx| block(cx, body, env)),
        Op::Provide(_, body) => LOCAL.provide(cx, value, |cx| block(cx, body, env)),
        Op::Boundary(body) => error_boundary(
            cx,
            |cx| block(cx, body, env),
            |cx, _, retry| {
                env.ledger.lock().retries.push(retry.clone());
                emit(cx, format!("{} failed", env.path));
            },
        ),
        Op::Body(_, fault) => point(fault).strike(Stage::SetUp).unwrap_or_else(|error| cx.fail(error)),
        Op::Remember(_, fault) => drop(remember_keyed(cx, value, |_| {
            let point = point(fault);
            point.strike_hard(Stage::SetUp);
            Arc::new(Bomb(point.clone(), point.open("value")))
        })),
        Op::Disposable(_, fault) => disposable(cx, point(fault)),
        Op::Side(_, fault) => {
            let point = point(fault);
            side_effect(cx, (), move |()| point.strike_hard(Stage::SetUp));
        }
        Op::Launched(_, fault) => launched(cx, point(fault)),
    }
}

fn disposable(cx: &mut Cx, point: Point) {
    disposable_effect(cx, point.value, move |_| {
        point.strike(Stage::SetUp)?;
        let (open, bomb) = (point.open("set-up"), Bomb(point.clone(), point.open("capture")));
        Ok(on_dispose(move || {
            let _bomb = bomb;
            open.close();
            point.strike_hard(Stage::CleanUp);
        }))
    });
}

fn launched(cx: &mut Cx, point: Point) {
    launched_effect(cx, point.value, async move |_| {
        let _bomb = Bomb(point.clone(), point.open("future"));
        let _connection = with_cleanup((point.open("connection"), point.clone()), async |(open, point)| {
            sleep(Duration::from_millis(20)).await;
            open.close();
            point.strike(Stage::AsyncCleanUp)
        });
        point.strike(Stage::SetUp)?;
        let (child, in_frame) = (point.clone(), point.clone());
        spawn_child(async move {
            let _bomb = Bomb(child.clone(), child.open("child"));
            sleep(Duration::from_millis(5)).await;
            child.strike(Stage::Child)?;
            std::future::pending().await
        });
        sleep(Duration::from_millis(10)).await;
        point.strike(Stage::AfterWait)?;
        with_frame(move |_| in_frame.strike(Stage::FrameCallback)).await?;
        std::future::pending().await
    });
}
