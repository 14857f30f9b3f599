//! The functions that `#[composable]` accepts, and which of them are skipped.

// What the macro writes is linted as the user's own code.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, trivial_casts)]

use std::borrow::Cow;
use std::fmt::Display;
use std::num::ParseIntError;
use std::rc::Rc;

use dacapo::prelude::*;

use crate::support::*;

/// What `content` logs in its first run, and in a second with the same arguments.
async fn two_runs(content: impl Fn(&mut Cx, &Log) + Send + 'static) -> [String; 2] {
    let (log, again) = (Log::new(), State::new(false));
    let test = settled(with!([log, again], move |cx| {
        again.get();
        content(cx, &log);
    }))
    .await;
    let first = log.take().join(" ");
    again.set(true);
    test.settle().await;
    [first, log.take().join(" ")]
}

#[tokio::test(start_paused = true)]
async fn borrowed_and_owned_arguments_are_skipped() {
    #[composable(skippable)]
    fn plain(cx: &mut Cx, text: &str, items: &[u8], label: &'static str, ratio: f32, log: &Log) {
        log.push(format!("{text} {items:?} {label} {ratio}"));
    }

    assert_eq!(two_runs(|cx, log| plain(cx, "a", &[1], "b", f32::NAN, log)).await, ["a [1] b NaN", ""]);
}

#[tokio::test(start_paused = true)]
async fn patterns_and_unused_arguments_are_skipped() {
    #[derive(Clone, Copy, PartialEq)]
    struct Point {
        x: u8,
    }

    #[composable(skippable)]
    fn patterns(cx: &mut Cx, (a, b): (u8, u8), Point { x }: Point, &c: &u8, _: u8, _unused: u8, log: &Log) {
        log.push(a + b + x + c);
    }

    assert_eq!(two_runs(|cx, log| patterns(cx, (1, 2), Point { x: 3 }, &4, 0, 0, log)).await, ["10", ""]);
}

#[tokio::test(start_paused = true)]
async fn arguments_may_have_the_names_that_the_macro_uses() {
    #[composable(skippable)]
    fn names(ui: &mut Cx, body0: u8, stored0: u8, new0: u8, argument4: u8, _: u8, log: &Log) {
        log.push(body0 + stored0 + new0 + argument4);
    }

    assert_eq!(two_runs(|cx, log| names(cx, 1, 2, 3, 4, 5, log)).await, ["10", ""]);
}

#[tokio::test(start_paused = true)]
async fn a_restart_gets_a_mut_argument_as_it_was_passed() {
    #[composable]
    fn add(cx: &mut Cx, mut total: u32, extra: &State<u32>) {
        total += extra.get();
        emit(cx, total);
    }

    let extra = State::new(1);
    let test = settled(with!([extra], move |cx| add(cx, 10, &extra))).await;
    extra.set(2);
    assert_eq!(test.tree().await, "12\n");
}

#[tokio::test(start_paused = true)]
async fn generics_are_skipped_if_their_bounds_allow_it() {
    #[composable(skippable)]
    fn bounded<T, const N: usize>(cx: &mut Cx, items: &[T; N], log: &Log)
    where
        T: Display + Clone + PartialEq + Send + 'static,
    {
        log.push(format!("{N}x{}", items[0]));
    }

    #[composable]
    fn only_static<T: Display + 'static>(cx: &mut Cx, item: T, log: &Log) {
        log.push(item);
    }

    #[composable]
    fn unbounded<T: Display + ?Sized>(cx: &mut Cx, item: &T, log: &Log) {
        log.push(item);
    }

    let runs = two_runs(|cx, log| {
        bounded(cx, &['a'; 2], log);
        only_static(cx, 'b', log);
        unbounded(cx, "c", log);
    });
    assert_eq!(runs.await, ["2xa b c", "b c"]);
}

#[tokio::test(start_paused = true)]
async fn what_cannot_be_stored_runs_with_its_caller() {
    #[composable]
    fn not_send(cx: &mut Cx, item: Rc<u8>, log: &Log) {
        log.push(item);
    }

    #[composable]
    fn object(cx: &mut Cx, item: &dyn Display, log: &Log) {
        log.push(item);
    }

    #[composable]
    fn borrows(cx: &mut Cx, item: Option<&str>, other: Cow<'_, str>, count: &mut u8, log: &Log) {
        *count += 1;
        log.push(item.map_or(other, Cow::from));
    }

    #[composable(inline)]
    fn forced(cx: &mut Cx, log: &Log) {
        log.push(4);
    }

    let runs = two_runs(|cx, log| {
        not_send(cx, Rc::new(1), log);
        object(cx, &2, log);
        borrows(cx, None, "3".into(), &mut 0, log);
        forced(cx, log);
    });
    assert_eq!(runs.await, ["1 2 3 4", "1 2 3 4"]);
}

