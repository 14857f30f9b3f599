//! Saved state, in plain compositions and in live pages on stores in memory.

#[macro_use]
#[path = "../common/with.rs"]
mod with;

#[path = "../common/log.rs"]
mod log;
#[path = "../common/time.rs"]
mod time;

mod support;

mod format;
mod holder;
mod outages;
mod sessions;
mod site;
mod stores;
mod values;
