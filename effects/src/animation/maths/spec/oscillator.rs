//! The damped harmonic oscillator behind a spring, and when it settles.
//!
//! In each regime the displacement and its derivatives are weighted sums of two terms that depend on time alone.

/// In seconds.
const NEWTON_PRECISION: f64 = 0.001;
const NEWTON_STEPS: usize = 100;

type Weights = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub(super) enum Oscillator {
    /// The terms are e^(rate·t)·cos(frequency·t) and e^(rate·t)·sin(frequency·t).
    Underdamped { rate: f64, frequency: f64 },
    /// The terms are e^(rate·t) and t·e^(rate·t).
    Critical { rate: f64 },
    /// The terms are e^(slow·t) and e^(fast·t).
    Overdamped { slow: f64, fast: f64 },
}

impl Oscillator {
    pub(super) fn new(damping: f64, stiffness: f64) -> Self {
        let natural = stiffness.sqrt();
        let spread = (damping * damping - 1.0).abs().sqrt();
        if damping < 1.0 {
            Self::Underdamped { rate: -damping * natural, frequency: natural * spread }
        } else if damping == 1.0 {
            Self::Critical { rate: -natural }
        } else {
            // A quotient, since `spread - damping` would cancel to 0 under heavy damping.
            Self::Overdamped { slow: -natural / (damping + spread), fast: -natural * (damping + spread) }
        }
    }

    #[inline]
    pub(super) fn terms(self, seconds: f64) -> [f64; 2] {
        match self {
            Self::Underdamped { rate, frequency } => {
                let (envelope, (sin, cos)) = ((rate * seconds).exp(), (frequency * seconds).sin_cos());
                [envelope * cos, envelope * sin]
            }
            Self::Critical { rate } => {
                let envelope = (rate * seconds).exp();
                [envelope, envelope * seconds]
            }
            Self::Overdamped { slow, fast } => [(slow * seconds).exp(), (fast * seconds).exp()],
        }
    }

    pub(super) fn weights(self, displacement: f64, velocity: f64) -> Weights {
        match self {
            Self::Underdamped { rate, frequency } => [displacement, (velocity - rate * displacement) / frequency],
            Self::Critical { rate } => [displacement, velocity - rate * displacement],
            Self::Overdamped { slow, fast } => {
                let b = (slow * displacement - velocity) / (slow - fast);
                [displacement - b, b]
            }
        }
    }

    pub(super) fn derivative(self, [a, b]: Weights) -> Weights {
        match self {
            Self::Underdamped { rate, frequency } => [rate * a + frequency * b, rate * b - frequency * a],
            Self::Critical { rate } => [rate * a + b, rate * b],
            Self::Overdamped { slow, fast } => [slow * a, fast * b],
        }
    }

    /// The seconds until the displacement stays within ±1. It may be negative if it does from the start.
    pub(super) fn settling_time(self, displacement: f64, velocity: f64) -> f64 {
        if displacement == 0.0 && velocity == 0.0 {
            return 0.0;
        }
        let weights @ [a, b] = self.weights(displacement.abs(), velocity * displacement.signum());
        if let Self::Underdamped { rate, .. } = self {
            return a.hypot(b).ln() / -rate;
        }
        let turn = self.zero_crossing(self.derivative(weights));
        // The estimate is only sound from outside the threshold.
        let estimate = (displacement.abs() > 1.0).then(|| self.estimate(weights, turn));
        estimate.filter(|seconds| seconds.is_finite() && *seconds >= 0.0).unwrap_or_else(|| self.bisect(weights, turn))
    }

    fn at(self, [a, b]: Weights, seconds: f64) -> f64 {
        let [first, second] = self.terms(seconds);
        a * first + b * second
    }

    /// The one time after the start at which a sum that does not swing is 0.
    fn zero_crossing(self, [a, b]: Weights) -> Option<f64> {
        let seconds = match self {
            Self::Underdamped { .. } => return None,
            Self::Critical { .. } => -a / b,
            Self::Overdamped { slow, fast } => (-a / b).ln() / (fast - slow),
        };
        (seconds.is_finite() && seconds > 0.0).then_some(seconds)
    }

    /// Newton's method, from the starting points that give Compose's durations to the millisecond.
    fn estimate(self, weights @ [a, b]: Weights, turn: Option<f64>) -> f64 {
        let slope = self.derivative(weights);
        let crosses_target = if let Self::Critical { .. } = self { b < 0.0 && 0.0 < a } else { a < 0.0 && 0.0 < b };
        let (edge, mut seconds) = match turn {
            Some(turn) if self.at(weights, turn) <= -1.0 => {
                (-1.0, self.zero_crossing(self.derivative(slope)).unwrap_or(f64::NAN))
            }
            Some(_) if crosses_target => (1.0, 0.0),
            _ => (1.0, self.first_guess(weights)),
        };
        if matches!(self, Self::Overdamped { .. }) && self.at(slope, seconds).abs() < 0.0001 {
            return seconds;
        }
        for _ in 0..NEWTON_STEPS {
            let step = (self.at(weights, seconds) - edge) / self.at(slope, seconds);
            seconds -= step;
            if step.abs() <= NEWTON_PRECISION {
                break;
            }
        }
        seconds
    }

    /// When the later of the two terms has shrunk to 1.
    fn first_guess(self, weights: Weights) -> f64 {
        let [log_a, log_b] = weights.map(|weight| -weight.abs().ln());
        let candidates = match self {
            Self::Overdamped { slow, fast } => [log_a / slow, log_b / fast],
            Self::Critical { rate } | Self::Underdamped { rate, .. } => {
                [log_a / rate, (0..6).fold(log_b, |guess, _| log_b - (guess / rate).abs().ln()) / rate]
            }
        };
        candidates.into_iter().filter(|seconds| seconds.is_finite()).fold(f64::NAN, f64::max)
    }

    /// Slower than the estimate, but it cannot go astray: from where it starts, the edge is crossed only once.
    fn bisect(self, weights: Weights, turn: Option<f64>) -> f64 {
        let is_outside = |seconds| self.at(weights, seconds).abs() > 1.0;
        let Some(mut outside) = turn.into_iter().chain([0.0]).find(|&seconds| is_outside(seconds)) else { return 0.0 };
        let mut inside = outside + 1.0;
        while inside.is_finite() && is_outside(inside) {
            inside *= 2.0;
        }
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = outside.midpoint(inside);
            *(if is_outside(middle) { &mut outside } else { &mut inside }) = middle;
        }
        inside
    }
}