#[tokio::test(start_paused = true)]
async fn methods_and_associated_functions_are_composable() {
    #[derive(Clone, PartialEq)]
    struct Counter(u8);

    impl Counter {
        #[composable]
        fn bump(&mut self, cx: &mut Cx) -> &u8 {
            self.0 += remember(cx, || 1);
            &self.0
        }

        #[composable(skippable)]
        fn show(cx: &mut Cx, counter: &Self, log: &Log) {
            log.push(format!("shown {}", counter.0));
        }
    }

    trait View {
        #[composable]
        fn view(&self, cx: &mut Cx, log: &Log) {
            log.push("view");
        }
    }

    impl View for Counter {}

    let runs = two_runs(|cx, log| {
        let mut counter = Counter(1);
        log.push(counter.bump(cx));
        Counter::show(cx, &counter, log);
        <dyn View>::view(&counter, cx, log);
    });
    assert_eq!(runs.await, ["2 shown 2 view", "2 view"]);
}

#[tokio::test(start_paused = true)]
async fn values_are_returned_as_from_any_function() {
    #[composable]
    fn parsed(cx: &mut Cx, text: &str) -> Result<Box<dyn Display>, ParseIntError> {
        if text.is_empty() {
            return Ok(Box::new("empty"));
        }
        Ok(Box::new(text.parse::<u8>()?))
    }

    #[composable]
    fn first_word<'a>(cx: &mut Cx, text: &'a str) -> &'a str {
        text.split(' ').next().unwrap_or(text)
    }

    #[composable]
    fn up_to(cx: &mut Cx, end: u8) -> impl Iterator<Item = u8> + use<> {
        1..=end
    }

    #[composable]
    fn digits(cx: &mut Cx, text: &str) -> Result<impl Display + use<>, ParseIntError> {
        let number = text.parse::<u8>()?;
        Ok(number)
    }

    let runs = two_runs(|cx, log| {
        for text in ["", "7", "x"] {
            log.push(parsed(cx, text).unwrap_or(Box::new("bad")));
        }
        log.push(first_word(cx, "one two"));
        log.push(up_to(cx, 3).sum::<u8>());
        log.push(digits(cx, "9").unwrap());
    });
    assert_eq!(runs.await, ["empty 7 bad one 6 9"; 2]);
}

#[tokio::test(start_paused = true)]
async fn content_closures_borrow_and_recursion_keeps_each_level_apart() {
    #[composable]
    fn twice(cx: &mut Cx, mut content: impl FnMut(&mut Cx)) {
        content(cx);
        content(cx);
    }

    #[composable]
    fn countdown(cx: &mut Cx, from: u8, log: &Log) {
        if from == 0 {
            return;
        }
        remember(cx, || log.push(from));
        countdown(cx, from - 1, log);
    }

    assert_eq!(two_runs(|cx, log| twice(cx, |cx| countdown(cx, 2, log))).await, ["2 1 2 1", ""]);
}

#[tokio::test(start_paused = true)]
async fn what_a_value_returning_composable_reads_restarts_its_caller() {
    #[composable]
    fn double(cx: &mut Cx, count: &State<u8>) -> u8 {
        count.get() * 2
    }

    let count = State::new(1);
    let test = settled(with!([count], move |cx| {
        let double = double(cx, &count);
        emit(cx, double);
    }))
    .await;
    count.set(2);
    assert_eq!(test.tree().await, "4\n");
}

#[tokio::test(start_paused = true)]
async fn a_composable_without_arguments_is_skipped() {
    static LOG: CompositionLocal<Log> = CompositionLocal::new(Log::new);

    /// Its attributes are kept.
    #[composable(skippable)]
    #[expect(non_snake_case, reason = "Compose's own naming")]
    fn Banner(cx: &mut Cx) {
        LOG.get(cx).push("banner");
    }

    assert_eq!(two_runs(|cx, log| LOG.provide(cx, log.clone(), Banner)).await, ["banner", ""]);
}
