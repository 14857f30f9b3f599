//! Keeping other sites' pages from opening a socket with the user's cookies.

use axum::http::header::{HOST, ORIGIN};
use axum::http::request::Parts;

/// Browsers always name the origin. A client that does not is no browser, and has no victim's cookies to borrow.
pub(super) fn is_allowed(request: &Parts, allowed: &[String]) -> bool {
    let Some(origin) = request.headers.get(ORIGIN) else { return true };
    let Ok(origin) = origin.to_str() else { return false };
    let host = request.headers.get(HOST).and_then(|host| host.to_str().ok());
    let host = host.or(request.uri.authority().map(|authority| authority.as_str()));
    let is_own = |(scheme, authority): (&str, &str)| {
        let default_port = if scheme == "https" { ":443" } else { ":80" };
        let host = host.map(|host| host.strip_suffix(default_port).unwrap_or(host));
        matches!(scheme, "http" | "https") && host.is_some_and(|host| host.eq_ignore_ascii_case(authority))
    };
    origin.split_once("://").is_some_and(is_own) || allowed.iter().any(|allowed| allowed.eq_ignore_ascii_case(origin))
}
