//! [`TestElement`].

use std::fmt;
use std::sync::Arc;

use dacapo_effects::animation::{Offset, Size};
use parking_lot::MutexGuard;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::browser::Browser;
use super::query::Query;
use super::tab::Tab;
use crate::dom::Id;

/// An element in a [`TestClient`](super::TestClient)'s page. It follows patches, and equals only the very same element.
///
/// Its async methods all [settle](super::TestClient::settle), and are [not cancel safe](super::TestClient#cancel-safety).
///
/// # Panics
///
/// One that has left the page can be read as it last was, but acting on it panics. Once another session has mounted the
/// page, so does reading it.
#[derive(Clone)]
pub struct TestElement {
    pub(super) tab: Arc<Tab>,
    mount: u64,
    pub(super) id: Id,
}

impl TestElement {
    pub(super) fn new(tab: &Arc<Tab>, mount: u64, id: Id) -> Self {
        Self { tab: tab.clone(), mount, id }
    }

    /// Like [`TestClient::find`](super::TestClient::find), inside this element.
    #[track_caller]
    pub fn find(&self, selector: &str) -> Self {
        self.search(Query::Selector(selector))
    }

    /// Like [`TestClient::find_all`](super::TestClient::find_all), inside this element.
    #[track_caller]
    pub fn find_all(&self, selector: &str) -> Vec<Self> {
        let found = self.browser().find_all(self.id, Query::Selector(selector));
        found.into_iter().map(|id| Self { id, ..self.clone() }).collect()
    }

    /// Like [`TestClient::find_text`](super::TestClient::find_text), inside this element.
    #[track_caller]
    pub fn find_text(&self, text: &str) -> Self {
        self.search(Query::Text(text))
    }

    /// Like [`TestClient::find_label`](super::TestClient::find_label), inside this element.
    #[track_caller]
    pub fn find_label(&self, label: &str) -> Self {
        self.search(Query::Label(label))
    }

    /// Whether it is still in the page.
    pub fn is_attached(&self) -> bool {
        let browser = self.tab.browser.lock();
        browser.mounts == self.mount && browser.document.is_attached(self.id)
    }

    /// Its markup, with attributes and then styles in alphabetical order. As in a browser, what a control holds is not
    /// part of that.
    pub fn html(&self) -> String {
        self.browser().document.html(self.id)
    }

    /// All the text in it, trimmed, with each run of white space as one space.
    pub fn text(&self) -> String {
        self.browser().document.text(self.id)
    }

    /// An attribute's value.
    pub fn attr(&self, name: &str) -> Option<String> {
        self.browser().document[self.id].attributes.get(name).cloned()
    }

    /// Whether `class` is one of its classes.
    pub fn has_class(&self, class: &str) -> bool {
        self.attr("class").is_some_and(|classes| classes.split_ascii_whitespace().any(|other| other == class))
    }

    /// A style that was set on the element itself.
    pub fn style(&self, name: &str) -> Option<String> {
        self.browser().document[self.id].styles.get(name).cloned()
    }

