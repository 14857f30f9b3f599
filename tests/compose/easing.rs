//! `easing.jsonl`: an easing's output at some fractions.

use serde::Deserialize;

use crate::descriptions::EasingDescription;
use crate::tolerance::FRACTION;

#[derive(Deserialize)]
pub(crate) struct Case {
    easing: EasingDescription,
    samples: Vec<(f32, f32)>,
}

pub(crate) async fn run(case: Case) -> Result<(), String> {
    case.samples.iter().try_for_each(|&(fraction, expected)| {
        FRACTION.check(format_args!("output at {fraction}"), &[case.easing.0.transform(fraction)], &[expected])
    })
}
