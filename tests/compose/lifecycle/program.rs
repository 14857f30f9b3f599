//! The small language that the lifecycle cases are written in.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

pub(super) type Block = Arc<[Op]>;
pub(super) type Script = Arc<[ScriptOp]>;
pub(super) type Actions = Arc<[Action]>;

#[derive(Deserialize)]
pub(crate) struct Case {
    pub(super) states: BTreeMap<String, Value>,
    pub(super) root: Block,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(untagged)]
pub(super) enum Value {
    Int(u64),
    List(Vec<u64>),
}

/// An integer, a name, or an array that starts with an operator.
pub(super) type Expr = Arc<serde_json::Value>;

#[derive(Deserialize)]
pub(super) struct Op {
    pub(super) id: String,
    #[serde(flatten)]
    pub(super) kind: OpKind,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
#[rustfmt::skip]
pub(super) enum OpKind {
    Component { arg: Expr, #[serde(default)] body: Block },
    If { cond: Expr, #[serde(default)] then: Block, #[serde(default)] r#else: Block },
    Key { value: Expr, #[serde(default)] body: Block },
    Each { list: String, #[serde(default)] body: Block },
    Node { value: Expr, #[serde(default)] body: Block },
    Provide { local: Local, value: Expr, #[serde(default)] body: Block },
    Consume { local: Local },
    Remember { keys: Vec<Expr>, value: Expr },
    State { value: Expr },
    Updated { value: Expr },
    Derived { value: Expr, #[serde(default)] traced: bool },
    Disposable { keys: Vec<Expr>, #[serde(default)] enter: Actions, #[serde(default)] leave: Actions },
    Side { #[serde(default)] r#do: Actions },
    Launched { keys: Vec<Expr>, #[serde(default)] r#do: Script },
    Produce { value: Expr, keys: Vec<Expr>, #[serde(default)] r#do: Script },
    Scope { #[serde(default)] r#do: Script },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Local {
    X,
    Y,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
pub(super) enum Action {
    Log { value: Expr },
    Set { state: String, value: Expr },
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
#[rustfmt::skip]
pub(super) enum ScriptOp {
    Delay { ms: Expr },
    Frame { #[serde(default)] r#do: Actions },
    Repeat { times: u32, #[serde(default)] r#do: Script },
    Spawn { #[serde(default)] r#do: Script },
    Collect { id: String, value: Expr, #[serde(default)] r#do: Script },
    Forever,
    AwaitDispose { #[serde(default)] r#do: Actions },
    #[serde(untagged)]
    Act(Action),
}

#[derive(Deserialize)]
pub(super) struct Step {
    #[serde(flatten)]
    pub(super) kind: StepKind,
    #[serde(flatten)]
    pub(super) expected: Observation,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
pub(super) enum StepKind {
    Compose,
    Set { state: String, value: Value },
    Atomic { writes: BTreeMap<String, Value> },
    Launch { scope: String },
    Advance { ms: u64 },
    Frame,
    Dispose,
}

#[derive(Debug, Default, Deserialize, PartialEq)]
pub(super) struct Observation {
    #[serde(default)]
    pub(super) events: Vec<String>,
    #[serde(default)]
    pub(super) tasks: BTreeMap<String, Vec<String>>,
    pub(super) tree: String,
}
