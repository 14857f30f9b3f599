//! The browser client, as one module.

/// In an order in which each file's top level finds what it needs.
const SOURCES: &[&str] = &[
    include_str!("../../client/socket.js"),
    include_str!("../../client/controls.js"),
    include_str!("../../client/drafts.js"),
    include_str!("../../client/nodes.js"),
    include_str!("../../client/adopt.js"),
    include_str!("../../client/payloads.js"),
    include_str!("../../client/outbox.js"),
    include_str!("../../client/follow.js"),
    include_str!("../../client/drag.js"),
    include_str!("../../client/scrolling.js"),
    include_str!("../../client/listeners.js"),
    include_str!("../../client/focus.js"),
    include_str!("../../client/commands.js"),
    include_str!("../../client/surroundings.js"),
    include_str!("../../client/navigation.js"),
    include_str!("../../client/patch.js"),
    include_str!("../../client/main.js"),
];

/// Joins the client's files, without their imports, comments and indentation, so that users need no JavaScript tools.
///
/// For this to work, no two files may declare the same name, and no string may span lines.
pub(super) fn bundle() -> String {
    let mut bundle = String::new();
    let mut skip_until = None;
    for line in SOURCES.iter().flat_map(|source| source.lines()).map(str::trim) {
        if line.starts_with("import {") {
            skip_until = Some(";");
        } else if line.starts_with("/*") && line.find("*/").is_none_or(|end| end + 2 == line.len()) {
            // With code after it, a comment is a cast, and stays.
            skip_until = Some("*/");
        }
        match skip_until {
            Some(end) => skip_until = skip_until.filter(|_| !line.ends_with(end)),
            None if line.is_empty() || line.starts_with("//") => {}
            None => bundle.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]),
        }
    }
    bundle
}
