//! What the handles of an anchored draggable share.

use dacapo_runtime::{ReadState, State};
use tokio::sync::Notify;

use super::model::Model;
use crate::Mutator;
use crate::animation::{Decay, tween};
use crate::gesture::Anchors;
use crate::gesture::part::part;
use crate::gesture::settling::{Settling, Threshold};

#[derive(Debug)]
pub(super) struct Settings<T> {
    pub(super) rules: Settling<T>,
    pub(super) decay: Decay,
}

impl<T> Default for Settings<T> {
    fn default() -> Self {
        Self { rules: Settling::new(tween(300), Threshold::fraction(0.5)), decay: Decay::default() }
    }
}

pub(super) struct Shared<T> {
    pub(super) model: State<Model<T>>,
    pub(super) rules: Settling<T>,
    pub(super) decay: Decay,
    pub(super) rerouted: Notify,
    pub(super) lock: Mutator,
    pub(super) anchors: ReadState<Anchors<T>>,
    pub(super) current: ReadState<T>,
    pub(super) settled: ReadState<T>,
    pub(super) target: ReadState<T>,
    pub(super) animating: ReadState<bool>,
    pub(super) dragging: ReadState<bool>,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Shared<T> {
    pub(super) fn new(initial: T, settings: Settings<T>) -> Self {
        let Settings { rules, decay } = settings;
        let model = State::new(Model::new(initial));
        Self {
            anchors: part(&model, |model| model.anchors.clone()),
            current: part(&model, |model| model.current.clone()),
            settled: part(&model, |model| model.settled.clone()),
            target: part(&model, |model| model.target().clone()),
            animating: part(&model, |model| model.destination.is_some()),
            dragging: part(&model, |model| model.dragging),
            rerouted: Notify::new(),
            lock: Mutator::new(),
            model,
            rules,
            decay,
        }
    }
}