    /// A JavaScript property, if the server has set it to a `T`.
    pub fn property<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        T::deserialize(self.browser().document[self.id].properties.get(name)?).ok()
    }

    /// What a control shows: its text, or the value of its first chosen option.
    pub fn value(&self) -> String {
        self.browser().document.value(self.id)
    }

    /// The values of all of a select's chosen options.
    pub fn values(&self) -> Vec<String> {
        self.browser().document.values(self.id)
    }

    /// Whether a checkbox or a radio is checked.
    pub fn is_checked(&self) -> bool {
        self.browser().document.is_checked(self.id)
    }

    /// How far it has scrolled.
    pub fn scroll_offset(&self) -> Offset {
        self.browser().document[self.id].scroll
    }

    /// Gives it the keyboard focus.
    ///
    /// # Panics
    ///
    /// If it cannot have that: it is disabled, hidden, or neither a control nor given a `tabindex`.
    pub async fn focus(&self) {
        assert!(self.browser().document.is_focusable(self.id), "{self:?} cannot have the focus");
        self.act(|browser| browser.focus(Some(self.id))).await;
    }

    /// Focuses it, and [presses](super::TestClient::press) a key for each character.
    ///
    /// # Panics
    ///
    /// If it cannot have the focus.
    pub async fn type_text(&self, text: &str) {
        self.focus().await;
        for key in text.chars().map(|key| if key == '\n' { "Enter".into() } else { key.to_string() }) {
            self.tab.act(|browser| browser.press(&key)).await;
        }
    }

    /// Focuses it, and [presses](super::TestClient::press) a key.
    ///
    /// # Panics
    ///
    /// If it cannot have the focus.
    pub async fn press(&self, key: &str) {
        self.focus().await;
        self.tab.act(|browser| browser.press(key)).await;
    }

    /// Focuses it, and replaces all its text in one edit, as pasting would.
    ///
    /// # Panics
    ///
    /// Unless it is a field that can have the focus.
    pub async fn fill(&self, text: &str) {
        assert!(self.browser().document[self.id].takes_text(), "{self:?} takes no text");
        self.focus().await;
        self.act(|browser| browser.edit(self.id, text.to_owned())).await;
    }

    /// In a select, chooses exactly these options, each named by its value or its text.
    ///
    /// # Panics
    ///
    /// If one is missing or disabled, if only one can be chosen, or if the select cannot have the focus.
    pub async fn choose(&self, options: impl IntoIterator<Item: AsRef<str>>) {
        self.focus().await;
        let values: Vec<_> = options.into_iter().map(|option| self.option_value(option.as_ref())).collect();
        assert!(values.len() == 1 || self.attr("multiple").is_some(), "{self:?} takes exactly one option");
        self.act(|browser| browser.choose(self.id, values)).await;
    }

    /// Scrolls its content, no further than [its size](Self::set_content_size) allows if it has one.
    pub async fn scroll_to(&self, offset: Offset) {
        self.act(|browser| browser.scroll_as_user(self.id, offset)).await;
    }

    /// Gives it a border box in the viewport, for measuring, pointer positions and observers of its size.
    ///
    /// Until then it measures as empty, and its observers hear nothing.
    pub async fn set_box(&self, position: Offset, size: Size) {
        self.act(|browser| {
            if browser.document[self.id].bounds.replace((position, size)).is_none_or(|(_, old)| old != size) {
                browser.note_resized(Some(self.id));
                let parent = browser.document[self.id].parent;
                [self.id].into_iter().chain(parent).for_each(|id| browser.report_scroll_sizes(id));
            }
        })
        .await;
    }

    /// Says how large all that it can scroll through is. Otherwise that is the box of its child, if it has just one.
    ///
    /// A [scroll report](crate::events::scroll_report) tells of it with the next [box](Self::set_box) or scroll.
    pub fn set_content_size(&self, size: Size) {
        self.browser().document[self.id].content_size = Some(size);
    }

    /// Dispatches any other event, which bubbles. `data` is a [custom](crate::events::custom) event's detail.
    ///
    /// # Panics
    ///
    /// If `data` cannot be written as JSON.
    pub async fn dispatch(&self, event: &str, data: impl Serialize) {
        let data = serde_json::to_value(data).unwrap_or_else(|error| panic!("the data is not JSON: {error}"));
        self.act(|browser| _ = browser.fire(self.id, event, &data)).await;
    }

    #[track_caller]
    pub(super) fn search(&self, query: Query<'_>) -> Self {
        let id = self.browser().find(self.id, query);
        Self { id, ..self.clone() }
    }

    fn option_value(&self, name: &str) -> String {
        let document = &self.browser().document;
        let mut options = document.options(self.id).into_iter().filter(|&id| !document[id].has("disabled"));
        let option = options.find(|&id| document.option_value(id) == name || document.text(id) == name);
        document
            .option_value(option.unwrap_or_else(|| panic!("{name:?} cannot be chosen in {}", document.html(self.id))))
    }

    #[track_caller]
    pub(super) fn browser(&self) -> MutexGuard<'_, Browser> {
        let browser = self.tab.browser.lock();
        assert!(browser.mounts == self.mount, "this element is from an earlier session; find it again");
        browser
    }

    pub(super) async fn act(&self, action: impl FnOnce(&mut Browser)) {
        assert!(self.is_attached(), "{self:?} has left the page");
        self.tab.act(action).await;
    }
}

impl PartialEq for TestElement {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tab, &other.tab) && (self.mount, self.id) == (other.mount, other.id)
    }
}

impl Eq for TestElement {}

impl fmt::Debug for TestElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let browser = self.tab.browser.lock();
        let is_current = browser.mounts == self.mount;
        f.write_str(&if is_current {
            browser.document.start_tag(self.id)
        } else {
            "an earlier session's element".into()
        })
    }
}
