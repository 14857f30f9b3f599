//! [`Page`].

use std::any::Any;
use std::fmt::{self, Display};
use std::panic::Location;
use std::sync::{Arc, OnceLock};

use dacapo_effects::__private::{HOST, Host, HostRef};
use dacapo_effects::animation::{DURATION_SCALE, Size};
use dacapo_effects::saved::SaveRegistry;
use dacapo_runtime::{Cx, EffectError, Lifecycle, State, remember_lifecycle, transaction, untracked};

use super::request::PageRequest;
use super::surroundings::{Connection, Keyboard, Report};
use super::url::PageUrl;
use crate::dom::safety;
use crate::identity::Identity;
use crate::remote::Remote;
use crate::store::{Inheritance, Keeper, Vault};

/// The page that this composable is in.
///
/// # Panics
///
/// Outside a [`Live`](crate::Live) page and [`render_to_string`](crate::render_to_string).
#[track_caller]
pub fn page(cx: &Cx) -> Page {
    // It never changes, so its readers need not subscribe.
    let host = untracked(|| HOST.get(cx)).map(|host| host.0 as Arc<dyn Any + Send + Sync>);
    let Some(page) = host.and_then(|host| host.downcast().ok()).map(Page) else {
        panic!("the call at {} needs a page; run it in a `Live` or in `render_to_string`", Location::caller())
    };
    page
}

/// One open page: its request, its address and its surroundings.
///
/// It is a handle, so it can be a key. What can change is state: a composable that reads it runs again when it does.
#[derive(Clone)]
pub struct Page(Arc<Inner>);

struct Inner {
    remote: Remote,
    request: PageRequest,
    identity: Identity,
    url: State<PageUrl>,
    /// By the order in which they entered. The page's own is at 0.
    titles: State<Vec<(u64, String)>>,
    viewport: State<Option<Size>>,
    keyboard: State<Keyboard>,
    reduced_motion: State<bool>,
    connection: State<Connection>,
    /// A page that is only rendered saves nothing.
    vault: Option<Arc<Vault>>,
    keeper: OnceLock<Option<Arc<Keeper>>>,
}

impl Inner {
    fn start_keeper(&self, inheritance: Option<Inheritance>) -> Option<&Keeper> {
        let start = || Keeper::start(self.vault.clone()?, &self.identity, &self.remote, inheritance);
        self.keeper.get_or_init(start).as_deref()
    }
}

impl Host for Inner {
    fn registry(&self) -> Option<SaveRegistry> {
        self.start_keeper(None).map(|keeper| keeper.registry.clone())
    }
}

impl Page {
    pub(crate) fn new(
        remote: Remote,
        request: PageRequest,
        identity: Identity,
        title: &str,
        vault: Option<Arc<Vault>>,
    ) -> Self {
        Self(Arc::new(Inner {
            url: State::new(request.url().clone()),
            titles: State::new(vec![(0, title.to_owned())]),
            viewport: State::default(),
            keyboard: State::default(),
            reduced_motion: State::default(),
            connection: State::new(Connection::Pending),
            remote,
            request,
            identity,
            vault,
            keeper: OnceLock::new(),
        }))
    }

    /// The request that opened it.
    pub fn request(&self) -> &PageRequest {
        &self.0.request
    }

    /// Whom it belongs to.
    pub fn identity(&self) -> &Identity {
        &self.0.identity
    }

    /// Its address now. [Links](crate::Element::link), back and forward change it without a reload.
    ///
    /// The client can claim any address, and no middleware sees the change. Decide what a user may see from
    /// [`Page::identity`] or the request, never from this.
    pub fn url(&self) -> PageUrl {
        self.0.url.get()
    }

    /// Goes to `url` on this site without a reload, and adds it to the history. It may be relative, as `?page=2` is.
    pub fn navigate(&self, url: impl Display) {
        self.go(&url.to_string(), false);
    }

    /// Like [`Page::navigate`], but replaces the present entry of the history.
    pub fn replace_url(&self, url: impl Display) {
        self.go(&url.to_string(), true);
    }

