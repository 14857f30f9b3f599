//! Patches say as little as they can, and add up to the page.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::testing::TestClient;
use dacapo::web::{Limits, render_to_string};
use fastrand::Rng;

use crate::support::{counter, open};

#[tokio::test(start_paused = true)]
async fn a_click_costs_one_op() {
    let client = TestClient::new(counter).await;
    client.take_messages();
    client.find_text("More").click().await;
    assert_eq!(client.take_messages(), [r#"[1,["text",1,"1"]]"#]);
}

#[tokio::test(start_paused = true)]
async fn a_row_is_moved_removed_or_restyled_by_one_op() {
    let (rows, chosen) = (State::new(vec![1, 2, 3, 4]), State::new(0));
    let client = TestClient::new(with!([rows, chosen], move |cx| {
        for row in rows.get() {
            key(cx, row, |cx| html::p(cx).class_if("on", row == chosen.get()).on_click((), |()| {}).text(row));
        }
    }))
    .await;
    client.take_messages();
    for (new_rows, new_choice, op) in [
        (vec![2, 3, 4, 1], 0, r#"["move",1,4]"#),
        (vec![2, 4, 1], 0, r#"["remove",3]"#),
        (vec![2, 4, 1], 4, r#"["attr",4,"class","on"]"#),
    ] {
        rows.set(new_rows);
        chosen.set(new_choice);
        client.settle().await;
        assert_eq!(client.take_messages(), [format!("[0,{op}]")]);
    }
}

#[derive(Clone, PartialEq)]
struct Item {
    key: u32,
    form: u8,
    look: u8,
    children: Vec<Item>,
}

fn show(cx: &mut Cx, items: &[Item]) {
    for Item { key: id, form, look, children } in items {
        key(cx, *id, |cx| {
            let element = match form {
                0 => return text(cx, format!("<{look}")),
                1 => svg::g(cx),
                form => html::element(cx, if *form == 2 { "td" } else { "div" }),
            };
            let element = element.class_if("odd", look % 2 == 1).id(id);
            let element = element.when(look % 3 == 0, |element| element.style("order", look));
            match look {
                0 | 1 => element.text(look),
                2 => element.dangerous_inner_html("<hr>"),
                3 => element.foreign_children(),
                _ => element.children(|cx| show(cx, children)),
            }
        });
    }
}

fn edit(items: &mut Vec<Item>, rng: &mut Rng) {
    let index = rng.usize(..items.len().max(1));
    match if items.is_empty() { 0 } else { rng.u8(..14) } {
        0..3 => items.insert(index, Item { key: rng.u32(..), form: rng.u8(..5), look: rng.u8(..16), children: vec![] }),
        3 => drop(items.remove(index)),
        4 => rng.shuffle(items),
        5 => items.rotate_left(index),
        6 => items[index].look = rng.u8(..16),
        7 => items[index].form = rng.u8(..5),
        _ => edit(&mut items[index].children, rng),
    }
}

#[tokio::test(start_paused = true)]
async fn merged_patches_add_up_to_a_fresh_render() {
    for seed in 0..20 {
        let (mut rng, items) = (Rng::with_seed(seed), State::new(Vec::new()));
        let client = open(&Live::new(with!([items], move |cx| show(cx, &items.get())))).await;
        for _ in 0..25 {
            // With no link, the changes of several passes pile up for one patch.
            let is_cut = rng.bool();
            if is_cut {
                client.drop_link().await;
            }
            for _ in 0..rng.u8(1..6) {
                items.update(|items| (0..3).for_each(|_| edit(items, &mut rng)));
                client.settle().await;
            }
            if is_cut {
                client.restore_link().await.unwrap();
            }
            assert_eq!(client.html(), render_to_string(|cx| show(cx, &items.get())).unwrap(), "seed {seed}");
        }
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn no_patch_holds_part_of_a_frame() {
    let tick = State::new(0);
    let builder = Live::builder().limits(Limits::default().max_unacknowledged_bytes(usize::MAX));
    let live =
        builder.composition(|| Composition::builder().clock(Clock::immediate())).build(with!([tick], move |cx| {
            for row in 0..20 {
                key(cx, (row, tick.get()), |cx| html::p(cx).text(tick.get()));
            }
            html::div(cx).children(|cx| dom_side_effect(cx, (), |element, ()| element.focus()));
        }));
    let mut page = crate::server::Server::of(&live).await.join("/", &[]).await;
    let writer = std::thread::spawn(move || {
        for next in 1..=20_000 {
            tick.set(next);
            std::thread::yield_now();
        }
    });
    let mut shown = String::new();
    while shown != "20000" {
        let patch = page.socket.next().await.unwrap();
        let ops = |name| patch.as_array().unwrap().iter().filter(move |op| op[0] == name);
        let texts: Vec<_> = ops("insert").map(|op| op[3][2]["text"].as_str().unwrap()).collect();
        assert!(ops("remove").count() == 20 && ops("call").count() > 0 && texts == [texts[0]; 20], "{patch}");
        shown = texts[0].to_owned();
    }
    writer.join().unwrap();
}
