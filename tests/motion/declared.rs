//! Animations that a composition declares, and content that stays until it is out.

use dacapo::animation::{Spec, Transition};
use dacapo::animation::{animated_visibility, crossfade};
use dacapo::prelude::*;
use dacapo::testing::{TestComposition, TestError};

use crate::support::{linear, ms};

async fn driven<S: Clone + PartialEq + Send + Sync + 'static>(
    initial: S,
    content: impl Fn(&mut Cx, S) + Send + Sync + 'static,
) -> (TestComposition, State<S>) {
    let state = State::new(initial);
    let app = TestComposition::new(with_captures(&state, move |cx, state| content(cx, state.get())));
    app.settle().await;
    (app, state)
}

async fn lines(app: &TestComposition) -> Vec<String> {
    app.tree().await.lines().map(str::to_owned).collect()
}

#[tokio::test(start_paused = true)]
async fn a_target_that_changes_on_every_frame_is_followed() {
    let (app, target) = driven(0.0_f32, |cx, target| {
        let value = animate_as_state(cx, target).state();
        emit(cx, value.get() > 50.0);
    })
    .await;
    for step in 0..10_u8 {
        target.set(100.0 + f32::from(step));
        app.frame().await;
    }
    assert_eq!(lines(&app).await, ["true"]);
    app.finish(ms(1000)).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn the_threshold_of_a_spring_counts() {
    for (threshold, ends_early) in [(20.0, true), (0.01, false)] {
        let (app, target) = driven(0.0, move |cx, target| {
            animate_as_state(cx, target).with(spring().threshold(threshold)).get();
        })
        .await;
        target.set(100.0_f32);
        assert_eq!(app.finish(ms(130)).await.is_ok(), ends_early);
    }
}

#[tokio::test(start_paused = true)]
async fn a_finished_child_is_at_rest_and_does_not_kick_its_next_spring() {
    let (app, state) = driven(0, |cx, state| {
        let transition = update_transition(cx, state);
        let spec = |_: &i32, &to: &i32| if to == 1 { linear(32).into() } else { Spec::default() };
        let quick = transition.animate(cx, |&state| if state == 0 { 0.0 } else { 100.0 }).with_each(spec).get();
        transition.animate(cx, |&state| state).with(linear(1000)).state();
        emit(cx, quick);
    })
    .await;
    state.set(1);
    app.advance(ms(100)).await;
    state.set(2);
    app.frame().await;
    assert_eq!(lines(&app).await, ["100.0"]);
}

#[composable]
fn bar(cx: &mut Cx, transition: &Transition<bool>, length: &State<f32>) {
    let value = transition.animate(cx, |&open| if open { length.get() } else { 0.0 }).with(linear(160)).get();
    emit(cx, value);
}

#[tokio::test(start_paused = true)]
async fn a_child_in_another_composable_follows_both_the_state_and_its_own_value() {
    let length = State::new(160.0);
    let read = length.clone();
    let (app, open) = driven(false, move |cx, open| {
        let transition = update_transition(cx, open);
        bar(cx, &transition, &read);
    })
    .await;
    open.set(true);
    app.advance(ms(80)).await;
    assert_eq!(lines(&app).await, ["80.0"]);
    app.finish(ms(200)).await.unwrap();
    length.set(10.0);
    app.finish(ms(200)).await.unwrap();
    assert_eq!(lines(&app).await, ["10.0"]);
}

#[tokio::test(start_paused = true)]
async fn an_infinite_transition_runs_only_while_it_has_values() {
    let (app, spins) = driven(false, |cx, spins| {
        let clock = remember_infinite_transition(cx);
        if spins {
            clock.animate(cx, 0.0, 1.0, infinite_repeatable(linear(100)));
        }
    })
    .await;
    app.finish(ms(0)).await.unwrap();
    spins.set(true);
    let error = app.finish(ms(500)).await.unwrap_err();
    assert!(error.to_string().contains("infinite_transition"), "{error}");
    spins.set(false);
    app.finish(ms(32)).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_crossfade_keeps_the_old_content_until_it_is_out() {
    let (app, page) = driven('a', |cx, page| {
        crossfade(cx, page).with(linear(128)).show(|cx, &page, alpha| emit(cx, (page, alpha.get())));
    })
    .await;
    assert_eq!(lines(&app).await, ["('a', 1.0)"]);
    page.set('b');
    app.advance(ms(32)).await;
    assert_eq!(lines(&app).await, ["('a', 0.75)", "('b', 0.25)"]);
    app.finish(ms(200)).await.unwrap();
    assert_eq!(lines(&app).await, ["('b', 1.0)"]);
}

#[tokio::test(start_paused = true)]
async fn a_crossfade_that_never_settles_does_not_pile_up_content() {
    let (app, page) = driven(0, |cx, page| crossfade(cx, page).show(|cx, &page, _| emit(cx, page))).await;
    for next in 1..=60 {
        page.set(next);
        app.advance(ms(48)).await;
    }
    let shown = lines(&app).await;
    assert!(shown.len() < 12 && shown.last().unwrap() == "60", "{shown:?}");
}

#[tokio::test(start_paused = true)]
async fn content_that_returns_on_its_way_out_keeps_its_state() {
    let mounts = State::new(0);
    let count = mounts.clone();
    let (app, visible) = driven(true, move |cx, visible| {
        animated_visibility(cx, visible).with(linear(128)).show(|cx, visibility| {
            launched_effect(cx, &count, async |count| {
                count.update(|count| *count += 1);
                Ok(())
            });
            emit(cx, (visibility.fraction(), visibility.is_leaving()));
        });
    })
    .await;
    visible.set(false);
    app.advance(ms(64)).await;
    assert_eq!(lines(&app).await, ["(0.5, true)"]);
    visible.set(true);
    app.finish(ms(1000)).await.unwrap();
    assert_eq!((lines(&app).await, mounts.get()), (vec!["(1.0, false)".into()], 1));

    visible.set(false);
    app.finish(ms(1000)).await.unwrap();
    assert!(lines(&app).await.is_empty());
    visible.set(true);
    app.settle().await;
    assert_eq!((lines(&app).await, mounts.get()), (vec!["(0.0, false)".into()], 2));
}

#[tokio::test(start_paused = true)]
async fn content_can_animate_in_at_first_and_stay_for_a_value_of_its_own() {
    let (app, visible) = driven(true, |cx, visible| {
        for _ in 0..2 {
            animated_visibility(cx, visible).appear().with(linear(64)).show(|cx, visibility| {
                visibility.transition().animate(cx, |&visible| f32::from(visible)).with(linear(500)).state();
                emit(cx, visibility.fraction());
            });
        }
    })
    .await;
    app.advance(ms(32)).await;
    assert_eq!(lines(&app).await, ["0.5", "0.5"]);
    app.finish(ms(1000)).await.unwrap();
    visible.set(false);
    app.advance(ms(400)).await;
    assert_eq!(lines(&app).await, ["0.0", "0.0"]);
    app.advance(ms(200)).await;
    assert!(lines(&app).await.is_empty());
}

#[tokio::test(start_paused = true)]
async fn bad_input_fails_the_boundary_at_the_line_of_the_call() {
    let cases: [fn(&mut Cx); 5] = [
        |cx| _ = animate_as_state(cx, f32::NAN).get(),
        |cx| _ = update_transition(cx, ()).animate(cx, |()| f32::INFINITY).get(),
        |cx| _ = remember_infinite_transition(cx).animate(cx, 0.0, 1.0, infinite_repeatable(tween(0))),
        |cx| crossfade(cx, ()).with(spring().damping(-1.0)).show(|_, (), _| {}),
        |cx| animated_visibility(cx, true).enter(spring().stiffness(f32::NAN)).show(|_, _| {}),
    ];
    for content in cases {
        let Err(TestError::Failed(failure)) = TestComposition::new(content).finish(ms(100)).await else {
            panic!("it did not fail");
        };
        assert!(failure.to_string().contains("cannot animate"), "{failure}");
        assert_eq!(failure.location().file(), file!());
    }
}
