//! Reads a library's modules, and finds where each name that they use is defined.

use std::collections::BTreeMap;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, ItemUse, UseTree};

/// A path from the crate's root.
pub(crate) type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each imported name stands for, as written.
    imports: BTreeMap<String, Name>,
    /// Every path in its code and its imports, as written.
    paths: Vec<Name>,
    children: Vec<String>,
}

pub(crate) struct Library(BTreeMap<Name, Module>);

impl Library {
    /// Leaves out test code, which may use anything.
    pub(crate) fn read(source: &Path) -> Self {
        let mut modules = BTreeMap::new();
        let mut unread = vec![Name::new()];
        while let Some(name) = unread.pop() {
            let base = source.join(name.join("/"));
            let file = [base.join("lib.rs"), base.join("mod.rs"), base.with_extension("rs")].into_iter();
            let text = file.filter_map(|file| std::fs::read_to_string(file).ok()).next().expect("a module has a file");
            let mut module = Module::default();
            module.visit_file(&syn::parse_file(&text).unwrap());
            unread.extend(module.children.iter().map(|child| [&name[..], std::slice::from_ref(child)].concat()));
            modules.insert(name, module);
        }
        Self(modules)
    }

    /// Each module, with each other module whose items it uses or re-exports.
    pub(crate) fn uses(&self) -> impl Iterator<Item = (&Name, Name)> {
        let uses = self.0.iter().flat_map(|(user, module)| module.paths.iter().map(move |path| (user, path)));
        uses.filter_map(|(user, path)| Some((user, self.definer(user, path)?))).filter(|(user, used)| *user != used)
    }

    /// Follows re-exports. `None` for what other crates define.
    fn definer(&self, from: &[String], path: &[String]) -> Option<Name> {
        let Some((first, rest)) = path.split_first() else { return Some(from.to_vec()) };
        let module = &self.0[from];
        match first.as_str() {
            "crate" => self.definer(&[], rest),
            "self" => self.definer(from, rest),
            "super" => self.definer(from.split_last()?.1, rest),
            _ if module.children.contains(first) => self.definer(&[from, std::slice::from_ref(first)].concat(), rest),
            _ => match module.imports.get(first) {
                Some(target) if target[0] == *first => None,
                Some(target) if self.is_local(from, target) => self.definer(from, &[target, rest].concat()),
                Some(_) => None,
                None => Some(from.to_vec()),
            },
        }
    }

    fn is_local(&self, from: &[String], path: &[String]) -> bool {
        ["crate", "self", "super"].contains(&&*path[0]) || self.0[from].children.contains(&path[0])
    }
}

impl Module {
    fn import(&mut self, mut prefix: Name, tree: &UseTree) {
        let (last, known_as) = match tree {
            UseTree::Path(path) => {
                prefix.push(path.ident.to_string());
                return self.import(prefix, &path.tree);
            }
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(prefix.clone(), tree)),
            UseTree::Glob(_) => return self.paths.push(prefix),
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        if last != "self" {
            prefix.push(last.to_string());
        }
        let known_as = if known_as == "self" { prefix[prefix.len() - 1].clone() } else { known_as.to_string() };
        self.imports.insert(known_as, prefix.clone());
        self.paths.push(prefix);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(ItemMod { attrs, .. }) | Item::Use(ItemUse { attrs, .. }) if attrs.iter().any(is_for_tests) => {}
            Item::Mod(ItemMod { ident, content: None, .. }) => self.children.push(ident.to_string()),
            // Its `super` is this file.
            Item::Mod(_) => {}
            Item::Use(import) => self.import(Name::new(), &import.tree),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

fn is_for_tests(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg") && attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
}
