//! Animating to an anchor, and what that leaves as the current value.

use std::ops::ControlFlow;

use super::model::Model;
use super::shared::Shared;
use crate::animation::{Animation, Frame, Spec, play};
use crate::gesture::GestureError;
use crate::gesture::anchors::Anchor;
use crate::mutator::Permit;

/// What becomes of the current value when an animation ends, however it ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Landing {
    /// It becomes the anchor that the position touches, if any.
    WhereItStops,
    Unchanged,
    /// It becomes the destination, and the ends do not hold on the way.
    Reanchored,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Shared<T> {
    /// Animates from rest, under the lock.
    pub(super) async fn fly(
        &self,
        permit: Permit,
        to: Anchor<T>,
        spec: &Spec<f32>,
        landing: Landing,
    ) -> Result<(), GestureError> {
        let model = &self.model;
        let (from, anchors) = model.with(|model| (model.position.unwrap_or(to.1), model.anchors.clone()));
        let animation = Animation::new(spec, from, to.1)?;
        model.update(|model| (model.destination, model.unbounded) = (Some(to), landing == Landing::Reanchored));

        // It ends against the anchors it started with, also when new ones interrupt it.
        let land = move |model: &mut Model<T>| {
            let Some(destination) = model.destination.take() else { return };
            model.stranded = std::mem::take(&mut model.unbounded);
            let reached = match (landing, model.position.and_then(|position| anchors.touching(position))) {
                (Landing::Reanchored, _) => destination.0,
                (Landing::WhereItStops, Some(touched)) if touched.1 == destination.1 => destination.0,
                (Landing::WhereItStops, Some(touched)) if anchors.position_of(&model.current) != Some(touched.1) => {
                    touched.0.clone()
                }
                _ => return,
            };
            model.current = reached;
        };
        let (moved, arrive) = (model.clone(), land.clone());
        scopeguard::defer!(model.update(&land));
        let show = move |frame: Frame<f32>| {
            moved.update(|model| {
                model.move_to(frame.value);
                if frame.is_last {
                    arrive(model);
                    // The anchors may have moved under a call that outranked the one which brought them.
                    if let Some(anchor) = model.anchors.find(&model.current).or(model.anchors.nearest(frame.value)) {
                        model.rest_on(anchor.clone());
                    }
                }
            });
            ControlFlow::<()>::Continue(())
        };
        play(&permit, animation, None, show).await;
        Ok(())
    }
}
