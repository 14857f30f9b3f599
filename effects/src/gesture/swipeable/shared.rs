//! What the handles of a swipeable share.

use std::sync::Arc;

use dacapo_runtime::{ReadState, State};

use super::model::Model;
use super::resistance::Resistance;
use crate::Mutator;
use crate::animation::spring;
use crate::gesture::Anchors;
use crate::gesture::part::part;
use crate::gesture::settling::{Settling, Threshold};

#[derive(Debug)]
pub(super) struct Settings<T> {
    pub(super) rules: Settling<T>,
    pub(super) resistance: Resistance,
}

impl<T> Default for Settings<T> {
    fn default() -> Self {
        Self { rules: Settling::new(spring(), Threshold::fixed(56.0)), resistance: Resistance::new() }
    }
}

pub(super) struct Shared<T> {
    pub(super) model: State<Model<T>>,
    pub(super) rules: Arc<Settling<T>>,
    pub(super) lock: Mutator,
    pub(super) anchors: ReadState<Anchors<T>>,
    pub(super) current: ReadState<T>,
    pub(super) target: ReadState<T>,
    pub(super) direction: ReadState<f32>,
    pub(super) animating: ReadState<bool>,
    pub(super) dragging: ReadState<bool>,
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Shared<T> {
    pub(super) fn new(initial: T, settings: Settings<T>) -> Self {
        let Settings { rules, resistance } = settings;
        let (model, rules) = (State::new(Model::new(initial, resistance)), Arc::new(rules));
        Self {
            rules: rules.clone(),
            lock: Mutator::new(),
            anchors: part(&model, |model| model.anchors.clone()),
            current: part(&model, |model| model.current.clone()),
            target: part(&model, move |model| model.target(&rules).clone()),
            direction: part(&model, Model::direction),
            animating: part(&model, |model| model.destination.is_some()),
            dragging: part(&model, |model| model.dragging),
            model,
        }
    }
}
