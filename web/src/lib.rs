//! Server-driven web pages for `dacapo`. Depend on that crate with the feature `web`, and find all this in `dacapo::web`.
//!
//! Each open page is one composition on the server. Its first response is plain HTML; a WebSocket then makes it live.
//! The server sends patches, and the browser sends events.
//!
//! ```no_run
//! use dacapo::prelude::*;
//! use dacapo::web::prelude::*;
//!
//! #[composable]
//! fn counter(cx: &mut Cx) {
//!     let count = remember_state(cx, || 0);
//!     html::button(cx).on_click(&count, |count| count.update(|n| *n += 1)).text(count.get());
//! }
//!
//! #[tokio::main]
//! async fn main() -> std::io::Result<()> {
//!     let app = axum::Router::new().route("/", Live::new(counter).route());
//!     axum::serve(tokio::net::TcpListener::bind("127.0.0.1:3000").await?, app).await
//! }
//! ```

#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(unused_crate_dependencies))]

mod dom;
mod element;
pub mod events;
mod identity;
mod page;
#[cfg(feature = "redis")]
pub mod redis;
mod remote;
mod render;
mod secret;
mod server;
mod session;
pub mod shared;
pub mod store;
#[cfg(feature = "test-util")]
pub mod testing;
pub mod widgets;

pub use element::{
    AttributeValue, Element, ElementRef, disposable_ref_effect, dom_side_effect, dom_side_effect_keyed,
    enclosing_element, html, kind, svg, text,
};
pub use identity::Identity;
pub use page::{Connection, Keyboard, Page, PageRequest, PageUrl, RIGHT_TO_LEFT, page, title};
pub use remote::{BrowserError, Listener};
pub use render::render_to_string;
pub use server::{Live, LiveBuilder};
pub use session::Limits;

/// What most pages need, beside `dacapo::prelude`.
pub mod prelude {
    pub use crate::page::page;
    pub use crate::{
        Connection, Element, ElementRef, Live, Page, disposable_ref_effect, dom_side_effect, dom_side_effect_keyed,
        enclosing_element, events, html, svg, text, title,
    };
}