    fn go(&self, reference: &str, replace: bool) {
        let url = untracked(|| self.url()).join(reference);
        let _ended = self.0.remote.send(&("url", url.to_string(), replace));
        self.0.url.set(url);
    }

    /// Loads another page, on any site. That ends this session. A URL that could run script is ignored.
    pub fn redirect(&self, url: impl Display) {
        let url = url.to_string();
        if !safety::is_script_url(&url, false) {
            let _ended = self.0.remote.send(&("redirect", url));
        }
    }

    /// Its title now. Set it with [`title`].
    pub fn title(&self) -> String {
        self.0.titles.with(|titles| titles.last().map(|(_, title)| title.clone()).unwrap_or_default())
    }

    /// The size of the viewport in CSS pixels, without its scrollbars, once the page is live.
    pub fn viewport(&self) -> Option<Size> {
        self.0.viewport.get()
    }

    /// The on-screen keyboard.
    pub fn keyboard(&self) -> Keyboard {
        self.0.keyboard.get()
    }

    /// Whether the user has asked for less motion. If so, the page's animations end at once.
    pub fn reduced_motion(&self) -> bool {
        self.0.reduced_motion.get()
    }

    /// Whether the browser can be heard.
    ///
    /// No patch reaches a browser that is cut off. To show that to the user, style the root element's
    /// `data-dacapo="reconnecting"`.
    pub fn connection(&self) -> Connection {
        self.0.connection.get()
    }

    pub(crate) fn remote(&self) -> &Remote {
        &self.0.remote
    }

    /// There is one once the page has had something to save.
    pub(crate) fn keeper(&self) -> Option<&Keeper> {
        self.0.keeper.get()?.as_deref()
    }

    pub(crate) fn inherit(&self, inheritance: Inheritance) {
        self.0.start_keeper(Some(inheritance));
    }

    pub(crate) fn note_url(&self, url: &str) {
        self.0.url.set(PageUrl::default().join(url));
    }

    pub(crate) fn note_connection(&self, connection: Connection) {
        self.0.connection.set(connection);
    }

    pub(crate) fn note_surroundings(&self, report: &Report) {
        transaction(|| {
            self.0.viewport.set(report.viewport.map(|viewport| viewport.size()));
            self.0.keyboard.set(report.keyboard);
            self.0.reduced_motion.set(report.reduced_motion);
        });
    }

    /// Runs `content` as this page.
    pub(crate) fn provide(&self, cx: &mut Cx, content: impl FnOnce(&mut Cx)) {
        let scale = if self.reduced_motion() { 0.0 } else { 1.0 };
        HOST.provide(cx, Some(HostRef(self.0.clone())), |cx| DURATION_SCALE.provide(cx, scale, content));
    }
}

/// Makes `title` the page's title while this call is in the composition. Of several, the one that came last shows.
///
/// # Panics
///
/// Outside a [`page`].
#[track_caller]
pub fn title(cx: &mut Cx, title: impl Display) {
    struct Claim(Page, u64);

    impl Lifecycle for Claim {
        fn enter(&mut self) -> Result<(), EffectError> {
            Ok(())
        }

        fn leave(&mut self) {
            self.0.0.titles.update(|titles| titles.retain(|(rank, _)| *rank != self.1));
        }

        fn abandon(&mut self) {
            self.leave();
        }

        fn name(&self) -> &'static str {
            "title"
        }
    }

    // Written in the pass, so that the first HTML response has it too.
    let page = page(cx);
    let titles = page.0.titles.clone();
    let Claim(_, rank) = remember_lifecycle(cx, (), |()| {
        let rank = titles.update(|titles| {
            let rank = titles.last().map_or(0, |(rank, _)| rank + 1);
            titles.push((rank, String::new()));
            rank
        });
        Claim(page, rank)
    });
    titles.update(|titles| {
        titles.iter_mut().filter(|entry| entry.0 == *rank).for_each(|entry| entry.1 = title.to_string())
    });
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Page {}

impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Page").field("url", &self.0.url).field("connection", &self.0.connection).finish_non_exhaustive()
    }
}
