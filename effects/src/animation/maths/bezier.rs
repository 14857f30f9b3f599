//! Solving a cubic Bézier easing.

/// A tween's velocity magnifies the error a thousandfold.
const PRECISION: f64 = 1e-10;
const MAX_STEPS: usize = 64;

/// The curve from (0, 0) to (1, 1) with these control points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bezier {
    pub(super) x1: f32,
    pub(super) y1: f32,
    pub(super) x2: f32,
    pub(super) y2: f32,
}

impl Bezier {
    /// Whether every x has exactly one y.
    pub(super) fn is_valid(&self) -> bool {
        (0.0..=1.0).contains(&self.x1) && (0.0..=1.0).contains(&self.x2) && self.y1.is_finite() && self.y2.is_finite()
    }

    pub(super) fn y_at(&self, x: f64) -> f64 {
        let horizontal = Cubic::new(self.x1, self.x2);
        let (mut low, mut high, mut parameter) = (0.0, 1.0, x);
        for _ in 0..MAX_STEPS {
            let error = horizontal.at(parameter) - x;
            let step = error / horizontal.slope(parameter);
            if error == 0.0 || step.abs() < PRECISION {
                break;
            }
            *(if error < 0.0 { &mut low } else { &mut high }) = parameter;
            // Newton's method is quick, but where the curve is nearly vertical it flies off, and bisection takes over.
            let next = parameter - step;
            parameter = if low < next && next < high { next } else { low.midpoint(high) };
        }
        Cubic::new(self.y1, self.y2).at(parameter)
    }
}

/// One coordinate, as the coefficients of t³, t² and t.
struct Cubic(f64, f64, f64);

impl Cubic {
    fn new(first: f32, second: f32) -> Self {
        let (first, second) = (3.0 * f64::from(first), 3.0 * f64::from(second));
        Self(1.0 + first - second, second - 2.0 * first, first)
    }

    fn at(&self, t: f64) -> f64 {
        ((self.0 * t + self.1) * t + self.2) * t
    }

    fn slope(&self, t: f64) -> f64 {
        (3.0 * self.0 * t + 2.0 * self.1) * t + self.2
    }
}
