//! What server code can do with a real element.

use dacapo::animation::{Offset, Rect, Size};
use dacapo::prelude::*;
use dacapo::web::BrowserError;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;

use crate::support::Log;

/// A page of one empty `<div>`, while the state is true.
async fn panel() -> (TestClient, ElementRef, State<bool>) {
    let (shown, handle) = (State::new(true), State::new(None));
    let live = Live::new(with!([shown, handle], move |cx| {
        if shown.get() {
            handle.set(Some(html::div(cx).tab_index(0).element_ref()));
        }
    }));
    let half = |number: u32| if number.is_multiple_of(2) { Ok(number / 2) } else { Err("odd".to_owned()) };
    (TestClient::builder(&live).hook("half", half).open().await.unwrap(), handle.get().unwrap(), shown)
}

#[tokio::test(start_paused = true)]
async fn commands_reach_the_element() {
    let (client, element, _) = panel().await;
    element.focus();
    element.set_text("<b>");
    element.scroll_to(Offset::new(0.0, 40.0));
    element.set_property("innerHTML", "<b>");
    element.set_property("src", "javascript:go()");
    client.settle().await;
    let div = client.find(":focus");
    assert_eq!((div.text(), div.scroll_offset().y), ("<b>".into(), 40.0));
    assert_eq!(div.property::<String>("innerHTML"), None);
    assert_eq!(div.property::<String>("src").unwrap(), "about:invalid#blocked");
    element.blur();
    client.settle().await;
    assert_eq!(client.focused(), None);
}

#[tokio::test(start_paused = true)]
async fn a_hook_answers_or_says_why_not() {
    let (client, element, _) = panel().await;
    let (answer, thrown, missing, misfit, ()) = tokio::join!(
        element.ask_hook::<u32>("half", 8),
        element.ask_hook::<u32>("half", 7),
        element.ask_hook::<u32>("third", 9),
        element.ask_hook::<String>("half", 8),
        client.settle(),
    );
    assert_eq!((answer, thrown), (Ok(4), Err(BrowserError::Script("odd".into()))));
    assert!(matches!(missing, Err(BrowserError::Script(message)) if message.contains("third")));
    assert!(matches!(misfit, Err(BrowserError::Json(_))));
}

#[tokio::test(start_paused = true)]
async fn measuring_waits_for_the_link_and_fails_once_the_element_has_gone() {
    let (client, element, shown) = panel().await;
    client.find("div").set_box(Offset::new(10.0, 20.0), Size::new(30.0, 40.0)).await;
    client.drop_link().await;
    let (bounds, _) = tokio::join!(element.measure(), client.restore_link());
    assert_eq!(bounds, Ok(Rect::new(10.0, 20.0, 40.0, 60.0)));
    shown.set(false);
    client.settle().await;
    assert_eq!(element.measure().await, Err(BrowserError::Gone));
}

#[tokio::test(start_paused = true)]
async fn a_question_fails_when_the_session_ends() {
    let (client, element, _) = panel().await;
    client.drop_link().await;
    assert_eq!(element.measure().await, Err(BrowserError::Gone));
}

#[tokio::test(start_paused = true)]
async fn sizes_and_custom_events_reach_their_handlers() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::div(cx).on(events::resize(), &log, |log, size| log.push(size.width)).on(
            events::custom::<u8>("picked"),
            &log,
            |log, number| log.push(number),
        );
    }))
    .await;
    let div = client.find("div");
    div.set_box(Offset::default(), Size::new(320.0, 10.0)).await;
    div.dispatch("picked", "no number").await;
    div.dispatch("picked", 7).await;
    log.expect(&["320", "7"]);
}
