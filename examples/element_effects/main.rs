//! A plain JavaScript widget that effects mount, update and unmount, and two extensions on one element:
//! `cargo run --features web --example element_effects -- [ADDRESS]`.

mod extensions;

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use extensions::Extensions;

const COLDEST: u8 = 10;
const WARMEST: u8 = 30;

/// The widget of `dial.js`, as a composable.
#[composable]
fn dial(cx: &mut Cx, degrees: &State<u8>) {
    let turned = events::custom::<u8>("turned");
    let mut host = html::div(cx).on(turned, degrees, |degrees, to| degrees.set(to.clamp(COLDEST, WARMEST)));
    // Side effects run after disposable effects, so the dial is there before its first update.
    dom_side_effect_keyed(host.cx(), degrees.get(), |host, degrees| host.call_hook("updateDial", degrees));
    disposable_ref_effect(host.cx(), (), |host, ()| {
        host.call_hook("mountDial", [COLDEST, WARMEST]);
        on_dispose(move || host.call_hook("unmountDial", ()))
    });
    host.class("dial").foreign_children();
}

#[composable]
fn presets(cx: &mut Cx, degrees: &State<u8>) {
    let (open, hovered) = (remember_state(cx, || false), remember_state(cx, || false));
    if !open.get() {
        return html::button(cx).id("presets").on_click(&open, |open| open.set(true)).text("Presets");
    }
    let close = callback(cx, &open, |open, ()| open.set(false));
    let menu = html::div(cx).id("menu").on_click_outside(&close).track_hover(&hovered);
    menu.class_if("hovered", hovered.get()).children(|cx| {
        for (name, preset) in [("Night", 16), ("Day", 20), ("Cosy", 24)] {
            let button = html::button(cx).id(format!("preset-{preset}")).aria("pressed", degrees.get() == preset);
            button.on_click(degrees, move |degrees| degrees.set(preset)).text(name);
        }
        html::small(cx).text(if hovered.get() { "Pick one" } else { "Click outside to close" });
    });
}

#[composable]
fn thermostat(cx: &mut Cx) {
    let (heating, degrees) = (remember_state(cx, || true), remember_state(cx, || 20));
    html::main(cx).children(|cx| {
        html::label(cx).children(|cx| {
            text(cx, "Heating");
            html::input(cx).id("heating").checkbox(&heating);
        });
        if heating.get() {
            dial(cx, &degrees);
        } else {
            html::div(cx).class("dial off").text("Off");
        }
        html::p(cx).id("reading").text(format!("Set to {} °C", degrees.get()));
        presets(cx, &degrees);
    });
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);

    let page = Live::builder().title("Thermostat").stylesheet(include_str!("style.css"));
    let live = page.hooks(include_str!("dial.js")).build(thermostat);
    let router = axum::Router::new().route("/", live.route());
    axum::serve(listener, router).with_graceful_shutdown(async { _ = tokio::signal::ctrl_c().await }).await?;
    live.shutdown().await;
    Ok(())
}
