//! The guarantees under load, on two workers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};

use dacapo::prelude::*;
use dacapo::{Applier, NodeId, NodePosition};
use futures::StreamExt;
use tokio::sync::{Notify, watch};
use tokio::task::yield_now;

fn immediate() -> dacapo::CompositionBuilder {
    Composition::builder().clock(Clock::immediate())
}

#[derive(Default)]
struct Lane {
    /// The key of the latest pass.
    current: AtomicU32,
    open: AtomicBool,
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_million_key_changes_never_overlap_or_write_stale() {
    const LANES: u32 = 100;
    const ROUNDS: u32 = 10_000;
    let lanes: Vec<Arc<Lane>> = (0..LANES).map(|_| Arc::default()).collect();
    let (round, starts) = (State::new(0), watch::Sender::new(0));

    let composition = immediate().spawn({
        let (lanes, round, starts) = (lanes.clone(), round.clone(), starts.clone());
        move |cx| {
            for (index, lane) in (0..).zip(&lanes) {
                let (lane, starts, round) = (lane.clone(), starts.clone(), round.get());
                lane.current.store(round, SeqCst);
                launched_effect(cx, round, async move |round| {
                    assert!(!lane.open.swap(true, SeqCst), "the previous run is still open");
                    // In each round, a different few take their time to close, or are busy when they are cancelled.
                    let role = (index + round) % 16;
                    let lane = with_cleanup(lane, async move |lane| {
                        if role == 0 {
                            yield_now().await;
                        }
                        lane.open.store(false, SeqCst);
                        Ok(())
                    });
                    starts.send_modify(|starts| *starts += 1);
                    if role != 1 {
                        return std::future::pending().await;
                    }
                    loop {
                        assert_eq!(lane.current.load(SeqCst), round, "a cancelled run was polled");
                        yield_now().await;
                    }
                });
            }
        }
    });

    let mut started = starts.subscribe();
    for next in 1..=ROUNDS + 1 {
        tokio::select! {
            _ = started.wait_for(|&starts| starts == next * LANES) => {}
            failure = composition.failed() => panic!("{failure}"),
        }
        round.set(next.min(ROUNDS));
    }
    assert_eq!(
        composition.effects().iter().map(|effect| effect.restarts()).filter(|&n| n == ROUNDS).sum::<u32>(),
        1_000_000
    );
    composition.shutdown().await.unwrap();
    assert!(lanes.iter().all(|lane| !lane.open.load(SeqCst)));
}

const ACCOUNTS: usize = 4;
const TOTAL: i64 = 1000 * ACCOUNTS as i64;

#[composable]
fn balance(cx: &mut Cx, account: &State<i64>) {
    emit(cx, account.get());
}

#[derive(Default)]
struct Auditor(i64);

impl Applier for Auditor {
    type Node = i64;

    fn insert(&mut self, _: NodeId, _: NodePosition, node: &i64) {
        self.0 += node;
    }

    fn relocate(&mut self, _: NodeId, _: NodePosition) {}

    fn update(&mut self, _: NodeId, old: &i64, new: &i64) {
        self.0 += new - old;
    }

    fn remove(&mut self, _: NodeId) {}

    fn end_frame(&mut self) {
        assert_eq!(self.0, TOTAL, "a frame showed a wrong sum");
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn concurrent_transfers_keep_the_sum_and_lose_nothing() {
    const THREADS: u64 = 4;
    const TRANSFERS: u64 = 10_000;
    let accounts: [State<i64>; ACCOUNTS] = std::array::from_fn(|_| State::new(1000));
    let done = State::new(0);
    let sum = {
        let accounts = accounts.clone();
        move || accounts.iter().map(State::get).sum::<i64>()
    };

    let shown = accounts.clone();
    let composition =
        immediate().applier(Auditor::default()).spawn(move |cx| shown.iter().for_each(|account| balance(cx, account)));
    let follower = tokio::spawn({
        let (derived, done) = (derived_state(Unkeyed(&sum), |sum| sum()), done.clone());
        async move {
            let mut views = snapshot_flow(|| (sum(), derived.get(), done.get()));
            while let Some((sum, derived, done)) = views.next().await {
                assert_eq!((sum, derived), (TOTAL, TOTAL));
                if done == THREADS * TRANSFERS {
                    break;
                }
            }
        }
    });

    let tellers = (0..THREADS).map(|seed| {
        let (accounts, done) = (accounts.clone(), done.clone());
        tokio::task::spawn_blocking(move || {
            let (mut random, mut moved) = (fastrand::Rng::with_seed(seed), [0; ACCOUNTS]);
            for _ in 0..TRANSFERS {
                let (from, to, amount) = (random.usize(..ACCOUNTS), random.usize(..ACCOUNTS), random.i64(1..50));
                transaction(|| {
                    accounts[from].set(accounts[from].get() - amount);
                    accounts[to].update(|balance| *balance += amount);
                });
                done.update(|done| *done += 1);
                moved[from] -= amount;
                moved[to] += amount;
            }
            moved
        })
    });
    let moved = futures::future::try_join_all(tellers).await.unwrap();

    for (index, account) in accounts.iter().enumerate() {
        assert_eq!(account.get(), 1000 + moved.iter().map(|moved| moved[index]).sum::<i64>());
    }
    assert_eq!(done.get(), THREADS * TRANSFERS);
    follower.await.unwrap();
    composition.finished().await.unwrap();
    composition.shutdown().await.unwrap();
}

/// Ends only if busy effects leave room for their own composition's passes and effects, and for another composition.
async fn busy_effects_starve_nobody() {
    let busy = |cx: &mut Cx| {
        launched_effect(cx, (), async |()| {
            loop {
                yield_now().await;
            }
        });
        // This one is always ready, and stopped only by Tokio's budget.
        launched_effect(cx, (), async |()| {
            let (sender, mut receiver) = tokio::sync::mpsc::unbounded_channel();
            loop {
                sender.send(())?;
                receiver.recv().await;
            }
        });
    };
    let (ball, over) = (State::new(0), Arc::new(Notify::new()));
    let players = [0, 1].map(|parity| {
        let (ball, over) = (ball.clone(), over.clone());
        immediate().spawn(move |cx| {
            busy(cx);
            let over = over.clone();
            launched_effect(cx, (&ball, ball.get()), async move |(ball, hits)| {
                yield_now().await;
                match hits {
                    200 => over.notify_one(),
                    _ if hits % 2 == parity => ball.set(hits + 1),
                    _ => {}
                }
                Ok(())
            });
        })
    });
    over.notified().await;
    assert_eq!(ball.get(), 200);
    for player in players {
        player.shutdown().await.unwrap();
    }
}

#[tokio::test]
async fn busy_effects_starve_nobody_on_one_thread() {
    busy_effects_starve_nobody().await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn busy_effects_starve_nobody_on_two_workers() {
    busy_effects_starve_nobody().await;
}
