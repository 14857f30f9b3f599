//! What a row and its tabs share, and how they are measured.

use std::collections::BTreeMap;
use std::sync::Arc;

use dacapo_effects::snapshot_flow;
use dacapo_runtime::{CompositionLocal, EffectError, State};
use futures::StreamExt;
use futures::future::{join, join_all};

use super::positions::TabPosition;
use crate::ElementRef;

/// The row around a tab, and what it has selected.
pub(super) static ROW: CompositionLocal<Option<(Strip, Selection)>> = CompositionLocal::new(|| None);

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Selection {
    pub(super) index: usize,
    /// The tab that the Tab key reaches.
    pub(super) stop: usize,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Strip {
    pub(super) tabs: State<Vec<(usize, ElementRef)>>,
    pub(super) width: State<f32>,
    /// Counts the times that a tab has changed its size.
    pub(super) resizes: State<u64>,
    pub(super) positions: State<Arc<BTreeMap<usize, TabPosition>>>,
}

impl Strip {
    /// The selected tab, or the first if there is no such tab: the keyboard needs a way in.
    pub(super) fn stop(&self, selected: usize) -> usize {
        self.tabs.with(|tabs| {
            let indices = || tabs.iter().map(|(index, _)| *index);
            indices().find(|index| *index == selected).or(indices().min()).unwrap_or(selected)
        })
    }

    pub(super) async fn keep_measured(self, element: ElementRef, right_to_left: bool) -> Result<(), EffectError> {
        let Self { tabs, width, resizes, positions } = self;
        let mut changes = snapshot_flow(move || (tabs.get(), width.get(), resizes.get()));
        while let Some((tabs, width, _)) = changes.next().await {
            // It is hidden, or the browser has yet to say.
            if width <= 0.0 {
                continue;
            }
            // Asked together, so that nothing scrolls between the answers.
            let (strip, boxes) = join(element.measure(), join_all(tabs.iter().map(|(_, tab)| tab.measure()))).await;
            let strip = strip?;
            // A tab that has left meanwhile has no box.
            let measured = tabs.iter().zip(boxes).filter_map(|((index, _), tab)| {
                let position = TabPosition::within(strip, width, tab.ok()?, right_to_left);
                position.is_finite().then_some((*index, position))
            });
            positions.set(Arc::new(measured.collect()));
        }
        Ok(())
    }
}
