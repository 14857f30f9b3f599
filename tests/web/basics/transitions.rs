//! Elements that enter and leave.

use dacapo::animation::Offset;
use dacapo::prelude::*;
use dacapo::web::testing::{TestClient, TestElement};
use dacapo::web::{prelude::*, widgets};

use crate::support::{counter, ms, open};

fn opacity(element: &TestElement) -> f32 {
    element.style("opacity").map_or(1.0, |opacity| opacity.parse().unwrap())
}

fn is_out_of_reach(element: &TestElement) -> bool {
    let is_inert = element.attr("inert").is_some();
    assert_eq!(element.attr("aria-hidden").as_deref(), is_inert.then_some("true"));
    is_inert
}

fn banner(visible: &State<bool>, right_to_left: bool) -> Live {
    Live::builder().right_to_left(right_to_left).build(with!([visible], move |cx| {
        widgets::animated_visibility(cx, visible.get())
            .with(tween(320).easing(Easing::LINEAR))
            .expand()
            .scale_from(0.0)
            .slide_from(Offset::new(100.0, 0.0))
            .element(|element| element.id("banner"))
            .show(|cx, _| counter(cx));
    }))
}

#[tokio::test(start_paused = true)]
async fn leaving_content_is_out_of_reach_and_then_gone() {
    for (right_to_left, sign) in [(false, 1.0), (true, -1.0)] {
        let visible = State::new(true);
        let client = open(&banner(&visible, right_to_left)).await;
        let banner = client.find("#banner");
        assert!(!is_out_of_reach(&banner));
        visible.set(false);
        client.advance(ms(160)).await;
        let left = opacity(&banner);
        assert!(is_out_of_reach(&banner) && 0.4 < left && left < 0.7, "{left}");
        assert_eq!(banner.style("grid-template-rows").unwrap(), format!("{left:.3}fr"));
        assert_eq!(banner.style("scale").unwrap(), format!("{left:.3}"));
        assert_eq!(banner.style("translate").unwrap(), format!("{:.1}px 0.0px", sign * 100.0 * (1.0 - left)));
        client.advance(ms(300)).await;
        assert_eq!(client.html(), "");
    }
}

#[tokio::test(start_paused = true)]
async fn content_that_turns_round_keeps_its_state_and_ends_unstyled() {
    let visible = State::new(true);
    let client = open(&banner(&visible, false)).await;
    client.find_text("More").click().await;
    let before = client.html();
    visible.set(false);
    client.advance(ms(100)).await;
    assert_ne!(client.html(), before);
    visible.set(true);
    client.advance(ms(1000)).await;
    assert_eq!((client.html(), &*client.find("output").text()), (before, "1"));
}

#[tokio::test(start_paused = true)]
async fn with_reduced_motion_content_goes_at_once() {
    let visible = State::new(true);
    let client = TestClient::builder(&banner(&visible, false)).reduced_motion(true).open().await.unwrap();
    visible.set(false);
    client.advance(ms(50)).await;
    assert_eq!(client.html(), "");
}

#[tokio::test(start_paused = true)]
async fn a_crossfade_shows_both_and_only_the_new_one_can_be_reached() {
    let word = State::new("old");
    let client = TestClient::new(with!([word], move |cx| {
        widgets::crossfade(cx, word.get()).show(|cx, word| html::button(cx).text(word));
    }))
    .await;
    word.set("new");
    client.advance(ms(80)).await;
    let [old, new] = &client.find_all(".dc-crossfade > div")[..] else { panic!("{}", client.html()) };
    assert!(is_out_of_reach(old) && !is_out_of_reach(new));
    assert!(opacity(old) < 1.0 && (opacity(old) + opacity(new) - 1.0).abs() < 0.01, "{}", client.html());
    client.press("Tab").await;
    assert_eq!(super::focused(&client), "new");
    client.advance(ms(300)).await;
    assert_eq!(client.find(".dc-crossfade > div").html(), "<div><button>new</button></div>");
}
