//! `velocity.jsonl`: what the trackers make of a pointer's samples.

use std::time::Duration;

use dacapo::animation::Offset;
use dacapo::gesture::{VelocityTracker, VelocityTracker1D};
use serde::Deserialize;

use crate::tolerance::VELOCITY;

#[derive(Deserialize)]
#[serde(tag = "tracker", content = "steps", rename_all = "snake_case")]
pub(crate) enum Case {
    Impulse(Vec<LineStep>),
    Differential(Vec<LineStep>),
    Lsq(Vec<LineStep>),
    Planar(Vec<PlaneStep>),
}

type LineStep = Step<(u64, f32), [f32; 1]>;
type PlaneStep = Step<(u64, f32, f32), [f32; 2]>;

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Step<Sample, Velocity> {
    Add { samples: Vec<Sample> },
    Reset,
    Velocity { max: Option<Velocity>, expect: Velocity },
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    match case {
        Case::Impulse(steps) => run_line(VelocityTracker1D::impulse(), steps),
        Case::Differential(steps) => run_line(VelocityTracker1D::differential(), steps),
        Case::Lsq(steps) => run_line(VelocityTracker1D::least_squares(), steps),
        Case::Planar(steps) => run_plane(VelocityTracker::new(), steps),
    }
}

fn run_line(mut tracker: VelocityTracker1D, steps: Vec<LineStep>) -> Result<(), String> {
    for (index, step) in steps.into_iter().enumerate() {
        match step {
            Step::Add { samples } => {
                samples.into_iter().for_each(|(millis, value)| tracker.add(Duration::from_millis(millis), value));
            }
            Step::Reset => tracker.reset(),
            Step::Velocity { max, expect } => {
                let actual = max.map_or(tracker.velocity(), |[max]| tracker.velocity_within(max));
                VELOCITY.check(format_args!("velocity in step {index}"), &[actual], &expect)?;
            }
        }
    }
    Ok(())
}

fn run_plane(mut tracker: VelocityTracker, steps: Vec<PlaneStep>) -> Result<(), String> {
    for (index, step) in steps.into_iter().enumerate() {
        match step {
            Step::Add { samples } => {
                for (millis, x, y) in samples {
                    tracker.add(Duration::from_millis(millis), Offset::new(x, y));
                }
            }
            Step::Reset => tracker.reset(),
            Step::Velocity { max, expect } => {
                let actual = max.map_or(tracker.velocity(), |[x, y]| tracker.velocity_within(Offset::new(x, y)));
                VELOCITY.check(format_args!("velocity in step {index}"), &[actual.x, actual.y], &expect)?;
            }
        }
    }
    Ok(())
}
