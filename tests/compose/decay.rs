//! `decay.jsonl`: where and when a decay ends, and its value and velocity on the way.

use dacapo::animation::Animation;
use serde::Deserialize;

use crate::descriptions::{DecayDescription, Numbers};
use crate::spec::Course;
use crate::tolerance::{COMPUTED_DURATION, VALUE};

#[derive(Deserialize)]
pub(crate) struct Case {
    decay: DecayDescription,
    from: Numbers,
    velocity: Numbers,
    target: Numbers,
    #[serde(flatten)]
    course: Course,
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    let animation =
        Animation::decay(case.decay.build(), case.from.0, case.velocity.0).map_err(|error| error.to_string())?;
    VALUE.check("target", animation.target(), &case.target.0)?;
    case.course.check(&animation, COMPUTED_DURATION)
}
