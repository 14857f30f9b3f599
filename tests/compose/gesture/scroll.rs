//! `ScrollState`, and a `ScrollController` around a function.

use dacapo::Priority;
use dacapo::gesture::{ScrollController, ScrollState, ScrollableState};
use dacapo::prelude::*;
use serde::Deserialize;

use super::finger::Finger;
use super::replay::{Action, Cell, Script, exact};
use crate::descriptions::SpecDescription;
use crate::tolerance::VALUE;

#[derive(Deserialize)]
pub(crate) struct Case {
    kind: Kind,
    initial: i32,
    max: Option<i32>,
    #[serde(flatten)]
    script: Script,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Pixels,
    Custom,
}

#[derive(Deserialize)]
#[serde(remote = "Priority", rename_all = "snake_case")]
enum Level {
    Default,
    UserInput,
    PreventUserInput,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
enum Op {
    Begin {
        #[serde(with = "Level")]
        priority: Priority,
    },
    Stop {
        #[serde(with = "Level")]
        priority: Priority,
    },
    Drag {
        delta: f32,
    },
    Release {},
    Raw {
        delta: f32,
    },
    ScrollBy {
        delta: f32,
    },
    ScrollTo {
        value: i32,
    },
    AnimateBy {
        delta: f32,
        spec: SpecDescription,
    },
    AnimateTo {
        value: i32,
        spec: SpecDescription,
    },
    SetMax {
        max: i32,
    },
}

pub(crate) async fn run(Case { kind, initial, max, script }: Case) -> Result<(), String> {
    let (pixels, fractional) = (ScrollState::new(initial), State::new(initial as f32));
    max.inspect(|&max| pixels.set_max_value(max));
    let custom = ScrollController::new({
        let (value, max) = (fractional.clone(), max.unwrap_or(i32::MAX) as f32);
        move |delta| {
            let old = value.get();
            value.set((old + delta).clamp(0.0, max));
            value.get() - old
        }
    });
    let (state, pixels): (&dyn ScrollableState, _) = match kind {
        Kind::Pixels => (&pixels, Some(&pixels)),
        Kind::Custom => (&custom, None),
    };

    let row = || {
        vec![
            Cell::Near(VALUE, pixels.map_or(fractional.get(), |pixels| pixels.value() as f32)),
            exact(state.is_scroll_in_progress()),
            exact(state.can_scroll_forward()),
            exact(state.can_scroll_backward()),
            exact(state.last_scrolled_forward()),
            exact(state.last_scrolled_backward()),
        ]
    };
    let finger = Finger::default();
    let pixels = || pixels.expect("this op needs whole pixels");
    let build = |spec: SpecDescription| spec.build(|vector| vector[0]);
    let apply = |op| match op {
        Op::Begin { priority } => Action::call(state.controller().scroll(finger.press()).priority(priority)),
        Op::Stop { priority } => Action::call(state.stop_scroll().priority(priority)),
        Op::Drag { delta } => Action::Done(Some(finger.drag(delta))),
        Op::Release {} => {
            finger.release();
            Action::Done(None)
        }
        Op::Raw { delta } => Action::Done(Some(state.dispatch_raw_delta(delta))),
        Op::ScrollBy { delta } => Action::measured(state.scroll_by(delta)),
        Op::ScrollTo { value } => Action::measured(pixels().scroll_to(value)),
        Op::AnimateBy { delta, spec } => Action::measured(state.animate_scroll_by(delta).with(build(spec))),
        Op::AnimateTo { value, spec } => Action::measured(pixels().animate_scroll_to(value).with(build(spec))),
        Op::SetMax { max } => {
            pixels().set_max_value(max);
            Action::Done(None)
        }
    };
    script.replay(VALUE, row, apply).await
}
