//! Scripts and style sheets, served from the page's own URL so that one route is enough.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use axum::body::Bytes;
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, X_CONTENT_TYPE_OPTIONS};
use axum::response::{IntoResponse, Response};

const QUERY_START: &str = "dacapo-asset=";

pub(super) struct Asset {
    /// It changes with the content, so the browser may keep that for good.
    query: String,
    content_type: &'static str,
    content: Bytes,
}

impl Asset {
    pub(super) fn script(content: Cow<'static, str>) -> Self {
        Self::new("js", "text/javascript; charset=utf-8", content)
    }

    pub(super) fn stylesheet(content: Cow<'static, str>) -> Self {
        Self::new("css", "text/css; charset=utf-8", content)
    }

    fn new(extension: &str, content_type: &'static str, content: Cow<'static, str>) -> Self {
        let mut hasher = DefaultHasher::new();
        content.hash(&mut hasher);
        let content = match content {
            Cow::Borrowed(text) => text.into(),
            Cow::Owned(text) => text.into(),
        };
        Self { query: format!("{QUERY_START}{:016x}.{extension}", hasher.finish()), content_type, content }
    }

    pub(super) fn url(&self) -> String {
        format!("?{}", self.query)
    }
}

/// The response, if `query` asks for an asset.
pub(super) fn respond<'a>(query: Option<&str>, mut assets: impl Iterator<Item = &'a Asset>) -> Option<Response> {
    let query = query.filter(|query| query.starts_with(QUERY_START))?;
    let Some(asset) = assets.find(|asset| asset.query == query) else {
        return Some(
            (StatusCode::NOT_FOUND, "this asset is from another version of the app; reload the page").into_response(),
        );
    };
    let headers = [
        (CONTENT_TYPE, asset.content_type),
        // Private, because the app's middleware may have guarded it or added a cookie.
        (CACHE_CONTROL, "private, max-age=31536000, immutable"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    Some((headers, asset.content.clone()).into_response())
}
