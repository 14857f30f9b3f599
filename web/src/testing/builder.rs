//! [`TestClientBuilder`].

use std::fmt;
use std::sync::Arc;

use axum::http::{HeaderName, HeaderValue};
use dacapo_effects::animation::Size;
use dacapo_runtime::Cx;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::browser::Browser;
use super::client::TestClient;
use super::error::ClientError;
use super::tab::Tab;
use crate::Live;

/// Sets up a [`TestClient`]. Get one from [`TestClient::builder`].
///
/// ```
/// # use dacapo::web::{prelude::*, testing::*};
/// # #[tokio::main(flavor = "current_thread", start_paused = true)]
/// # async fn main() -> Result<(), ClientError> {
/// let live = Live::new(|cx| {
///     let url = page(cx).url();
///     html::h1(cx).text(url.path());
/// });
/// let client = TestClient::builder(&live).url("/orders?page=2").header("cookie", "theme=dark").open().await?;
/// assert_eq!(client.html(), "<h1>/orders</h1>");
/// # Ok(())
/// # }
/// ```
#[must_use = "a builder does nothing until `open` is awaited"]
pub struct TestClientBuilder(Tab);

impl TestClient {
    /// Opens a page of `content`, with the default settings.
    ///
    /// # Panics
    ///
    /// If the page fails at once.
    pub async fn new(content: impl Fn(&mut Cx) + Send + Sync + 'static) -> Self {
        Self::builder(&Live::new(content)).open().await.unwrap_or_else(|error| panic!("{error}"))
    }

    /// A builder for a page of `live`, to choose its URL, request, surroundings and hooks.
    pub fn builder(live: &Live) -> TestClientBuilder {
        let mut browser = Browser::default();
        browser.surroundings.viewport = Size::new(1024.0, 768.0);
        browser.right_to_left = live.is_right_to_left();
        let (headers, extensions) = Default::default();
        TestClientBuilder(Tab { live: live.clone().into(), headers, extensions, browser: Arc::new(browser.into()) })
    }
}

impl TestClientBuilder {
    /// The path, query and fragment to open. The default is `/`.
    pub fn url(self, url: &str) -> Self {
        self.0.browser.lock().visit(url, true);
        self
    }

    /// Adds a header to the request.
    ///
    /// # Panics
    ///
    /// If HTTP does not allow the name or the value.
    #[track_caller]
    pub fn header(mut self, name: &str, value: &str) -> Self {
        let (Ok(name), Ok(value)) = (HeaderName::try_from(name), HeaderValue::try_from(value)) else {
            panic!("{name:?}: {value:?} is not a valid header")
        };
        self.0.headers.append(name, value);
        self
    }

    /// Attaches `value` to the request, in place of your middleware, which this client does not pass through.
    pub fn extension(mut self, value: impl Clone + Send + Sync + 'static) -> Self {
        self.0.extensions.insert(value);
        self
    }

    /// The size of the viewport. The default is 1024 by 768.
    pub fn viewport(self, size: Size) -> Self {
        self.0.browser.lock().surroundings.viewport = size;
        self
    }

    /// Whether the user has asked for less motion. By default they have not.
    pub fn reduced_motion(self, reduced: bool) -> Self {
        self.0.browser.lock().surroundings.reduced_motion = reduced;
        self
    }

    /// Stands in for the JavaScript [hook](crate::ElementRef::call_hook) `name`. An `Err` is what it throws, and so is an
    /// argument that is not an `A`. It must not use the client.
    pub fn hook<A: DeserializeOwned, R: Serialize>(
        self,
        name: &str,
        mut hook: impl FnMut(A) -> Result<R, String> + Send + 'static,
    ) -> Self {
        let untyped = move |argument| {
            let argument = serde_json::from_value(argument).map_err(|error| error.to_string())?;
            serde_json::to_value(hook(argument)?).map_err(|error| error.to_string())
        };
        self.0.browser.lock().hooks.insert(name.to_owned(), Box::new(untyped));
        self
    }

    /// Opens the page, and [settles](TestClient::settle).
    ///
    /// # Errors
    ///
    /// If the request is not admitted, if the server is full or shutting down, or if the page fails at once.
    ///
    /// # Panics
    ///
    /// If the URL cannot be put in a request.
    pub async fn open(self) -> Result<TestClient, ClientError> {
        let tab = Arc::new(self.0);
        tab.connect().await?;
        Ok(TestClient(tab))
    }
}

impl fmt::Debug for TestClientBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TestClientBuilder").field("url", self.0.browser.lock().url()).finish_non_exhaustive()
    }
}
