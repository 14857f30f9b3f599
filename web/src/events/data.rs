//! What events carry. Positions are in CSS pixels.

use std::time::Duration;

use dacapo_effects::animation::{Offset, Rect, Size};
use serde::{Deserialize, Deserializer};

/// Far beyond any page, and small enough that sums and differences stay finite.
const LARGEST: f64 = 1e9;

pub(crate) fn finite<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f32, D::Error> {
    f64::deserialize(deserializer).map(|number| number.clamp(-LARGEST, LARGEST) as f32)
}

pub(super) fn offset<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Offset, D::Error> {
    let [x, y] = <[f64; 2]>::deserialize(deserializer)?.map(|number| number.clamp(-LARGEST, LARGEST) as f32);
    Ok(Offset::new(x, y))
}

fn size<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Size, D::Error> {
    offset(deserializer).map(|Offset { x, y }| Size::new(x.max(0.0), y.max(0.0)))
}

fn millis<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Duration, D::Error> {
    f64::deserialize(deserializer).map(|millis| Duration::from_secs_f64((millis / 1000.0).clamp(0.0, LARGEST)))
}

/// The modifier keys that were held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Modifiers {
    /// Shift.
    pub shift: bool,
    /// Control.
    pub control: bool,
    /// Alt, or Option.
    pub alt: bool,
    /// Command, or the Windows key.
    pub meta: bool,
}

/// A click.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Mouse {
    /// From the viewport's top left corner.
    #[serde(deserialize_with = "offset")]
    pub position: Offset,
    /// From the top left corner of the element that listens.
    #[serde(deserialize_with = "offset")]
    pub local: Offset,
    /// 0 is the main button, 1 the middle one and 2 the secondary one.
    pub button: i16,
    /// The modifier keys.
    pub modifiers: Modifiers,
}

/// A mouse, finger or pen.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Pointer {
    /// Tells fingers apart.
    pub id: i32,
    /// What kind of device it is.
    pub kind: PointerKind,
    /// From the viewport's top left corner.
    #[serde(deserialize_with = "offset")]
    pub position: Offset,
    /// From the top left corner of the element that listens.
    #[serde(deserialize_with = "offset")]
    pub local: Offset,
    /// As [`Mouse::button`]; -1 if no button has changed.
    pub button: i16,
    /// The modifier keys.
    pub modifiers: Modifiers,
    /// Every position since this listener's last event for this pointer, oldest first, ending with the present one.
    pub samples: Vec<PointerSample>,
}

/// The device behind a [`Pointer`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PointerKind {
    /// A finger.
    Touch,
    /// A pen.
    Pen,
    /// A mouse, a touchpad, or something unknown.
    #[default]
    #[serde(other)]
    Mouse,
}

/// Where a pointer was, and when.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct PointerSample {
    /// By the browser's clock, since the page was loaded. Latency does not affect it, so velocities can be taken from it.
    #[serde(deserialize_with = "millis")]
    pub time: Duration,
    /// From the viewport's top left corner.
    #[serde(deserialize_with = "offset")]
    pub position: Offset,
}

/// A key that has gone down or come up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Keystroke {
    /// What it means: `"a"`, `"A"`, `"Enter"`, `"ArrowDown"`, `" "`.
    pub key: String,
    /// Where it is on the keyboard: `"KeyA"`.
    pub code: String,
    /// Whether it is being held down.
    pub repeat: bool,
    /// The modifier keys.
    pub modifiers: Modifiers,
}

/// The state of a control after an edit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Input {
    /// Its text, or the value of a checkbox, a radio or the chosen option.
    pub value: String,
    /// For a checkbox or a radio.
    pub checked: bool,
    /// For a select, the values of all chosen options.
    pub selected: Vec<String>,
}

/// How far an element has scrolled.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Scroll {
    /// In right-to-left text, `x` runs from 0 downwards.
    #[serde(deserialize_with = "offset")]
    pub offset: Offset,
    /// The size of all that can be scrolled through.
    #[serde(deserialize_with = "size")]
    pub content: Size,
    /// The size of the part that is visible.
    #[serde(deserialize_with = "size")]
    pub viewport: Size,
}

/// A box, as the client reports it.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Measured {
    #[serde(deserialize_with = "offset")]
    position: Offset,
    #[serde(deserialize_with = "size")]
    size: Size,
}

impl Measured {
    pub(crate) fn size(self) -> Size {
        self.size
    }

    pub(crate) fn rect(self) -> Rect {
        let Self { position: Offset { x, y }, size } = self;
        Rect::new(x, y, x + size.width, y + size.height)
    }
}
