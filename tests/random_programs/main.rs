//! Random programs under random edits, with errors and panics injected in bodies, effects, clean-ups and destructors.
//!
//! After each edit the composition must equal a fresh one. At the end, every set-up must have had one clean-up, and no
//! task or memory may remain. `PROPTEST_RNG_SEED` and `PROPTEST_CASES` give other and more cases.
//!
//! It is the only test in this binary: another thread's snapshot could hold on to this one's memory for a moment.

mod interpreter;
mod program;

use std::sync::Arc;
use std::time::Duration;

use dacapo::MemoryTree;
use dacapo::prelude::*;
use futures::FutureExt;
use parking_lot::Mutex;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tokio::time::sleep;

use interpreter::{Env, Inputs, Ledger};
use program::{Block, Case, Write};

struct Run {
    composition: Composition,
    tree: MemoryTree<String>,
    ledger: Arc<Mutex<Ledger>>,
}

impl Run {
    fn start(root: &Block, inputs: &Inputs) -> Self {
        let (root, tree, ledger) = (root.clone(), MemoryTree::new(), Arc::<Mutex<Ledger>>::default());
        let env = Env { inputs: inputs.clone(), ledger: ledger.clone(), path: String::new(), argument: 0 };
        let composition =
            Composition::builder().applier(tree.clone()).spawn(move |cx| interpreter::block(cx, &root, &env));
        Self { composition, tree, ledger }
    }

    fn has_failed(&self) -> bool {
        self.composition.failed().now_or_never().is_some()
    }

    async fn end(self) {
        let _failure = self.composition.shutdown().await;
        let mut ledger = self.ledger.lock();
        assert_eq!(ledger.violations, [""; 0]);
        assert!(ledger.open.is_empty(), "never cleaned up: {:?}", ledger.open);
        assert!(self.tree.is_empty(), "nodes were left behind:\n{}", self.tree);
        ledger.retries.clear();
    }
}

/// On paused time, this returns when all that a program can do has happened.
async fn settle() {
    sleep(Duration::from_secs(1)).await;
}

/// Returns how many comparisons with a fresh composition were made.
async fn play(case: &Case) -> usize {
    let inputs = Inputs { numbers: Default::default(), lists: [State::new(vec![0, 1]), State::new(vec![])] };
    let (run, mut comparisons) = (Run::start(&case.root, &inputs), 0);
    settle().await;
    for edit in &case.edits {
        transaction(|| {
            for write in &edit.writes {
                match write {
                    Write::Number(index, value) => inputs.numbers[*index].set(*value),
                    Write::List(index, items) => inputs.lists[*index].set(items.clone()),
                }
            }
        });
        if let Some(millis) = edit.hurry {
            sleep(Duration::from_millis(millis)).await;
            continue;
        }
        settle().await;
        // A boundary remembers a failure whose cause has gone, which a fresh composition cannot know of.
        let retries = std::mem::take(&mut run.ledger.lock().retries);
        retries.iter().for_each(|retry| retry.retry());
        let fresh = Run::start(&case.root, &inputs);
        settle().await;
        if !run.has_failed() {
            assert!(!fresh.has_failed(), "only a fresh composition fails");
            assert_eq!(run.tree.to_string(), fresh.tree.to_string());
            assert_eq!(run.ledger.lock().open, fresh.ledger.lock().open);
            comparisons += 1;
        }
        fresh.end().await;
    }
    run.end().await;
    settle().await;
    assert_eq!(tokio::runtime::Handle::current().metrics().num_alive_tasks(), 0);
    comparisons
}

#[test]
fn incremental_equals_fresh_and_nothing_remains() {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let (cases, comparisons) = (config.cases as usize, std::cell::Cell::new(0));
    let outcome = TestRunner::new(config).run(&program::case(), |case| {
        let play = || {
            let runtime =
                tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
            runtime.block_on(play(&case))
        };
        // The first run also fills what is allocated once in a process.
        comparisons.set(comparisons.get() + play());
        assert_eq!(allocation_counter::measure(|| _ = play()).bytes_current, 0, "memory remains");
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
    assert!(comparisons.get() > 2 * cases, "too many programs failed early to show anything");
}
