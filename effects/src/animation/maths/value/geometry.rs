//! Points, sizes and rectangles.

use super::convert::AnimationValue;
use super::vector::Vector;

/// Half a pixel.
const THRESHOLD: f32 = 0.5;

/// A point, a movement or a velocity in a plane. Its visibility threshold is 0.5.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Offset {
    /// Grows to the right.
    pub x: f32,
    /// Grows downwards.
    pub y: f32,
}

impl Offset {
    /// The origin.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// An offset with these coordinates.
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }
}

impl AnimationValue for Offset {
    #[inline]
    fn to_vector(&self) -> Vector {
        [self.x, self.y].into()
    }

    #[inline]
    fn from_vector(vector: Vector) -> Self {
        let [x, y, ..] = vector.to_array();
        Self { x, y }
    }

    fn visibility_threshold() -> Vector {
        THRESHOLD.into()
    }
}

/// A width and a height. Its visibility threshold is 0.5.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// The horizontal extent.
    pub width: f32,
    /// The vertical extent.
    pub height: f32,
}

impl Size {
    /// No extent.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// A size with these extents.
    pub const fn new(width: f32, height: f32) -> Self {
        Self { width, height }
    }
}

impl AnimationValue for Size {
    #[inline]
    fn to_vector(&self) -> Vector {
        [self.width, self.height].into()
    }

    #[inline]
    fn from_vector(vector: Vector) -> Self {
        let [width, height, ..] = vector.to_array();
        Self { width, height }
    }

    fn visibility_threshold() -> Vector {
        THRESHOLD.into()
    }
}

/// A rectangle, given by its edges. Its visibility threshold is 0.5.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The x of the left edge.
    pub left: f32,
    /// The y of the top edge.
    pub top: f32,
    /// The x of the right edge.
    pub right: f32,
    /// The y of the bottom edge.
    pub bottom: f32,
}

impl Rect {
    /// An empty rectangle at the origin.
    pub const ZERO: Self = Self::new(0.0, 0.0, 0.0, 0.0);

    /// A rectangle with these edges.
    pub const fn new(left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self { left, top, right, bottom }
    }
}

impl AnimationValue for Rect {
    #[inline]
    fn to_vector(&self) -> Vector {
        [self.left, self.top, self.right, self.bottom].into()
    }

    #[inline]
    fn from_vector(vector: Vector) -> Self {
        let [left, top, right, bottom] = vector.to_array();
        Self { left, top, right, bottom }
    }

    fn visibility_threshold() -> Vector {
        THRESHOLD.into()
    }
}
