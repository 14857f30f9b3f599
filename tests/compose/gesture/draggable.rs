//! `AnchoredDraggableState`.

use dacapo::gesture::AnchoredDraggableState;
use serde::Deserialize;

use super::anchored::{Positions, SetUp};
use super::finger::Finger;
use super::replay::{Action, Cell, Script, exact};
use crate::descriptions::DecayDescription;
use crate::tolerance::{FRACTION, VALUE, VELOCITY};

#[derive(Deserialize)]
pub(crate) struct Case {
    decay: DecayDescription,
    #[serde(flatten)]
    set_up: SetUp,
    #[serde(flatten)]
    script: Script,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
enum Op {
    Begin {},
    Drag { delta: f32 },
    Release {},
    Settle { velocity: f32 },
    AnimateTo { target: String },
    SnapTo { target: String },
    Anchors { anchors: Positions, target: Option<String> },
}

pub(crate) async fn run(Case { decay, set_up, script }: Case) -> Result<(), String> {
    let state = AnchoredDraggableState::builder(set_up.initial)
        .spec(set_up.spec.build(|vector| vector[0]))
        .decay(decay.build())
        .threshold(set_up.threshold.build())
        .velocity_threshold(set_up.velocity_threshold)
        .confirm_value_change(move |value| !set_up.veto.contains(value))
        .build()
        .unwrap();
    state.update_anchors(set_up.anchors.build());

    let row = || {
        vec![
            Cell::Near(VALUE, state.require_offset().unwrap()),
            exact(state.current_value()),
            exact(state.settled_value()),
            exact(state.target_value()),
            exact(state.is_animating()),
            Cell::Near(VELOCITY, state.last_velocity()),
            Cell::Near(FRACTION, state.progress(&state.settled_value(), &state.target_value())),
            Cell::Near(FRACTION, state.progress(&"A".into(), &"B".into())),
        ]
    };
    let finger = Finger::default();
    let apply = |op| {
        match op {
            Op::Begin {} => return Action::call(state.drag(finger.press())),
            Op::Drag { delta } => return Action::Done(Some(finger.drag(delta))),
            Op::Settle { velocity } => return Action::measured(state.settle(velocity)),
            Op::AnimateTo { target } => return Action::call(state.animate_to(target)),
            Op::SnapTo { target } => return Action::call(state.snap_to(target)),
            Op::Release {} => finger.release(),
            Op::Anchors { anchors, target: None } => state.update_anchors(anchors.build()),
            Op::Anchors { anchors, target: Some(target) } => state.update_anchors_to(anchors.build(), target),
        }
        Action::Done(None)
    };
    script.replay(VELOCITY, row, apply).await
}
