//! [`TestPointer`], and all that is done to an element with one.

use std::time::Duration;

use dacapo_effects::animation::Offset;
use serde_json::{Value, json};

use super::browser::Browser;
use super::document::ROOT;
use super::element::TestElement;
use crate::dom::Id;
use crate::events::PointerKind;

/// How often a moving pointer reports where it is.
const SAMPLE_PERIOD: Duration = Duration::from_millis(8);

/// A pointer that has moved further than this makes no click.
const CLICK_DISTANCE: f32 = 4.0;

/// A mouse button, finger or pen that is down. Get one from [`TestElement::pointer_down`].
///
/// With no layout to go by, it stays over the element that it went down on.
#[derive(Debug)]
#[must_use = "the pointer stays down until it is released or cancelled"]
pub struct TestPointer {
    element: TestElement,
    kind: &'static str,
    id: i32,
    start: Offset,
    position: Offset,
    has_strayed: bool,
}

impl TestElement {
    /// Moves the mouse to its middle and clicks.
    ///
    /// The events bubble and the focus moves. Links, labels, checkboxes, radios and a form's buttons do what they do in a
    /// browser, and a disabled control does nothing.
    pub async fn click(&self) {
        self.pointer_down(PointerKind::Mouse).await.release().await;
    }

    /// Moves the mouse to its middle, from wherever it was.
    pub async fn hover(&self) {
        let _up = TestPointer::over(self, PointerKind::Mouse).await;
    }

    /// Puts a pointer down on its middle.
    pub async fn pointer_down(&self, kind: PointerKind) -> TestPointer {
        TestPointer::over(self, kind).await.down().await
    }

    /// Drags it with a finger, at an even speed for `duration`, and lets go.
    pub async fn drag(&self, by: Offset, duration: Duration) {
        let mut finger = self.pointer_down(PointerKind::Touch).await;
        finger.move_by(by, duration).await;
        finger.release().await;
    }
}

impl TestPointer {
    async fn over(element: &TestElement, kind: PointerKind) -> Self {
        let (corner, size) = element.browser().document[element.id].bounds.unwrap_or_default();
        let start = Offset::new(corner.x + size.width / 2.0, corner.y + size.height / 2.0);
        let kind = match kind {
            PointerKind::Mouse => "mouse",
            PointerKind::Touch => "touch",
            PointerKind::Pen => "pen",
        };
        let mut pointer = Self { element: element.clone(), kind, id: 1, start, position: start, has_strayed: false };
        element
            .act(|browser| {
                if kind == "mouse" {
                    let data = pointer.data(browser, -1);
                    browser.hover(element.id, &data);
                    browser.fire(element.id, "pointermove", &data);
                } else {
                    browser.pointers += 1;
                    pointer.id += browser.pointers;
                }
            })
            .await;
        pointer
    }

    async fn down(self) -> Self {
        let id = self.element.id;
        self.element
            .act(|browser| {
                browser.fire(id, "pointerdown", &self.data(browser, 0));
                if self.kind == "mouse" {
                    take_focus(browser, id);
                }
            })
            .await;
        self
    }

    /// Moves by `offset` at an even speed, while time [advances](super::TestClient::advance) by `duration`. There is a
    /// sample every 8 ms, stamped with the paused time.
    pub async fn move_by(&mut self, offset: Offset, duration: Duration) {
        let (from, mut elapsed) = (self.position, Duration::ZERO);
        loop {
            let step = SAMPLE_PERIOD.min(duration - elapsed);
            self.element.tab.advance(step).await;
            elapsed += step;
            let part = if elapsed == duration { 1.0 } else { elapsed.div_duration_f32(duration) };
            self.position = Offset::new(from.x + offset.x * part, from.y + offset.y * part);
            self.has_strayed |= (self.position.x - self.start.x).hypot(self.position.y - self.start.y) > CLICK_DISTANCE;
            self.report("move", "pointermove", -1).await;
            if elapsed == duration {
                return;
            }
        }
    }

    /// Lifts it. If it has barely moved, that is a click.
    pub async fn release(self) {
        self.report("end", "pointerup", 0).await;
        if self.has_strayed || !self.element.is_attached() {
            return;
        }
        let id = self.element.id;
        self.element
            .act(|browser| {
                if self.kind != "mouse" {
                    take_focus(browser, id);
                }
                browser.click(id, &self.data(browser, 0));
            })
            .await;
    }

    /// Lets the browser take it over, as for scrolling.
    pub async fn cancel(self) {
        self.report("cancel", "pointercancel", -1).await;
    }

    async fn report(&self, phase: &str, event: &str, button: i16) {
        let id = if self.element.is_attached() { self.element.id } else { ROOT };
        let action = |browser: &mut Browser| {
            let mut data = self.data(browser, button);
            if phase == "cancel" {
                data["samples"] = json!([]);
            }
            browser.continue_drags(phase, &data);
            browser.fire(browser.capturing(id).unwrap_or(id), event, &data);
        };
        self.element.tab.act(action).await;
    }

    fn data(&self, browser: &Browser, button: i16) -> Value {
        let (position, time) = ([self.position.x, self.position.y], browser.history.opened.elapsed());
        let samples = [json!({ "time": time.as_micros() as f64 / 1000.0, "position": position })];
        json!({ "id": self.id, "kind": self.kind, "position": position, "button": button, "samples": samples })
    }
}

fn take_focus(browser: &mut Browser, pressed: Id) {
    let nearest = browser.document.path(pressed).find(|&id| browser.document.is_focusable(id));
    browser.focus(nearest);
}
