//! Stable sorts for cold paths. Each use of std's compiles a sort of its own; these share one.

use std::cmp::Ordering;

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (to, from) in
        swaps(items.len(), &|a, b| compare(&items[a], &items[b])).into_iter().enumerate()
    {
        items.swap(to, from);
    }
}

#[cfg(any(test, feature = "harness"))]
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// For each position in turn, the one to swap it with.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    for to in 0..length {
        // An item that stood before `to` has been swapped away, so follow it.
        while order[to] < to {
            order[to] = order[order[to]];
        }
    }
    order
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn the_order_is_that_of_std(mut items: Vec<(bool, u8)>) {
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.1 % 8);
        sort_by_key(&mut items, |item| item.1 % 8);
        proptest::prop_assert_eq!(items, expected);
    }
}
