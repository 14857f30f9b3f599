//! The rules of a swipeable, as changes to one value, so that no reader sees half of a change.

use super::Resistance;
use crate::gesture::Anchors;
use crate::gesture::anchors::{Anchor, share};
use crate::gesture::number::{consumed, saturate};
use crate::gesture::settling::Settling;

/// An offset this near to an anchor is on it.
const SLACK: f32 = 0.001;

/// Where a [`SwipeableState`](super::SwipeableState) is between two anchors.
///
/// On an anchor, past an end or without anchors, `from` and `to` are the same and the fraction is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SwipeProgress<T> {
    /// The value that it is moving away from.
    pub from: T,
    /// The value that it is moving towards.
    pub to: T,
    /// The share of the way that is covered, in 0..=1.
    pub fraction: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Model<T> {
    pub(super) anchors: Anchors<T>,
    pub(super) resistance: Resistance,
    /// Where it would be with no ends. `None` until the first anchors.
    pub(super) position: Option<f32>,
    /// This and the overflow follow the position as of its last move, so that new anchors alone make nothing jump.
    pub(super) offset: Option<f32>,
    pub(super) overflow: f32,
    pub(super) current: T,
    pub(super) dragging: bool,
    pub(super) destination: Option<Anchor<T>>,
    /// On the way to new anchors, whose ends it may start outside of.
    pub(super) unbounded: bool,
    /// It was stopped on the way to new anchors and has not moved since, so it belongs on the current value.
    pub(super) stranded: bool,
}

impl<T: Clone + PartialEq> Model<T> {
    pub(super) fn new(current: T, resistance: Resistance) -> Self {
        Self {
            anchors: Anchors::default(),
            resistance,
            position: None,
            offset: None,
            overflow: 0.0,
            current,
            dragging: false,
            destination: None,
            unbounded: false,
            stranded: false,
        }
    }

    fn clamp(&self, position: f32) -> f32 {
        if self.unbounded { position } else { self.anchors.clamp(position) }
    }

    pub(super) fn move_to(&mut self, position: f32) {
        let range = self.anchors.max_position().zip(self.anchors.min_position()).map_or(0.0, |(max, min)| max - min);
        let within = self.clamp(position);
        self.position = Some(position);
        self.stranded = false;
        self.overflow = saturate(position - within);
        self.offset = Some(saturate(within + self.resistance.give(self.overflow, saturate(range))));
    }

    pub(super) fn rest_on(&mut self, (value, position): Anchor<T>) {
        self.current = value;
        self.move_to(position);
    }

    pub(super) fn direction(&self) -> f32 {
        match self.offset.zip(self.anchors.position_of(&self.current)) {
            Some((offset, home)) if offset != home => (offset - home).signum(),
            _ => 0.0,
        }
    }

    /// The offset, and the anchors below and above it.
    fn neighbours(&self) -> Option<(f32, &Anchor<T>, &Anchor<T>)> {
        let offset = self.offset?;
        let on = self.anchors.nearest(offset).filter(|anchor| (anchor.1 - offset).abs() <= SLACK);
        let (lower, upper) = on.zip(on).or_else(|| self.anchors.around(offset))?;
        Some((offset, self.anchors.prefer(&self.current, lower), self.anchors.prefer(&self.current, upper)))
    }

    pub(super) fn progress(&self) -> SwipeProgress<T> {
        let Some((offset, lower, upper)) = self.neighbours() else {
            return SwipeProgress { from: self.current.clone(), to: self.current.clone(), fraction: 1.0 };
        };
        let (from, to) = if self.direction() > 0.0 { (lower, upper) } else { (upper, lower) };
        SwipeProgress { from: from.0.clone(), to: to.0.clone(), fraction: share(offset, from.1, to.1) }
    }

    /// Where a release at `velocity` should end, before any veto.
    pub(super) fn choose(&self, velocity: f32, rules: &Settling<T>) -> Option<&Anchor<T>> {
        let (offset, lower, upper) = self.neighbours()?;
        let (from, to, sign) = if self.direction() >= 0.0 { (lower, upper, 1.0) } else { (upper, lower, -1.0) };
        let is_flick = velocity != 0.0 && velocity * sign >= rules.velocity_threshold;
        Some(if is_flick || (offset - from.1) * sign >= rules.threshold.between(from.1, to.1) { to } else { from })
    }

    pub(super) fn target(&self, rules: &Settling<T>) -> &T {
        self.destination.as_ref().or_else(|| self.choose(0.0, rules)).map_or(&self.current, |anchor| &anchor.0)
    }

    pub(super) fn drag_by(&mut self, delta: f32) -> f32 {
        let Some(position) = self.position.filter(|_| !self.anchors.is_empty()) else { return 0.0 };
        self.move_to(saturate(position + delta));
        delta
    }

    pub(super) fn drag_within_ends(&mut self, delta: f32) -> f32 {
        let Some(old) = self.position.filter(|_| !self.anchors.is_empty()) else { return 0.0 };
        let new = saturate(self.clamp(old + delta));
        self.move_to(new);
        consumed(delta, old, new)
    }

    /// Returns the anchor to animate to, if it has to.
    pub(super) fn set_anchors(&mut self, anchors: Anchors<T>) -> Option<Anchor<T>> {
        if anchors == self.anchors {
            return None;
        }
        let aim = self.neighbours().map(|(offset, lower, _)| match &self.destination {
            Some((value, position)) => (Some(value), *position),
            None if self.stranded => (Some(&self.current), offset),
            None => ((lower.1 == offset).then_some(&lower.0), offset),
        });
        let (value, position) = aim.unwrap_or((Some(&self.current), f32::MIN));
        let anchor = value.and_then(|value| anchors.find(value)).or_else(|| anchors.nearest(position)).cloned();
        let is_first = std::mem::replace(&mut self.anchors, anchors).is_empty();
        if is_first {
            self.rest_on(anchor?);
            return None;
        }
        anchor.filter(|_| !self.dragging)
    }
}
