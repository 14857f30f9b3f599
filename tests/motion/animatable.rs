//! `Animatable`: continuity, what its readers see, and bad input.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use dacapo::animation::{
    AnimationError, AnimationValue, Color, Curve, CustomSpec, EndReason, Offset, Sample, SpecError, Vector,
};
use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use tokio::time::sleep;
use tokio_test::assert_pending;
use tokio_test::task::spawn;

use crate::support::{assert_near, assert_refused, linear, ms};

fn recorder() -> (State<Vec<f32>>, impl FnMut(&f32, Vector) + Clone + Send + 'static) {
    let values = State::new(Vec::new());
    (values.clone(), move |&value: &f32, _| values.update(|values| values.push(value)))
}

#[tokio::test(start_paused = true)]
async fn a_spring_sent_back_midway_is_continuous_and_ends_exactly_on_its_target() {
    let (x, (values, record)) = (Animatable::new(0.0), recorder());
    let out = tokio::spawn(x.animate_to(100.0).into_future());
    sleep(ms(50)).await;
    let (value, velocity) = (x.value(), x.velocity());
    assert!(value > 10.0 && velocity[0] > 1000.0);

    let first = State::new(None);
    let (note, mut record) = (first.clone(), record);
    let back = x.animate_to(0.0).on_frame(move |value, velocity| {
        note.update(|first| _ = first.get_or_insert((*value, velocity)));
        record(value, velocity);
    });
    assert_eq!(back.await.unwrap().reason, EndReason::Finished);
    assert_eq!(out.await.unwrap(), Err(AnimationError::Interrupted));
    assert_eq!(first.get(), Some((value, velocity)));
    assert!(values.get()[1] > value, "its momentum carries it on at first");
    assert_eq!((values.get().last(), x.value(), x.is_running()), (Some(&0.0), 0.0, false));
}

#[tokio::test(start_paused = true)]
async fn a_stall_is_followed_by_one_frame_with_the_value_for_the_time_elapsed() {
    let (x, (values, record)) = (Animatable::new(0.0), recorder());
    let app = TestComposition::new(move |cx| {
        let record = record.clone();
        launched_effect(cx, &x, async |x| {
            Ok(x.animate_to(1000.0).with(linear(1000)).on_frame(record).await.map(drop)?)
        });
    });
    app.advance(ms(32)).await;
    tokio::time::advance(ms(500)).await;
    app.advance(ms(15)).await;
    assert_eq!(values.get(), [0.0, 16.0, 32.0, 532.0]);
}

