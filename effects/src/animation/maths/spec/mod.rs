//! Ways to reach a target.

mod any;
mod arc;
mod custom;
mod ellipse;
mod keyframes;
mod oscillator;
mod repeat;
mod snap;
mod spring;
mod timed;
mod tween;

pub use any::Spec;
pub(super) use any::SpecCurve;
pub use arc::{ArcSpec, arc};
pub use custom::CustomSpec;
pub use ellipse::ArcMode;
pub use keyframes::{Keyframes, keyframes};
pub use repeat::{Repeatable, infinite_repeatable, repeatable};
pub use snap::{Snap, snap};
pub use spring::{Spring, spring};
pub use timed::TimedSpec;
pub use tween::{Tween, tween};
