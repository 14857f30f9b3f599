//! Input as the browser gets it from a keyboard, a mouse, a touch screen and an input method.

use serde_json::{Value, json};

use super::tab::Tab;

type Point = (f64, f64);

/// The code, the legacy key code and the text of a key.
fn describe(key: &str) -> (String, u32, &str) {
    let (number, text) = match key {
        "Backspace" => (8, ""),
        "Tab" => (9, ""),
        "Enter" => (13, "\r"),
        "Escape" => (27, ""),
        "End" => (35, ""),
        "Home" => (36, ""),
        "ArrowLeft" => (37, ""),
        "ArrowUp" => (38, ""),
        "ArrowRight" => (39, ""),
        "ArrowDown" => (40, ""),
        _ => {
            let letter = key.chars().next().unwrap().to_ascii_uppercase();
            return (format!("Key{letter}"), if letter.is_ascii_alphanumeric() { letter.into() } else { 0 }, key);
        }
    };
    (key.to_owned(), number, text)
}

impl Tab {
    pub(crate) const CONTROL: u8 = 2;
    pub(crate) const SHIFT: u8 = 8;

    pub(crate) async fn press(&self, key: &str) {
        self.press_with(0, key).await;
    }

    pub(crate) async fn press_with(&self, modifiers: u8, key: &str) {
        let (code, number, text) = describe(key);
        let event = |kind, text| {
            let params = json!({
                "type": kind, "key": key, "code": code, "windowsVirtualKeyCode": number, "text": text,
                "modifiers": modifiers,
            });
            self.command("Input.dispatchKeyEvent", params)
        };
        tokio::join!(event("keyDown", text), event("keyUp", ""));
    }

    pub(crate) async fn type_text(&self, text: &str) {
        for letter in text.chars() {
            self.press(&letter.to_string()).await;
        }
    }

    pub(crate) async fn type_into(&self, id: &str, text: &str) {
        self.click(id).await;
        self.type_text(text).await;
    }

    /// Shows `text` as an input method's unfinished text.
    pub(crate) async fn compose(&self, text: &str) {
        let end = text.encode_utf16().count();
        self.command("Input.imeSetComposition", json!({ "text": text, "selectionStart": end, "selectionEnd": end }))
            .await;
    }

    pub(crate) fn commit(&self, text: &str) -> impl Future<Output = Value> + use<> {
        self.command("Input.insertText", json!({ "text": text }))
    }

    pub(crate) async fn centre_of(&self, id: &str) -> Point {
        let script =
            format!("const box = $('{id}').getBoundingClientRect(); [box.x + box.width / 2, box.y + box.height / 2]");
        serde_json::from_value(self.run(&script).await).unwrap()
    }

    /// `details` add to, or replace, those of the main button.
    pub(crate) fn mouse(&self, kind: &str, (x, y): Point, details: Value) -> impl Future<Output = Value> + use<> {
        let mut params = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
        params.as_object_mut().unwrap().extend(details.as_object().unwrap().clone());
        self.command("Input.dispatchMouseEvent", params)
    }

    pub(crate) async fn hover(&self, point: Point) {
        self.mouse("mouseMoved", point, json!({ "button": "none" })).await;
    }

    pub(crate) async fn mouse_down(&self, point: Point) {
        self.mouse("mousePressed", point, json!({})).await;
    }

    pub(crate) async fn drag_to(&self, point: Point) {
        self.mouse("mouseMoved", point, json!({ "buttons": 1 })).await;
    }

    pub(crate) async fn mouse_up(&self, point: Point) {
        self.mouse("mouseReleased", point, json!({})).await;
    }

    pub(crate) async fn click_at(&self, point: Point, details: Value) {
        tokio::join!(self.mouse("mousePressed", point, details.clone()), self.mouse("mouseReleased", point, details));
    }

    pub(crate) async fn click(&self, id: &str) {
        self.click_at(self.centre_of(id).await, json!({})).await;
    }

    pub(crate) async fn enable_touch(&self) {
        self.command("Emulation.setTouchEmulationEnabled", json!({ "enabled": true })).await;
        self.next_frame().await;
    }

    pub(crate) async fn touch(&self, kind: &str, fingers: &[Point]) {
        let fingers: Vec<_> = fingers.iter().map(|(x, y)| json!({ "x": x, "y": y })).collect();
        self.command("Input.dispatchTouchEvent", json!({ "type": kind, "touchPoints": fingers })).await;
    }
}