#[tokio::test(start_paused = true)]
async fn frames_and_takeovers_do_not_rerun_a_reader_of_the_running_flag() {
    let (x, runs) = (Animatable::new(0.0), Arc::new(AtomicUsize::new(0)));
    let app = TestComposition::new(with_captures((&x, Unkeyed(&runs)), |_, (x, runs)| {
        let _status = (x.is_running(), x.target());
        runs.fetch_add(1, SeqCst);
    }));
    app.settle().await;
    for _ in 0..2 {
        tokio::spawn(x.animate_to(1.0).with(linear(500)).into_future());
        app.advance(ms(200)).await;
        assert_eq!(runs.load(SeqCst), 2);
    }
    app.advance(ms(400)).await;
    assert_eq!((runs.load(SeqCst), x.value()), (3, 1.0));
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn another_thread_never_sees_a_mixture_of_two_moments() {
    let x = Animatable::new(0.0);
    let moved = x.clone();
    let writer = tokio::spawn(async move {
        for round in 1..500_u16 {
            moved.snap_to(round.into()).await.unwrap();
            assert_pending!(spawn(moved.animate_to(round.into()).velocity(5.0).into_future()).poll());
        }
    });
    while !writer.is_finished() {
        let (value, target, velocity, running): (f32, _, _, _) =
            snapshot(|| (x.value(), x.target(), x.velocity()[0], x.is_running()));
        assert_eq!((value, velocity), (target, if running { 5.0 } else { 0.0 }));
    }
    writer.await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_successor_dropped_while_it_waits_leaves_the_value_at_rest() {
    let x = Animatable::new(0.0);
    let out = tokio::spawn(x.animate_to(100.0).into_future());
    sleep(ms(50)).await;
    assert_pending!(spawn(x.animate_to(0.0).into_future()).poll());
    assert_eq!(out.await.unwrap(), Err(AnimationError::Interrupted));
    assert_eq!((x.is_running(), x.velocity()[0], x.target()), (false, 0.0, 100.0));
}

#[tokio::test(start_paused = true)]
async fn a_call_that_comes_just_after_the_last_frame_interrupts_nothing() {
    let (x, reason) = (Animatable::new(0.0), State::new(None));
    let app = TestComposition::new(with_captures((&x, &reason), |cx, (x, reason)| {
        launched_effect(cx, (x, reason), async |(x, reason)| {
            reason.set(Some(x.animate_to(1.0).with(linear(32)).await?.reason));
            Ok(())
        });
        if x.target() == 1.0 && !x.is_running() {
            launched_effect(cx, x, async |x| Ok(x.snap_to(5.0).await?));
        }
    }));
    app.finish(ms(500)).await.unwrap();
    assert_eq!((reason.get(), x.value()), (Some(EndReason::Finished), 5.0));
}

#[tokio::test(start_paused = true)]
async fn play_time_zero_never_hits_a_bound_that_the_start_respects() {
    /// Starts a hair below where it was told to.
    #[derive(Debug, PartialEq)]
    struct Sloppy;

    impl CustomSpec for Sloppy {
        type Curve = Self;

        fn start(&self, _: Vector, _: Vector, _: Vector) -> Result<Self, SpecError> {
            Ok(Self)
        }
    }

    impl Curve for Sloppy {
        fn duration(&self) -> Duration {
            ms(100)
        }

        fn sample(&self, play_time: Duration) -> Sample {
            Sample::new(play_time.as_secs_f32() * 10.0 - 1e-6, 10.0)
        }
    }

    let (x, (values, record)) = (Animatable::new(0.0), recorder());
    x.set_bounds(Some(0.0), None).unwrap();
    let end = x.animate_to(1.0).with(Sloppy).on_frame(record).await.unwrap();
    assert_eq!((end.reason, end.value, values.get()[0]), (EndReason::Finished, 1.0, 0.0));
}

#[tokio::test(start_paused = true)]
async fn targets_and_bounds_are_reached_exactly_although_a_vector_cannot_hold_them() {
    let x = Animatable::new(0.0_f64);
    assert_eq!(x.animate_to(0.1).await.unwrap().value, 0.1);
    x.set_bounds(None, Some(0.3)).unwrap();
    let end = x.animate_to(1.0).await.unwrap();
    assert_eq!((end.reason, x.value(), x.target()), (EndReason::BoundReached, 0.3, 1.0));
}

#[tokio::test(start_paused = true)]
async fn velocity_stays_a_vector_for_integers_and_colours() {
    let (white, black) = (Color::rgba(255, 255, 255, 255), Color::rgba(0, 0, 0, 255));
    let (whole, colour) = (Animatable::new(0), Animatable::new(white));
    tokio::spawn(whole.animate_to(1).with(linear(2000)).into_future());
    tokio::spawn(colour.animate_to(black).with(linear(500)).into_future());
    sleep(ms(100)).await;
    assert_near(whole.velocity()[0], 0.5, 1e-3);
    assert_near(colour.velocity()[1], -2.0 * white.to_vector()[1], 1e-2);
}

#[tokio::test(start_paused = true)]
async fn bad_input_is_an_error_and_interrupts_nothing() {
    let x = Animatable::new(0.0);
    let running = tokio::spawn(x.animate_to(100.0).into_future());
    sleep(ms(50)).await;
    let errors = [
        (x.animate_to(f32::NAN).await.err(), "target"),
        (x.animate_to(1.0).velocity(f32::INFINITY).await.err(), "velocity"),
        (x.animate_to(1.0).with(spring().stiffness(-1.0)).await.err(), "stiffness"),
        (x.animate_decay([1.0, 2.0]).await.err(), "dimensions"),
        (x.snap_to(f32::NEG_INFINITY).await.err(), "value"),
    ];
    for (error, cause) in errors {
        let error = EffectError::from(error.expect(cause));
        assert!(error.to_string().contains(cause) && !error.is_cancellation(), "{error}");
    }
    assert_eq!(running.await.unwrap().unwrap().value, 100.0);
}

#[test]
fn bad_bounds_are_refused_and_the_old_ones_stay() {
    let x = Animatable::new(5.0);
    x.set_bounds(Some(f32::NEG_INFINITY), Some(3.0)).unwrap();
    for (lower, upper) in [(Some(2.0), Some(1.0)), (Some(f32::NAN), None), (Some(f32::INFINITY), None)] {
        assert_refused(x.set_bounds(lower, upper), "bounds");
    }
    assert_eq!((x.value(), x.bounds()), (3.0, (Some(f32::NEG_INFINITY), Some(3.0))));
    assert_refused(Animatable::new(Vector::from(0.0)).set_bounds(Some([0.0; 2].into()), None), "dimensions");
}

#[test]
fn an_initial_value_that_is_not_finite_is_made_so() {
    assert_eq!(Animatable::new(Offset::new(f32::NAN, f32::INFINITY)).value(), Offset::new(0.0, f32::MAX));
}

#[tokio::test(start_paused = true)]
async fn outside_a_composition_it_follows_a_target_that_changes_faster_than_frames_come() {
    let value = Animatable::new(0.0_f32);
    for step in 1..=50_u8 {
        tokio::spawn(value.animate_to(f32::from(step) * 10.0).into_future());
        tokio::time::sleep(std::time::Duration::from_millis(10)).await;
    }
    assert!((400.0..500.0).contains(&value.value()), "it trails its target at {}", value.value());
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn callers_that_race_and_are_dropped_leave_it_at_rest() {
    let x = Animatable::new(0.0);
    let race = |x: Animatable<f32>| async move {
        for round in 0..2000_u16 {
            let _ = spawn(x.animate_to(round.into()).velocity(5.0).into_future()).poll();
            if round % 3 == 0 {
                let _ = x.stop().await;
            }
        }
    };
    futures::future::try_join_all((0..4).map(|_| tokio::spawn(race(x.clone())))).await.unwrap();
    assert_eq!((x.is_running(), x.velocity()[0]), (false, 0.0));
    assert_eq!((x.snap_to(7.0).await, x.value()), (Ok(()), 7.0));
}
