//! [`update_transition`].

use std::fmt;
use std::sync::Arc;

use dacapo_runtime::{Cx, Policy, ReadState, State, remember, remember_keyed, transaction, untracked};

use super::ensemble::{Activity, Ensemble, Origin};
use crate::animation::maths::{Animation, AnimationValue, Spec};
use crate::handle::handle;

/// Remembers a [`Transition`] that starts in the first `target`, and heads for each new one.
///
/// Its values are declared with [`Transition::animate`]. They start together, and it runs until all have arrived.
///
/// A frame writes them one by one. In their own composition they are always in step, but a reader on another thread may
/// find them a frame apart. Numbers that must agree there belong in one value, such as a
/// [`Rect`](crate::animation::Rect).
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn card(cx: &mut Cx, open: bool) {
///     let transition = update_transition(cx, open);
///     let height = transition.animate(cx, |&open| if open { 240 } else { 48 }).get();
///     let shadow = transition
///         .animate(cx, |&open| if open { 8.0 } else { 1.0 })
///         .with_each(|_, &open| tween(if open { 300 } else { 100 }))
///         .get();
///     println!("{height} {shadow}");
/// }
/// ```
#[track_caller]
pub fn update_transition<S: Clone + PartialEq + Send + Sync + 'static>(cx: &mut Cx, target: S) -> Transition<S> {
    transition_from(cx, None, target)
}

/// With an `initial` state, the first run already sets off from it.
#[track_caller]
pub(super) fn transition_from<S>(cx: &mut Cx, initial: Option<S>, target: S) -> Transition<S>
where
    S: Clone + PartialEq + Send + Sync + 'static,
{
    let transition = remember(cx, || Transition::at(initial.unwrap_or_else(|| target.clone())));
    transition.head_for(target);
    let shared = transition.0.clone();
    transition.0.ensemble.drive(cx, "update_transition", move |activity| shared.note(activity));
    transition
}

/// A change from one state to another, made by [`update_transition`].
///
/// It is a handle: clones are equal. What it reports is observable, and does not change on each frame.
pub struct Transition<S>(Arc<Shared<S>>);

handle!(Transition<S>);

struct Shared<S> {
    ensemble: Arc<Ensemble>,
    segment: State<Segment<S>>,
    current: State<S>,
    is_running: State<bool>,
}

#[derive(Clone)]
struct Segment<S> {
    /// Counts the changes of target.
    number: u64,
    from: S,
    to: S,
}

impl<S: Clone + PartialEq + Send + Sync + 'static> Transition<S> {
    fn at(state: S) -> Self {
        let segment = Segment { number: 0, from: state.clone(), to: state.clone() };
        Self(Arc::new(Shared {
            ensemble: Ensemble::new(),
            segment: State::with_policy(segment, Policy::never_equal()),
            current: State::new(state),
            is_running: State::new(false),
        }))
    }

    fn head_for(&self, target: S) {
        let Shared { ensemble, segment, current, .. } = &*self.0;
        let differs = |old: &Segment<S>| (!Policy::default().equal(&old.to, &target)).then(|| old.clone());
        let Some(old) = untracked(|| segment.with(differs)) else { return };
        transaction(|| {
            segment.set(Segment { number: old.number + 1, from: old.to.clone(), to: target.clone() });
            current.set(old.to.clone());
        });
        ensemble.wake();
    }

    /// The state that it is leaving, which is the previous target. Once all values have arrived, it is the target.
    pub fn current(&self) -> S {
        self.0.current.get()
    }

    /// The state that it is heading for, or is in.
    pub fn target(&self) -> S {
        self.0.segment.with(|segment| segment.to.clone())
    }

    /// True from the frame after a change until all values have arrived.
    pub fn is_running(&self) -> bool {
        self.0.is_running.get()
    }

    /// Declares a value that is `value_in(state)` in each state, for as long as this call is in the composition.
    ///
    /// On each new target it starts anew from its value and velocity. It does so too if `value_in` gives a new answer
    /// for the same target. If it was still moving and its spec is not a spring, it uses [`Spec::default`] instead,
    /// which turns without a jolt. A value that joins on the way starts from its value in the [current](Self::current)
    /// state.
    ///
    /// A value that is not finite, or a spec that is out of range, fails the nearest boundary with a
    /// [`SpecError`](crate::animation::SpecError).
    pub fn animate<'a, T: AnimationValue>(
        &'a self,
        cx: &'a mut Cx,
        value_in: impl Fn(&S) -> T,
    ) -> TransitionValue<'a, S, T> {
        let (number, target) = self.0.segment.with(|segment| (segment.number, value_in(&segment.to)));
        let (initial, is_under_way) = untracked(|| {
            let current = self.current();
            (value_in(&current), self.0.segment.with(|segment| !Policy::default().equal(&segment.to, &current)))
        });
        TransitionValue { transition: self, cx, number, initial, target, is_under_way, spec: Spec::default() }
    }
}

