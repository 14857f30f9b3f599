//! A server, a link that can be spoiled, and a tab that looks through it.

mod chromium;
mod input;
mod link;
mod parts;
mod site;
mod tab;
mod wait;

pub(crate) use dacapo::prelude::*;
pub(crate) use dacapo::web::prelude::*;
pub(crate) use parts::{Placed, echo_button};
pub(crate) use serde_json::json;
pub(crate) use site::{Site, live};
pub(crate) use tab::Tab;
pub(crate) use wait::{Log, until};

pub(crate) use crate::time::until_equal;
