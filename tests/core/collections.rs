//! `StateList` and `StateMap`, and handles as the keys of other collections.

use std::hash::{BuildHasher, Hash, RandomState};
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use dacapo::prelude::*;

use crate::support::*;

#[test]
fn a_list_is_edited_like_a_vector() {
    let list = StateList::from_iter([1, 2, 3]);
    let before = list.iter();
    list.extend([4, 5]);
    assert_eq!(list.insert(0, 0), Ok(()));
    assert!(list.swap(0, 1));
    assert_eq!(list.update(2, |item| std::mem::replace(item, 20)), Some(2));
    assert_eq!((list.remove(3), list.pop()), (Some(3), Some(5)));
    list.retain(|&item| item != 0);
    assert_eq!(list.to_vec(), [1, 20, 4]);
    assert_eq!((list.get(1), list.last(), list.len()), (Some(20), Some(4), 3));
    assert_eq!(before.collect::<Vec<_>>(), [1, 2, 3]);
    assert!(disturbs(|| list.len(), || list.clear()));
    assert!(list.is_empty());
}

#[test]
fn list_edits_that_change_nothing_wake_nobody() {
    let list = StateList::from_iter([1, 2]);
    let edits = || {
        assert_eq!(list.insert(3, 9), Err(9));
        assert_eq!((list.remove(2), list.update(2, |_| ()), list.swap(0, 2)), (None, None, false));
        assert_eq!((list.update(0, |item| *item = 1), list.swap(1, 1)), (Some(()), true));
        list.extend([]);
        list.retain(|_| true);
    };
    assert!(!disturbs(|| list.to_vec(), edits));
    assert!(disturbs(|| list.to_vec(), || list.swap(0, 1)));
}

#[test]
fn a_map_is_ordered_by_key_and_looked_up_by_reference() {
    let map: StateMap<_, _> = [("c", 3), ("a", 1), ("d", 4)].into_iter().map(|(key, n)| (key.to_owned(), n)).collect();
    assert_eq!((map.insert("b".into(), 2), map.insert("a".into(), 10)), (None, Some(1)));
    assert_eq!((map.update("b", |value| *value *= 10), map.remove("c")), (Some(()), Some(3)));
    map.retain(|_, &value| value >= 10);
    assert_eq!(map.iter().collect::<Vec<_>>(), [("a".into(), 10), ("b".into(), 20)]);
    assert_eq!((map.get("b"), map.contains_key("d")), (Some(20), false));
    assert!(disturbs(|| map.len(), || map.clear()));
    assert!(map.is_empty());
}

#[test]
fn map_edits_that_change_nothing_wake_nobody() {
    let map = StateMap::from_iter([(1, 1)]);
    let edits = || {
        assert_eq!((map.insert(1, 1), map.remove(&2), map.update(&2, |_| ())), (Some(1), None, None));
        map.update(&1, |value| *value = 1);
        map.retain(|_, _| true);
    };
    assert!(!disturbs(|| map.get(&1), edits));
    assert!(disturbs(|| map.get(&1), || map.insert(1, 2)));
}

#[test]
fn a_small_edit_or_read_clones_few_items() {
    struct Counted(Arc<AtomicUsize>);

    impl Clone for Counted {
        fn clone(&self) -> Self {
            self.0.fetch_add(1, Relaxed);
            Self(self.0.clone())
        }
    }

    impl PartialEq for Counted {
        fn eq(&self, _: &Self) -> bool {
            false
        }
    }

    let clones = Arc::new(AtomicUsize::new(0));
    let item = || Counted(clones.clone());
    let list: StateList<_> = (0..50_000).map(|_| item()).collect();
    let map: StateMap<_, _> = (0..50_000).map(|key| (key, item())).collect();
    let edits: [&dyn Fn(); 7] = [
        &|| list.push(item()),
        &|| _ = list.insert(20_000, item()),
        &|| _ = list.update(30_000, |_| ()),
        &|| _ = list.remove(10_000),
        &|| _ = map.insert(20_000, item()),
        &|| _ = map.update(&30_000, |_| ()),
        &|| _ = map.remove(&10_000),
    ];
    for (index, edit) in edits.iter().enumerate() {
        clones.store(0, Relaxed);
        edit();
        assert!(clones.load(Relaxed) < 50, "edit {index} cloned {clones:?} items");
    }

    clones.store(0, Relaxed);
    assert_eq!((list.range(25_000..25_010).count(), map.keys().count()), (10, 49_999));
    assert_eq!(clones.load(Relaxed), 10);
}

