//! The motion example: its parts on paused time, and the program without a terminal.

#[path = "../examples/motion/controls.rs"]
mod controls;
#[path = "common/example.rs"]
mod example;
#[path = "../examples/motion/stage.rs"]
mod stage;
#[path = "../examples/motion/view.rs"]
mod view;

use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use dacapo::testing::TestComposition;
use parking_lot::Mutex;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::controls::Controls;
use crate::stage::{Scene, Stop};

struct Demo {
    test: TestComposition,
    controls: Controls,
    latest: Arc<Mutex<Option<Scene>>>,
}

impl Demo {
    async fn new() -> Self {
        let latest = Arc::new(Mutex::new(None));
        let test = TestComposition::new({
            let latest = latest.clone();
            move |cx| *latest.lock() = Some(stage::scene(cx))
        });
        test.settle().await;
        let controls = Controls::new(latest.lock().clone().unwrap().stage, (80, 24));
        let demo = Self { test, controls, latest };
        demo.rest().await;
        demo
    }

    async fn send(&mut self, event: Event, pause: u64) {
        self.controls.apply(&event);
        self.test.advance(Duration::from_millis(pause)).await;
    }

    async fn pull_up_three_rows(&mut self, pause: u64) {
        let left = MouseButton::Left;
        let mouse = |kind, row| Event::Mouse(MouseEvent { kind, column: 40, row, modifiers: KeyModifiers::NONE });
        self.send(mouse(MouseEventKind::Down(left), 22), 10).await;
        self.send(mouse(MouseEventKind::Drag(left), 21), 10).await;
        self.send(mouse(MouseEventKind::Drag(left), 19), pause).await;
        self.send(mouse(MouseEventKind::Up(left), 19), 0).await;
    }

    async fn rest(&self) -> Scene {
        self.test.finish(Duration::from_secs(10)).await.unwrap();
        self.latest.lock().clone().unwrap()
    }
}

#[tokio::test(start_paused = true)]
async fn every_curve_reaches_a_target_that_moved_in_flight() {
    let mut demo = Demo::new().await;
    demo.send(Event::Key(KeyCode::Char(' ').into()), 200).await;
    demo.send(Event::Key(KeyCode::Char('3').into()), 0).await;
    assert_eq!(demo.rest().await.history.back().unwrap().map(f32::round), [30.0; 6]);
}

#[tokio::test(start_paused = true)]
async fn a_short_pull_falls_back_unless_it_is_a_flick() {
    let mut demo = Demo::new().await;
    demo.pull_up_three_rows(300).await;
    assert_eq!(demo.rest().await.sheet_rows, 3);
    demo.pull_up_three_rows(0).await;
    assert_eq!(demo.rest().await.sheet_rows, 12);
}

#[tokio::test(start_paused = true)]
async fn the_sheet_keeps_its_stop_at_any_size() {
    let mut demo = Demo::new().await;
    demo.send(Event::Key(KeyCode::Up.into()), 0).await;
    for (columns, rows) in [(80, 24), (0, 0), (1, 1), (7, 5), (200, 60)] {
        demo.send(Event::Resize(columns, rows), 0).await;
        let (scene, area) = (demo.rest().await, Rect::new(0, 0, columns, rows));
        view::draw(&scene, area, &mut Buffer::empty(area));
        assert_eq!((scene.sheet_stop, scene.sheet_rows), (Stop::Half, (rows / 2).max(3)));
    }
}

#[test]
fn without_a_terminal_it_prints_the_curves_as_plain_text() {
    let output = Command::new(example::build("motion")).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && text.contains("bouncy 100") && text.contains("rough 100"), "{text}");
    assert!(!text.contains('\x1b'), "{text:?}");
}
