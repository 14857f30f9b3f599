//! Binding an element to a state with anchors: what the browser is shown, and what pointers and keys do.

use std::sync::Arc;

use dacapo_effects::gesture::{Anchors, Axis, Drag, VelocityTracker1D};
use dacapo_runtime::{Scope, State, remember, remember_coroutine_scope, untracked};
use parking_lot::Mutex;

use super::drag_options::DragOptions;
use super::movable::{Movable, ends, within};
use crate::events::{self, DragPhase};
use crate::{Element, RIGHT_TO_LEFT, dom_side_effect_keyed};

const MAX_VELOCITY: f32 = 8000.0;

/// `anchors` are `None` until they can be known.
pub(super) fn bind_drag<'a, K, S: Movable>(
    mut element: Element<'a, K>,
    state: &S,
    options: &DragOptions,
    anchors: Option<Anchors<S::Value>>,
) -> Element<'a, K> {
    let (cx, axis) = (element.cx(), options.axis);
    let sign = if axis == Axis::Horizontal && RIGHT_TO_LEFT.get(cx) { -1.0 } else { 1.0 };
    let line = Line { axis, sign, counts_upwards: options.counts_upwards() };
    let scope = remember_coroutine_scope(cx);
    dom_side_effect_keyed(cx, (state, &scope), |_, (state, scope)| untracked(|| finish_stopped_move(&state, &scope)));
    if let Some(anchors) = &anchors {
        dom_side_effect_keyed(cx, (state, anchors, &scope), |_, (state, anchors, scope)| {
            untracked(|| state.set_anchors(anchors, &scope));
        });
    }

    let offset = state.offset();
    let mut element = describe(element, state, options)
        .class(if axis == Axis::Horizontal { "dc-draggable dc-drag-x" } else { "dc-draggable dc-drag-y" })
        .class_if("dc-drag-moves", !options.is_stationary)
        .class_if("dc-drag-enabled", options.is_enabled)
        .attr("data-unanchored", offset.is_none())
        .style("--dc-offset", format_args!("{}px", rounded(offset.unwrap_or(0.0) * line.sign)));
    if !options.is_enabled {
        return element;
    }
    // Only while it is enabled, so that disabling it drops the drag in progress.
    let hand = remember(element.cx(), || Hand { grip: Arc::default(), is_refused: State::new(false) });
    // Without a range the browser does not move the element by itself.
    let element = match range(state, line.sign).filter(|_| !hand.is_refused.get()) {
        Some(range) => element.style("--dc-offset-range", range),
        None => element,
    };
    let [back, forward] = line.arrows();
    let keys = events::key_down().keys([back, forward, "Home", "End"]).no_shortcuts().only_self().prevent_default();
    let drags = events::drag().along(axis).follow("--dc-offset");
    element
        .tab_index(0)
        .aria("keyshortcuts", format_args!("{back} {forward} Home End"))
        .on(keys, (state, &scope, &line), |(state, scope, line), key| step(&state, &scope, line, &key.key))
        .on(drags, (state, &scope, &line, &hand), |(state, scope, line, hand), drag| {
            hand.take(&state, &scope, line, &drag);
        })
}

#[derive(Clone, Copy, PartialEq)]
struct Line {
    axis: Axis,
    /// Turns the state's offsets into the screen's, and back.
    sign: f32,
    counts_upwards: bool,
}

impl Line {
    /// The keys towards lower offsets and towards higher ones.
    fn arrows(self) -> [&'static str; 2] {
        match self.axis {
            Axis::Vertical => ["ArrowUp", "ArrowDown"],
            Axis::Horizontal if self.sign < 0.0 => ["ArrowRight", "ArrowLeft"],
            Axis::Horizontal => ["ArrowLeft", "ArrowRight"],
        }
    }
}

/// To a hundredth, for short patches. Adding 0 turns -0 into 0.
fn rounded(length: f32) -> f64 {
    (f64::from(length) * 100.0).round() / 100.0 + 0.0
}

/// In the form that [`Event::follow`](events::Event::follow) reads.
fn range(state: &impl Movable, sign: f32) -> Option<String> {
    let ((min, max), resistance) = (ends(&state.anchors())?, state.resistance());
    let basis = resistance.basis_for(max - min);
    let [below, above] = [-basis, basis].map(|pull| resistance.give(pull, max - min).abs());
    let numbers = if sign < 0.0 { [-max, -min, basis, above, below] } else { [min, max, basis, below, above] };
    Some(numbers.map(|number| rounded(number).to_string()).join(" "))
}

