//! The set-up that draggables and swipeables share.

use std::collections::BTreeMap;

use dacapo::gesture::{Anchors, Threshold};
use serde::Deserialize;

use crate::descriptions::SpecDescription;

#[derive(Deserialize)]
pub(super) struct SetUp {
    pub(super) anchors: Positions,
    pub(super) initial: String,
    pub(super) spec: SpecDescription,
    pub(super) threshold: ThresholdDescription,
    pub(super) velocity_threshold: f32,
    pub(super) veto: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct Positions(BTreeMap<String, f32>);

impl Positions {
    pub(super) fn build(self) -> Anchors<String> {
        Anchors::new(self.0).unwrap()
    }
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "amount", rename_all = "snake_case")]
pub(super) enum ThresholdDescription {
    Fixed(f32),
    Fraction(f32),
}

impl ThresholdDescription {
    pub(super) fn build(self) -> Threshold {
        match self {
            Self::Fixed(distance) => Threshold::fixed(distance),
            Self::Fraction(fraction) => Threshold::fraction(fraction),
        }
    }
}
