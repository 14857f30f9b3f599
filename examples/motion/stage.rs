//! What moves, and a composable that turns it into a [`Scene`].

use std::collections::VecDeque;
use std::ops::ControlFlow;

use dacapo::animation::exponential_decay;
use dacapo::gesture::{AnchoredDraggableState, Anchors};
use dacapo::prelude::*;

/// In pairs: springs, tweens and decays.
pub(crate) const LANES: [&str; 6] = ["bouncy", "smooth", "ease", "bounce", "icy", "rough"];
/// How many frames the plots show.
pub(crate) const HISTORY: usize = 150;
/// The sheet moves in pixels, which the default thresholds suit. This is about the height of a row.
pub(crate) const ROW: f32 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    Peek,
    Half,
    Full,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Stage {
    pub(crate) scope: Scope,
    /// The terminal's columns and rows.
    pub(crate) size: State<(u16, u16)>,
    pub(crate) target: State<f32>,
    /// Its offset is its height.
    pub(crate) sheet: AnchoredDraggableState<Stop>,
    lanes: [Animatable<f32>; LANES.len()],
}

/// All that one frame shows.
#[derive(Clone, PartialEq)]
pub(crate) struct Scene {
    pub(crate) stage: Stage,
    pub(crate) size: (u16, u16),
    pub(crate) target: f32,
    pub(crate) history: VecDeque<[f32; LANES.len()]>,
    pub(crate) sheet_rows: u16,
    pub(crate) sheet_stop: Stop,
    pub(crate) sheet_held: bool,
}

impl Stage {
    /// Each call interrupts the one before it, and a spring carries on with the velocity that it had.
    pub(crate) fn retarget(&self, target: f32) {
        let target = target.clamp(0.0, 100.0);
        self.target.set(target);
        let [bouncy, smooth, ease, bounce, icy, rough] = &self.lanes;
        self.launch(bouncy.animate_to(target).with(spring().stiffness(120.0).damping(0.35)));
        self.launch(smooth.animate_to(target).with(spring().stiffness(50.0)));
        self.launch(ease.animate_to(target).with(tween(900)));
        self.launch(bounce.animate_to(target).with(tween(1400).easing(Easing::EASE_OUT_BOUNCE)));
        for (lane, friction) in [(icy, 0.8), (rough, 2.5)] {
            // A decay has no target, so throw it just hard enough to coast there.
            let velocity = (target - lane.value()) * 4.2 * friction;
            self.launch(lane.animate_decay(velocity).with(exponential_decay().friction(friction).threshold(1.0)));
        }
    }

    pub(crate) fn launch<R, E>(&self, call: impl IntoFuture<Output = Result<R, E>, IntoFuture: Send + 'static>)
    where
        EffectError: From<E>,
    {
        let call = call.into_future();
        // An interruption ends the task quietly.
        self.scope.launch(async { Ok(call.await.map(drop)?) });
    }
}

#[composable]
pub(crate) fn scene(cx: &mut Cx) -> Scene {
    let scope = remember_coroutine_scope(cx);
    let stage = remember(cx, || Stage {
        scope,
        size: State::default(),
        target: State::default(),
        sheet: AnchoredDraggableState::new(Stop::Peek),
        lanes: LANES.map(|_| Animatable::new(0.0)),
    });
    let (size, sheet) = (stage.size.get(), &stage.sheet);

    launched_effect(cx, (sheet, size.1), async |(sheet, rows)| {
        let stops = [(Stop::Peek, 3), (Stop::Half, rows / 2), (Stop::Full, rows.saturating_sub(2))];
        let anchors = Anchors::new(stops.map(|(stop, rows)| (stop, f32::from(rows.max(3)) * ROW)))?;
        sheet.update_anchors_to(anchors, sheet.target_value());
        Ok(())
    });

    // Recording stops with the motion, and then no frames are made at all.
    let history = remember_state(cx, || VecDeque::from([[0.0; LANES.len()]]));
    if stage.lanes.iter().any(Animatable::is_running) {
        launched_effect(cx, (&stage.lanes, &history), async |(lanes, history)| {
            each_frame(move |_| {
                history.update(|history| {
                    history.drain(..history.len().saturating_sub(HISTORY - 1));
                    history.push_back(lanes.each_ref().map(Animatable::value));
                });
                ControlFlow::Continue(())
            })
            .await
        });
    }

    Scene {
        size,
        target: stage.target.get(),
        history: history.get(),
        sheet_rows: (sheet.offset().unwrap_or(0.0) / ROW).round() as u16,
        sheet_stop: sheet.target_value(),
        sheet_held: sheet.is_dragging(),
        stage,
    }
}
