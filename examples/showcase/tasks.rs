//! The task list.

use dacapo::gesture::remember_scroll_state;
use dacapo::prelude::*;
use dacapo::web::{prelude::*, shared::SharedStatus, widgets::*};

use crate::board::{Board, List, Task};
use crate::icons::{self, icon};

/// Says when a change has failed, or the list has fallen behind.
#[composable]
pub(crate) fn trouble(cx: &mut Cx, board: &Board) {
    if let Some(problem) = board.problem.get() {
        html::p(cx).class("trouble").role("alert").text(problem);
    } else if let SharedStatus::Stale(_) = board.list.status() {
        html::p(cx).class("trouble").role("status").text("The task list may be out of date.");
    }
}

#[composable]
pub(crate) fn task_list(cx: &mut Cx, board: &Board) {
    new_task(cx, board);
    let (List { tasks, last_id }, scroll) = (board.list.get(), remember_scroll_state(cx, 0));
    let newest_at_first = remember(cx, || last_id);
    html::div(cx).class("empty").hidden(tasks.iter().any(|(_, task)| !task.deleted)).children(|cx| {
        icon(cx, icons::TICK);
        html::p(cx).text("Nothing left to do.");
    });
    swipe_group(cx, |cx| {
        scroll_area(cx, &scroll).label("Tasks").element(|area| area.class("list")).children(|cx| {
            for (id, task) in tasks.iter().rev() {
                key(cx, id, |cx| entry(cx, board, *id, task, *id > newest_at_first));
            }
        });
    });
}

#[composable]
fn new_task(cx: &mut Cx, board: &Board) {
    let (draft, problem) = (remember_state(cx, String::new), remember_state(cx, || None));
    let is_adding = remember_state(cx, || false);
    html::form(cx)
        .class("toolbar new-task")
        .on_submit((board, &draft, &problem, &is_adding), |(board, draft, problem, is_adding), _| {
            if is_adding.update(|is_adding| std::mem::replace(is_adding, true)) {
                return;
            }
            let text = draft.get();
            board.add(&text.clone(), None, move |outcome| {
                // The text stays until it is saved, and so does what was typed after it.
                if outcome.is_ok()
                    && let Some(rest) = draft.get().strip_prefix(&text)
                {
                    draft.set(rest.into());
                }
                problem.set(outcome.err());
                is_adding.set(false);
            });
        })
        .children(|cx| {
            text_field(cx, "New task, for everyone here")
                .error(problem.get())
                .input(|input| input.id("new-task").attr("autocomplete", "off").bind(&draft));
            button(cx).r#type("submit").text("Add");
        });
}

#[composable]
fn entry(cx: &mut Cx, board: &Board, id: u64, task: &Task, is_new: bool) {
    let visibility = animated_visibility(cx, !task.deleted).expand();
    if is_new { visibility.appear() } else { visibility }.show(|cx, _| task_row(cx, board, id, task));
}

#[composable]
fn task_row(cx: &mut Cx, board: &Board, id: u64, task: &Task) {
    let (swipe, done) = (remember_swipe_box_state(cx), task.done);
    swipe_box(cx, &swipe)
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
