//! The web examples, run as programs.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::example;
use crate::harness::Tab;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _exited = self.0.kill().and_then(|()| self.0.wait());
    }
}

async fn open(name: &str, flags: &[&str]) -> (Running, Tab) {
    let mut program = Running(
        Command::new(example::build(name)).args(flags).arg("127.0.0.1:0").stdout(Stdio::piped()).spawn().unwrap(),
    );
    let mut line = String::new();
    BufReader::new(program.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    let tab = Tab::open(&format!("{}/", line.trim().strip_prefix("listening on ").unwrap())).await;
    (program, tab)
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_counter_counts() {
    let (_program, tab) = open("counter", &[]).await;
    tab.check("[document.title, document.querySelector('h1').textContent]", ["Counter", "Count: 0"]).await;
    for key in ["Tab", "Enter", "Tab", "Enter", "Enter", "Enter"] {
        tab.press(key).await;
    }
    tab.until("document.querySelector('h1').textContent", "Count: 2").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_dial_is_mounted_updated_and_unmounted_by_effects() {
    let (_program, tab) = open("element_effects", &[]).await;
    let dial = "document.querySelector('[role=slider]')?.ariaValueNow";
    tab.until(dial, "20").await;
    tab.run("window.widget = document.querySelector('[role=slider]'); widget.focus()").await;
    tab.press("ArrowDown").await;
    tab.until_text("reading", "Set to 19 °C").await;

    tab.click("presets").await;
    tab.until("Boolean($('menu'))", true).await;
    tab.hover(tab.centre_of("preset-16").await).await;
    tab.until("$('menu').classList.contains('hovered')", true).await;
    tab.click("preset-16").await;
    tab.until(dial, "16").await;
    tab.check("widget.isConnected", true).await;

    tab.click("heating").await;
    tab.until(&format!("[{dial}, $('menu'), widget.parentNode]"), ((), (), ())).await;
    tab.click("heating").await;
    tab.until(dial, "16").await;
}

#[tokio::test]
#[ignore = "needs Chromium"]
async fn the_showcase_finds_a_line_of_this_file_and_shows_it_in_its_sheet() {
    let (_program, tab) = open("showcase", &["--addr"]).await;
    tab.run("$('query').focus(); $('query').select()").await;
    tab.type_text("pangolin").await;
    tab.until("document.querySelector('.hit .place')?.textContent.startsWith('tests/browser/examples.rs:')", true)
        .await;
    tab.run("document.querySelector('.hit').focus()").await;
    tab.press("Enter").await;
    tab.until("document.querySelector('.excerpt .match')?.textContent.includes('pangolin')", true).await;
    tab.until("document.querySelector('.excerpt .match').getBoundingClientRect().bottom < innerHeight", true).await;
    tab.press("Escape").await;
    tab.until("[document.querySelector('.sheet'), document.activeElement.className]", ((), "hit")).await;
}
