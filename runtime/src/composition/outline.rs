//! Printing the tree of groups.

use std::fmt::{self, Write};

use super::cx::Cx;
use super::tree::{GroupId, Item, Kind, ROOT};

#[derive(Clone, Copy)]
pub(crate) enum Detail {
    Groups,
    #[cfg(feature = "test-util")]
    NodesOnly,
}

impl Cx {
    pub(super) fn outline(&self, detail: Detail) -> String {
        let mut text = String::new();
        if self.tree.get(ROOT).is_some() {
            // Keys and nodes print themselves, and the user's `Debug` may fail. What came before is still of use.
            let _ = crate::failure::catch(self.tree.site(ROOT), || match detail {
                Detail::Groups => self.write_group(&mut text, ROOT, 0),
                #[cfg(feature = "test-util")]
                Detail::NodesOnly => self.write_nodes(&mut text, ROOT, 0),
            });
        }
        text
    }

    #[cfg(feature = "test-util")]
    fn write_nodes(&self, text: &mut String, id: GroupId, mut indent: usize) -> fmt::Result {
        if let Kind::Node(node) = &self.tree[id].kind {
            writeln!(text, "{:indent$}{:?}", "", &node.value)?;
            indent += 2;
        }
        let mut children = self.tree[id].entries.iter().filter_map(|entry| entry.group());
        children.try_for_each(|child| self.write_nodes(text, child, indent))
    }

    fn write_group(&self, text: &mut String, id: GroupId, indent: usize) -> fmt::Result {
        let group = &self.tree[id];
        write!(text, "{:indent$}", "")?;
        match &group.kind {
            Kind::Inline(name) => text.push_str(name),
            Kind::Restartable(call) => text.push_str(call.as_ref().map_or("?", |call| call.body.name())),
            Kind::Keyed { key, .. } => write!(text, "key {key:?}")?,
            Kind::Node(node) => write!(text, "node {:?}", &node.value)?,
            Kind::Provider(_) => text.push_str("provide"),
            Kind::Boundary(_) => text.push_str("error_boundary"),
        }
        writeln!(text, " ({})", self.tree.site(id))?;
        for entry in &group.entries {
            match &entry.item {
                Item::Group(child) => self.write_group(text, *child, indent + 2)?,
                Item::Slot(slot) => {
                    if let Some(name) = slot.name() {
                        writeln!(text, "{:indent$}  {name} ({})", "", entry.site)?;
                    }
                }
            }
        }
        Ok(())
    }
}
