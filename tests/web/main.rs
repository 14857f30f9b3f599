//! Live pages, through the in-memory client and through real sockets on loopback.

#[macro_use]
#[path = "../common/with.rs"]
mod with;

#[path = "../common/log.rs"]
mod log;
#[path = "../common/time.rs"]
mod time;

mod support;

mod basics;
mod client;
mod controls;
mod decoder;
mod drags;
mod effects;
mod gestures;
mod handles;
mod http;
mod lifetime;
mod limits;
mod links;
mod navigation;
mod patches;
mod rendering;
mod server;
mod several_clients;
mod shared;
