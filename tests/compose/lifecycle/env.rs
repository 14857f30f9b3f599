//! Names, expressions and the trace.

use std::collections::HashMap;
use std::sync::Arc;

use dacapo::MemoryTree;
use dacapo::prelude::*;
use parking_lot::Mutex;
use serde_json::Value as Json;
use tokio::time::Instant;

use super::nodes::Node;
use super::program::{Action, Observation, Value};

/// What one case shares.
pub(super) struct World {
    pub(super) start: Instant,
    pub(super) tree: MemoryTree<Node>,
    pub(super) seen: Mutex<Observation>,
    pub(super) starts: Mutex<HashMap<String, u32>>,
    pub(super) handlers: Mutex<HashMap<String, Arc<dyn Fn() + Send + Sync>>>,
}

#[derive(Clone)]
pub(super) enum Binding {
    Value(u64),
    Cell(State<Value>),
    ReadOnly(ReadState<Value>),
}

#[derive(Clone)]
pub(super) struct Env {
    pub(super) world: Arc<World>,
    names: HashMap<String, Binding>,
    /// `@item` for every enclosing `each`.
    suffix: String,
}

impl Env {
    pub(super) fn new(world: Arc<World>) -> Self {
        Self { world, names: HashMap::new(), suffix: String::new() }
    }

    pub(super) fn bind(&self, name: &str, binding: Binding) -> Self {
        let mut env = self.clone();
        env.names.insert(name.to_owned(), binding);
        env
    }

    pub(super) fn for_item(&self, name: &str, item: u64) -> Self {
        Self { suffix: format!("{}@{item}", self.suffix), ..self.bind(name, Binding::Value(item)) }
    }

    pub(super) fn cells_only(&self) -> Self {
        let mut env = self.clone();
        env.names.retain(|_, binding| !matches!(binding, Binding::Value(_)));
        env
    }

    pub(super) fn label(&self, id: &str) -> String {
        format!("{id}{}", self.suffix)
    }

    pub(super) fn event(&self, event: String) {
        self.world.seen.lock().events.push(event);
    }

    fn read(&self, name: &str) -> Value {
        match &self.names[name] {
            Binding::Value(value) => Value::Int(*value),
            Binding::Cell(cell) => cell.get(),
            Binding::ReadOnly(cell) => cell.get(),
        }
    }

    pub(super) fn list(&self, name: &str) -> Vec<u64> {
        let Value::List(items) = self.read(name) else { panic!("{name} is not a list") };
        items
    }

    pub(super) fn write(&self, name: &str, value: Value) {
        let Binding::Cell(cell) = &self.names[name] else { panic!("{name} is not writable") };
        cell.set(value);
    }

    pub(super) fn eval(&self, expr: &Json) -> u64 {
        match expr {
            Json::Number(number) => number.as_u64().unwrap(),
            Json::String(name) => match self.read(name) {
                Value::Int(value) => value,
                Value::List(_) => panic!("{name} is not an integer"),
            },
            _ => match expr[0].as_str() {
                Some("add") => self.eval(&expr[1]) + self.eval(&expr[2]),
                Some("div") => self.eval(&expr[1]) / self.eval(&expr[2]),
                Some("mod") => self.eval(&expr[1]) % self.eval(&expr[2]),
                Some("if") => self.eval(&expr[if self.eval(&expr[1]) != 0 { 2 } else { 3 }]),
                Some("len") => self.list(expr[1].as_str().unwrap()).len() as u64,
                Some("nodes") => self.world.tree.len() as u64,
                _ => panic!("unknown expression {expr}"),
            },
        }
    }

    pub(super) fn act(&self, actions: &[Action], log: impl Fn(u64)) {
        for action in actions {
            match action {
                Action::Log { value } => log(self.eval(value)),
                Action::Set { state, value } => self.write(state, Value::Int(self.eval(value))),
            }
        }
    }
}
