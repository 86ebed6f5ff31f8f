//! Table 1 and every example of Wai Yan Pong's "Length Spectra of Natural Numbers".

use lspec::{BalancedSpectrum, Solution, Terms};

use crate::support::*;

fn balanced(n: u32) -> BalancedSpectrum {
    lspec::balanced_spectrum(&number(n), &free()).unwrap().unwrap()
}

fn odd_lengths(n: u32) -> Vec<lspec::BigUint> {
    lspec::spectrum(&number(n), &free()).unwrap().odd_lengths().cloned().collect()
}

#[test]
fn table_1() {
    let sums = lspec::decompositions(&number(45), Terms::Positive, &free()).unwrap();
    let rows: Vec<_> =
        sums.map(|sum| format!("{} | {sum} | {}", sum.odd_factor(), sum.length())).collect();
    let table = [
        "1 | 45 | 1",
        "45 | 22 + 23 | 2",
        "3 | 14 + 15 + 16 | 3",
        "5 | 7 + 8 + 9 + 10 + 11 | 5",
        "15 | 5 + 6 + 7 + 8 + 9 + 10 | 6",
        "9 | 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 | 9",
    ];
    assert_eq!(rows, table);
}

#[test]
fn the_set_of_section_3_is_the_spectrum_of_90() {
    let set = bigs(&[1u8, 3, 4, 5, 9, 12]);
    assert_eq!(lspec::solve(&set, &free()), Ok(Solution::Class(class(90))));
    assert_eq!(class(90).to_string(), "{90}");
    assert_eq!(lspec::spectrum(&number(90), &free()).unwrap().difference_set(), bigs(&[5u8, 9]));
}

#[test]
fn examples_1_to_6() {
    let examples: [(u32, &[u8], &str, &str); 6] = [
        (1, &[1], "unmixed", "{2^i : i ≥ 0}"),
        (3, &[1, 2], "non-excessive", "{p : p prime, p > 2}"),
        (9, &[1, 2, 3], "lopsided", "{9}"),
        (21, &[1, 2, 3, 6], "non-excessive", "{27} ∪ {3p : p prime, p > 6}"),
        (75, &[1, 2, 3, 5, 6, 10], "excessive", "{75}"),
        (175, &[1, 2, 5, 7, 10, 14], "excessive", "{175, 245}"),
    ];
    for (n, spectrum, name, text) in examples {
        assert_eq!(
            (lengths(n), kind(n).name(), class(n).to_string()),
            (bigs(spectrum), name, text.into())
        );
    }
    for (n, set) in [(3, &[][..]), (21, &[9u8]), (75, &[15]), (175, &[25, 35])] {
        assert_eq!(balanced(n).exceptional_set(), bigs(set));
    }
    let primes: Vec<_> = balanced(21).large_primes(&free()).take(3).map(Result::unwrap).collect();
    assert_eq!(primes, bigs(&[7u8, 11, 13]));
}

#[test]
fn examples_7_to_9() {
    assert_eq!(odd_lengths(2673), bigs(&[1u8, 3, 9, 11, 27, 33]));
    assert_eq!(odd_lengths(9261), bigs(&[1u8, 3, 7, 9, 21, 27, 49, 63]));
    assert_eq!(balanced(9261).excessive_primes(), [(big(3), 1), (big(7), 1)]);
    assert_eq!(balanced(36125).exceptional_set(), [big("17^2"), big("17*5^2")]);
    assert_eq!(balanced(21434375).exceptional_set(), [big(6859), big(9025)]);
}

#[test]
fn a_search_finds_each_smallest_number() {
    let searches = [
        ("unmixed", 1),
        ("balanced", 3),
        ("lopsided", 9),
        ("exceptional>0", 21),
        ("excessive", 75),
        ("exceptional=2", 175),
        ("excessive foreign-primes=0", 2673),
        ("excessive-primes>0 non-excessive-primes=0", 9261),
        ("beta>1", 36125),
        ("beta>1 gamma>1", 21434375),
    ];
    for (conditions, least) in searches {
        let conditions: Vec<_> = conditions.split(' ').map(|text| text.parse().unwrap()).collect();
        assert_eq!(
            lspec::search(&conditions, 1u8.., &free()).unwrap().next(),
            Some(Ok(big(least)))
        );
    }
}
