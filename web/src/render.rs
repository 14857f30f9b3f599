//! Rendering to HTML, with no browser.

use dacapo_runtime::{Composition, CompositionBuilder, Cx, Failure};

use crate::dom::write_html;
use crate::identity::Identity;
use crate::page::{Page, PageRequest};
use crate::remote::{DomApplier, Remote};

/// The HTML of one pass of `content`. No effect runs, and no Tokio runtime is needed.
///
/// # Errors
///
/// A failure that no boundary took.
#[track_caller]
pub fn render_to_string(content: impl FnOnce(&mut Cx)) -> Result<String, Failure> {
    render(Composition::builder(), PageRequest::default(), Identity::default(), "", content).map(|page| page.body)
}

pub(crate) struct Rendered {
    pub(crate) title: String,
    pub(crate) body: String,
}

#[track_caller]
pub(crate) fn render(
    builder: CompositionBuilder,
    request: PageRequest,
    identity: Identity,
    default_title: &str,
    content: impl FnOnce(&mut Cx),
) -> Result<Rendered, Failure> {
    let remote = Remote::new(0);
    remote.close();
    let page = Page::new(remote.clone(), request, identity, default_title, None);
    let mut rendered = Rendered { title: String::new(), body: String::new() };
    builder.applier(DomApplier(remote.clone())).compose_once(|cx| {
        page.provide(cx, content);
        rendered.title = page.title();
    })?;
    write_html(&mut rendered.body, &remote.lock().mirror.tree);
    Ok(rendered)
}
