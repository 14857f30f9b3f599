//! Random programs and edits.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

pub(crate) const NUMBERS: usize = 4;
pub(crate) const LISTS: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr {
    Number(usize),
    /// Half of a number, through a derived state.
    Derived(usize),
    Argument,
    Local,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stage {
    SetUp,
    AfterWait,
    Child,
    FrameCallback,
    CleanUp,
    AsyncCleanUp,
    Destructor,
}

/// Strikes at `stage`, when the op's value is `on`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) on: u8,
    pub(crate) stage: Stage,
    pub(crate) panics: bool,
}

pub(crate) type Block = Arc<Vec<Op>>;

#[derive(Clone, Debug)]
pub(crate) enum Op {
    Component(Expr, Block),
    If(Expr, Block, Block),
    Key(Expr, Block),
    Each(usize, Block),
    Node(Expr, Block),
    Provide(Expr, Block),
    Boundary(Block),
    Body(Expr, Option<Fault>),
    Remember(Expr, Option<Fault>),
    Disposable(Expr, Option<Fault>),
    Side(Expr, Option<Fault>),
    Launched(Expr, Option<Fault>),
}

#[derive(Clone, Debug)]
pub(crate) enum Write {
    Number(usize, u8),
    List(usize, Vec<u8>),
}

/// A transaction, and how long to let things run after it.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub(crate) writes: Vec<Write>,
    /// If given, the next edit comes this many milliseconds later, with effects and clean-ups in mid-flight.
    pub(crate) hurry: Option<u64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) root: Block,
    pub(crate) edits: Vec<Edit>,
}

fn expr() -> impl Strategy<Value = Expr> {
    prop_oneof![
        4 => (0..NUMBERS).prop_map(Expr::Number),
        1 => (0..NUMBERS).prop_map(Expr::Derived),
        3 => Just(Expr::Argument),
        1 => Just(Expr::Local),
    ]
}

fn leaf(make: fn(Expr, Option<Fault>) -> Op, stages: &'static [Stage]) -> impl Strategy<Value = Op> {
    let fault = (1..6_u8, select(stages), any::<bool>()).prop_map(|(on, stage, panics)| Fault { on, stage, panics });
    (expr(), weighted(0.2, fault)).prop_map(move |(expr, fault)| make(expr, fault))
}

fn op() -> impl Strategy<Value = Op> {
    use Stage::*;
    let leaf = prop_oneof![
        1 => leaf(Op::Body, &[SetUp]),
        1 => leaf(Op::Remember, &[SetUp, Destructor]),
        2 => leaf(Op::Disposable, &[SetUp, CleanUp, Destructor]),
        1 => leaf(Op::Side, &[SetUp]),
        2 => leaf(Op::Launched, &[SetUp, AfterWait, Child, FrameCallback, AsyncCleanUp, Destructor]),
        4 => expr().prop_map(|expr| Op::Node(expr, Block::default())),
    ];
    leaf.prop_recursive(5, 100, 3, |op| {
        let block = || vec(op.clone(), 1..4).prop_map(Arc::new);
        prop_oneof![
            3 => (expr(), block()).prop_map(|(expr, body)| Op::Component(expr, body)),
            2 => (expr(), block(), block()).prop_map(|(expr, then, otherwise)| Op::If(expr, then, otherwise)),
            1 => (expr(), block()).prop_map(|(expr, body)| Op::Key(expr, body)),
            2 => (0..LISTS, block()).prop_map(|(list, body)| Op::Each(list, body)),
            2 => (expr(), block()).prop_map(|(expr, body)| Op::Node(expr, body)),
            1 => (expr(), block()).prop_map(|(expr, body)| Op::Provide(expr, body)),
            2 => block().prop_map(Op::Boundary),
        ]
    })
}

pub(crate) fn case() -> impl Strategy<Value = Case> {
    let list = subsequence(Vec::from_iter(0..6), 0..5).prop_shuffle();
    let write = prop_oneof![
        (0..NUMBERS, 0..6_u8).prop_map(|(index, value)| Write::Number(index, value)),
        (0..LISTS, list).prop_map(|(index, items)| Write::List(index, items)),
    ];
    let edit = (vec(write, 1..4), weighted(0.3, 0..30_u64)).prop_map(|(writes, hurry)| Edit { writes, hurry });
    (vec(op(), 1..5), prop::bool::weighted(0.8), vec(edit, 1..10)).prop_map(|(ops, guarded, edits)| {
        let root = if guarded { vec![Op::Boundary(Arc::new(ops))] } else { ops };
        Case { root: Arc::new(root), edits }
    })
}
