//! The HTTP request behind a page.

use std::fmt;
use std::sync::Arc;

use axum::extract::OriginalUri;
use axum::http::{Extensions, HeaderMap, HeaderValue, Uri, request::Parts};

use super::url::PageUrl;

/// The request that opened a page: the one for its HTML, and for the live session, the one for its socket. Both are for
/// the page's own URL, so both have passed the same middleware. Clones are cheap.
#[derive(Clone, Default)]
pub struct PageRequest(Arc<Inner>);

#[derive(Default)]
struct Inner {
    url: PageUrl,
    headers: HeaderMap,
    extensions: Extensions,
}

impl PageRequest {
    /// Copies what it keeps, because the originals point into the connection's whole read buffer.
    pub(crate) fn new(parts: Parts) -> Self {
        let Parts { uri, headers: original, mut extensions, .. } = parts;
        let uri: Uri = extensions.remove::<OriginalUri>().map_or(uri, |original| original.0);
        let mut headers = HeaderMap::new();
        for (name, value) in original.iter().filter(|(name, _)| !is_for_the_socket(name.as_str())) {
            if let Ok(mut copy) = HeaderValue::from_bytes(value.as_bytes()) {
                copy.set_sensitive(value.is_sensitive());
                headers.append(name, copy);
            }
        }
        let url = PageUrl::default().join(uri.path_and_query().map_or("/", |target| target.as_str()));
        Self(Arc::new(Inner { url, headers, extensions }))
    }

    /// The path and query that were asked for, before any nesting of routers. Navigation does not change this.
    pub fn url(&self) -> &PageUrl {
        &self.0.url
    }

    /// The headers, without those of the WebSocket handshake.
    pub fn headers(&self) -> &HeaderMap {
        &self.0.headers
    }

    /// What your middleware has attached, such as the signed-in user.
    pub fn extensions(&self) -> &Extensions {
        &self.0.extensions
    }
}

fn is_for_the_socket(header: &str) -> bool {
    matches!(header, "connection" | "upgrade") || header.starts_with("sec-websocket-")
}

// Without the headers, which hold cookies.
impl fmt::Debug for PageRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PageRequest").field("url", self.url()).finish_non_exhaustive()
    }
}
