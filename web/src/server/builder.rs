//! [`LiveBuilder`].

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use axum::response::IntoResponse;
use dacapo_runtime::{Composition, CompositionBuilder, Cx};
use futures::{FutureExt, TryFutureExt};
use tokio::sync::Semaphore;

use super::assets::Asset;
use super::document::Document;
use super::live::{Admit, Live, Shared};
use crate::identity::Identity;
use crate::page::{PageRequest, RIGHT_TO_LEFT};
use crate::session::{App, Host, Limits};
use crate::store::{AnyStore, MemoryStore, Saving, SessionStore, Vault};

/// Sets up a [`Live`]. Get one from [`Live::builder`].
#[must_use = "a builder does nothing until `build` is called"]
pub struct LiveBuilder {
    title: String,
    document: Document,
    limits: Limits,
    store: Box<dyn AnyStore>,
    saving: Saving,
    origins: Vec<String>,
    admit: Option<Admit>,
    composition: Box<dyn Fn() -> CompositionBuilder + Send + Sync>,
}

impl Live {
    /// Serves `content`, with the default settings.
    pub fn new(content: impl Fn(&mut Cx) + Send + Sync + 'static) -> Self {
        Self::builder().build(content)
    }

    /// A builder, for styles, hooks, limits and deciding who gets in.
    pub fn builder() -> LiveBuilder {
        LiveBuilder::default()
    }
}

impl Default for LiveBuilder {
    fn default() -> Self {
        Self {
            title: String::new(),
            document: Document::default(),
            limits: Limits::default(),
            store: Box::new(MemoryStore::new()),
            saving: Saving::default(),
            origins: Vec::new(),
            admit: None,
            composition: Box::new(Composition::builder),
        }
    }
}

impl LiveBuilder {
    /// The title while no composable [gives one](crate::title).
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// The document's language. The default is `en`.
    pub fn language(mut self, language: impl Into<String>) -> Self {
        self.document.language = language.into();
        self
    }

    /// Whether the document reads from right to left. By default it does not. Composables find it in
    /// [`RIGHT_TO_LEFT`].
    pub fn right_to_left(mut self, right_to_left: bool) -> Self {
        self.document.right_to_left = right_to_left;
        self
    }

    /// Adds a style sheet, given as its source: `include_str!("app.css")`. It is served beside the page.
    pub fn stylesheet(mut self, css: impl Into<Cow<'static, str>>) -> Self {
        self.document.stylesheets.push(Asset::stylesheet(css.into()));
        self
    }

    /// The JavaScript module whose exports are the app's [hooks](crate::ElementRef::call_hook), given as its source. It
    /// is served beside the page, and loaded before the page goes live.
    ///
    /// ```js
    /// export function countWords(element, argument, { signal }) {
    ///   return element.textContent.split(" ").length;
    /// }
    /// ```
    ///
    /// `signal` is aborted when the element leaves or the session ends.
    pub fn hooks(mut self, module: impl Into<Cow<'static, str>>) -> Self {
        self.document.hooks = Some(Asset::script(module.into()));
        self
    }

    /// Adds `markup` to the document's head, **without escaping it**: for icons, metadata, and assets that you serve.
    pub fn dangerous_head_html(mut self, markup: &str) -> Self {
        self.document.head.push_str(markup);
        self
    }

    /// What clients may ask of the server.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Where pages keep their [saved state](dacapo_effects::saved). The default is a [`MemoryStore`] of 64 MiB.
    pub fn store(mut self, store: impl SessionStore) -> Self {
        self.store = Box::new(store);
        self
    }

    /// When pages are saved, for how long, and within which limits.
    pub fn saving(mut self, saving: Saving) -> Self {
        self.saving = saving;
        self
    }

    /// Lets pages from `origin`, such as `https://example.com`, open a socket.
    ///
    /// By default only the origin that the `Host` header names may. Behind a proxy that rewrites that header, list the
    /// public origin here.
    pub fn allow_origin(mut self, origin: impl Into<String>) -> Self {
        self.origins.push(origin.into().trim_end_matches('/').to_owned());
        self
    }

    /// Decides who a request is from, or refuses it with a response. It is asked for the HTML and for every socket,
    /// before any component runs. By default everyone is let in, as anonymous.
    ///
    /// ```
    /// # use dacapo::{prelude::*, web::{prelude::*, Identity}};
    /// # use axum::http::StatusCode;
    /// # #[derive(Clone)] struct User { id: u64 }
    /// # fn dashboard(cx: &mut Cx) {}
    /// let live = Live::builder()
    ///     .admit(async |request| match request.extensions().get::<User>() {
    ///         Some(user) => Ok(Identity::new(user.id)),
    ///         None => Err(StatusCode::UNAUTHORIZED),
    ///     })
    ///     .build(dashboard);
    /// ```
    pub fn admit<F, E>(mut self, admit: impl Fn(PageRequest) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<Identity, E>> + Send + 'static,
        E: IntoResponse + 'static,
    {
        self.admit = Some(Box::new(move |request| admit(request).map_err(E::into_response).boxed()));
        self
    }

    /// Makes the builder for each page's composition, to choose its clock or limits. Its applier is replaced.
    pub fn composition(mut self, builder: impl Fn() -> CompositionBuilder + Send + Sync + 'static) -> Self {
        self.composition = Box::new(builder);
        self
    }

    /// Finishes, with `content` as what every page shows.
    pub fn build(self, content: impl Fn(&mut Cx) + Send + Sync + 'static) -> Live {
        let Self { title, document, limits, store, saving, origins, admit, composition } = self;
        // Most pages have the default, and save the memory of a provider.
        let content: Box<dyn Fn(&mut Cx) + Send + Sync> = if document.right_to_left {
            Box::new(move |cx| RIGHT_TO_LEFT.provide(cx, true, &content))
        } else {
            Box::new(content)
        };
        let host = Host::new(App { content, composition, title }, limits, Vault::new(store, saving));
        let greetings = Arc::new(Semaphore::new(limits.max_sessions.clamp(16, Semaphore::MAX_PERMITS)));
        Live(Arc::new(Shared {
            host,
            document,
            origins,
            admit,
            greetings,
            #[cfg(feature = "test-util")]
            test_data: Default::default(),
        }))
    }
}

impl fmt::Debug for LiveBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LiveBuilder").field("title", &self.title).field("limits", &self.limits).finish_non_exhaustive()
    }
}
