//! The task list. It is plain state, shared by every session, so a change shows in all open browsers.

use dacapo::gesture::remember_scroll_state;
use dacapo::prelude::*;
use dacapo::web::{prelude::*, widgets};

use crate::icons::{self, icon};

const MAX_TASKS: usize = 500;
const MAX_CHARACTERS: usize = 200;

const SAMPLES: [&str; 4] = [
    "Open this page in a second window",
    "Swipe a task sideways",
    "Type fast, and watch searches being cancelled",
    "Pick a match, and drag its sheet",
];

#[derive(Clone, PartialEq)]
struct Task {
    text: String,
    /// The file and line that it came from.
    place: Option<String>,
    done: bool,
    /// It is on its way out, in every browser.
    deleted: bool,
}

/// The tasks by id, which is also their order.
#[derive(Clone, PartialEq)]
pub(crate) struct Board {
    tasks: StateMap<u64, Task>,
    last_id: State<u64>,
}

impl Board {
    pub(crate) fn with_samples() -> Self {
        let board = Self { tasks: StateMap::new(), last_id: State::new(0) };
        board.add_samples();
        board
    }

    pub(crate) fn add_samples(&self) {
        let _full = SAMPLES.iter().rev().try_for_each(|text| self.add(text, None));
    }

    pub(crate) fn add(&self, text: &str, place: Option<String>) -> Result<(), String> {
        let text = text.trim();
        if !(1..=MAX_CHARACTERS).contains(&text.chars().count()) {
            return Err(format!("A task takes 1 to {MAX_CHARACTERS} characters."));
        }
        transaction(|| {
            self.tasks.retain(|_, task| !task.deleted);
            if self.tasks.len() >= MAX_TASKS {
                return Err(format!("The list is full at {MAX_TASKS} tasks."));
            }
            self.last_id.update(|id| *id += 1);
            self.tasks.insert(
                self.last_id.get(),
                Task { text: text.into(), place: place.clone(), done: false, deleted: false },
            );
            Ok(())
        })
    }

    pub(crate) fn clear_done(&self) {
        transaction(|| self.tasks.iter().filter(|(_, task)| task.done).for_each(|(id, _)| self.delete(id)));
    }

    pub(crate) fn unfinished(&self) -> usize {
        self.tasks.iter().filter(|(_, task)| !task.done && !task.deleted).count()
    }

    fn set_done(&self, id: u64, done: bool) {
        self.tasks.update(&id, |task| task.done = done);
    }

    fn delete(&self, id: u64) {
        self.tasks.update(&id, |task| task.deleted = true);
    }
}

#[composable]
pub(crate) fn task_list(cx: &mut Cx, board: &Board) {
    new_task(cx, board);
    let (tasks, scroll) = (Vec::from_iter(board.tasks.iter()), remember_scroll_state(cx, 0));
    let newest_at_first = remember(cx, || untracked(|| board.last_id.get()));
    html::div(cx).class("empty").hidden(tasks.iter().any(|(_, task)| !task.deleted)).children(|cx| {
        icon(cx, icons::TICK);
        html::p(cx).text("Nothing left to do.");
    });
    widgets::swipe_group(cx, |cx| {
        widgets::scroll_area(cx, &scroll).label("Tasks").element(|area| area.class("list")).children(|cx| {
            for (id, task) in tasks.iter().rev() {
                key(cx, id, |cx| entry(cx, board, *id, task, *id > newest_at_first));
            }
        });
    });
}

#[composable]
fn new_task(cx: &mut Cx, board: &Board) {
    let (draft, problem) = (remember_state(cx, String::new), remember_state(cx, || None));
    html::form(cx)
        .class("toolbar new-task")
        .on_submit((board, &draft, &problem), |(board, draft, problem), _| {
            problem.set(board.add(&draft.get(), None).map(|()| draft.set(String::new())).err());
        })
        .children(|cx| {
            widgets::text_field(cx, "New task, for everyone here")
                .error(problem.get())
                .show(|input| input.id("new-task").attr("autocomplete", "off").bind(&draft));
            widgets::button(cx).r#type("submit").text("Add");
        });
}

#[composable]
fn entry(cx: &mut Cx, board: &Board, id: u64, task: &Task, is_new: bool) {
    let visibility = widgets::animated_visibility(cx, !task.deleted).expand();
    if is_new { visibility.appear() } else { visibility }.show(|cx, _| row(cx, board, id, task));
}

#[composable]
fn row(cx: &mut Cx, board: &Board, id: u64, task: &Task) {
    let (swipe, done) = (widgets::remember_swipe_box_state(cx), task.done);
    widgets::swipe_box(cx, &swipe)
        .label(&task.text)
        .element(|row| row.class("task").class_if("done", done))
        .start(|cx, progress| {
            html::button(cx)
                .style("opacity", progress)
                .on_click((board, id, done), |(board, id, done)| board.set_done(id, !done))
                .text(if done { "Reopen" } else { "Done" });
        })
        .end(|cx, progress| {
            html::button(cx)
                .style("opacity", progress)
                .on_click((board, id), |(board, id)| board.delete(id))
                .text("Delete");
        })
        .children(|cx| {
            html::input(cx).r#type("checkbox").aria("label", format!("Done: {}", task.text)).checked(done).on(
                events::change(),
                (board, id),
                |(board, id), input| board.set_done(id, input.checked),
            );
            html::div(cx).attr("dir", "auto").children(|cx| {
                html::p(cx).text(&task.text);
                if let Some(place) = &task.place {
                    html::span(cx).class("place").text(place);
                }
            });
        });
}
