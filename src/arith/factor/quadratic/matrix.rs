//! Gaussian elimination modulo 2. A few thousand rows need nothing cleverer.

/// Sets of columns that add up to zero. Each column is given as the rows where it has a 1 to add.
pub(super) fn null_vectors(
    height: usize,
    columns: impl ExactSizeIterator<Item = impl Iterator<Item = usize>>,
) -> impl Iterator<Item = Vec<usize>> {
    let width = columns.len();
    let words = width.div_ceil(64);
    let mut rows = vec![vec![0u64; words]; height];
    for (column, ones) in columns.enumerate() {
        ones.for_each(|row| rows[row][column / 64] ^= 1 << (column % 64));
    }
    let has = |bits: &[u64], column: usize| bits[column / 64] >> (column % 64) & 1 == 1;

    // Each row kept has a first 1, its pivot, in a column where all later rows have 0.
    let mut pivots = Vec::new();
    let mut is_free = vec![true; width];
    for index in 0..height {
        let (done, later) = rows.split_at_mut(index + 1);
        let Some(word) = done[index].iter().position(|&word| word != 0) else { continue };
        let pivot = 64 * word + done[index][word].trailing_zeros() as usize;
        for row in later.iter_mut().filter(|row| has(row, pivot)) {
            row[word..].iter_mut().zip(&done[index][word..]).for_each(|(to, from)| *to ^= from);
        }
        is_free[pivot] = false;
        pivots.push((index, pivot));
    }
    (0..width).filter(move |&column| is_free[column]).map(move |free| {
        let mut vector = vec![0u64; words];
        vector[free / 64] = 1 << (free % 64);
        for &(index, pivot) in pivots.iter().rev() {
            let sum = rows[index].iter().zip(&vector).fold(0, |sum, (a, b)| sum ^ a & b);
            vector[pivot / 64] |= u64::from(sum.count_ones() % 2) << (pivot % 64);
        }
        (0..width).filter(|&column| has(&vector, column)).collect()
    })
}
