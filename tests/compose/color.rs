//! `color.jsonl`: colours to Oklab and back, and animated.

use std::time::Duration;

use dacapo::animation::{Animation, AnimationValue, Color};
use serde::Deserialize;

use crate::descriptions::{Numbers, SpecDescription};
use crate::tolerance::{COMPUTED_DURATION, OKLAB, WHOLE, check_duration};

type Rgba = [u8; 4];

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Case {
    ToVector { rgba: Rgba, vector: Numbers },
    FromVector { vector: Numbers, rgba: Rgba },
    Animate { spec: SpecDescription, from: Rgba, to: Rgba, duration_ns: u64, samples: Vec<(u64, Rgba)> },
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    match case {
        Case::ToVector { rgba, vector } => OKLAB.check("vector", &color(rgba).to_vector(), &vector.0),
        Case::FromVector { vector, rgba } => check("colour", Color::from_vector(vector.0), rgba),
        Case::Animate { spec, from, to, duration_ns, samples } => {
            let spec = spec.build(|channels| color(channels.to_array().map(|channel| channel as u8)));
            let animation = Animation::new(&spec, color(from), color(to)).map_err(|error| error.to_string())?;
            let slack = if spec.is_spring() { COMPUTED_DURATION } else { Duration::ZERO };
            check_duration(animation.duration(), Some(duration_ns), slack)?;
            samples.into_iter().try_for_each(|(nanos, expected)| {
                let time = Duration::from_nanos(nanos);
                check(&format!("colour at {time:?}"), animation.value_at(time), expected)
            })
        }
    }
}

fn color([red, green, blue, alpha]: Rgba) -> Color {
    Color::rgba(red, green, blue, alpha)
}

fn check(what: &str, actual: Color, expected: Rgba) -> Result<(), String> {
    WHOLE.check(what, &actual.to_rgba().map(f32::from), &expected.map(f32::from))
}
