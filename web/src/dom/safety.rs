//! What keeps a user's text from becoming markup or script.

use serde_json::Value;

use super::node::Namespace;

/// What a script URL is replaced with. Browsers go nowhere for it.
const BLOCKED_URL: &str = "about:invalid#blocked";

/// Elements that run their content, are parsed without escapes, or change how the rest of the page is read.
const REFUSED_TAGS: &[&str] = &[
    "base",
    "body",
    "frame",
    "frameset",
    "head",
    "html",
    "noembed",
    "noframes",
    "noscript",
    "plaintext",
    "script",
    "style",
    "template",
    "xmp",
];

/// The last four are how SVG animations can set an `href`.
const URL_NAMES: &[&str] = &[
    "action",
    "background",
    "cite",
    "data",
    "formaction",
    "href",
    "ping",
    "poster",
    "src",
    "xlink:href",
    "by",
    "from",
    "to",
    "values",
];

/// Properties that parse markup, replace nodes that the server tracks, or assemble a URL in parts.
const REFUSED_PROPERTIES: &[&str] = &[
    "__proto__",
    "constructor",
    "innerHTML",
    "innerText",
    "outerHTML",
    "outerText",
    "protocol",
    "srcdoc",
    "text",
    "textContent",
];

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|other| other.eq_ignore_ascii_case(name))
}

fn is_handler(name: &str) -> bool {
    name.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("on"))
}

fn check_name(what: &str, name: &str, first: &[u8], rest: &[u8]) -> Result<(), String> {
    let mut bytes = name.bytes();
    let starts_well = bytes.next().is_some_and(|byte| byte.is_ascii_alphabetic() || first.contains(&byte));
    if starts_well && bytes.all(|byte| byte.is_ascii_alphanumeric() || rest.contains(&byte)) {
        return Ok(());
    }
    Err(format!("{name:?} is not a valid {what} name"))
}

pub(crate) fn check_tag(tag: &str, namespace: Namespace) -> Result<(), String> {
    check_name("tag", tag, b"", b"-")?;
    if namespace == Namespace::Html && tag.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return Err(format!("{tag:?} is not a valid tag name: write it in lower case"));
    }
    if is_among(tag, REFUSED_TAGS) {
        return Err(format!(
            "`<{tag}>` cannot be composed; give scripts and styles to `LiveBuilder::hooks` and `stylesheet`"
        ));
    }
    Ok(())
}

pub(crate) fn check_attribute(name: &str) -> Result<(), String> {
    check_name("attribute", name, b"_", b"-_:.")?;
    match () {
        () if is_handler(name) => Err(format!("the attribute `{name}` would run script; use `Element::on`")),
        () if is_among(name, &["srcdoc"]) => Err("`srcdoc` is raw HTML; use `Element::dangerous_inner_html`".into()),
        () if is_among(name, &["style"]) => Err("set each style with `Element::style`".into()),
        () => Ok(()),
    }
}

pub(crate) fn check_style(name: &str) -> Result<(), String> {
    check_name("style", name, b"-", b"-_")
}

pub(crate) fn check_property(name: &str) -> Result<(), String> {
    check_name("property", name, b"_", b"_")?;
    if is_handler(name) || is_among(name, REFUSED_PROPERTIES) {
        return Err(format!("the property `{name}` cannot be set; use `text`, `on` or `dangerous_inner_html`"));
    }
    Ok(())
}

/// Whether following `url` could run script. A `data:` URL can, unless it is only ever shown as media.
pub(crate) fn is_script_url(url: &str, is_media: bool) -> bool {
    // Browsers skip these before a scheme, and some of them within it.
    let start: String = url.chars().filter(|&c| c > ' ').take("javascript:".len()).collect();
    let start = start.to_ascii_lowercase();
    start.starts_with("javascript:") || start.starts_with("vbscript:") || (start.starts_with("data:") && !is_media)
}

/// `value`, or a dead URL if `name` takes a URL and that one could run script.
pub(crate) fn defuse<'a>(tag: &str, name: &str, value: &'a str) -> &'a str {
    if !is_among(name, URL_NAMES) {
        return value;
    }
    let is_media = is_among(tag, &["audio", "image", "img", "source", "track", "video"]);
    let is_script = |url| is_script_url(url, is_media);
    let dangerous = if is_among(name, &["values"]) { value.split(';').any(is_script) } else { is_script(value) };
    if dangerous { BLOCKED_URL } else { value }
}

/// The browser would turn an array into a string, so those are looked into as well.
pub(crate) fn defuse_property(tag: &str, name: &str, value: Value) -> Value {
    match value {
        Value::String(text) => Value::String(defuse(tag, name, &text).to_owned()),
        Value::Array(items) if is_among(name, URL_NAMES) => {
            items.into_iter().map(|item| defuse_property(tag, name, item)).collect()
        }
        other => other,
    }
}
