//! Colours, and their way through Oklab.

use std::fmt;

use super::convert::AnimationValue;
use super::vector::Vector;

type Matrix = [[f64; 3]; 3];

const RGB_TO_CONES: Matrix =
    [[0.4121722, 0.5362847, 0.0514317], [0.2119070, 0.6807315, 0.1073818], [0.0883439, 0.2818596, 0.6301751]];
const CONES_TO_LAB: Matrix =
    [[0.21045426, 0.7936178, -0.004072047], [1.9779985, -2.4285922, 0.4505937], [0.025904037, 0.78277177, -0.80867577]];
const CONES_TO_RGB: Matrix = invert(RGB_TO_CONES);
const LAB_TO_CONES: Matrix = invert(CONES_TO_LAB);

/// An sRGB colour with 8 bits a channel, not premultiplied.
///
/// It animates as `[alpha, L, a, b]` in Oklab, where equal steps look equal and blends do not turn muddy. An overshoot
/// is clamped to the colours that sRGB has.
///
/// ```
/// # use dacapo::animation::*;
/// # use std::time::Duration;
/// let dawn = Animation::new(tween(100).easing(Easing::LINEAR), Color::rgb(0, 0, 0), Color::rgb(255, 255, 255))?;
/// assert_eq!(dawn.value_at(Duration::from_millis(50)), Color::rgb(99, 99, 99));
/// # Ok::<(), SpecError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color([u8; 4]);

impl Color {
    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::rgba(red, green, blue, u8::MAX)
    }

    /// A colour that is transparent at an `alpha` of 0, and opaque at 255.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self([red, green, blue, alpha])
    }

    /// Red, green, blue and alpha.
    pub const fn to_rgba(self) -> [u8; 4] {
        self.0
    }
}

/// As CSS writes it: `#rrggbb`, or `#rrggbbaa` unless it is opaque.
///
/// ```
/// # use dacapo::animation::Color;
/// assert_eq!(Color::rgb(255, 8, 0).to_string(), "#ff0800");
/// assert_eq!(Color::rgba(255, 8, 0, 128).to_string(), "#ff080080");
/// ```
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channels = if self.0[3] == u8::MAX { &self.0[..3] } else { &self.0 };
        f.write_str("#")?;
        channels.iter().try_for_each(|channel| write!(f, "{channel:02x}"))
    }
}

impl AnimationValue for Color {
    fn to_vector(&self) -> Vector {
        let [red, green, blue, alpha] = self.0.map(|channel| f64::from(channel) / 255.0);
        let cones = multiply(&RGB_TO_CONES, [red, green, blue].map(to_linear));
        let [lightness, a, b] = multiply(&CONES_TO_LAB, cones.map(f64::cbrt)).map(round_to_half);
        [round_alpha(alpha), lightness, a, b].map(|number| number as f32).into()
    }

    fn from_vector(vector: Vector) -> Self {
        let [alpha, lightness, a, b] = vector.lanes();
        let lab = [lightness.clamp(0.0, 1.0), a.clamp(-0.5, 0.5), b.clamp(-0.5, 0.5)].map(round_to_half);
        let cones = multiply(&LAB_TO_CONES, lab).map(|root| root.powi(3));
        let [red, green, blue] = multiply(&CONES_TO_RGB, cones).map(|linear| from_linear(linear.clamp(0.0, 1.0)));
        Self([red, green, blue, round_alpha(alpha.clamp(0.0, 1.0))].map(|channel| (channel * 255.0).round() as u8))
    }
}

fn to_linear(channel: f64) -> f64 {
    if channel < 0.04045 { channel / 12.92 } else { ((channel + 0.055) / 1.055).powf(2.4) }
}

fn from_linear(linear: f64) -> f64 {
    if linear < 0.04045 / 12.92 { linear * 12.92 } else { linear.powf(1.0 / 2.4) * 1.055 - 0.055 }
}

/// Keeps 11 significant bits. Compose stores colours so, and the rounding shows in dark channels.
fn round_to_half(number: f64) -> f64 {
    const LAST_KEPT_BIT: u64 = 1 << (f64::MANTISSA_DIGITS - 11);
    f64::from_bits(number.to_bits().wrapping_add(LAST_KEPT_BIT / 2) & !(LAST_KEPT_BIT - 1))
}

fn round_alpha(alpha: f64) -> f64 {
    (alpha * 1023.0).round() / 1023.0
}

fn multiply(matrix: &Matrix, [x, y, z]: [f64; 3]) -> [f64; 3] {
    matrix.map(|row| row[0] * x + row[1] * y + row[2] * z)
}

const fn invert([[a, b, c], [d, e, f], [g, h, i]]: Matrix) -> Matrix {
    let determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g);
    [
        [(e * i - f * h) / determinant, (c * h - b * i) / determinant, (b * f - c * e) / determinant],
        [(f * g - d * i) / determinant, (a * i - c * g) / determinant, (c * d - a * f) / determinant],
        [(d * h - e * g) / determinant, (b * g - a * h) / determinant, (a * e - b * d) / determinant],
    ]
}
