//! The composition ops.

use std::sync::Arc;

use dacapo::prelude::*;

use super::env::{Binding, Env};
use super::nodes::Emitted;
use super::program::{Action, Block, Expr, Local, Op, OpKind, Value};
use super::script::start;

static X: CompositionLocal<u64> = CompositionLocal::new(|| 0);
static Y: CompositionLocal<u64> = CompositionLocal::new(|| 0);

fn local(name: Local) -> &'static CompositionLocal<u64> {
    match name {
        Local::X => &X,
        Local::Y => &Y,
    }
}

/// One live component. It is remembered and compared by identity, so only the argument decides about skipping.
#[derive(Clone)]
pub(super) struct Instance(pub(super) Arc<(String, Block, Env)>);

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[composable(skippable)]
pub(super) fn component(cx: &mut Cx, instance: &Instance, arg: u64) {
    let (id, body, env) = &*instance.0;
    env.event(format!("run {} {arg}", env.label(id)));
    block(cx, body, env.bind(id, Binding::Value(arg)));
}

fn block(cx: &mut Cx, ops: &Block, mut env: Env) {
    for op in ops.iter() {
        if let Some(binding) = key(cx, &op.id, |cx| compose(cx, op, &env)) {
            env = env.bind(&op.id, binding);
        }
    }
}

fn act_in_apply(env: &Env, event: &str, label: &str, actions: &[Action]) {
    env.event(format!("{event} {label}"));
    env.act(actions, |value| env.event(format!("log {label} {value}")));
}

fn compose(cx: &mut Cx, Op { id, kind }: &Op, env: &Env) -> Option<Binding> {
    let label = env.label(id);
    let eval_keys = |keys: &[Expr]| keys.iter().map(|key| env.eval(key)).collect::<Vec<_>>();
    match kind {
        OpKind::Component { arg, body } => {
            let instance = remember(cx, || Instance(Arc::new((id.clone(), body.clone(), env.cells_only()))));
            component(cx, &instance, env.eval(arg));
        }
        OpKind::If { cond, then, r#else } => {
            let taken = env.eval(cond) != 0;
            key(cx, taken, |cx| block(cx, if taken { then } else { r#else }, env.clone()));
        }
        OpKind::Key { value, body } => key(cx, env.eval(value), |cx| block(cx, body, env.clone())),
        OpKind::Each { list, body } => {
            for item in env.list(list) {
                key(cx, item, |cx| block(cx, body, env.for_item(id, item)));
            }
        }
        OpKind::Node { value, body } => {
            emit_with_children(cx, Emitted { label, value: env.eval(value) }, |cx| block(cx, body, env.clone()));
        }
        OpKind::Provide { local: name, value, body } => {
            local(*name).provide(cx, env.eval(value), |cx| block(cx, body, env.clone()));
        }
        OpKind::Consume { local: name } => return Some(Binding::Value(local(*name).get(cx))),
        OpKind::Remember { keys, value } => {
            return Some(Binding::Value(remember_keyed(cx, &eval_keys(keys), |_| {
                let value = env.eval(value);
                env.event(format!("calc {label} {value}"));
                value
            })));
        }
        OpKind::State { value } => return Some(Binding::Cell(remember_state(cx, || Value::Int(env.eval(value))))),
        OpKind::Updated { value } => {
            return Some(Binding::ReadOnly(remember_updated_state(cx, Value::Int(env.eval(value)))));
        }
        OpKind::Derived { value, traced } => {
            let (env, value, traced) = (env.clone(), value.clone(), *traced);
            return Some(Binding::ReadOnly(remember_derived(cx, (), move |()| {
                let value = env.eval(&value);
                if traced {
                    env.event(format!("calc {label} {value}"));
                }
                Value::Int(value)
            })));
        }
        OpKind::Disposable { keys, enter, leave } => {
            let (env, enter, leave) = (env.clone(), enter.clone(), leave.clone());
            disposable_effect(cx, &eval_keys(keys), move |_| {
                act_in_apply(&env, "enter", &label, &enter);
                on_dispose(move || act_in_apply(&env, "leave", &label, &leave))
            });
        }
        OpKind::Side { r#do } => {
            side_effect(cx, (Unkeyed(env), Unkeyed(r#do)), move |(env, actions)| {
                act_in_apply(&env, "side", &label, &actions)
            });
        }
        OpKind::Launched { keys, r#do } => {
            let (env, script) = (env.clone(), r#do.clone());
            launched_effect(cx, &eval_keys(keys), move |_| start(label, script, env));
        }
        OpKind::Produce { value, keys, r#do } => {
            let (initial, id, env, script) = (Value::Int(env.eval(value)), id.clone(), env.clone(), r#do.clone());
            let producer = move |cell, _| start(label, script, env.bind(&id, Binding::Cell(cell)));
            return Some(Binding::ReadOnly(produce_state(cx, initial, &eval_keys(keys), producer)));
        }
        OpKind::Scope { r#do } => {
            let (scope, world, name) = (remember_coroutine_scope(cx), env.world.clone(), label.clone());
            let (env, script) = (env.clone(), r#do.clone());
            let handler = move || drop(scope.launch(start(label.clone(), script.clone(), env.clone())));
            side_effect(cx, (), move |()| drop(world.handlers.lock().insert(name, Arc::new(handler))));
        }
    }
    None
}
