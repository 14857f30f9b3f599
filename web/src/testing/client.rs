//! [`TestClient`].

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use dacapo_effects::animation::Size;
use serde_json::Value;

use super::document::ROOT;
use super::element::TestElement;
use super::error::ClientError;
use super::query::Query;
use super::tab::Tab;
use crate::session::GOODBYE;
use crate::{Live, PageUrl};

/// One open page, in memory. See the [module](super) for an example.
///
/// Its async methods all [settle](Self::settle); await one at a time. The others read what has arrived, so after a
/// change from elsewhere, settle first. Dropping it and all its elements is a lost link, not a [close](Self::close).
///
/// # Panics
///
/// Whatever settles panics if work keeps coming without time passing.
///
/// # Cancel safety
///
/// No async method of this client, its builder, its elements or its pointers is cancel safe: an action may be left half
/// done. After dropping one, settle before reading the page.
pub struct TestClient(pub(super) Arc<Tab>);

impl TestClient {
    /// The one element that matches a CSS selector.
    ///
    /// It may use tags, `#id`, `.class`, `[name]`, `[name=value]`, `~=`, `|=`, descendants, `>`, `+`, commas,
    /// `:first-child`, `:focus` and `:hover`.
    ///
    /// # Panics
    ///
    /// Unless exactly one matches, with what there is instead. Also if the selector uses anything else.
    #[track_caller]
    pub fn find(&self, selector: &str) -> TestElement {
        self.root().search(Query::Selector(selector))
    }

    /// All the elements that match a CSS selector, in the page's order.
    ///
    /// # Panics
    ///
    /// If the selector is not one that [`TestClient::find`] takes.
    #[track_caller]
    pub fn find_all(&self, selector: &str) -> Vec<TestElement> {
        self.root().find_all(selector)
    }

    /// The innermost element whose whole [text](TestElement::text) is `text`.
    ///
    /// # Panics
    ///
    /// Unless there is exactly one.
    #[track_caller]
    pub fn find_text(&self, text: &str) -> TestElement {
        self.root().search(Query::Text(text))
    }

    /// The element that a `<label>`, `aria-label` or `aria-labelledby` calls `label`.
    ///
    /// # Panics
    ///
    /// Unless there is exactly one.
    #[track_caller]
    pub fn find_label(&self, label: &str) -> TestElement {
        self.root().search(Query::Label(label))
    }

    /// The element that has the keyboard focus.
    pub fn focused(&self) -> Option<TestElement> {
        let browser = self.0.browser.lock();
        browser.focused.map(|id| TestElement::new(&self.0, browser.mounts, id))
    }

    /// The page's content, as by [`TestElement::html`].
    pub fn html(&self) -> String {
        self.root().html()
    }

    /// The page's text, as by [`TestElement::text`].
    pub fn text(&self) -> String {
        self.root().text()
    }

    /// The page's title.
    pub fn title(&self) -> String {
        self.0.browser.lock().title.clone()
    }

    /// What the address bar shows.
    pub fn url(&self) -> PageUrl {
        self.0.browser.lock().url().clone()
    }

    /// The other page that a browser would have loaded, after a [redirect](crate::Page::redirect) or an ordinary link.
    /// This client stays where it is.
    pub fn redirected_to(&self) -> Option<String> {
        self.0.browser.lock().redirect.clone()
    }

    /// Whether it has a link to a session, as far as it has read.
    pub fn is_connected(&self) -> bool {
        self.0.browser.lock().is_live
    }

    /// Why the server ended the session, if it has.
    pub fn error(&self) -> Option<ClientError> {
        self.0.browser.lock().error.clone()
    }

    /// The messages that it has read since the last call, as the protocol writes them: for checking what a change costs.
    pub fn take_messages(&self) -> Vec<String> {
        std::mem::take(&mut self.0.browser.lock().messages)
    }

    /// Runs everything that can run without time passing, and shows every write, whatever the page's clock. It does not
    /// wait for blocking work or I/O.
    ///
    /// It does that for every client of the same [`Live`], so none shows a stale page. One that has
    /// [stopped reading](Self::stop_reading) or [lost its link](Self::drop_link) stays as it is.
    pub async fn settle(&self) {
        self.0.settle().await;
    }

