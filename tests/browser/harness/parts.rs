//! What many test pages have in them.

use dacapo::prelude::*;
use dacapo::web::prelude::*;

use super::tab::Tab;

pub(crate) trait Placed {
    /// Fixes the element's box in the viewport.
    fn placed(self, x: u32, y: u32, width: u32, height: u32) -> Self;
}

impl<K> Placed for Element<'_, K> {
    fn placed(self, x: u32, y: u32, width: u32, height: u32) -> Self {
        let sides = [("left", x), ("top", y), ("width", width), ("height", height)];
        sides.into_iter().fold(self.style("position", "fixed"), |this, (name, px)| this.style(name, format!("{px}px")))
    }
}

/// What [`Tab::round_trip`] needs on the page.
#[composable]
pub(crate) fn echo_button(cx: &mut Cx) {
    let count = remember_state(cx, || 0);
    let echo = html::button(cx).id("echo").hidden(true);
    echo.on(events::named("echo"), &count, |count, ()| count.update(|count| *count += 1)).text(count.get());
}

impl Tab {
    /// Waits until the server has handled every event so far, and the page shows the result.
    pub(crate) async fn round_trip(&self) {
        let next = self.run("$('echo').dispatchEvent(new Event('echo')); String(+$('echo').textContent + 1)").await;
        self.until("$('echo').textContent", next).await;
    }
}
