//! [`remember_animatable`].

use dacapo_runtime::{Cx, remember};

use crate::animation::frames::Animatable;
use crate::animation::maths::AnimationValue;

/// Remembers an [`Animatable`] that starts at `initial`. Only the first run's value counts.
///
/// ```
/// # use dacapo::prelude::*;
/// #[composable]
/// fn toast(cx: &mut Cx) {
///     let alpha = remember_animatable(cx, 0.0);
///     launched_effect(cx, &alpha, async |alpha| {
///         alpha.animate_to(1.0).await?;
///         alpha.animate_to(0.0).with(tween(300).delay(2000)).await?;
///         Ok(())
///     });
///     println!("{}", alpha.value());
/// }
/// ```
#[track_caller]
pub fn remember_animatable<T: AnimationValue>(cx: &mut Cx, initial: T) -> Animatable<T> {
    remember(cx, || Animatable::new(initial))
}
