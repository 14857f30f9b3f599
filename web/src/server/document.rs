//! The HTML around a page's content.

use super::assets::Asset;
use super::client;
use crate::dom::Escaped;
use crate::render::Rendered;

pub(super) struct Document {
    pub(super) language: String,
    pub(super) right_to_left: bool,
    pub(super) head: String,
    pub(super) stylesheets: Vec<Asset>,
    pub(super) hooks: Option<Asset>,
    client: Asset,
}

impl Default for Document {
    fn default() -> Self {
        let (language, client) = ("en".into(), Asset::script(client::bundle().into()));
        Self { language, right_to_left: false, head: String::new(), stylesheets: Vec::new(), hooks: None, client }
    }
}

impl Document {
    pub(super) fn assets(&self) -> impl Iterator<Item = &Asset> {
        self.stylesheets.iter().chain(&self.hooks).chain([&self.client])
    }

    pub(super) fn around(&self, Rendered { title, body }: &Rendered) -> String {
        let (language, title, head) = (Escaped(&self.language), Escaped(title), &self.head);
        let direction = if self.right_to_left { "rtl" } else { "ltr" };
        let link = |sheet: &Asset| format!(r#"<link rel="stylesheet" href="{}">"#, sheet.url());
        let stylesheets: String = self.stylesheets.iter().map(link).collect();
        let hooks = self.hooks.as_ref().map(|hooks| format!(r#" data-hooks="{}""#, hooks.url())).unwrap_or_default();
        let client = self.client.url();
        format!(
            "<!doctype html>\n<html lang=\"{language}\" dir=\"{direction}\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>{title}</title>\
             {stylesheets}<script type=\"module\" src=\"{client}\"></script>{head}</head>\
             <body><div id=\"dacapo\" data-dacapo=\"connecting\"{hooks}>{body}</div></body></html>"
        )
    }
}
