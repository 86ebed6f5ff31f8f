//! Algorithm 2.

use std::collections::HashMap;

use lspec::{BigUint, Error, Reason, Solution};
use proptest::prelude::*;

use crate::definition;
use crate::support::*;

/// The class, once the reason for a no has been checked against the set.
fn solve(set: &[BigUint]) -> Option<lspec::SpectralClass> {
    match lspec::solve(set, &free()).unwrap() {
        Solution::Class(class) => return Some(class),
        Solution::NotASpectrum(Reason::MissingDivisor {
            element, divisor: Some(divisor), ..
        }) => {
            assert!(
                set.contains(&element)
                    && !set.contains(&divisor)
                    && element % divisor == BigUint::ZERO
            );
        }
        Solution::NotASpectrum(
            Reason::MissingLength { length, .. } | Reason::MisplacedEven { missing: length, .. },
        ) => {
            assert!(!set.contains(&length));
        }
        Solution::NotASpectrum(_) => {}
    }
    None
}

/// Checks sets whose elements are at most `most`. The least number with such a spectrum is at
/// most 2·most³: its odd part is m₁ times a product of two odd lengths, or times a prime below 2m₀.
fn checker(most: u64) -> impl Fn(&[u64]) {
    let spectra = (0..2 * most.pow(3) + 1).zip(definition::spectra_by_adding(2 * most.pow(3)));
    let least: HashMap<_, _> = spectra.skip(1).map(|(n, spectrum)| (spectrum, n)).collect();
    move |set| assert_eq!(solve(&bigs(set)), least.get(set).map(class), "{set:?}")
}

#[test]
fn every_subset_of_1_to_16() {
    let check = checker(16);
    for mask in 0..1u32 << 16 {
        check(&(1..=16).filter(|length| mask >> (length - 1) & 1 == 1).collect::<Vec<_>>());
    }
}

#[test]
fn spectra_with_one_length_added_dropped_or_changed() {
    let check = checker(80);
    for spectrum in definition::spectra_by_adding(3000).iter().skip(1) {
        for dropped in 0..=spectrum.len() {
            for added in [None].into_iter().chain((1..=80).map(Some)) {
                let kept = (0..)
                    .zip(spectrum)
                    .filter(|&(index, _)| index != dropped)
                    .map(|(_, &length)| length);
                let set: std::collections::BTreeSet<_> = kept.chain(added).collect();
                check(&set.into_iter().collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn a_spectrum_gives_its_class() {
    for n in 1..=100_000 {
        assert_eq!(solve(&lengths(n)), Some(class(n)), "{n}");
    }
}

#[test]
fn reasons() {
    let reasons = [
        ("", "the set is empty, but every number has the length 1"),
        ("2 4", "1 is not in the set, but every number has the length 1"),
        ("1 3 15", "15 is in the set but its divisor 5 is not"),
        ("1 3 2 10", "10 is in the set but its divisor 5 is not"),
        (
            "1 2 4",
            "the set has 2 even elements and 1 odd, but even lengths never outnumber odd ones",
        ),
        (
            "1 3 2 12",
            "2 and 12 hold different powers of 2, but all even lengths of a number hold the same",
        ),
        (
            "1 3 6",
            "a number with these odd lengths and the length 6 also has the length 2, which is not in the set",
        ),
        (
            "1 3 5 17",
            "a number with these odd lengths also has the length 15, which is not in the set",
        ),
        ("1 3 5", "no number has exactly these odd lengths together with these even ones"),
    ];
    for (set, expected) in reasons {
        let solution = lspec::solve(&lspec::parse_set(set, &free()).unwrap(), &free());
        let Ok(Solution::NotASpectrum(reason)) = solution else { panic!("{set} is a spectrum") };
        assert_eq!(reason.to_string(), expected);
    }
    assert!(matches!(lspec::solve(&bigs(&[0u8, 1]), &free()), Err(Error::Invalid(_))));
}

#[test]
fn huge_elements_are_neither_factored_nor_searched_past() {
    let p = big("10^999+7");
    let found = solve(&[big(1), big(2), p.clone(), &p * 2u8]).unwrap();
    assert_eq!(
        found,
        lspec::SpectralClass::NonExcessive { exception: Some(p.pow(3)), multiplier: p }
    );
    assert_eq!(solve(&[big(1), next_prime("3e99") * next_prime("7e99")]), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn large_spectra_in_any_order(factors in awkward(), dropped: prop::sample::Index) {
        let mut set = definition::spectrum(&factors);
        let shuffled: Vec<_> = set.iter().rev().chain(&set[..1]).cloned().collect();
        prop_assert_eq!(solve(&shuffled), Some(class(typed(&factors))));

        set.remove(dropped.index(set.len()));
        if let Some(other) = solve(&set) {
            // Its members are made of these primes, and of one more at most.
            let mut rest = other.members(&free()).next().unwrap()?;
            let mut known = Factors::new();
            for (prime, _) in &factors {
                known.push((prime.clone(), definition::valuation(&rest, prime)));
                rest /= prime.pow(known[known.len() - 1].1);
            }
            prop_assert_eq!(lengths(format!("{}*{rest}", typed(&known))), set);
        }
    }
}
