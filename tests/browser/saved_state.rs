//! Saved state across a restart, and how it meets what the user has entered.

use dacapo::web::store::MemoryStore;

use crate::harness::*;

fn order(cx: &mut Cx) {
    let (items, name) = (remember_saveable(cx, "items", || 0), remember_saveable(cx, "name", String::new));
    let (wrapped, unsaved) = (remember_saveable(cx, "wrapped", || false), remember_state(cx, || 0));
    html::button(cx)
        .id("add")
        .on_click((&items, &unsaved), |(items, unsaved)| {
            items.update(|items| *items += 1);
            unsaved.set(1);
        })
        .text("Add");
    html::input(cx).id("wrapped").checkbox(&wrapped);
    html::input(cx).id("name").bind(&name);
    html::p(cx).id("heard").text(format!("{} {} {} {}", items.get(), wrapped.get(), name.get(), unsaved.get()));
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn a_page_keeps_its_saved_state_across_a_restart_and_later_typing_wins() {
    let store = MemoryStore::new();
    let app = || Live::builder().store(store.clone()).build(order);
    let (mut site, tab) = Site::open(app()).await;
    tab.click("add").await;
    tab.click("add").await;
    tab.click("wrapped").await;
    tab.type_into("name", "an").await;
    tab.until_text("heard", "2 true an 1").await;

    // The browser hears the refusal, and with it forgets its token.
    site.live.shutdown().await;
    tab.until_status("reconnecting").await;
    tab.type_text("n").await;
    site.restart(app()).await;
    tab.until_text("heard", "2 true ann 0").await;
    tab.check("[$('name').value, $('wrapped').checked]", ("ann", true)).await;

    // This time it hears nothing.
    tab.click("add").await;
    tab.until_text("heard", "3 true ann 1").await;
    site.link.cut();
    site.restart(app()).await;
    site.link.flow();
    tab.until_text("heard", "3 true ann 0").await;
}
