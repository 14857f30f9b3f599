//! The events by name.

use std::borrow::Cow;
use std::time::Duration;

use dacapo_effects::animation::Size;
use serde::de::DeserializeOwned;

use super::{DragStep, Event, FormData, Input, Keystroke, Measured, Mouse, Pointer, Scroll};

/// Events that fire continuously are merged to about one for each frame.
pub(super) const FRAME: Duration = Duration::from_millis(16);

macro_rules! events {
    ($($(#[$doc:meta])* $function:ident: $type:ty = $name:literal, $data:literal;)*) => {$(
        $(#[$doc])*
        pub fn $function() -> Event<$type> {
            Event::new($name, $data)
        }
    )*};
}

events! {
    /// A click, a tap, or a button pressed from the keyboard.
    click: Mouse = "click", "mouse";
    /// A double click.
    double_click: Mouse = "dblclick", "mouse";
    /// A request for the context menu.
    context_menu: Mouse = "contextmenu", "mouse";
    /// Each edit of a control. Text from an input method is sent when it is committed.
    input: Input = "input", "input";
    /// A finished edit: a text field is left, or a checkbox, radio or select has changed.
    change: Input = "change", "input";
    /// A key goes down, other than in an input method.
    key_down: Keystroke = "keydown", "key";
    /// A key comes up, other than in an input method.
    key_up: Keystroke = "keyup", "key";
    /// The element itself gets the focus.
    focus: () = "focus", "none";
    /// The element itself loses the focus.
    blur: () = "blur", "none";
    /// The element, or one inside it, gets the focus.
    focus_in: () = "focusin", "none";
    /// The element, or one inside it, loses the focus.
    focus_out: () = "focusout", "none";
    /// A button, finger or pen goes down.
    pointer_down: Pointer = "pointerdown", "pointer";
    /// A button, finger or pen comes up.
    pointer_up: Pointer = "pointerup", "pointer";
    /// The browser has taken a pointer over, to scroll for instance.
    pointer_cancel: Pointer = "pointercancel", "pointer";
    /// A pointer comes over the element.
    pointer_enter: Pointer = "pointerenter", "pointer";
    /// A pointer leaves the element.
    pointer_leave: Pointer = "pointerleave", "pointer";
}

/// A form is submitted. The browser's own submission is prevented.
pub fn submit() -> Event<FormData> {
    Event::new("submit", "form").prevent_default()
}

/// A pointer moves. Moves are merged to one event in 16 ms, which has all their [samples](Pointer::samples).
pub fn pointer_move() -> Event<Pointer> {
    Event::new("pointermove", "pointer").throttle(FRAME)
}

/// One pointer's whole gesture, from going down on the element to coming up anywhere.
///
/// A [start](super::DragPhase::Start) is always followed by exactly one end or cancellation, also when the connection
/// drops or the listener is removed. Moves are merged as for [`pointer_move`]. For touch, give the element a
/// `touch-action` style, or the browser will scroll instead.
pub fn drag() -> Event<DragStep> {
    Event::new("pointerdown", "drag").throttle(FRAME)
}

/// The element has scrolled; on the window or the document, the page has. At most one in 16 ms.
///
/// Choose this to follow a position, whoever has changed it. To keep a position that the server also sets, choose
/// [`scroll_report`](super::scroll_report), which tells the user's scrolling apart.
pub fn scroll() -> Event<Scroll> {
    Event::new("scroll", "scroll").throttle(FRAME)
}

/// The size of the element's border box, in CSS pixels: at once, and whenever it changes. At most one in 16 ms.
pub fn resize() -> Event<Size> {
    Event::parsed_by("resize", "size", |payload| serde_json::from_value(payload).map(Measured::size)).throttle(FRAME)
}

/// Any other DOM event, by its name, without its data.
pub fn named(name: impl Into<Cow<'static, str>>) -> Event<()> {
    Event::new(name, "none")
}

/// A `CustomEvent`, with its `detail`. This is how a script in the page tells the server something.
///
/// One whose detail is not a `T` is ignored, with a warning.
pub fn custom<T: DeserializeOwned>(name: impl Into<Cow<'static, str>>) -> Event<T> {
    Event::new(name, "detail")
}
