//! The rules of an anchored draggable, as changes to one value, so that no reader sees half of a change.

use crate::gesture::Anchors;
use crate::gesture::anchors::Anchor;
use crate::gesture::number::consumed;
use crate::gesture::settling::Settling;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Model<T> {
    pub(super) anchors: Anchors<T>,
    /// `None` until the first anchors.
    pub(super) offset: Option<f32>,
    pub(super) current: T,
    pub(super) settled: T,
    pub(super) velocity: f32,
    pub(super) dragging: bool,
    pub(super) destination: Option<T>,
    /// Counts changes of course, so that a frame of the old one can tell that it is late.
    pub(super) course: u64,
}

impl<T: Clone + PartialEq> Model<T> {
    pub(super) fn new(initial: T) -> Self {
        Self {
            anchors: Anchors::default(),
            offset: None,
            current: initial.clone(),
            settled: initial,
            velocity: 0.0,
            dragging: false,
            destination: None,
            course: 0,
        }
    }

    /// The lowest anchor, while there is no offset.
    fn nearest(&self) -> Option<&Anchor<T>> {
        Some(self.anchors.prefer(&self.current, self.anchors.nearest(self.offset.unwrap_or(f32::MIN))?))
    }

    pub(super) fn target(&self) -> &T {
        self.destination.as_ref().or_else(|| Some(&self.nearest()?.0)).unwrap_or(&self.current)
    }

    pub(super) fn drag_by(&mut self, delta: f32, rules: &Settling<T>) -> f32 {
        let Some(old) = self.offset.filter(|_| !self.anchors.is_empty()) else { return 0.0 };
        let new = self.anchors.clamp(old + delta);
        self.move_to(new, 0.0, rules);
        consumed(delta, old, new)
    }

    pub(super) fn move_to(&mut self, offset: f32, velocity: f32, rules: &Settling<T>) {
        let forward = self.offset.replace(offset).is_none_or(|old| offset >= old);
        self.velocity = velocity;
        let Some((lower, upper)) = self.anchors.around(offset) else { return };
        let next = match self.anchors.position_of(&self.current) {
            Some(home) if offset == home || (offset - home).abs() < (upper.1 - lower.1) / 2.0 => None,
            Some(_) => Some(if forward { upper } else { lower }),
            None => self.anchors.nearest(offset),
        };
        if let Some((value, _)) = next.filter(|(value, _)| *value != self.current && (rules.confirm)(value)) {
            self.current = value.clone();
        }
    }

    pub(super) fn release(&mut self, rules: &Settling<T>) {
        let Some(anchor) = self.offset.and_then(|offset| self.anchors.touching(offset)) else { return };
        let (value, _) = self.anchors.prefer(&self.current, anchor);
        if (rules.confirm)(value) {
            self.settled = value.clone();
            self.current = self.settled.clone();
        }
    }

    /// Where a release at `velocity` should end.
    pub(super) fn choose(&self, velocity: f32, rules: &Settling<T>) -> Option<T> {
        let offset = self.offset?;
        let (lower, upper) = self.anchors.around(offset)?;
        let home = self.anchors.find(&self.current);
        let choice = match home {
            Some(home) if home.1 == offset => home,
            _ if velocity != 0.0 && velocity.abs() >= rules.velocity_threshold => {
                if velocity > 0.0 {
                    upper
                } else {
                    lower
                }
            }
            Some(home) => {
                let next = if offset > home.1 { upper } else { lower };
                if (offset - home.1).abs() > rules.threshold.between(home.1, next.1) { next } else { home }
            }
            None => self.anchors.nearest(offset)?,
        };
        Some(home.filter(|_| !(rules.confirm)(&choice.0)).unwrap_or(choice).0.clone())
    }

    pub(super) fn rest_on(&mut self, value: T) {
        if let Some(position) = self.anchors.position_of(&value) {
            (self.offset, self.velocity) = (Some(position), 0.0);
        }
        (self.current, self.settled) = (value.clone(), value);
    }

    pub(super) fn arrive(&mut self) {
        if let Some(destination) = self.destination.take() {
            self.velocity = 0.0;
            self.rest_on(destination);
        }
    }

    /// Returns whether a call in flight has to change course.
    pub(super) fn set_anchors(&mut self, anchors: Anchors<T>, target: Option<T>) -> bool {
        if anchors == self.anchors {
            return false;
        }
        self.anchors = anchors;
        let kept = self.destination.as_ref().or(self.offset.is_none().then_some(&self.current));
        let target = target.unwrap_or_else(|| {
            let anchor = kept.and_then(|value| self.anchors.find(value)).or_else(|| self.nearest());
            anchor.map_or(self.target(), |anchor| &anchor.0).clone()
        });
        if self.destination.is_some() {
            self.destination = Some(target);
            self.course += 1;
        } else if !self.dragging || self.offset.is_none() {
            self.rest_on(target);
            self.offset = self.offset.or(self.anchors.min_position());
        }
        self.destination.is_some()
    }
}
