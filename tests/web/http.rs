//! The first response, and who may open a socket.

use axum::extract::Request;
use axum::http::StatusCode;
use axum::{Router, middleware};
use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::{ClientError, TestClient};
use dacapo::web::{Identity, LiveBuilder};
use serde_json::json;

use crate::server::Server;
use crate::support::{Log, counter};

#[derive(Clone)]
struct User(String);

fn members_only() -> LiveBuilder {
    Live::builder().admit(async |request| {
        request.extensions().get().map(|User(name)| Identity::new(name)).ok_or(StatusCode::UNAUTHORIZED)
    })
}

async fn behind_sign_in(live: &Live) -> Server {
    let sign_in = middleware::map_request(async |mut request: Request| {
        if let Some(name) = request.headers().get("x-user").map(|name| name.to_str().unwrap().to_owned()) {
            request.extensions_mut().insert(User(name));
        }
        request
    });
    Server::start(Router::new().nest("/app", Router::new().route("/home", live.route())).layer(sign_in)).await
}

fn whoami(cx: &mut Cx) {
    let page = page(cx);
    let theme = page.request().headers()["x-theme"].to_str().unwrap();
    text(cx, format!("{} {} {theme}", page.identity().id().unwrap(), page.request().url()));
}

#[tokio::test]
async fn the_first_html_starts_no_effect_and_has_no_inline_script() {
    let log = Log::default();
    let live = Live::builder().stylesheet("p { margin: 0 }").build(with!([log], move |cx| {
        title(cx, "</title>");
        let paragraph = html::p(cx).with_ref(&log, |_, log| {
            log.push("ref");
            on_dispose(|| {})
        });
        paragraph.text("Hello");
        side_effect(cx, (), with!([log], move |()| log.push("side")));
    }));
    let server = Server::of(&live).await;
    let (status, response) = server.get("/", &[]).await;
    assert_eq!((status, live.sessions()), (200, 0));
    assert!(response.contains("<p>Hello</p>") && response.contains("<title>&lt;/title&gt;</title>"), "{response}");
    assert_eq!(response.matches("<script").count(), response.matches("\"></script>").count());
    log.expect(&[]);

    let assets: Vec<_> = response.split('"').filter(|part| part.starts_with("?dacapo-asset")).collect();
    assert!(server.get(&format!("/{}", assets[0]), &[]).await.1.ends_with("p { margin: 0 }"));
    assert!(server.get(&format!("/{}", assets[1]), &[]).await.1.contains("text/javascript"));
    assert_eq!(server.get("/?dacapo-asset=0.js", &[]).await.0, 404);

    let page = server.join("/", &[]).await;
    assert!(page.mount.as_array().unwrap().contains(&json!(["title", "</title>"])), "{}", page.mount);
    assert_eq!(log.take()[..2], ["ref", "side"]);
}

#[tokio::test]
async fn a_failed_first_pass_tells_the_client_nothing() {
    let server = Server::of(&Live::new(|cx| cx.fail("secret"))).await;
    let (status, response) = server.get("/", &[]).await;
    assert!(status == 500 && !response.contains("secret"), "{response}");
}

#[tokio::test]
async fn a_nested_page_sees_its_request_and_can_refuse_it() {
    let server = behind_sign_in(&members_only().build(whoami)).await;
    let headers = [("x-user", "ada"), ("x-theme", "dark")];
    assert!(server.get("/app/home?tab=2", &headers).await.1.contains("ada /app/home?tab=2 dark"));
    assert!(server.join("/app/home?tab=2", &headers).await.mount.to_string().contains("ada /app/home?tab=2 dark"));
    assert_eq!(server.get("/app/home", &[]).await.0, 401);
    assert_eq!(server.connect("/app/home", &[]).await.err(), Some(401));
}

#[tokio::test(start_paused = true)]
async fn the_test_client_is_admitted_like_any_other() {
    let live = members_only().build(whoami);
    let stranger = TestClient::builder(&live).open().await;
    assert_eq!(stranger.unwrap_err(), ClientError::NotAdmitted(StatusCode::UNAUTHORIZED));
    let member = TestClient::builder(&live).url("/a?b#c").header("x-theme", "dark").extension(User("ada".into()));
    assert_eq!(member.open().await.unwrap().text(), "ada /a?b dark");
}

#[tokio::test]
async fn another_origin_is_refused_before_any_component_runs() {
    let log = Log::default();
    let live = Live::builder().allow_origin("https://shop.example/").build(with!([log], move |_| log.push("ran")));
    let server = Server::of(&live).await;
    let own = format!("http://{}", server.0);
    for origin in
        ["https://other.example", "null", "http://127.0.0.1", &format!("{own}.example"), "http://shop.example"]
    {
        assert_eq!(server.connect("/", &[("origin", origin)]).await.err(), Some(403), "{origin}");
    }
    log.expect(&[]);
    for origin in [&own, "https://shop.example"] {
        server.join("/", &[("origin", origin)]).await;
        log.expect(&["ran"]);
    }
}

#[tokio::test]
async fn a_token_resumes_only_for_its_own_identity() {
    let log = Log::default();
    let live = members_only().build(with!([log], move |cx| {
        log.push("ran");
        counter(cx);
    }));
    let server = behind_sign_in(&live).await;
    let mut ada = server.join("/app/home", &[("x-user", "ada")]).await;
    let resume = json!({ "version": 1, "resume": { "token": ada.token, "received": 1 } });

    let mut bob = server.connect("/app/home", &[("x-user", "bob")]).await.unwrap();
    assert_eq!(bob.ask(&resume).await["error"], "identity");
    assert_eq!(bob.next().await, None);
    let click = json!([1, ada.listeners()[0], null]);
    assert_eq!(ada.socket.ask(click).await, json!([1, ["text", 1, "1"]]));

    let mut again = server.connect("/app/home", &[("x-user", "ada")]).await.unwrap();
    assert_eq!(again.ask(&resume).await["resumed"], true);
    assert_eq!(again.next().await, Some(json!([1, ["text", 1, "1"]])));
    assert_eq!(ada.socket.next().await, None);
    log.expect(&["ran"]);

    let other = server.join("/app/home", &[("x-user", "ada")]).await;
    let [first, second] = [&ada.token, &other.token].map(|token| u128::from_str_radix(token, 16).unwrap());
    assert!((first ^ second).count_ones() > 24, "{first:x} is too like {second:x}");
}
