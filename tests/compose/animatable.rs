//! `animatable.jsonl`: animations that start, take over from each other, hit bounds and are cancelled.

use dacapo::animation::{Animatable, AnimationError, AnimationResult, EndReason, Vector};
use serde::Deserialize;

use crate::descriptions::{DecayDescription, Numbers, SpecDescription};
use crate::stage::{End, How, Stage, same};
use crate::tolerance::{VALUE, VELOCITY};

type Row = (Numbers, Option<Numbers>, bool, Numbers);

#[derive(Deserialize)]
pub(crate) struct Case {
    initial: Numbers,
    start: Row,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    #[serde(flatten)]
    op: Op,
    rows: Vec<Row>,
    end: Option<End<Ending>>,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
enum Op {
    AnimateTo { target: Numbers, spec: SpecDescription, velocity: Option<Numbers> },
    AnimateDecay { velocity: Numbers, decay: DecayDescription },
    SnapTo { value: Numbers },
    Stop,
    Bounds { lower: Option<Numbers>, upper: Option<Numbers> },
    Frames { count: usize },
    Cancel { call: usize },
}

#[derive(Deserialize)]
struct Ending {
    reason: Reason,
    value: Numbers,
    velocity: Option<Numbers>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Reason {
    Finished,
    Bound,
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    let animatable = Animatable::new(case.initial.0);
    let mut stage = Stage::new(|_| {}).await;
    check_row(&animatable, &case.start)?;
    for (index, step) in case.steps.iter().enumerate() {
        let (x, mut frames) = (animatable.clone(), None);
        match step.op {
            Op::AnimateTo { target, ref spec, velocity } => {
                let mut call = x.animate_to(target.0).with(spec.build(|vector| vector));
                if let Some(velocity) = velocity {
                    call = call.velocity(velocity.0);
                }
                stage.launch(index, async { outcome(call.await.map(Some)) });
            }
            Op::AnimateDecay { velocity, decay } => {
                let call = x.animate_decay(velocity.0).with(decay.build());
                stage.launch(index, async { outcome(call.await.map(Some)) });
            }
            Op::SnapTo { value } => {
                stage.launch(index, async move { outcome(x.snap_to(value.0).await.map(|()| None)) })
            }
            Op::Stop => stage.launch(index, async move { outcome(x.stop().await.map(|()| None)) }),
            Op::Bounds { lower, upper } => {
                x.set_bounds(lower.map(|bound| bound.0), upper.map(|bound| bound.0))
                    .map_err(|error| error.to_string())?;
            }
            Op::Frames { count } => frames = Some(count),
            Op::Cancel { call } => stage.cancel(call)?,
        }
        same("the number of rows", step.rows.len(), frames.unwrap_or(1))?;
        for (number, row) in step.rows.iter().enumerate() {
            stage.reach(index, number, frames.is_some()).await;
            check_row(&animatable, row).map_err(|problem| format!("step {index}, row {number}: {problem}"))?;
        }
    }
    for (index, step) in case.steps.iter().enumerate() {
        match (stage.check_end(index, step.end.as_ref())?, step.end.as_ref().and_then(|end| end.result.as_ref())) {
            (Some(actual), Some(expected)) => check_ending(actual, expected)?,
            (actual, expected) => same("having a result", actual.is_some(), expected.is_some())?,
        }
    }
    Ok(())
}

fn outcome<R>(result: Result<Option<R>, AnimationError>) -> (How, Option<R>) {
    match result {
        Ok(result) => (How::Done, result),
        Err(AnimationError::Interrupted) => (How::Interrupted, None),
        Err(_) => (How::Failed, None),
    }
}

fn check_row(x: &Animatable<Vector>, (value, velocity, is_running, target): &Row) -> Result<(), String> {
    VALUE.check("value", &x.value(), &value.0)?;
    velocity.map_or(Ok(()), |velocity| VELOCITY.check("velocity", &x.velocity(), &velocity.0))?;
    same("running", x.is_running(), *is_running)?;
    VALUE.check("target", &x.target(), &target.0)
}

fn check_ending(actual: &AnimationResult<Vector>, expected: &Ending) -> Result<(), String> {
    let reason = match expected.reason {
        Reason::Finished => EndReason::Finished,
        Reason::Bound => EndReason::BoundReached,
    };
    same("the end reason", actual.reason, reason)?;
    VALUE.check("end value", &actual.value, &expected.value.0)?;
    expected.velocity.map_or(Ok(()), |velocity| VELOCITY.check("end velocity", &actual.velocity, &velocity.0))
}
