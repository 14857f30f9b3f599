//! Keeping a [`ScrollState`] and a real element at the same position.
//!
//! The browser moves first and reports; the state follows through its lock, like any other call. Whenever the state
//! is then not where the browser is, the browser is told.

use std::mem::take;
use std::sync::Arc;
use std::time::Duration;

use dacapo_effects::animation::Offset;
use dacapo_effects::gesture::{Axis, DragScope, NestedScroll, ScrollSource, ScrollState, ScrollableState};
use dacapo_effects::{Priority, launched_effect};
use dacapo_runtime::{Cx, EffectError, State, composable, remember};
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::timeout;

use crate::events::{self, Scroll, ScrollReport};
use crate::{Element, RIGHT_TO_LEFT, dom_side_effect};

/// A scroll counts as in progress until the browser has been quiet for this long.
const QUIET: Duration = Duration::from_millis(150);

pub(super) fn bind_scroll<'a>(mut element: Element<'a>, state: &ScrollState, axis: Axis) -> Element<'a> {
    let cx = element.cx();
    let line = Line { axis, reversed: axis == Axis::Horizontal && RIGHT_TO_LEFT.get(cx) };
    let (binding, parents) = (remember(cx, Binding::default), NestedScroll::current(cx));
    launched_effect(cx, (&binding, state, &parents, &line), async |(binding, state, parents, line)| {
        binding.follow_user(&state, &parents, line).await
    });
    tell_browser(cx, &binding, state, line);
    element.on(events::scroll_report(), (&binding, state, &line), |(binding, state, line), report| {
        binding.hear(&state, line, report);
    })
}

/// Runs by itself, so that scrolling does not recompose the content. Its command goes in the patch of the same pass.
#[composable]
fn tell_browser(cx: &mut Cx, binding: &Binding, state: &ScrollState, line: Line) {
    binding.0.revision.get();
    dom_side_effect(cx, (binding, state.value()), move |element, (binding, value)| {
        if binding.0.ledger.lock().must_tell(value) {
            element.scroll_to(line.offset(value));
        }
    });
}

#[derive(Clone, Copy, PartialEq)]
struct Line {
    axis: Axis,
    reversed: bool,
}

impl Line {
    fn along(self, offset: Offset) -> f32 {
        if self.reversed { -offset.x } else { self.axis.of(offset) }
    }

    fn offset(self, value: i32) -> Offset {
        self.axis.offset(if self.reversed { -value } else { value } as f32)
    }

    fn measure(self, state: &ScrollState, scroll: &Scroll) {
        let [content, viewport] =
            [scroll.content, scroll.viewport].map(|size| self.axis.of(Offset::new(size.width, size.height)) as i32);
        state.set_sizes(content, viewport);
    }
}

#[derive(Clone)]
struct Binding(Arc<Shared>);

struct Shared {
    ledger: Mutex<Ledger>,
    /// Changes with the ledger, when the browser may have to be told.
    revision: State<u64>,
    user_moved: Notify,
}

#[derive(Default)]
struct Ledger {
    sizes: Option<Scroll>,
    /// Where the browser is, or has been told to go.
    shown: i32,
    /// How far the user has scrolled to get there, until the state has taken that.
    moved: Option<f32>,
    /// A command may have been waiting to be sent when the user's scroll arrived. The browser would obey it.
    has_told: bool,
    must_confirm: bool,
}

impl Ledger {
    fn must_tell(&mut self, value: i32) -> bool {
        if self.moved.is_some() {
            return false;
        }
        let differs = std::mem::replace(&mut self.shown, value) != value;
        self.has_told |= differs;
        take(&mut self.must_confirm) || differs
    }
}

impl Binding {
    fn hear(&self, state: &ScrollState, line: Line, ScrollReport { scroll, moved, .. }: ScrollReport) {
        // An element that is not displayed measures as empty, which would cost it its position.
        if scroll.viewport.width == 0.0 && scroll.viewport.height == 0.0 {
            return;
        }
        line.measure(state, &scroll);
        let mut ledger = self.0.ledger.lock();
        ledger.shown = line.along(scroll.offset).max(0.0).round() as i32;
        ledger.sizes = Some(scroll);
        if let Some(moved) = moved {
            *ledger.moved.get_or_insert(0.0) += line.along(moved);
            ledger.must_confirm |= take(&mut ledger.has_told);
            self.0.user_moved.notify_one();
        } else {
            self.revise();
        }
    }

    async fn follow_user(&self, state: &ScrollState, parents: &NestedScroll, line: Line) -> Result<(), EffectError> {
        // For a state that has replaced another: the browser does not report again.
        let sizes = self.0.ledger.lock().sizes.clone();
        sizes.iter().for_each(|sizes| line.measure(state, sizes));
        loop {
            while self.0.ledger.lock().moved.is_none() {
                self.0.user_moved.notified().await;
            }
            if state.stop_scroll().priority(Priority::UserInput).await.is_err() {
                // The state may not be moved, so the browser is sent back.
                self.0.ledger.lock().moved = None;
                self.revise();
                continue;
            }
            // At the default priority, as a fling is: a call that comes just after the last report must not be refused.
            let burst = state.scroll(async |scope| {
                self.take_move(&scope, state, parents, line);
                while timeout(QUIET, self.0.user_moved.notified()).await.is_ok() {
                    self.take_move(&scope, state, parents, line);
                }
            });
            let _may_be_interrupted = burst.await;
        }
    }

    fn take_move(&self, scope: &DragScope, state: &ScrollState, parents: &NestedScroll, Line { axis, .. }: Line) {
        let mut ledger = self.0.ledger.lock();
        let (Some(moved), shown) = (ledger.moved.take(), ledger.shown) else { return };
        drop(ledger);
        parents.scroll(axis.offset(moved), ScrollSource::UserInput, |left| {
            // From the browser's position, since an animation may have been ahead of what the user saw.
            scope.drag_by((shown - state.value()) as f32 - (moved - axis.of(left)));
            left
        });
        self.revise();
    }

    fn revise(&self) {
        self.0.revision.update(|revision| *revision += 1);
    }
}

impl Default for Binding {
    fn default() -> Self {
        Self(Arc::new(Shared { ledger: Mutex::default(), revision: State::new(0), user_moved: Notify::new() }))
    }
}

impl PartialEq for Binding {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
