//! Animating to a destination that may move on the way.

use std::ops::ControlFlow;
use std::pin::pin;
use std::sync::Arc;

use futures::future::{Either, select};

use super::model::Model;
use super::shared::Shared;
use crate::animation::{Animation, Frame, Spec, play};
use crate::gesture::GestureError;
use crate::mutator::Permit;

/// The way from the offset to where the destination is now.
#[derive(Clone, Copy)]
struct Leg {
    from: f32,
    to: f32,
    course: u64,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Shared<T> {
    /// Goes to the model's destination, under the lock. Gives how much of `fling` that consumed.
    pub(super) async fn fly(
        self: &Arc<Self>,
        permit: Permit,
        spec: &Spec<f32>,
        fling: Option<f32>,
    ) -> Result<f32, GestureError> {
        let model = &self.model;
        scopeguard::defer!(model.update(|model| model.destination = None));
        loop {
            // Listen first and read second, so that no change falls in between.
            let rerouted = pin!(self.rerouted.notified());
            let (leg, last_velocity) = model.with(|model| {
                let to = model.destination.as_ref().and_then(|value| model.anchors.position_of(value));
                (model.offset.zip(to).map(|(from, to)| Leg { from, to, course: model.course }), model.velocity)
            });
            let Some(leg) = leg.filter(|leg| leg.from != leg.to) else {
                model.update(Model::arrive);
                return Ok(0.0);
            };
            let (animation, coasts) = match fling.and_then(|velocity| self.decay_that_reaches(leg, velocity)) {
                Some(decay) => (decay, true),
                None => (Animation::with_velocity(spec, leg.from, leg.to, fling.unwrap_or(last_velocity))?, false),
            };
            if let Either::Right((Some(left), _)) =
                select(rerouted, pin!(self.follow_leg(&permit, leg, animation, coasts))).await
            {
                return Ok(fling.unwrap_or(0.0) - left);
            }
        }
    }

    fn decay_that_reaches(&self, leg: Leg, velocity: f32) -> Option<Animation<f32>> {
        let direction = (leg.to - leg.from).signum();
        let decay = Animation::decay(&self.decay, leg.from, velocity).ok()?;
        (velocity * direction > 0.0 && (decay.target() - leg.to) * direction >= 0.0).then_some(decay)
    }

    /// Gives the velocity that is left on arrival, or `None` if the course has changed.
    async fn follow_leg(
        self: &Arc<Self>,
        permit: &Permit,
        leg: Leg,
        animation: Animation<f32>,
        coasts: bool,
    ) -> Option<f32> {
        let shared = self.clone();
        let show = move |frame: Frame<f32>| {
            let (offset, velocity) = (frame.value, frame.velocity[0]);
            shared.model.update(|model| {
                if model.course != leg.course {
                    return ControlFlow::Break(None);
                }
                if frame.is_last || (coasts && (offset - leg.to) * (leg.to - leg.from).signum() >= 0.0) {
                    model.arrive();
                    return ControlFlow::Break(Some(if coasts { velocity } else { 0.0 }));
                }
                model.move_to(offset, velocity, &shared.rules);
                ControlFlow::Continue(())
            })
        };
        play(permit, animation, None, show).await.flatten()
    }
}
