//! The presenter: from shared state and time to what the client should show.

use std::time::Duration;

use dacapo::prelude::*;
use serde::Serialize;
use tokio::time::{Instant, sleep};

pub(crate) type Orders = StateMap<u32, Order>;

#[derive(Clone, PartialEq)]
pub(crate) struct Order {
    pub(crate) placed: Instant,
    pub(crate) express: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "screen", rename_all = "snake_case")]
pub(crate) enum Screen {
    Unknown,
    OnItsWay { seconds_left: u64, can_hurry: bool },
    Delivered,
}

pub(crate) fn sample_orders() -> Orders {
    (1..=9).map(|id| (id, Order { placed: Instant::now(), express: false })).collect()
}

#[composable]
pub(crate) fn tracking(cx: &mut Cx, orders: &Orders, id: u32) -> Screen {
    // Through a derived state, other orders' changes do not run this again.
    let Some(order) = remember_derived(cx, (orders, id), |(orders, id)| orders.get(id)).get() else {
        return Screen::Unknown;
    };
    match countdown(cx, order.placed + Duration::from_secs(if order.express { 60 } else { 600 })) {
        0 => Screen::Delivered,
        seconds_left => Screen::OnItsWay { seconds_left, can_hurry: !order.express },
    }
}

/// The whole seconds until `arrival`, rounded up. A new arrival cancels the old timer.
#[composable]
fn countdown(cx: &mut Cx, arrival: Instant) -> u64 {
    let ticker = cx.invalidator();
    let left = arrival.saturating_duration_since(Instant::now());
    let seconds = left.as_secs_f64().ceil() as u64;
    if seconds > 0 {
        launched_effect(cx, (&arrival, seconds, &ticker), async move |(_, seconds, ticker)| {
            sleep(left - Duration::from_secs(seconds - 1)).await;
            ticker.invalidate();
            Ok(())
        });
    }
    seconds
}
