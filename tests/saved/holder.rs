//! Screens that are off the back stack.

use dacapo::prelude::*;
use dacapo::saved::{SaveRegistry, SaveableHolder};
use dacapo::testing::TestComposition;
use serde_json::{Value, json};

use crate::support::*;

struct App {
    registry: SaveRegistry,
    notes: Notes,
    screen: State<&'static str>,
    /// A new one moves the screen to another place in the tree.
    layout: State<u8>,
    holder: SaveableHolder,
    test: TestComposition,
}

impl App {
    async fn start(values: Value) -> Self {
        let (registry, notes) = (restored(values), Notes::default());
        let (screen, layout, made) = (State::new("home"), State::new(0), State::new(None));
        let content = with!([notes, screen, layout, made], move |cx: &mut Cx| {
            let (holder, id) = (remember_saveable_holder(cx, "nav"), screen.get());
            key(cx, layout.get(), |cx| holder.provide(cx, id, |cx| notes.note(cx, id)));
            made.set(Some(holder));
        });
        let test = run(&registry, content).await;
        Self { registry, notes, screen, layout, holder: made.get().unwrap(), test }
    }

    async fn show(&self, id: &'static str) -> String {
        self.screen.set(id);
        self.test.settle().await;
        self.notes.get(id)
    }
}

#[tokio::test(start_paused = true)]
async fn screens_keep_their_values_while_away_and_through_a_restart() {
    let app = App::start(json!({})).await;
    app.notes.set("home", "h");
    assert_eq!(app.show("cart").await, "");
    app.notes.set("cart", "c");
    assert_eq!(app.show("home").await, "h");
    app.notes.set("home", "h2");
    app.test.shutdown().await.unwrap();
    assert_eq!(values(&app.registry), json!({ "nav": { "home": { "note": "h2" }, "cart": { "note": "c" } } }));

    let app = App::start(values(&app.registry)).await;
    assert_eq!([app.notes.get("home"), app.show("cart").await], ["h2", "c"]);
}

#[tokio::test(start_paused = true)]
async fn a_forgotten_screen_starts_afresh() {
    let app =
        App::start(json!({ "nav": { "home": { "note": "h" }, "a": { "note": "a" }, "b": { "note": "b" } } })).await;
    app.holder.forget("a");
    app.holder.retain(|id| id != "home");
    app.test.settle().await;
    assert_eq!(app.notes.get("home"), "h", "a screen that is shown keeps its values until it leaves");
    assert_eq!(app.show("b").await, "b");
    assert_eq!(values(&app.registry), json!({ "nav": { "b": { "note": "b" } } }));
    assert_eq!([app.show("a").await, app.show("home").await], ["", ""]);
}

#[tokio::test(start_paused = true)]
async fn a_screen_that_is_retained_again_before_it_leaves_keeps_its_values() {
    let app = App::start(json!({ "nav": { "home": { "note": "h" } } })).await;
    // Popped, and pushed again during its exit.
    app.holder.retain(|_| false);
    app.holder.retain(|_| true);
    assert_eq!([app.show("cart").await, app.show("home").await], ["", "h"]);

    app.holder.forget("home");
    app.holder.retain(|_| false);
    app.holder.retain(|_| true);
    assert_eq!([app.show("cart").await, app.show("home").await], ["", ""], "`forget` is final");
}

#[tokio::test(start_paused = true)]
async fn a_screen_that_moves_in_one_pass_takes_its_values_along() {
    let app = App::start(json!({})).await;
    app.notes.set("home", "h");
    app.layout.set(1);
    assert_eq!(app.show("home").await, "h");
    app.notes.set("home", "h2");
    assert_eq!(values(&app.registry), json!({ "nav": { "home": { "note": "h2" } } }));
}

#[tokio::test(start_paused = true)]
async fn holders_nest_and_need_no_registry() {
    let (notes, outer, inner) = (Notes::default(), State::new(1), State::new(1));
    let test = TestComposition::new(with!([notes, outer, inner], move |cx| {
        remember_saveable_holder(cx, "nav").provide(cx, outer.get(), |cx| {
            remember_saveable_holder(cx, "nav").provide(cx, inner.get(), |cx| notes.note(cx, "it"));
        });
    }));
    for is_return in [false, true] {
        for (a, b) in [(1, 1), (1, 2), (2, 2), (2, 1)] {
            outer.set(a);
            inner.set(b);
            test.settle().await;
            assert_eq!(notes.get("it"), if is_return { format!("{a}{b}") } else { String::new() });
            notes.set("it", &format!("{a}{b}"));
        }
    }
}

#[tokio::test(start_paused = true)]
async fn one_screen_shown_twice_is_a_failure() {
    let composition = Composition::spawn(|cx| {
        let holder = remember_saveable_holder(cx, "nav");
        holder.provide(cx, "home", |_| {});
        holder.provide(cx, "home", |_| {});
    });
    let failure = composition.failed().await;
    assert!(failure.message().contains("the screen \"home\" is shown twice"), "{failure}");
}
