//! Chains of nested scroll connections.

use std::sync::Arc;

use dacapo::animation::Offset;
use dacapo::gesture::*;
use dacapo::prelude::*;
use dacapo::testing::TestComposition;
use parking_lot::Mutex;

use super::sheet;

type Log = Arc<Mutex<Vec<String>>>;

/// Takes the same amount whenever it is asked.
struct Toll(&'static str, f32, Log);

impl Toll {
    fn take(&self, event: String) -> Offset {
        self.2.lock().push(format!("{} {event}", self.0));
        Offset::new(0.0, self.1)
    }
}

impl NestedScrollConnection for Toll {
    fn on_pre_scroll(&self, available: Offset, _: ScrollSource) -> Offset {
        self.take(format!("pre {}", available.y))
    }

    fn on_post_scroll(&self, consumed: Offset, available: Offset, _: ScrollSource) -> Offset {
        self.take(format!("post {} {}", consumed.y, available.y))
    }

    async fn on_pre_fling(&self, available: Offset) -> Offset {
        self.take(format!("pre-fling {}", available.y))
    }

    async fn on_post_fling(&self, consumed: Offset, available: Offset) -> Offset {
        self.take(format!("post-fling {} {}", consumed.y, available.y))
    }
}

#[tokio::test(start_paused = true)]
async fn parents_are_asked_from_the_outside_in_and_then_from_the_inside_out() {
    let (log, sheet) = (Log::default(), sheet());
    let parents = NestedScroll::default().with(Toll("outer", 1.0, log.clone())).with(Toll("inner", 2.0, log.clone()));
    let (drag, gesture) = sheet.gesture().nested(&parents, Axis::Vertical).split();
    drag.move_by(250.0);
    drag.release_with(500.0);
    gesture.await.unwrap();
    let log = log.lock();
    assert_eq!(log[..4], ["outer pre 250", "inner pre 249", "inner post 200 47", "outer post 202 45"]);
    assert_eq!(log[4..6], ["outer pre-fling 500", "inner pre-fling 499"]);
    assert_eq!(log[6..], ["inner post-fling 0 497", "outer post-fling 2 495"]);
}

#[tokio::test(start_paused = true)]
async fn a_fling_runs_on_into_the_parent() {
    struct Page(ScrollState);

    impl NestedScrollConnection for Page {
        fn on_post_scroll(&self, _: Offset, available: Offset, source: ScrollSource) -> Offset {
            assert_eq!(source, ScrollSource::SideEffect);
            Offset::new(self.0.dispatch_raw_delta(available.x), 0.0)
        }
    }

    let [page, list, alone] = [(); 3].map(|()| ScrollState::default());
    list.set_max_value(50);
    let (drag, gesture) =
        list.gesture().nested(&NestedScroll::default().with(Page(page.clone())), Axis::Horizontal).split();
    drag.release_with(2000.0);
    gesture.await.unwrap();
    alone.fling(2000.0).await.unwrap();
    assert_eq!(list.value(), 50);
    assert!((50 + page.value() - alone.value()).abs() <= 1, "{page:?} {alone:?}");
}

#[test]
fn an_answer_that_is_not_finite_consumes_nothing() {
    let parents = NestedScroll::default().with(Toll("broken", f32::NAN, Log::default()));
    let delta = Offset::new(3.0, 4.0);
    assert_eq!(parents.scroll(delta, ScrollSource::UserInput, |left| left), delta);
}

#[tokio::test(start_paused = true)]
async fn the_chain_is_found_through_the_composition_and_follows_its_keys() {
    let (log, name, found) = (Log::default(), State::new("outer"), Arc::new(Mutex::new(Vec::new())));
    let unrelated = State::new(0);
    let test = TestComposition::new(with_captures(
        (Unkeyed(&log), &name, Unkeyed(&found), &unrelated),
        |cx, (log, name, found, unrelated)| {
            unrelated.get();
            let inner = |cx: &mut Cx| {
                nested_scroll(cx, (), |()| Toll("inner", 0.0, log.clone()), |cx| NestedScroll::current(cx))
            };
            let chain = nested_scroll(cx, &name.get(), |name| Toll(name, 1.0, log.clone()), inner);
            found.lock().push(chain);
            assert_eq!(NestedScroll::current(cx), NestedScroll::default());
        },
    ));
    test.frame().await;
    unrelated.set(1);
    test.frame().await;
    name.set("renamed");
    test.frame().await;
    let found = found.lock();
    assert_eq!(found[0], found[1]);
    for chain in [&found[0], found.last().unwrap()] {
        chain.dispatch_pre_scroll(Offset::new(0.0, 9.0), ScrollSource::UserInput);
    }
    assert_eq!(*log.lock(), ["outer pre 9", "inner pre 8", "renamed pre 9", "inner pre 8"]);
}