    /// Moves time on by `duration`, and on the way reads patches, answers heartbeats and sends delayed events.
    ///
    /// The other clients of its [`Live`] do so too. To keep those of another connected for long, join their `advance`
    /// with this one.
    pub async fn advance(&self, duration: Duration) {
        self.0.advance(duration).await;
    }

    /// Presses a key where the focus is: `"a"`, `"Enter"`, `" "`, or with modifiers, `"Control+Shift+k"`.
    ///
    /// Unless that is prevented, Tab moves the focus in the page's order, Enter and the space bar work buttons and
    /// forms, and characters and Backspace edit the end of a field.
    pub async fn press(&self, key: &str) {
        self.0.act(|browser| browser.press(key)).await;
    }

    /// Clicks on the page's background, outside every element.
    pub async fn click_background(&self) {
        self.root().click().await;
    }

    /// Goes back in the history. At its start, this does nothing.
    pub async fn back(&self) {
        self.travel(-1).await;
    }

    /// Goes forward in the history. At its end, this does nothing.
    pub async fn forward(&self) {
        self.travel(1).await;
    }

    /// Resizes the viewport.
    pub async fn set_viewport(&self, size: Size) {
        self.0
            .act(|browser| {
                browser.surroundings.viewport = size;
                browser.report_surroundings();
                browser.note_resized(None);
            })
            .await;
    }

    /// Shows an on-screen keyboard of this height, or with 0, hides it.
    pub async fn set_keyboard_height(&self, height: f32) {
        self.0.browser.lock().surroundings.keyboard_height = height;
        self.0.act(|browser| browser.report_surroundings()).await;
    }

    /// Asks for less motion, or stops asking.
    pub async fn set_reduced_motion(&self, reduced: bool) {
        self.0.browser.lock().surroundings.reduced_motion = reduced;
        self.0.act(|browser| browser.report_surroundings()).await;
    }

    /// Leaves the server's messages unread, heartbeats too. Events are still sent, from the page as it was.
    pub fn stop_reading(&self) {
        self.0.browser.lock().is_stalled = true;
    }

    /// Catches up after [`TestClient::stop_reading`].
    pub async fn resume_reading(&self) {
        self.0.act(|browser| browser.is_stalled = false).await;
    }

    /// Cuts the link, and loses what is on its way. Events are kept for the next link.
    pub async fn drop_link(&self) {
        self.0.disconnect().await;
    }

    /// Opens a new link, as a browser would by itself. It resumes the session, or if that has ended, starts another.
    ///
    /// # Errors
    ///
    /// As for [`TestClientBuilder::open`](super::TestClientBuilder::open).
    pub async fn restore_link(&self) -> Result<(), ClientError> {
        self.0.disconnect().await;
        self.0.connect().await
    }

    /// Opens a new link to `live`, as a browser does after a deploy or behind a load balancer. The page gets its saved
    /// state back if the two share a [store](crate::LiveBuilder::store).
    ///
    /// # Errors
    ///
    /// As for [`TestClientBuilder::open`](super::TestClientBuilder::open).
    pub async fn move_to(&self, live: &Live) -> Result<(), ClientError> {
        self.0.disconnect().await;
        self.0.move_to(live);
        self.0.connect().await
    }

    /// Closes the page. If it is connected, its session ends at once; clean-ups that take time go on.
    pub async fn close(self) {
        self.0
            .act(|browser| {
                browser.is_stalled = false;
                browser.send(GOODBYE, &Value::Null);
            })
            .await;
    }

    async fn travel(&self, steps: isize) {
        self.0
            .act(|browser| {
                let history = &mut browser.history;
                if let Some(index) = history.index.checked_add_signed(steps).filter(|&to| to < history.entries.len()) {
                    history.index = index;
                    browser.release_held();
                    browser.report_url();
                }
            })
            .await;
    }

    fn root(&self) -> TestElement {
        TestElement::new(&self.0, self.0.browser.lock().mounts, ROOT)
    }
}

impl fmt::Debug for TestClient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TestClient").field("url", &self.url()).field("html", &self.html()).finish_non_exhaustive()
    }
}
