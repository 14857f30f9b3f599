//! Seeing what runs: the list of effects, the outline, spans and warnings.

use std::future::pending;
use std::time::{Duration, Instant};

use dacapo::EffectState;
use dacapo::prelude::*;
use tracing::dispatcher::set_default;

use crate::support::*;

/// The lines of `log` that contain `text`. Each must name this file.
#[track_caller]
fn lines_with(log: &Log, text: &str) -> Vec<String> {
    let lines: Vec<_> = log.take().into_iter().filter(|line| line.contains(text)).collect();
    assert!(lines.iter().all(|line| line.contains(file!())), "{lines:#?}");
    lines
}

#[tokio::test(start_paused = true)]
async fn live_effects_are_listed_with_location_state_and_restarts() {
    let run = State::new(0);
    let test = settled(with!([run], move |cx| {
        launched_effect(cx, (), async |()| Ok(()));
        produce_state(cx, 0, run.get(), async |_, _| {
            let _guard = with_cleanup((), async |()| {
                tokio::time::sleep(ms(10)).await;
                Ok(())
            });
            pending().await
        });
    }))
    .await;
    let effects = || test.composition().effects();
    let states = || effects().iter().map(|effect| (effect.state(), effect.restarts())).collect::<Vec<_>>();
    assert_eq!(states(), [(EffectState::Running, 0)]);
    run.set(1);
    test.settle().await;
    assert_eq!(states(), [(EffectState::CleaningUp, 1)]);
    test.advance(ms(10)).await;
    let [effect] = &effects()[..] else { panic!("{:?}", effects()) };
    assert_points_at(effect.location(), "produce_state(");
    assert_eq!(effect.to_string(), format!("produce_state at {}: running, 1 restart", effect.location()));
}

#[tokio::test]
async fn the_outline_shows_composables_keys_nodes_and_effects() {
    #[composable]
    fn row(cx: &mut Cx) {
        emit_with_children(cx, "text", |cx| launched_effect(cx, (), async |()| pending().await));
    }

    let outline = builder().spawn(|cx| key(cx, 7, |cx| row(cx))).outline().await;
    let (names, places): (Vec<_>, Vec<_>) = outline.lines().map(|line| line.split_once(" (").unwrap()).unzip();
    assert_eq!(names, ["root", "  key 7", "    row", "      node \"text\"", "        launched_effect"]);
    assert!(places.iter().all(|place| place.starts_with(file!())), "{outline}");
}

#[tokio::test(start_paused = true)]
async fn effects_and_their_children_run_in_spans() {
    let log = Log::new();
    let _subscribed = set_default(&log.subscriber());
    let composition = builder().spawn(|cx| {
        launched_effect(cx, (), async |()| {
            tokio::time::sleep(ms(1)).await;
            tracing::info!("marker");
            spawn_child(async {
                tracing::info!("marker");
                Ok(())
            });
            Ok(())
        });
    });
    composition.finished().await.unwrap();
    composition.shutdown().await.unwrap();
    let lines = lines_with(&log, "marker");
    assert_eq!(lines.len(), 2);
    assert!(lines[0].contains("composition{") && lines[0].contains("effect{kind=\"launched_effect\""), "{lines:#?}");
    assert!(lines[1].contains("effect{kind=\"spawn_child\""), "{lines:#?}");
}

#[tokio::test]
async fn only_a_poll_over_the_limit_is_logged() {
    for (limit, expected) in [(Duration::ZERO, 1), (HOUR, 0)] {
        let log = Log::new();
        let _subscribed = set_default(&log.subscriber());
        let composition = builder().slow_poll(limit).spawn(|cx| {
            launched_effect(cx, (), async |()| {
                let start = Instant::now();
                while start.elapsed().is_zero() {}
                Ok(())
            });
        });
        composition.finished().await.unwrap();
        composition.shutdown().await.unwrap();
        assert_eq!(lines_with(&log, "`run_parallel` kind=\"launched_effect\" location=").len(), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_missed_deadline_is_logged_with_its_line() {
    let log = Log::new();
    let _subscribed = set_default(&log.subscriber());
    let composition = builder().spawn(|cx| {
        launched_effect(cx, (), async |()| {
            let _stuck = with_cleanup((), |()| pending());
            Ok(())
        });
    });
    composition.finished().await.unwrap();
    composition.shutdown().await.unwrap();
    assert_eq!(lines_with(&log, "dropped at its deadline").len(), 1);
}

#[tokio::test]
async fn a_launch_on_a_disposed_scope_runs_nothing_and_logs_its_line() {
    let (log, scope) = (Log::new(), State::new(None));
    let composition = immediate(with!([scope], move |cx| scope.set(Some(remember_coroutine_scope(cx)))));
    composition.shutdown().await.unwrap();
    let _subscribed = set_default(&log.subscriber());
    let job = scope.get().unwrap().launch(async { unreachable!() });
    assert!(!job.is_active() && !scope.get().unwrap().is_active());
    assert_eq!(lines_with(&log, "its scope has left").len(), 1);
}

#[tokio::test(start_paused = true)]
async fn an_observer_hears_of_each_run_starting_and_of_how_it_ended() {
    let (log, step, observing) = (Log::new(), State::new(0), State::new(true));
    let test = settled(with!([log, step, observing], move |cx| {
        let note = callback(cx, &log, |log, effect: dacapo::EffectInfo| {
            log.push(format!("{} {} {}", effect.kind(), effect.restarts(), effect.state()));
        });
        if observing.get() {
            dacapo::observe_effects(cx, &note);
        }
        let content = |cx: &mut Cx| {
            dacapo::named_effect(cx, "job", step.get(), async |step| match step {
                1 => Ok(()),
                2 => Err(EffectError::new("no")),
                _ => std::future::pending().await,
            });
        };
        error_boundary(cx, content, |cx, _, _| launched_effect(cx, step.get(), async |_| Ok(())));
    }))
    .await;
    log.expect(&["job 0 running"]);
    step.set(1);
    test.settle().await;
    log.expect(&["job 0 cancelled", "job 1 running", "job 1 finished"]);
    step.set(2);
    test.settle().await;
    log.expect(&["job 2 running", "job 2 failed", "launched_effect 0 running", "launched_effect 0 finished"]);
    observing.set(false);
    step.set(3);
    test.settle().await;
    log.expect(&[]);
}
