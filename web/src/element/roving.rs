//! Moving the focus with the arrow keys.

use dacapo_effects::gesture::Axis;

use super::builder::Element;

impl Element<'_> {
    /// Lets the arrow keys along `axis`, Home and End move the focus among the buttons and links in this element. It
    /// follows the direction of the text, goes round at the ends, and skips what is disabled or hidden. With the role
    /// `menu`, a letter goes to the next that starts with it.
    ///
    /// The browser does this by itself, so however slow the link is, Enter reaches what the user has moved to. Give all but
    /// one of them a [`tab_index`](Element::tab_index) of -1, and the group is a single stop for the Tab key.
    ///
    /// ```
    /// # use dacapo::{gesture::Axis, prelude::*, web::prelude::*};
    /// #[composable]
    /// fn toolbar(cx: &mut Cx) {
    ///     html::div(cx).role("toolbar").roving_focus(Axis::Horizontal).children(|cx| {
    ///         html::button(cx).text("Bold");
    ///         html::button(cx).tab_index(-1).text("Italic");
    ///     });
    /// }
    /// ```
    pub fn roving_focus(self, axis: Axis) -> Self {
        let axis = match axis {
            Axis::Horizontal => "horizontal",
            Axis::Vertical => "vertical",
        };
        self.known_attribute("data-dacapo-roving", axis)
    }
}
