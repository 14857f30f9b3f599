//! When a listener's event is sent: at once, or after a debounce or a throttle has held it back.

use std::time::Duration;

use serde_json::Value;
use tokio::time::Instant;

use super::browser::Browser;
use super::listener::{Options, Outgoing};

impl Browser {
    pub(super) fn offer(&mut self, address: u64, mut event: Outgoing) {
        let last_turn = self.listeners.values().filter_map(|listener| Some(listener.held.as_ref()?.turn)).max();
        let listener = self.listener(address);
        let Options { debounce, throttle, .. } = listener.options;
        if debounce == 0 && listener.timer.is_none() {
            listener.timer = (throttle > 0).then(|| after(throttle));
            return self.send_now(address, event);
        }
        event.turn = last_turn.map_or(0, |turn| turn + 1);
        let has_samples = matches!(&*listener.options.data, "pointer" | "drag");
        if let Some(mut old) = listener.held.take() {
            if old.controls.first() != event.controls.first()
                || (has_samples && old.pointer()["id"] != event.pointer()["id"])
            {
                self.send_now(address, old);
            } else {
                event.turn = old.turn;
                if has_samples {
                    let both = [old.pointer()["samples"].take(), event.pointer()["samples"].take()];
                    event.pointer()["samples"] = both.iter().filter_map(Value::as_array).flatten().cloned().collect();
                }
            }
        }
        let listener = self.listener(address);
        listener.held = Some(event);
        if debounce > 0 {
            listener.timer = Some(after(debounce));
        }
    }

    pub(super) fn release_held(&mut self) {
        let held = self.listeners.iter_mut().filter_map(|(address, listener)| Some((*address, listener.held.take()?)));
        let mut held: Vec<_> = held.collect();
        held.sort_by_key(|(_, event)| event.turn);
        held.into_iter().for_each(|(address, event)| self.send_now(address, event));
    }

    pub(super) fn next_timer(&self) -> Option<Instant> {
        self.listeners.values().filter_map(|listener| listener.timer).min()
    }

    pub(super) fn run_timers(&mut self) {
        let now = Instant::now();
        for address in self.addresses(|listener| listener.timer.is_some_and(|timer| timer <= now)) {
            let listener = self.listener(address);
            let (held, throttle) = (listener.held.take(), listener.options.throttle);
            listener.timer = (held.is_some() && throttle > 0).then(|| after(throttle));
            held.into_iter().for_each(|event| self.send_now(address, event));
        }
    }

    pub(super) fn send_now(&mut self, address: u64, Outgoing { payload, controls, .. }: Outgoing) {
        let number = self.send(address, &payload);
        if payload.get("moved").is_some() {
            self.listener(address).last_scroll = number;
        }
        controls.into_iter().for_each(|control| self.document.wait_for(control, number));
    }
}

fn after(millis: u64) -> Instant {
    Instant::now() + Duration::from_millis(millis)
}
