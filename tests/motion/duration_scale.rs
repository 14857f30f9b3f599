//! The duration scale.

use dacapo::animation::{DURATION_SCALE, Spec};
use dacapo::prelude::*;
use dacapo::testing::TestComposition;

use crate::support::{linear, ms};

fn scaled(scale: &State<f32>, spec: impl Into<Spec<f32>>) -> (TestComposition, Animatable<f32>) {
    let x = Animatable::new(0.0);
    let app = TestComposition::new(with_captures((&x, scale, &spec.into()), |cx, (x, scale, spec)| {
        DURATION_SCALE.provide(cx, scale.get(), |cx| {
            launched_effect(cx, (x, spec), async |(x, spec)| Ok(x.animate_to(1000.0).with(spec).await.map(drop)?));
        });
    }));
    (app, x)
}

#[tokio::test(start_paused = true)]
async fn a_new_scale_acts_on_a_running_animation_without_a_jump() {
    let scale = State::new(2.0);
    let (app, x) = scaled(&scale, linear(1000));
    app.advance(ms(160)).await;
    assert_eq!(x.value(), 80.0);
    scale.set(0.5);
    app.frame().await;
    assert_eq!(x.value(), 112.0);
    scale.set(0.0);
    app.frame().await;
    assert_eq!((x.value(), x.is_running()), (1000.0, false));
}

#[tokio::test(start_paused = true)]
async fn a_scale_out_of_range_turns_motion_off() {
    for scale in [0.0, -0.0, -1.0, f32::NAN, f32::INFINITY] {
        let (app, x) = scaled(&State::new(scale), linear(1000));
        app.finish(ms(16)).await.unwrap();
        assert_eq!(x.value(), 1000.0);
    }
}

#[tokio::test(start_paused = true)]
async fn an_extreme_scale_still_ends() {
    for scale in [f32::MIN_POSITIVE, f32::MAX] {
        let (app, x) = scaled(&State::new(scale), linear(1));
        app.finish(ms(1100)).await.unwrap();
        assert_eq!(x.value(), 1000.0);
    }
}

#[tokio::test(start_paused = true)]
async fn an_endless_animation_asks_for_no_frames_while_motion_is_off() {
    let (x, scale, frames) = (Animatable::new(0.0), State::new(0.0), State::new(0));
    let app = TestComposition::new(with_captures((&x, &scale, &frames), |cx, (x, scale, frames)| {
        DURATION_SCALE.provide(cx, scale.get(), |cx| {
            launched_effect(cx, (x, frames), async |(x, frames)| {
                let count = move |_: &f32, _| frames.update(|frames| *frames += 1);
                x.animate_to(1000.0).with(infinite_repeatable(linear(1000))).on_frame(count).await?;
                Ok(())
            });
        });
    }));
    app.advance(ms(10_000)).await;
    assert_eq!((frames.get(), x.value(), x.is_running()), (1, 1000.0, true));
    scale.set(1.0);
    app.advance(ms(160)).await;
    assert_eq!(x.value(), 160.0);
}

#[tokio::test(start_paused = true)]
async fn an_infinite_transition_rests_on_its_latest_target_while_motion_is_off() {
    let (scale, to) = (State::new(0.0), State::new(100.0));
    let app = TestComposition::new(with_captures((&scale, &to), |cx, (scale, to)| {
        DURATION_SCALE.provide(cx, scale.get(), |cx| {
            let value = remember_infinite_transition(cx).animate(cx, 0.0, to.get(), infinite_repeatable(linear(1000)));
            emit(cx, value.get());
        });
    }));
    app.advance(ms(100)).await;
    assert_eq!(app.tree().await.trim(), "100.0");
    to.set(1000.0);
    app.advance(ms(100)).await;
    assert_eq!(app.tree().await.trim(), "1000.0");
    scale.set(1.0);
    app.advance(ms(160)).await;
    assert_eq!(app.tree().await.trim(), "160.0");
}
