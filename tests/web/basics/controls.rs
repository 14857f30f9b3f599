//! Layout, buttons, text fields and the direction of text.

use dacapo::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::web::widgets::*;
use dacapo::web::{RIGHT_TO_LEFT, prelude::*, render_to_string};

use crate::support::{Log, open};

#[test]
fn layout_helpers_are_elements_that_take_more_classes() {
    let markup = render_to_string(|cx| {
        column(cx).class("mine").children(|cx| {
            row(cx).children(|cx| _ = spacer(cx));
            stack(cx).text("top");
        });
    });
    let inside = r#"<div class="dc-row"><div class="dc-spacer"></div></div><div class="dc-stack">top</div>"#;
    assert_eq!(markup.unwrap(), format!(r#"<div class="dc-column mine">{inside}</div>"#));
}

#[tokio::test(start_paused = true)]
async fn a_button_submits_its_form_only_when_told_to() {
    let log = Log::default();
    let client = TestClient::new(with!([log], move |cx| {
        html::form(cx).on_submit(&log, |log, _| log.push("submitted")).children(|cx| {
            outlined_button(cx).on_click(&log, |log| log.push("outlined")).text("Back");
            text_button(cx).on_click(&log, |log| log.push("text")).text("Help");
            button(cx).r#type("submit").text("Send");
        });
    }))
    .await;
    for _ in 0..3 {
        client.press("Tab").await;
        client.press("Enter").await;
    }
    log.expect(&["outlined", "text", "submitted"]);
}

#[tokio::test(start_paused = true)]
async fn each_text_field_is_labelled_and_described_by_its_own_error() {
    let client = TestClient::new(|cx| {
        for label in ["Town", "Street"] {
            let value = remember_state(cx, String::new);
            text_field(cx, label).error(value.get().contains('!').then(|| format!("Odd {label}"))).bind(&value);
        }
    })
    .await;
    let (town, street) = (client.find_label("Town"), client.find_label("Street"));
    town.type_text("a!b").await;
    street.type_text("!").await;
    assert_eq!((town.value(), town.attr("aria-invalid")), ("a!b".into(), Some("true".into())));
    let errors = [&town, &street].map(|field| client.find(&format!("#{}", field.attr("aria-describedby").unwrap())));
    assert_eq!(errors.each_ref().map(|error| error.text()), ["Odd Town", "Odd Street"]);

    town.fill("ab").await;
    assert_eq!((town.attr("aria-invalid"), town.attr("aria-describedby")), (None, None));
    assert_eq!((errors[0].is_attached(), errors[0].text()), (true, String::new()));
}

#[tokio::test(start_paused = true)]
async fn the_direction_comes_from_the_page_until_a_part_changes_it() {
    fn say(cx: &mut Cx) {
        let right_to_left = RIGHT_TO_LEFT.get(cx);
        html::p(cx).text(right_to_left);
    }
    let live = Live::builder().right_to_left(true).build(|cx| {
        say(cx);
        text_direction(cx, false, say);
    });
    assert_eq!(open(&live).await.html(), r#"<p>true</p><div class="dc-direction" dir="ltr"><p>false</p></div>"#);
    assert_eq!(TestClient::new(say).await.text(), "false");
}
