//! Choosing the rows that stay in place when others are reordered.

/// The indices, last first, of a longest rising subsequence. Those are the rows that need not move.
pub(super) fn longest_rising(values: &[u32]) -> impl Iterator<Item = usize> + use<> {
    // `ends[n]` is the index of the smallest value that ends a rising run of length n + 1.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(values.len());
    for (index, &value) in values.iter().enumerate() {
        let extends_longest = ends.last().is_none_or(|&end| values[end] < value);
        let length = if extends_longest { ends.len() } else { ends.partition_point(|&end| values[end] < value) };
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        if extends_longest { ends.push(index) } else { ends[length] = index }
    }
    std::iter::successors(ends.last().copied(), move |&index| previous[index])
}