#[test]
fn a_range_is_clamped_to_the_list() {
    let list = StateList::from_iter(0..5_000);
    // Edits in the middle leave chunks of uneven size.
    for index in (0..4_000).step_by(97) {
        list.remove(index);
        list.insert(index / 2, index).unwrap();
    }
    let all = list.to_vec();
    let edges = [0, 1, 64, 2_500, 4_999, 5_000, 5_001, usize::MAX];
    let bounds = || edges.into_iter().flat_map(|edge| [Included(edge), Excluded(edge)]).chain([Unbounded]);
    for range in bounds().flat_map(|start| bounds().map(move |end| (start, end))) {
        let inside = all.iter().enumerate().filter(|(index, _)| range.contains(index));
        assert!(list.range(range).eq(inside.map(|(_, item)| *item)), "{range:?}");
    }
    assert_eq!(StateList::<u8>::new().range(..).len(), 0);
}

#[test]
fn a_loop_sees_a_list_as_it_was_at_the_start() {
    let list = StateList::new();
    assert_eq!(list.first(), None);
    list.extend([1, 2]);
    for item in &list {
        list.push(item * 10);
    }
    let items: dacapo::iter::ListIter<_> = list.iter();
    assert_eq!((list.first(), items.len()), (Some(1), 4));
    assert_eq!(Vec::from_iter(items.rev()), [20, 10, 2, 1]);
}

#[test]
fn a_loop_sees_a_map_as_it_was_at_the_start() {
    let map = StateMap::from_iter([(2, 'a'), (1, 'b')]);
    for (key, value) in &map {
        map.insert(key * 10, value);
    }
    assert_eq!(Vec::from_iter(map.keys()), [1, 2, 10, 20]);
    assert_eq!(String::from_iter(map.values()), "baba");
    let mut entries: dacapo::iter::MapIter<_, _> = map.iter();
    assert_eq!((entries.next(), entries.next_back(), entries.len()), (Some((1, 'b')), Some((20, 'a')), 2));
}

#[test]
fn every_way_of_iterating_is_an_observed_read() {
    let (list, map) = (StateList::from_iter([1]), StateMap::new());
    assert!(disturbs(|| list.first(), || list.insert(0, 0)));
    assert!(disturbs(|| list.range(5..).count(), || list.extend(2..9)));
    assert!(disturbs(|| Vec::from_iter(&list), || list.pop()));
    assert!(disturbs(|| map.keys().count(), || map.insert(1, 1)));
    assert!(disturbs(|| map.values().count(), || map.insert(2, 2)));
    assert!(disturbs(|| Vec::from_iter(&map), || map.insert(3, 3)));
}

#[track_caller]
fn assert_hashes_by_identity<T: Clone + Hash>(mut make: impl FnMut() -> T) {
    let (hasher, one, other) = (RandomState::new(), make(), make());
    assert_eq!(hasher.hash_one(one.clone()), hasher.hash_one(&one));
    assert_ne!(hasher.hash_one(&one), hasher.hash_one(&other));
}

#[tokio::test]
async fn handles_hash_by_identity() {
    assert_hashes_by_identity(|| StateList::from_iter([1.5]));
    assert_hashes_by_identity(|| StateMap::from_iter([(1, 1.5)]));
    let composition = Composition::spawn(|cx| {
        assert_hashes_by_identity(|| callback(cx, (), |(), _: f32| ()));
        assert_hashes_by_identity(|| remember_coroutine_scope(cx));
        let scope = remember_coroutine_scope(cx);
        assert_hashes_by_identity(|| scope.launch(async { Ok(()) }));
    });
    composition.shutdown().await.unwrap();
}

#[test]
fn a_taken_vector_becomes_a_list() {
    let draft = State::new(vec![1, 2]);
    assert_eq!(StateList::from(draft.take()).to_vec(), [1, 2]);
    assert_eq!(draft.get(), [0; 0]);
}