fn describe<'a, K>(element: Element<'a, K>, state: &impl Movable, options: &DragOptions) -> Element<'a, K> {
    let Some(label) = &options.label else { return element };
    let element = element.aria("label", label);
    if !options.is_slider {
        return element.role("group");
    }
    let (anchors, target) = (state.anchors(), state.target());
    let index = anchors.iter().position(|(value, _)| *value == target);
    let last = anchors.len().saturating_sub(1);
    element
        .role("slider")
        .aria("orientation", if options.axis == Axis::Horizontal { "horizontal" } else { "vertical" })
        .aria("valuemin", 0)
        .aria("valuemax", last)
        .aria("valuenow", index.map_or(0, |index| if options.counts_upwards() { last - index } else { index }))
        .when(!options.is_enabled, |slider| slider.aria("disabled", true))
}

/// A state can outlive an element that left in the middle of an animation, and took that with it.
fn finish_stopped_move(state: &impl Movable, scope: &Scope) {
    let target = state.target();
    if !state.is_moving() && state.anchors().position_of(&target).is_some_and(|home| Some(home) != state.offset()) {
        state.snap_to(target, scope);
    }
}

fn step(state: &impl Movable, scope: &Scope, line: Line, key: &str) {
    let anchors = state.anchors();
    let Some(here) = anchors.position_of(&state.target()).or(state.offset()) else { return };
    let mut below = anchors.iter().filter(|(value, position)| *position < here && state.allows(value));
    let mut above = anchors.iter().filter(|(value, position)| *position > here && state.allows(value));
    let next = match key {
        "Home" | "End" if (key == "Home") != line.counts_upwards => below.next(),
        "Home" | "End" => above.next_back(),
        _ if key == line.arrows()[0] => below.next_back(),
        _ => above.next(),
    };
    if let Some((value, _)) = next {
        state.animate_to(value.clone(), scope);
    }
}

/// The pointer that is down, if any.
#[derive(Clone)]
struct Hand {
    grip: Arc<Mutex<Option<Box<Grip>>>>,
    /// Another call has the state, so the browser must let go of the element too.
    is_refused: State<bool>,
}

struct Grip {
    drag: Drag,
    /// The state's offset, less the pointer's position.
    lead: f32,
    tracker: VelocityTracker1D,
}

impl Hand {
    fn take(&self, state: &impl Movable, scope: &Scope, Line { axis, sign, .. }: Line, event: &events::DragStep) {
        let along = |position| axis.of(position) * sign;
        let held = self.grip.lock().take();
        let grip = if event.phase == DragPhase::Start {
            // From where the user saw it, which an animation has left by now.
            let origin = event.origin.map(|origin| origin * sign).or_else(|| state.pull()).unwrap_or(0.0);
            let (drag, lead) = (state.gesture().launch_in(scope), origin - along(event.pointer.position));
            Some(Box::new(Grip { drag, lead, tracker: VelocityTracker1D::impulse() }))
        } else {
            held
        };
        let Some(mut grip) = grip else { return };
        event.pointer.samples.iter().for_each(|sample| grip.tracker.add(sample.time, along(sample.position)));
        let pull = grip.lead + along(event.pointer.position);
        grip.drag.move_to(pull);
        if matches!(event.phase, DragPhase::Start | DragPhase::Move) {
            self.is_refused.set(!grip.drag.is_active());
            *self.grip.lock() = Some(grip);
            return;
        }
        self.is_refused.set(false);
        if grip.drag.is_active() {
            catch_up(state, pull);
        }
        let velocity = if event.phase == DragPhase::End { grip.tracker.velocity_within(MAX_VELOCITY) } else { 0.0 };
        grip.drag.release_with(velocity);
    }
}

/// The browser shows the state's offset again with the answer to the last step, which the gesture's task may miss.
fn catch_up(state: &impl Movable, pull: f32) {
    let anchors = state.anchors();
    if let Some(behind) = state.pull().filter(|behind| within(&anchors, *behind) != within(&anchors, pull)) {
        state.nudge(pull - behind);
    }
}

impl PartialEq for Hand {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.grip, &other.grip)
    }
}
