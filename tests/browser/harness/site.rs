//! A test's own server.

use std::net::SocketAddr;

use axum::Router;
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::response::Response;
use dacapo::Cx;
use dacapo::web::{Live, LiveBuilder};
use tokio::net::TcpListener;

use super::link::Link;
use super::tab::Tab;

/// An app whose `content` is handed what the test shares with it.
pub(crate) fn live<T: Clone + Send + Sync + 'static>(
    builder: LiveBuilder,
    shared: &T,
    content: fn(&mut Cx, &T),
) -> Live {
    let shared = shared.clone();
    builder.build(move |cx| content(cx, &shared))
}

pub(crate) struct Site {
    pub(crate) live: Live,
    pub(crate) link: Link,
}

impl Site {
    pub(crate) async fn new(live: Live) -> Self {
        Self { link: Link::to(serve(routes(&live)).await).await, live }
    }

    pub(crate) async fn with_policy(live: Live, policy: &'static str) -> Self {
        let router = routes(&live).layer(axum::middleware::map_response(async move |mut response: Response| {
            response.headers_mut().insert(CONTENT_SECURITY_POLICY, policy.parse().unwrap());
            response
        }));
        Self { link: Link::to(serve(router).await).await, live }
    }

    /// Serves `content` with the default settings, and opens it.
    pub(crate) async fn show<T: Clone + Send + Sync + 'static>(shared: &T, content: fn(&mut Cx, &T)) -> (Self, Tab) {
        Self::open(live(Live::builder(), shared, content)).await
    }

    /// Serves `live`, and opens it in a tab that has gone live.
    pub(crate) async fn open(live: Live) -> (Self, Tab) {
        let site = Self::new(live).await;
        let tab = Tab::open(&site.url("/")).await;
        (site, tab)
    }

    pub(crate) fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.link.address)
    }

    /// Puts another server behind the same address, with no farewell from the old one.
    pub(crate) async fn restart(&mut self, live: Live) {
        self.link.lead_to(serve(routes(&live)).await);
        std::mem::replace(&mut self.live, live).shutdown().await;
    }
}

fn routes(live: &Live) -> Router {
    Router::new().route("/favicon.ico", axum::routing::get(async || ())).fallback(live.route())
}

async fn serve(router: Router) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(axum::serve(listener, router).into_future());
    address
}