impl<S: Clone + Send + Sync + 'static> Shared<S> {
    fn note(&self, activity: Activity) {
        if activity != Activity::Finished {
            return self.is_running.set(true);
        }
        transaction(|| {
            self.current.set(self.segment.with(|segment| segment.to.clone()));
            self.is_running.set(false);
        });
    }
}

/// The call made by [`Transition::animate`]. End it with [`get`](Self::get) or [`state`](Self::state).
#[must_use = "nothing is animated until `get` or `state` is called"]
pub struct TransitionValue<'a, S, T> {
    transition: &'a Transition<S>,
    cx: &'a mut Cx,
    number: u64,
    initial: T,
    target: T,
    is_under_way: bool,
    spec: Spec<T>,
}

impl<S: Clone + PartialEq + Send + Sync + 'static, T: AnimationValue> TransitionValue<'_, S, T> {
    /// Sets the spec for every change. The default is [`Spec::default`].
    pub fn with(self, spec: impl Into<Spec<T>>) -> Self {
        Self { spec: spec.into(), ..self }
    }

    /// Chooses the spec for each change, from the previous target and the new one. Before the first, the two are equal.
    pub fn with_each<I: Into<Spec<T>>>(self, spec_for: impl FnOnce(&S, &S) -> I) -> Self {
        let spec = self.transition.0.segment.with(|segment| spec_for(&segment.from, &segment.to));
        self.with(spec)
    }

    /// The value now. The calling composable runs again on each frame that moves it.
    #[track_caller]
    pub fn get(self) -> T {
        self.state().get()
    }

    /// The value as a state, so that only those who read it run again.
    #[track_caller]
    pub fn state(self) -> ReadState<T> {
        let Self { transition, cx, number, initial, target, is_under_way, spec } = self;
        let ensemble = &transition.0.ensemble;
        let mut is_new = false;
        let member = remember_keyed(cx, transition, |_| {
            is_new = true;
            ensemble.join(initial)
        });
        let start = |(_, _, target)| {
            let animation = match member.velocity() {
                None => Animation::new(spec, member.value(), target),
                Some(velocity) => {
                    let spec = if spec.is_spring() { spec } else { Spec::default() };
                    Animation::with_velocity(spec, member.value(), target, velocity)
                }
            };
            animation.map(|animation| {
                if is_under_way || !is_new {
                    member.start(ensemble, animation, Origin::Clock);
                }
            })
        };
        if let Err(error) = remember_keyed(cx, (transition, number, &target), start) {
            cx.fail(error);
        }
        member.state()
    }
}

impl<S, T: fmt::Debug> fmt::Debug for TransitionValue<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransitionValue")
            .field("target", &self.target)
            .field("spec", &self.spec)
            .finish_non_exhaustive()
    }
}

impl<S: Clone + PartialEq + Send + Sync + fmt::Debug + 'static> fmt::Debug for Transition<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (current, target, is_running) = untracked(|| (self.current(), self.target(), self.is_running()));
        f.debug_struct("Transition")
            .field("current", &current)
            .field("target", &target)
            .field("is_running", &is_running)
            .finish()
    }
}
