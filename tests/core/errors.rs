//! What an effect can pass up with `?`.

use std::error::Error;
use std::io;

use anyhow::Context;
use dacapo::prelude::*;

use crate::support::*;

async fn outcome_of<E: Into<Box<dyn Error + Send + Sync>> + Send + 'static>(error: E) -> Result<(), Failure> {
    let mut result = Some(Err::<(), E>(error));
    let composition = immediate(move |cx| {
        let result = result.take();
        launched_effect(cx, (), async |()| Ok(result.unwrap()?));
    });
    composition.finished().await
}

#[tokio::test]
async fn whatever_can_be_boxed_fails_at_its_question_mark() {
    let boxed: Box<dyn Error + Send + Sync> = "no".into();
    let outcomes = [
        outcome_of(io::Error::other("no")).await,
        outcome_of(anyhow::anyhow!("no")).await,
        outcome_of(boxed).await,
        outcome_of(String::from("no")).await,
        outcome_of("no").await,
    ];
    for failure in outcomes.map(Result::unwrap_err) {
        assert_eq!(failure.message(), "no");
        assert_points_at(failure.location(), "unwrap()?");
    }
}

#[tokio::test]
async fn a_cancellation_stays_quiet_inside_anyhow() {
    assert_eq!(outcome_of(anyhow::Error::new(Cancelled)).await, Ok(()));
    assert_eq!(outcome_of(Err::<(), _>(Cancelled).context("reading").unwrap_err()).await, Ok(()));
}

#[test]
fn the_wrapped_error_can_be_taken_back() {
    assert!(EffectError::new(io::Error::other("no")).into_inner().is::<io::Error>());
}

#[tokio::test]
async fn the_long_forms_name_every_cause() {
    let error = || anyhow::Error::new(io::Error::other("refused")).context("fetching").context("giving up");
    let failure = outcome_of(error()).await.unwrap_err();
    let location = failure.location();
    assert_eq!(format!("{failure}"), format!("giving up (at {location})"));
    assert_eq!(format!("{failure:#}"), format!("giving up: fetching: refused (at {location})"));
    assert_eq!(format!("{failure:?}"), format!("Error: {failure:#}"));
    assert_eq!(format!("{:#}", EffectError::new(error())), "giving up: fetching: refused");
    assert!(format!("{:?}", EffectError::new(error())).starts_with("giving up: fetching: refused (at tests"));
}
