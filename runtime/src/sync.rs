//! Every lock, atomic and thread-local that the runtime uses. In unit tests, the model checker's stand in for them.

#[cfg(test)]
pub(crate) use dacapo_model::{AtomicBool, AtomicU64, AtomicUsize, Mutex, MutexGuard, thread_local};
#[cfg(not(test))]
pub(crate) use {
    parking_lot::{Mutex, MutexGuard},
    std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize},
    std::thread_local,
};

/// Declares a lazily made value that all threads share.
macro_rules! global {
    ($(#[$doc:meta])* static $name:ident: $type:ty = $value:expr;) => {
        $(#[$doc])*
        #[cfg(not(test))]
        static $name: std::sync::LazyLock<$type> = std::sync::LazyLock::new(|| $value);
        #[cfg(test)]
        dacapo_model::lazy_static! {
            static ref $name: $type = $value;
        }
    };
}
pub(crate) use global;

#[cfg(not(test))]
pub(crate) fn spawn(runtime: &tokio::runtime::Handle, task: impl Future<Output = ()> + Send + 'static) {
    runtime.spawn(task);
}

/// A thread for each task: any two may then run at once, and one that never ends is reported as a deadlock.
#[cfg(test)]
pub(crate) fn spawn(_: &tokio::runtime::Handle, task: impl Future<Output = ()> + Send + 'static) {
    dacapo_model::thread::spawn(|| dacapo_model::block_on(task));
}
