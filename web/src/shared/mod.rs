//! State that every session sees, on one server or on many.
//!
//! A [`SharedState`] is a named value that reads like a [`State`](dacapo_runtime::State), and is changed by an async
//! call. Its [`SharedStates`] decides where it lives: in this process, or in Redis with the feature `redis`. The rest
//! of the program is the same for both.
//!
//! ```
//! use dacapo::web::shared::{SharedError, SharedStates};
//!
//! # #[tokio::main] async fn main() -> Result<(), SharedError> {
//! let shared = SharedStates::in_process();
//! let likes = shared.state("likes", 0_u64)?;
//! likes.update(|likes| *likes += 1).await?;
//! assert_eq!(likes.get(), 1);
//! # Ok(()) }
//! ```

mod error;
mod home;
mod json;
#[cfg(feature = "redis")]
mod remote;
mod replica;
mod state;
mod states;
mod status;

pub use error::{SharedError, SharedErrorKind};
pub use state::SharedState;
pub use states::SharedStates;
pub use status::SharedStatus;
