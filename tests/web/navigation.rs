//! The URL and the title as state.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;

fn shop(cx: &mut Cx) {
    let page = page(cx);
    html::h1(cx).text(page.url());
    html::a(cx).link("/cart").text("Cart");
    html::a(cx).link("https://example.com/").text("Away");
    html::button(cx).on_click(&page, |page| page.replace_url("?sorted=1")).text("Sort");
    html::button(cx).on_click(&page, |page| page.redirect(" JavaScript:go()")).text("Script");
    if page.url().path() == "/cart" {
        title(cx, "Your cart");
    }
}

#[tokio::test(start_paused = true)]
async fn links_and_history_change_the_url_and_the_title() {
    let client = TestClient::builder(&Live::builder().title("Shop").build(shop)).url("/#top").open().await.unwrap();
    let shown = || [client.find("h1").text(), client.url().to_string(), client.title()];
    assert_eq!(shown(), ["/#top", "/#top", "Shop"]);
    client.find_text("Cart").click().await;
    assert_eq!(shown(), ["/cart", "/cart", "Your cart"]);
    client.find_text("Sort").click().await;
    client.back().await;
    assert_eq!(shown(), ["/#top", "/#top", "Shop"]);
    client.forward().await;
    assert_eq!(shown(), ["/cart?sorted=1", "/cart?sorted=1", "Your cart"]);
    client.find_text("Script").click().await;
    assert_eq!(client.redirected_to(), None);
    client.find_text("Away").click().await;
    assert_eq!(client.redirected_to().unwrap(), "https://example.com/");
}

#[tokio::test(start_paused = true)]
async fn urls_resolve_and_never_leave_the_site() {
    let handle = State::new(None);
    let client = TestClient::new(with!([handle], move |cx| handle.set(Some(page(cx))))).await;
    let page = handle.get().unwrap();
    for (reference, expected) in [
        ("c", "/a/c"),
        ("../../../c", "/c"),
        (".", "/a/"),
        ("?y=2", "/a/b?y=2"),
        ("#end", "/a/b?x=1#end"),
        ("é f", "/a/%C3%A9%20f"),
        ("//example.com/x", "/example.com/x"),
        ("/\\example.com", "/%5Cexample.com"),
        ("/x/..//example.com", "/example.com"),
        ("/\t/example.com", "/%09/example.com"),
    ] {
        page.navigate("/a/b?x=1#top");
        page.navigate(reference);
        client.settle().await;
        assert_eq!([page.url().to_string(), client.url().to_string()], [expected, expected]);
    }
    page.navigate("/find?q=a+b&page=2#hits");
    let url = page.url().with_param("page", None).with_param("tag", Some("r&d"));
    assert_eq!(url.to_string(), "/find?q=a+b&tag=r%26d#hits");
    assert_eq!((url.path(), url.param("tag").as_deref(), url.fragment()), ("/find", Some("r&d"), Some("hits")));
}
