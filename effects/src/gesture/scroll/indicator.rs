//! What a scroll bar needs to know.

/// What a scroll bar needs to know, in whole pixels. Each number is `None` until it is known.
///
/// ```
/// # use dacapo::gesture::*;
/// let indicator = ScrollIndicator::new().with_offset(40).with_content_size(900).with_viewport_size(300);
/// assert_eq!(indicator.range(), Some(600));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct ScrollIndicator {
    offset: Option<i32>,
    content_size: Option<i32>,
    viewport_size: Option<i32>,
}

impl ScrollIndicator {
    /// An indicator of which nothing is known.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the offset. A negative one counts as 0.
    pub fn with_offset(self, offset: i32) -> Self {
        Self { offset: Some(offset.max(0)), ..self }
    }

    /// Sets the size of the content. A negative one counts as 0.
    pub fn with_content_size(self, size: i32) -> Self {
        Self { content_size: Some(size.max(0)), ..self }
    }

    /// Sets the size of the viewport. A negative one counts as 0.
    pub fn with_viewport_size(self, size: i32) -> Self {
        Self { viewport_size: Some(size.max(0)), ..self }
    }

    /// How far the viewport is from the top or the left of the content.
    pub fn offset(&self) -> Option<i32> {
        self.offset
    }

    /// The size of all that can be scrolled through.
    pub fn content_size(&self) -> Option<i32> {
        self.content_size
    }

    /// The size of the part that shows.
    pub fn viewport_size(&self) -> Option<i32> {
        self.viewport_size
    }

    /// The largest offset: the content less the viewport, or 0 if it all fits.
    pub fn range(&self) -> Option<i32> {
        Some((self.content_size? - self.viewport_size?).max(0))
    }
}
