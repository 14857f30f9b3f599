//! `spec.jsonl`: a spec's duration, and its value and velocity at some play times.

use std::time::Duration;

use dacapo::animation::{Animation, Vector};
use serde::Deserialize;

use crate::descriptions::{Numbers, SpecDescription};
use crate::tolerance::{COMPUTED_DURATION, VALUE, VELOCITY, check_duration};

#[derive(Deserialize)]
pub(crate) struct Case {
    spec: SpecDescription,
    from: Numbers,
    to: Numbers,
    velocity: Numbers,
    #[serde(flatten)]
    course: Course,
}

/// What was recorded of an animation. A missing velocity is one where we differ on purpose.
#[derive(Deserialize)]
pub(crate) struct Course {
    duration_ns: Option<u64>,
    end_velocity: Option<Numbers>,
    samples: Vec<(u64, Numbers, Option<Numbers>)>,
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    let spec = case.spec.build(|vector| vector);
    let animation =
        Animation::with_velocity(&spec, case.from.0, case.to.0, case.velocity.0).map_err(|error| error.to_string())?;
    case.course.check(&animation, if spec.is_spring() { COMPUTED_DURATION } else { Duration::ZERO })
}

impl Course {
    pub(crate) fn check(&self, animation: &Animation<Vector>, duration_slack: Duration) -> Result<(), String> {
        check_duration(animation.duration(), self.duration_ns, duration_slack)?;
        if let Some(expected) = self.end_velocity {
            let end = animation.duration().ok_or("an endless animation has no end velocity")?;
            VELOCITY.check("end velocity", &animation.velocity_at(end), &expected.0)?;
        }
        for &(nanos, value, velocity) in &self.samples {
            let time = Duration::from_nanos(nanos);
            VALUE.check(format_args!("value at {time:?}"), &animation.value_at(time), &value.0)?;
            if let Some(velocity) = velocity {
                VELOCITY.check(format_args!("velocity at {time:?}"), &animation.velocity_at(time), &velocity.0)?;
            }
        }
        Ok(())
    }
}
