//! `transaction` and `snapshot`.

use std::thread;

use dacapo::prelude::*;

use crate::support::*;

fn on_another_thread<R: Send>(run: impl FnOnce() -> R + Send) -> R {
    thread::scope(|threads| threads.spawn(run).join().unwrap())
}

#[test]
fn writes_show_inside_at_once_and_outside_at_the_end() {
    let count = State::new(1);
    let double = derived_state(&count, |count| count.get() * 2);
    transaction(|| {
        count.set(2);
        assert_eq!((count.get(), double.get()), (2, 4));
        assert_eq!(on_another_thread(|| (count.get(), double.get())), (1, 2));
    });
    assert_eq!(on_another_thread(|| (count.get(), double.get())), (2, 4));
}

#[test]
fn an_error_a_none_or_a_panic_undoes_every_write() {
    let (count, list, map) = (State::new(0), StateList::new(), StateMap::new());
    let total = derived_state((), with!([count, list, map], move |()| count.get() + list.len() + map.len()));
    let write = || {
        count.set(1);
        list.push(1);
        map.insert(1, 1);
        total.get()
    };
    let undone = || {
        assert_eq!(transaction(|| Err::<(), _>(write())), Err(3));
        assert_eq!(transaction(|| write().checked_sub(4)), None);
        assert_eq!(panic_message(|| transaction(|| assert!(write() == 0, "halfway"))), "halfway");
    };
    assert!(!disturbs(|| (count.get(), list.len(), map.len()), undone));
    assert_eq!(total.get(), 0);
}

#[test]
fn an_inner_transaction_can_be_undone_by_itself() {
    let steps = StateList::new();
    transaction(|| {
        steps.push("outer");
        transaction(|| {
            steps.push("undone");
            None::<()>
        });
        panic_message(|| {
            transaction::<()>(|| {
                steps.push("panicked");
                panic!("inner")
            })
        });
        transaction(|| steps.push("kept"));
    });
    assert_eq!(steps.to_vec(), ["outer", "kept"]);
}

#[test]
fn an_inner_transaction_is_undone_with_the_outer() {
    let count = State::new(0);
    transaction(|| {
        transaction(|| count.set(1));
        None::<()>
    });
    assert_eq!(count.get(), 0);
}

#[test]
fn a_conflict_on_a_state_that_was_only_read_runs_it_again() {
    let (source, copy, mut seen) = (State::new(1), State::new(0), Vec::new());
    transaction(|| {
        on_another_thread(|| source.set(2));
        seen.push(source.get());
        copy.set(source.get());
    });
    assert_eq!((seen, copy.get()), (vec![1, 2], 2));
}

#[test]
fn a_write_to_an_unrelated_state_is_no_conflict() {
    let (mine, theirs) = (State::new(0), State::new(0));
    transaction(|| {
        mine.set(1);
        on_another_thread(|| theirs.update(|attempts| *attempts += 1));
    });
    assert_eq!((mine.get(), theirs.get()), (1, 1));
}

#[test]
fn after_four_conflicts_other_writers_wait() {
    let (count, mut attempts) = (State::new(0), 0);
    thread::scope(|threads| {
        transaction(|| {
            attempts += 1;
            count.update(|count| *count += 100);
            let rival = threads.spawn(|| count.update(|count| *count += 1));
            if attempts <= 4 {
                rival.join().unwrap();
            }
        });
    });
    assert_eq!((attempts, count.get()), (5, 105));
}

#[test]
fn a_snapshot_sees_its_own_writes_and_no_others() {
    let (mine, theirs) = (State::new(0), State::new(0));
    snapshot(|| {
        mine.set(1);
        on_another_thread(|| theirs.set(mine.get()));
        assert_eq!((mine.get(), theirs.get()), (1, 0));
    });
    assert_eq!(theirs.get(), 1);
}
