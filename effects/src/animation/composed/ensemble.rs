//! Values that move on one clock: what the two kinds of transition share.
//!
//! Passes start the members' animations, and one effect steps them all. Lock order: the roll, then a member's course.

use std::sync::{Arc, Weak};
use std::time::Duration;

use dacapo_runtime::{Cx, ReadState, State, named_effect, untracked};
use parking_lot::Mutex;

use crate::animation::frames::{Next, Playhead, Tick, each_tick};
use crate::animation::maths::{Animation, AnimationValue, Vector, made_finite};

/// In rising order of what it asks of the clock.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Activity {
    Finished,
    Resting,
    Moving,
}

pub(super) struct Ensemble {
    roll: Mutex<Roll>,
    /// The effect's key, which is raised to start it again.
    launches: State<u64>,
}

struct Roll {
    members: Vec<Weak<dyn Step>>,
    /// Whether anything has ever asked for frames.
    is_wanted: bool,
    /// Whether the effect is getting frames, or is about to start.
    is_awake: bool,
}

impl Ensemble {
    pub(super) fn new() -> Arc<Self> {
        let roll = Roll { members: Vec::new(), is_wanted: false, is_awake: true };
        Arc::new(Self { roll: Mutex::new(roll), launches: State::new(0) })
    }

    /// Keeps the effect that steps the members in the composition. It calls `after_frame` when it has stepped them.
    #[track_caller]
    pub(super) fn drive(
        self: &Arc<Self>,
        cx: &mut Cx,
        name: &'static str,
        mut after_frame: impl FnMut(Activity) + Send + 'static,
    ) {
        let ensemble = self.clone();
        named_effect(cx, name, self.launches.get(), async move |_| {
            if ensemble.stays_awake() {
                each_tick(None, move |tick| {
                    let activity = ensemble.step(tick);
                    after_frame(activity);
                    match activity {
                        Activity::Finished => Next::End(()),
                        Activity::Resting => Next::Rest,
                        Activity::Moving => Next::Frame,
                    }
                })
                .await;
            }
            Ok(())
        });
    }

    /// Sees to it that frames come.
    pub(super) fn wake(&self) {
        let mut roll = self.roll.lock();
        roll.is_wanted = true;
        if !std::mem::replace(&mut roll.is_awake, true) {
            drop(roll);
            self.launches.update(|launches| *launches += 1);
        }
    }

    /// A new member at rest on `value`. It belongs until it is dropped.
    pub(super) fn join<T: AnimationValue>(&self, value: T) -> Arc<Member<T>> {
        let member = Arc::new(Member { value: State::new(made_finite(value)), course: Mutex::new(None) });
        let members = &mut self.roll.lock().members;
        // No frame may come to clear away those that have left.
        if members.len() == members.capacity() {
            members.retain(|member| member.strong_count() > 0);
            members.reserve(members.len());
        }
        members.push(Arc::<Member<T>>::downgrade(&member));
        member
    }

    fn stays_awake(&self) -> bool {
        let mut roll = self.roll.lock();
        roll.is_awake = roll.is_wanted;
        roll.is_awake
    }

    fn step(&self, tick: Tick) -> Activity {
        let mut roll = self.roll.lock();
        let activities = roll.members.iter().filter_map(Weak::upgrade).map(|member| member.step(tick));
        let activity = activities.max().unwrap_or(Activity::Finished);
        roll.is_awake = activity == Activity::Moving;
        activity
    }
}

pub(super) struct Member<T> {
    value: State<T>,
    /// Empty at rest.
    course: Mutex<Option<Course<T>>>,
}

struct Course<T> {
    playhead: Playhead<T>,
    velocity: Vector,
    waits_for_frame: bool,
}

/// Which frame is an animation's play time 0.
#[derive(PartialEq)]
pub(super) enum Origin {
    /// The latest if the clock is running, and otherwise the next.
    Clock,
    NextFrame,
}

impl<T: AnimationValue> Member<T> {
    pub(super) fn state(&self) -> ReadState<T> {
        self.value.read_only()
    }

    pub(super) fn value(&self) -> T {
        untracked(|| self.value.get())
    }

    /// `None` at rest.
    pub(super) fn velocity(&self) -> Option<Vector> {
        self.course.lock().as_ref().map(|course| course.velocity)
    }

    pub(super) fn start(&self, ensemble: &Ensemble, animation: Animation<T>, origin: Origin) {
        let (velocity, waits_for_frame) = (animation.initial_velocity(), origin == Origin::NextFrame);
        *self.course.lock() = Some(Course { playhead: Playhead::new(animation), velocity, waits_for_frame });
        ensemble.wake();
    }
}

trait Step: Send + Sync {
    fn step(&self, tick: Tick) -> Activity;
}

impl<T: AnimationValue> Step for Member<T> {
    fn step(&self, mut tick: Tick) -> Activity {
        let mut slot = self.course.lock();
        let Some(course) = &mut *slot else { return Activity::Finished };
        if std::mem::take(&mut course.waits_for_frame) {
            tick.step = tick.step.map(|_| Duration::ZERO);
        }
        let frame = course.playhead.advance(tick);
        course.velocity = frame.velocity;
        self.value.set(frame.value);
        if frame.is_last {
            *slot = None;
            Activity::Finished
        } else if frame.is_resting {
            Activity::Resting
        } else {
            Activity::Moving
        }
    }
}
