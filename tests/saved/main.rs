//! Saved state, in plain compositions and in live pages on stores in memory.

#[macro_use]
mod support;

mod format;
mod holder;
mod outages;
mod sessions;
mod site;
mod stores;
mod values;
