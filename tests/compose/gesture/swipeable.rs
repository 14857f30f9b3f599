//! `SwipeableState`.

use dacapo::gesture::{Resistance, SwipeableState};
use serde::Deserialize;

use super::anchored::{Positions, SetUp};
use super::finger::Finger;
use super::replay::{Action, Cell, Script, exact};
use crate::tolerance::{FRACTION, VALUE};

#[derive(Deserialize)]
pub(crate) struct Case {
    resistance: Option<[f32; 3]>,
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
    PerformDrag { delta: f32 },
    PerformFling { velocity: f32 },
    AnimateTo { target: String },
    SnapTo { target: String },
    Anchors { anchors: Positions },
}

pub(crate) async fn run(Case { resistance, set_up, script }: Case) -> Result<(), String> {
    let elastic = |[basis, min, max]: [f32; 3]| Resistance::new().basis(basis).factor_at_min(min).factor_at_max(max);
    let state = SwipeableState::builder(set_up.initial)
        .spec(set_up.spec.build(|vector| vector[0]))
        .resistance(resistance.map_or(Resistance::RIGID, elastic))
        .threshold(set_up.threshold.build())
        .velocity_threshold(set_up.velocity_threshold)
        .confirm_value_change(move |value| !set_up.veto.contains(value))
        .build()
        .unwrap();
    state.animate_to_anchors(set_up.anchors.build()).await.unwrap();

    let row = || {
        let progress = state.progress();
        vec![
            Cell::Near(VALUE, state.require_offset().unwrap()),
            Cell::Near(VALUE, state.overflow()),
            exact(state.current_value()),
            exact(state.target_value()),
            exact(state.is_animating()),
            exact(state.direction()),
            exact(progress.from),
            exact(progress.to),
            Cell::Near(FRACTION, progress.fraction),
        ]
    };
    let finger = Finger::default();
    let apply = |op| match op {
        Op::Begin {} => Action::call(state.drag(finger.press())),
        Op::Drag { delta } => Action::Done(Some(finger.drag(delta))),
        Op::Release {} => {
            finger.release();
            Action::Done(None)
        }
        Op::PerformDrag { delta } => Action::Done(Some(state.perform_drag(delta))),
        Op::PerformFling { velocity } => Action::call(state.perform_fling(velocity)),
        Op::AnimateTo { target } => Action::call(state.animate_to(target)),
        Op::SnapTo { target } => Action::call(state.snap_to(target)),
        Op::Anchors { anchors } => Action::call(state.animate_to_anchors(anchors.build())),
    };
    script.replay(VALUE, row, apply).await
}
