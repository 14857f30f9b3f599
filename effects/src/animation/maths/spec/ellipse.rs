//! A quarter of an ellipse, walked at an even pace.

use std::array;

/// One a degree.
const CHORDS: usize = 90;
const TABLE_STEPS: usize = 100;
/// A pair that moves less than this along either axis goes straight.
const MIN_EXTENT: f64 = 0.001;

/// The path between two values.
///
/// Dimensions pair up as (x, y), with y growing downwards. A pair that moves along only one axis goes straight, and so
/// does a dimension without a partner. On an arc, an easing that overshoots stops at the arc's end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArcMode {
    /// A straight line.
    #[default]
    Linear,
    /// A quarter of an ellipse that bulges upwards.
    Above,
    /// A quarter of an ellipse that bulges downwards.
    Below,
}

#[derive(Clone, Debug)]
pub(super) struct QuarterEllipse {
    extent: [f64; 2],
    starts_vertically: bool,
    length: f64,
    /// The angle at each hundredth of the length, for which an ellipse has no closed form.
    angles: Box<[f64; TABLE_STEPS + 1]>,
}

impl QuarterEllipse {
    /// `None` if the path is straight.
    pub(super) fn new(mode: ArcMode, extent @ [width, height]: [f64; 2]) -> Option<Self> {
        if mode == ArcMode::Linear || width.abs() < MIN_EXTENT || height.abs() < MIN_EXTENT {
            return None;
        }
        let starts_vertically = (mode == ArcMode::Above) == (height < 0.0);
        let mut lengths = [0.0; CHORDS + 1];
        let mut previous = [0.0; 2];
        for degree in 1..=CHORDS {
            let (point, _) = point_and_tangent(extent, starts_vertically, (degree as f64).to_radians());
            lengths[degree] = lengths[degree - 1] + (point[0] - previous[0]).hypot(point[1] - previous[1]);
            previous = point;
        }
        let length = lengths[CHORDS];
        let angles = array::from_fn(|step| {
            let covered = length * step as f64 / TABLE_STEPS as f64;
            let chord = lengths[1..CHORDS].partition_point(|&length| length <= covered);
            (chord as f64 + (covered - lengths[chord]) / (lengths[chord + 1] - lengths[chord])).to_radians()
        });
        Some(Self { extent, starts_vertically, length, angles: Box::new(angles) })
    }

    /// The way from the start at `progress` of the length, and its derivative by progress.
    pub(super) fn at(&self, progress: f64) -> ([f64; 2], [f64; 2]) {
        let position = progress.clamp(0.0, 1.0) * TABLE_STEPS as f64;
        let step = (position as usize).min(TABLE_STEPS - 1);
        let angle = self.angles[step] + (self.angles[step + 1] - self.angles[step]) * (position - step as f64);
        let (point, tangent) = point_and_tangent(self.extent, self.starts_vertically, angle);
        let scale = if (0.0..=1.0).contains(&progress) { self.length / tangent[0].hypot(tangent[1]) } else { 0.0 };
        (point, tangent.map(|component| component * scale))
    }
}

fn point_and_tangent([width, height]: [f64; 2], starts_vertically: bool, angle: f64) -> ([f64; 2], [f64; 2]) {
    let (sin, cos) = angle.sin_cos();
    if starts_vertically {
        ([width * (1.0 - cos), height * sin], [width * sin, height * cos])
    } else {
        ([width * sin, height * (1.0 - cos)], [width * cos, height * sin])
    }
}
