//! Which curves are plotted.

use std::time::Duration;

use dacapo::animation::*;

use crate::svg::{Line, Panel, Scale};

const STEPS: u16 = 100;
const TO_TARGET: Scale = Scale { label: "value", range: [0.0, 110.0], ticks: &[0.0, 50.0, 100.0] };
const SECOND: Scale = Scale { label: "ms", range: [0.0, 1000.0], ticks: &[0.0, 250.0, 500.0, 750.0, 1000.0] };

/// Each file's name, and its panels.
pub(crate) fn all() -> Result<[(&'static str, Vec<Panel>); 4], SpecError> {
    Ok([("easings.svg", easings()), ("springs.svg", springs()?), ("timed.svg", timed()?), ("decays.svg", decays()?)])
}

fn easings() -> Vec<Panel> {
    macro_rules! panel {
        ($title:literal: $($name:ident),*) => {{
            let x = Scale { label: "share of the time", range: [0.0, 1.0], ticks: &[0.0, 0.5, 1.0] };
            let y = Scale { label: "progress", range: [-0.15, 1.4], ..x };
            let lines = vec![$(line(stringify!($name), x, |time| Easing::$name.transform(time))),*];
            Panel { title: $title, x, y, lines }
        }};
    }
    vec![
        panel!("Everyday": FAST_OUT_SLOW_IN, LINEAR_OUT_SLOW_IN, FAST_OUT_LINEAR_IN, LINEAR),
        panel!("Gentle to sharp": EASE_IN_OUT_SINE, EASE_IN_OUT_CUBIC, EASE_IN_OUT_EXPO),
        panel!("Playful": EASE_OUT_BACK, EASE_OUT_ELASTIC, EASE_OUT_BOUNCE),
    ]
}

fn springs() -> Result<Vec<Panel>, SpecError> {
    let y = Scale { range: [0.0, 160.0], ticks: &[0.0, 50.0, 100.0, 150.0], ..TO_TARGET };
    let soft = spring().stiffness(Spring::STIFFNESS_LOW);
    let dampings = [0.2, 0.5, 0.75, 1.0].map(|ratio| travel(&format!("damping({ratio:?})"), soft.damping(ratio)));
    let stiffnesses = [1500.0, 400.0, 200.0, 50.0].map(|k| travel(&format!("stiffness({k:?})"), spring().stiffness(k)));
    let turns = [turn("spring().stiffness(50.0)", spring().stiffness(50.0)), turn("tween(600)", tween(600))];
    Ok(vec![
        panel("Damping, at stiffness 200", y, dampings)?,
        panel("Stiffness, at damping 1", y, stiffnesses)?,
        panel("Sent back to 0 at 250 ms", y, turns)?,
    ])
}

fn timed() -> Result<Vec<Panel>, SpecError> {
    let tweens = [
        travel("tween(500)", tween(500)),
        travel("tween(500).delay(250)", tween(500).delay(250)),
        travel("snap().delay(900)", snap().delay(900)),
    ];
    let eased = Easing::EASE_IN_OUT;
    let keys = [
        travel("linear", keyframes(900).at(250, 80.0).at(500, 30.0)),
        travel(
            "eased from each key",
            keyframes(900).easing(eased.clone()).at(250, 80.0).easing(eased.clone()).at(500, 30.0).easing(eased),
        ),
    ];
    let thrice = repeatable(3, tween(300));
    let repeats = [travel("repeatable(3, tween(300))", thrice.clone()), travel("with reverse()", thrice.reverse())];
    Ok(vec![
        panel("Tween and snap", TO_TARGET, tweens)?,
        panel("Keys at 250 and 500 ms", TO_TARGET, keys)?,
        panel("Repeats", TO_TARGET, repeats)?,
    ])
}

fn decays() -> Result<Vec<Panel>, SpecError> {
    let y = Scale { label: "value", range: [0.0, 700.0], ticks: &[0.0, 200.0, 400.0, 600.0] };
    let mut values = Panel { title: "Thrown at 2000 a second", x: SECOND, y, lines: Vec::new() };
    let y = Scale { label: "units a second", range: [0.0, 2200.0], ticks: &[0.0, 1000.0, 2000.0] };
    let mut velocities = Panel { title: "Its velocity", x: SECOND, y, lines: Vec::new() };
    for (label, decay) in [
        ("exponential_decay()", Decay::from(exponential_decay())),
        ("with friction(2.0)", exponential_decay().friction(2.0).into()),
        ("spline_decay()", spline_decay().into()),
    ] {
        let fling = Animation::decay(decay, 0.0, 2000.0)?;
        values.lines.push(line(label, SECOND, |time| fling.value_at(millis(time))));
        velocities.lines.push(line(label, SECOND, |time| fling.velocity_at(millis(time))[0]));
    }
    Ok(vec![values, velocities])
}

fn panel(
    title: &'static str,
    y: Scale,
    lines: impl IntoIterator<Item = Result<Line, SpecError>>,
) -> Result<Panel, SpecError> {
    Ok(Panel { title, x: SECOND, y, lines: lines.into_iter().collect::<Result<_, _>>()? })
}

fn travel(label: &str, spec: impl Into<Spec<f32>>) -> Result<Line, SpecError> {
    let animation = Animation::new(spec, 0.0, 100.0)?;
    Ok(line(label, SECOND, |time| animation.value_at(millis(time))))
}

fn turn(label: &str, spec: impl Into<Spec<f32>>) -> Result<Line, SpecError> {
    let (spec, at) = (spec.into(), millis(250.0));
    let out = Animation::new(&spec, 0.0, 100.0)?;
    let back = Animation::with_velocity(spec, out.value_at(at), 0.0, out.velocity_at(at))?;
    Ok(line(label, SECOND, |time| match millis(time).checked_sub(at) {
        Some(since) => back.value_at(since),
        None => out.value_at(millis(time)),
    }))
}

fn line(label: &str, x: Scale, y_at: impl Fn(f32) -> f32) -> Line {
    let xs = (0..=STEPS).map(|step| x.range[1] * f32::from(step) / f32::from(STEPS));
    Line { label: label.to_owned(), points: xs.map(|x| [x, y_at(x)]).collect() }
}

fn millis(time: f32) -> Duration {
    Duration::from_millis(time.round() as u64)
}
