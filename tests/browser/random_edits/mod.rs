//! After any edits, the browser's DOM equals a fresh render.

mod tree;

use dacapo::web::{Limits, render_to_string};
use fastrand::Rng;
use tree::Node;

use crate::harness::*;

/// A page and the editor of it. `SEED` chooses other edits.
struct Editor {
    seed: u64,
    rng: Rng,
    /// With how many times it has been edited.
    page: State<(u32, Node)>,
    composed: State<u32>,
}

impl Editor {
    fn new(default_seed: u64) -> Self {
        let seed = std::env::var("SEED").map_or(default_seed, |seed| seed.parse().unwrap());
        let mut rng = Rng::with_seed(seed);
        Self { page: State::new((0, Node::root(&mut rng))), composed: State::new(0), seed, rng }
    }

    fn app(&self, limits: Limits) -> Live {
        live(Live::builder().limits(limits), &(self.page.clone(), self.composed.clone()), |cx, (page, composed)| {
            let ((version, root), composed) = (page.get(), composed.clone());
            // Enough to fill the smallest window with each patch.
            html::p(cx).hidden(true).text(version.to_string().repeat(2048));
            html::div(cx).id("tree").title(version).children(|cx| root.compose(cx));
            side_effect(cx, (), move |()| composed.set(version));
        })
    }

    fn edit(&mut self) {
        self.page.update(|(version, root)| {
            *version += 1;
            (0..self.rng.u8(1..12)).for_each(|_| root.edit(&mut self.rng, 0));
        });
    }

    async fn assert_shown_in(&self, tab: &Tab) {
        let (version, root) = self.page.get();
        tab.until("[$('tree').title, $('dacapo').dataset.dacapo]", (version.to_string(), "live")).await;
        let markup = json!(render_to_string(|cx| root.compose(cx)).unwrap());
        let outlines = tab.run(&format!("{}; outlines({markup})", include_str!("compare.js"))).await;
        assert_eq!(outlines[0], outlines[1], "seed {}, edit {version}", self.seed);
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn patches_lead_to_a_fresh_render() {
    let mut editor = Editor::new(1);
    let (_site, tab) = Site::open(editor.app(Limits::default())).await;
    let mut seen = String::new();
    for _ in 0..100 {
        editor.edit();
        editor.assert_shown_in(&tab).await;
        seen += &render_to_string(|cx| editor.page.get().1.compose(cx)).unwrap();
        // A node that holds the focus is moved in another way.
        let focus = format!(
            "const all = $('tree').querySelectorAll('*'); const one = all[{} % all.length];
            if (one) {{ one.tabIndex = 0; one.focus(); }}",
            editor.rng.u16(..)
        );
        tab.run(&focus).await;
    }
    for part in ["<td", "<circle", "<foreignObject", "<pre", "<b>raw"] {
        assert!(seen.contains(part), "these edits never made {part}");
    }
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn patches_merged_during_a_stall_lead_to_a_fresh_render() {
    let mut editor = Editor::new(2);
    let (site, tab) = Site::open(editor.app(Limits::default().max_unacknowledged_bytes(1))).await;
    tab.run("window.patches = 0; new MutationObserver(() => patches++).observe($('tree'), { attributes: true })").await;
    for _ in 0..12 {
        site.link.stall();
        for _ in 0..10 {
            editor.edit();
            until_equal(|| editor.composed.get(), editor.page.get().0).await;
        }
        site.link.flow();
        editor.assert_shown_in(&tab).await;
    }
    assert!(tab.run("patches").await.as_u64().unwrap() < 100, "hardly any patches were merged");
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn adopting_html_that_is_current_or_stale_leads_to_a_fresh_render() {
    let mut editor = Editor::new(3);
    let site = Site::new(editor.app(Limits::default())).await;
    let tab = Tab::blank().await;
    for round in 0..12 {
        site.link.hold_sockets();
        tab.visit(&site.url(&format!("/{round}"))).await;
        tab.run("window.parsed = [...$('tree').querySelectorAll(':not(b)')]; 0").await;
        let stale_by = round % 3 * 3;
        (0..stale_by).for_each(|_| editor.edit());
        site.link.flow();
        editor.assert_shown_in(&tab).await;
        if stale_by == 0 {
            tab.check("parsed.every((element) => element.isConnected)", true).await;
        }
        editor.edit();
        editor.assert_shown_in(&tab).await;
    }
}
