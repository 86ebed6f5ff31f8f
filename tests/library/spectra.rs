//! Spectra, sums, kinds and classes.

use std::collections::HashMap;
use std::num::NonZeroU64;

use lspec::{BigUint, Decomposition, Terms, WordPath};
use proptest::prelude::*;

use crate::definition;
use crate::support::*;

const X: u64 = 100_000;

#[test]
fn spectra_and_kinds_equal_those_found_by_adding() {
    let mut words = WordPath::new();
    for (n, spectrum) in (0..).zip(definition::spectra_by_adding(X)).skip(1) {
        let word = NonZeroU64::new(n).unwrap();
        assert_eq!(words.spectrum(word), spectrum, "{n}");
        assert_eq!(lengths(n), bigs(&spectrum), "{n}");
        assert_eq!([words.kind(word), kind(n)], [definition::kind(&spectrum); 2], "{n}");
        let lower = (1..=n.isqrt()).rfind(|d| n % d == 0).unwrap();
        assert_eq!(words.central(word), (lower, n / lower));
    }
}

#[test]
fn classes_equal_those_found_by_grouping() {
    // A partner of a number up to X is found by grouping further.
    let spectra = definition::spectra_by_adding(20 * X);
    let mut groups: HashMap<_, Vec<u64>> = HashMap::new();
    (0..).zip(&spectra).for_each(|(n, spectrum)| groups.entry(spectrum).or_default().push(n));
    for group in groups.values().filter(|group| (1..=X).contains(&group[0])) {
        let whole = class(group[0]);
        let members: Vec<_> =
            whole.members_in(..=20 * X, &free()).unwrap().map(Result::unwrap).collect();
        assert_eq!(members, bigs(group));
        for &n in group.iter().take_while(|&&n| n <= X) {
            assert_eq!(class(n), whole, "{n}");
            for other in [n, n + 2, 2 * n, 3 * n] {
                assert_eq!(
                    whole.contains(&other.into(), &free()),
                    Ok(group.binary_search(&other).is_ok())
                );
            }
        }
    }
}

#[test]
fn sums_with_any_terms_equal_those_found_by_trying_every_start() {
    for n in 1..=150i32 {
        for (terms, least) in [(Terms::Positive, 1), (Terms::NonNegative, 0), (Terms::Any, -n)] {
            let runs =
                (least..=n).rev().flat_map(|first| (first..=n).map(move |last| (first, last)));
            let expected: Vec<_> = runs.filter(|&(a, b)| (a..=b).sum::<i32>() == n).collect();
            let ends = |sum: Decomposition| {
                (i32::try_from(sum.first()).unwrap(), i32::try_from(sum.last()).unwrap())
            };
            let found: Vec<_> =
                lspec::decompositions(&number(n), terms, &free()).unwrap().map(ends).collect();
            assert_eq!(found, expected);
            let shortest = lspec::shortest_decompositions(&number(n), 3, terms, &free()).unwrap();
            assert!(shortest.map(ends).eq(expected.iter().copied().take(3)));
            let by_length = (0..=2 * n as u32 + 1)
                .filter_map(|length| Decomposition::of_length(&number(n), length, terms));
            assert!(by_length.map(ends).eq(expected));
        }
    }
}

/// Everything about one number, against the definition.
pub fn check(text: &str, factors: &Factors) {
    let (n, spectrum) = (number(text), definition::spectrum(factors));
    let (odd, even) = definition::by_parity(&spectrum);
    assert_eq!(lengths(text), spectrum, "{text}");
    assert_eq!(kind(text), definition::kind(&spectrum), "{text}");
    assert_eq!(lspec::spectrum_size(&n, &free()), Ok(spectrum.len().into()));
    let counts = lspec::parity_counts(&n, &free()).unwrap();
    assert_eq!((counts.odd, counts.even), (odd.len().into(), even.len().into()), "{text}");
    for count in [0, 1, 2, 7] {
        assert_eq!(
            lspec::shortest_lengths(&n, count, &free()).unwrap(),
            spectrum[..count.min(spectrum.len())]
        );
    }
    let lower = definition::divisors(factors).into_iter().rfind(|d| d * d <= *n.value());
    assert_eq!(Some(lspec::central(&n, &free()).unwrap().lower), lower, "{text}");
    assert_eq!(class(text).contains(n.value(), &free()), Ok(true), "{text}");
    if let Ok(Ok(word)) = u64::try_from(n.value()).map(NonZeroU64::try_from) {
        assert_eq!(bigs(WordPath::new().spectrum(word)), spectrum);
        assert_eq!(WordPath::new().kind(word), definition::kind(&spectrum));
    }
}

/// The library's factors, once another library agrees that they are prime and they multiply back.
pub fn verified_factors(n: &BigUint) -> Factors {
    let factors = lspec::factor(&number(n), &free()).unwrap().primes().to_vec();
    assert!(
        factors.iter().all(|(prime, _)| num_prime::nt_funcs::is_prime(prime, None).probably()),
        "{n}"
    );
    assert_eq!(value(&factors), *n);
    factors
}

#[test]
fn inputs_that_have_broken_other_tools() {
    let known = [
        "10425511",
        "3825123056546413051",
        "1194649",
        "12327121",
        "28300421052393658575",
        "2^64-1e9",
    ];
    let neighbours = [32, 63, 64, 127, 128]
        .into_iter()
        .flat_map(|bits| (0..9).map(move |i| format!("2^{bits}-4+{i}")));
    for text in known.map(String::from).into_iter().chain(neighbours) {
        check(&text, &verified_factors(&big(&text)));
    }
    assert_eq!(lengths("28300421052393658575").len(), 432);
    assert_eq!(lengths("3825123056546413051").len(), 8);
    assert_eq!(lengths(1194649), bigs(&[1u32, 2, 1093]));
}

#[test]
fn the_ratio_of_the_central_divisors_is_in_lowest_terms() {
    assert_eq!(lspec::central(&number(75), &free()).unwrap().ratio(), (big(3), big(1)));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn typed_products_follow_the_definition(factors in awkward()) {
        check(&typed(&factors), &factors);
    }

    #[test]
    fn numbers_in_digits_follow_the_definition(factors in factored(34)) {
        check(&value(&factors).to_string(), &factors);
    }

    #[test]
    fn words_follow_the_definition(word: u64, shift in 0..50u32) {
        let n: BigUint = (word >> shift).max(1).into();
        check(&format!("{n}"), &verified_factors(&n));
    }
}
