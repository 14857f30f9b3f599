//! dacapo's live pages, with every setting at its default but the event rate, which these clients far exceed.

use dacapo::prelude::*;
use dacapo::web::Limits;
use dacapo::web::prelude::*;
use tokio_tungstenite::tungstenite::Message;

#[composable]
fn counter(cx: &mut Cx) {
    let count = remember_state(cx, || 0u32);
    html::button(cx).on_click(&count, |count| count.update(|n| *n += 1)).text(format!("Clicked {} times", count.get()));
}

#[composable]
fn row(cx: &mut Cx, id: u32) {
    html::li(cx).text(format!("Row {id}"));
}

/// A click re-runs `counter` alone.
fn page(cx: &mut Cx) {
    counter(cx);
    html::ul(cx).children(|cx| (0..50).for_each(|id| key(cx, id, |cx| row(cx, id))));
}

struct Pages;

impl peers::live::Live for Pages {
    const HELLO: Option<&str> = Some(r#"{"version":1,"url":"/ws","surroundings":{"viewport":{"size":[1280,720]}}}"#);

    fn router(_: &str) -> axum::Router {
        let live = Live::builder().limits(Limits::default().event_rate(u32::MAX, u32::MAX)).build(page);
        axum::Router::new().route("/ws", live.route())
    }

    /// Before its n-th click a client has had n patches. A page's first listener has the address 8.
    fn click_event() -> impl Fn(usize) -> Message + Clone + Send + Sync + 'static {
        |click| format!("[{click},8,null]").into()
    }
}

fn main() {
    peers::live::live::<Pages>();
}
