//! The stored text, which every later release must still read.

use dacapo::gesture::{AnchoredDraggableState, ScrollState, SwipeableState};
use dacapo::prelude::*;
use dacapo::saved::{FormatError, SaveRegistry, SavedState};
use serde::{Deserialize, Serialize};

use crate::support::*;

/// Never edit it: a new format gets a sample of its own.
const SAMPLE: &str = include_str!("format-1.json");

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Drawer {
    Shut,
    Open,
}

#[tokio::test(start_paused = true)]
async fn the_sample_of_format_1_is_restored_and_written_again_byte_for_byte() {
    let (registry, seen) = (SaveRegistry::restore(SAMPLE.parse().unwrap()), State::new(String::new()));
    let content = with!([seen], move |cx: &mut Cx| {
        let text = |cx: &mut Cx, name| remember_saveable(cx, name, String::new).get();
        let screens = remember_saveable_holder(cx, "screens");
        let shut = || AnchoredDraggableState::new(Drawer::Shut);
        let all = (
            saveable_scope(cx, "a/b", |cx| text(cx, "100%")),
            remember_saveable(cx, "count", || 0).get(),
            remember_saveable_with(cx, "drawer", AnchoredDraggableState::saver(), shut).settled_value(),
            remember_saveable_with(cx, "list", ScrollState::saver(), ScrollState::default).value(),
            saveable_scope(cx, "row-7", |cx| text(cx, "note")),
            screens.provide(cx, "home", |cx| text(cx, "query")),
            screens.provide(cx, "orders/2", |cx| saveable_scope(cx, "row-1", |cx| text(cx, "note"))),
            remember_saveable_with(cx, "switch", SwipeableState::saver(), || SwipeableState::new(false))
                .current_value(),
        );
        seen.set(format!("{all:?}"));
    });
    let _test = run(&registry, content).await;
    assert_eq!(seen.get(), r#"("escaped", 3, Open, 120, "seven", "tea", "één", true)"#);
    assert_eq!(registry.save().to_string(), SAMPLE.trim_end());
}

#[test]
fn a_newer_format_is_refused_by_its_number_whatever_its_shape() {
    let error = r#"{"values":[1,2],"format":2}"#.parse::<SavedState>().unwrap_err();
    assert!(matches!(error, FormatError::Newer { format: 2, .. }));
    assert_eq!(error.to_string(), "the saved state has format 2, and this release reads up to 1; upgrade dacapo");
}

#[test]
fn damaged_text_is_refused_with_the_cause() {
    for (text, cause) in [
        ("", "EOF"),
        (&SAMPLE[..40], "EOF"),
        (r#"{"values":{}}"#, "missing field `format`"),
        (r#"{"format":1}"#, "missing field `values`"),
        (r#"{"format":0,"values":{}}"#, "no format 0"),
        (r#"{"format":1,"values":7}"#, "expected a map"),
    ] {
        let error = text.parse::<SavedState>().unwrap_err();
        assert!(matches!(&error, FormatError::Malformed { reason, .. } if reason.contains(cause)), "{text}: {error}");
    }
}

#[test]
fn a_value_that_the_parser_could_not_take_is_carried_along() {
    let deep = format!("{}{}", "[".repeat(5000), "]".repeat(5000));
    let text = format!(r#"{{"format":1,"values":{{"deep":{deep},"huge":1e999}}}}"#);
    assert_eq!(SaveRegistry::restore(text.parse().unwrap()).save().to_string(), text);
}

#[test]
fn shrinking_removes_the_largest_values_and_no_more() {
    let whole: SavedState = SAMPLE.parse().unwrap();
    let length = whole.to_string().len();
    assert_eq!(whole.clone().shrink_to(length), [""; 0]);
    assert_eq!(whole.clone().shrink_to(length - 1), ["screens"]);
    for limit in 0..length {
        let mut state = whole.clone();
        let removed = state.shrink_to(limit);
        assert!(state.to_string().len() <= limit || state.is_empty());
        assert_eq!(removed.len() + state.paths().count(), 7);
    }
}
