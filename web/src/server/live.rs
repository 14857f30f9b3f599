//! [`Live`].

use std::fmt;
use std::sync::Arc;

use axum::extract::ws::WebSocketUpgrade;
use axum::extract::{FromRequestParts, Request};
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, UPGRADE, X_CONTENT_TYPE_OPTIONS};
use axum::http::request::Parts;
use axum::response::{Html, IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use futures::future::BoxFuture;
use tokio::sync::Semaphore;

use super::document::Document;
use super::{assets, origin, socket};
use crate::identity::Identity;
use crate::page::PageRequest;
use crate::render::render;
use crate::session::{Host, greet};

pub(super) type Admit = Box<dyn Fn(PageRequest) -> BoxFuture<'static, Result<Identity, Response>> + Send + Sync>;

/// A composable, served as a live page. It is a handle: clones share their sessions.
///
/// ```no_run
/// # use dacapo::{prelude::*, web::prelude::*};
/// # fn app(cx: &mut Cx) {}
/// # async fn serve(listener: tokio::net::TcpListener) -> std::io::Result<()> {
/// let live = Live::builder().title("Orders").build(app);
/// let router = axum::Router::new().route("/", live.route()).route("/orders/{id}", live.route());
/// axum::serve(listener, router).with_graceful_shutdown(async { _ = tokio::signal::ctrl_c().await }).await?;
/// live.shutdown().await; // axum does not wait for sockets
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Live(pub(super) Arc<Shared>);

pub(super) struct Shared {
    pub(super) host: Arc<Host>,
    pub(super) document: Document,
    pub(super) origins: Vec<String>,
    pub(super) admit: Option<Admit>,
    /// Bounds the sockets that have not said hello yet.
    pub(super) greetings: Arc<Semaphore>,
    /// Where its test clients find each other.
    #[cfg(feature = "test-util")]
    pub(super) test_data: parking_lot::Mutex<axum::http::Extensions>,
}

impl Live {
    /// The route for a page. It serves the HTML, the scripts and the socket, all at the page's own URL.
    ///
    /// Add it at every path that the page can navigate to, or as the router's fallback.
    pub fn route<S: Clone + Send + Sync + 'static>(&self) -> MethodRouter<S> {
        let live = self.clone();
        get(async move |request: Request| live.respond(request.into_parts().0).await.unwrap_or_else(|refusal| *refusal))
    }

    /// How many sessions there are, counting those that are waiting for their browser to return.
    pub fn sessions(&self) -> usize {
        self.0.host.sessions()
    }

    /// Saves and ends every session, refuses new ones, and waits for all their clean-ups. The pages keep trying to
    /// reconnect.
    ///
    /// # Cancel safety
    ///
    /// Once this future has been polled, the shutdown goes on even if it is dropped.
    pub async fn shutdown(&self) {
        let Host { shutdown, tasks, .. } = &*self.0.host;
        shutdown.cancel();
        tasks.close();
        tasks.wait().await;
    }

    async fn respond(&self, parts: Parts) -> Result<Response, Box<Response>> {
        if let Some(asset) = assets::respond(parts.uri.query(), self.0.document.assets()) {
            return Ok(asset);
        }
        let wants_socket =
            parts.headers.get(UPGRADE).is_some_and(|to| to.as_bytes().eq_ignore_ascii_case(b"websocket"));
        if wants_socket { self.open_socket(parts).await } else { self.first_html(parts).await }
    }

    #[cfg(feature = "test-util")]
    pub(crate) fn host(&self) -> &Arc<Host> {
        &self.0.host
    }

    #[cfg(feature = "test-util")]
    pub(crate) fn is_right_to_left(&self) -> bool {
        self.0.document.right_to_left
    }

    #[cfg(feature = "test-util")]
    pub(crate) fn test_data(&self) -> &parking_lot::Mutex<axum::http::Extensions> {
        &self.0.test_data
    }

    pub(crate) async fn admit(&self, parts: Parts) -> Result<(PageRequest, Identity), Box<Response>> {
        let request = PageRequest::new(parts);
        let Some(admit) = &self.0.admit else { return Ok((request, Identity::default())) };
        Ok((request.clone(), admit(request).await?))
    }

    async fn first_html(&self, parts: Parts) -> Result<Response, Box<Response>> {
        let ((request, identity), app) = (self.admit(parts).await?, &self.0.host.app);
        // The runtime has logged the failure, which is not for the client to see.
        let page = render((app.composition)(), request, identity, &app.title, &app.content)
            .map_err(|_| refusal(StatusCode::INTERNAL_SERVER_ERROR, "the page failed on the server"))?;
        let headers = [(CACHE_CONTROL, "no-store"), (X_CONTENT_TYPE_OPTIONS, "nosniff")];
        Ok((headers, Html(self.0.document.around(&page))).into_response())
    }

    async fn open_socket(&self, mut parts: Parts) -> Result<Response, Box<Response>> {
        let Shared { host, origins, greetings, .. } = &*self.0;
        if !origin::is_allowed(&parts, origins) {
            tracing::warn!(origin = ?parts.headers.get("origin"), "a socket from another origin was refused");
            return Err(refusal(StatusCode::FORBIDDEN, "this origin is not allowed; see `LiveBuilder::allow_origin`"));
        }
        if host.shutdown.is_cancelled() {
            return Err(refusal(StatusCode::SERVICE_UNAVAILABLE, "the server is shutting down"));
        }
        let busy = |_| refusal(StatusCode::SERVICE_UNAVAILABLE, "too many sockets are waiting to say hello");
        let place = greetings.clone().try_acquire_owned().map_err(busy)?;
        let upgrade =
            WebSocketUpgrade::from_request_parts(&mut parts, &()).await.map_err(IntoResponse::into_response)?;
        let ((request, identity), host) = (self.admit(parts).await?, host.clone());
        Ok(socket::configure(upgrade, &host.limits).on_upgrade(async move |socket| {
            greet(host, socket::link(socket), request, identity).await;
            drop(place);
        }))
    }
}

fn refusal(status: StatusCode, reason: &'static str) -> Box<Response> {
    Box::new((status, reason).into_response())
}

impl fmt::Debug for Live {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Live").field("sessions", &self.sessions()).finish_non_exhaustive()
    }
}
