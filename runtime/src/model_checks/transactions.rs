use dacapo_model::{block_on, check, thread};

use super::{builder, two_states};
use crate::*;

fn transfer(from: &State<i32>, to: &State<i32>, amount: i32) -> thread::JoinHandle<()> {
    let (from, to) = (from.clone(), to.clone());
    thread::spawn(move || {
        transaction(|| {
            from.set(from.get() - amount);
            to.set(to.get() + amount);
        });
    })
}

#[test]
fn opposite_transfers_lose_nothing() {
    check(2, || {
        let (a, b) = two_states(50, 50);
        let transfers = [transfer(&a, &b, 10), transfer(&b, &a, 3)];
        transfers.into_iter().for_each(|transfer| transfer.join().unwrap());
        assert_eq!((a.get(), b.get()), (43, 57));
    });
}

#[test]
fn a_transfer_and_an_update_lose_nothing() {
    check(3, || {
        let (a, b) = two_states(50, 50);
        let transfer = transfer(&a, &b, 10);
        b.update(|b| *b += 1);
        transfer.join().unwrap();
        assert_eq!((a.get(), b.get()), (40, 61));
    });
}

#[test]
fn two_transactions_cannot_both_act_on_what_the_other_changes() {
    check(2, || {
        let (a, b) = two_states(1, 1);
        let go_off_duty = |own: State<i32>, other: State<i32>| {
            thread::spawn(move || transaction(|| (other.get() == 1).then(|| own.set(0))))
        };
        let attempts = [go_off_duty(a.clone(), b.clone()), go_off_duty(b.clone(), a.clone())];
        assert_eq!(attempts.into_iter().filter_map(|attempt| attempt.join().unwrap()).count(), 1);
        assert_eq!(a.get() + b.get(), 1);
    });
}

#[test]
fn a_snapshot_and_a_derived_state_see_all_of_a_transfer_or_none() {
    check(3, || {
        let (a, b) = two_states(50, 50);
        let (read_a, read_b) = (a.clone(), b.clone());
        let sum = derived_state((), move |()| read_a.get() + read_b.get());
        let transfer = transfer(&a, &b, 10);
        assert_eq!(snapshot(|| b.get() + a.get()), 100);
        assert_eq!(sum.get(), 100);
        transfer.join().unwrap();
    });
}

#[test]
fn a_frame_shows_all_of_a_transfer_or_none_across_components() {
    #[composable]
    fn balance(cx: &mut Cx, account: &State<i32>) {
        emit(cx, account.get());
    }

    #[derive(Default)]
    struct Sum(i32);

    impl Applier for Sum {
        type Node = i32;

        fn insert(&mut self, _: NodeId, _: NodePosition, node: &i32) {
            self.0 += node;
        }

        fn relocate(&mut self, _: NodeId, _: NodePosition) {}

        fn update(&mut self, _: NodeId, old: &i32, new: &i32) {
            self.0 += new - old;
        }

        fn remove(&mut self, _: NodeId) {}

        fn end_frame(&mut self) {
            assert_eq!(self.0, 100, "a frame showed half of a transfer");
        }
    }

    check(1, || {
        let (a, b) = two_states(50, 50);
        let accounts = [a.clone(), b.clone()];
        let composition =
            builder().applier(Sum::default()).spawn(move |cx| accounts.iter().for_each(|account| balance(cx, account)));
        block_on(composition.finished()).unwrap();
        let transfer = transfer(&a, &b, 10);
        // Frames that owe nothing to the transfer's wake-up can begin in the middle of it.
        block_on(composition.frame());
        transfer.join().unwrap();
        block_on(composition.finished()).unwrap();
        block_on(composition.shutdown()).unwrap();
    });
}
