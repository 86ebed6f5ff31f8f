//! The closed forms against the definition of E(S), and the statements of the paper's section 4.

use lspec::{BigUint, ClassSize, Column, Kind, Value};
use num_integer::Integer;
use num_traits::One;
use proptest::prelude::*;

use crate::definition::{self, gamma, valuation};
use crate::support::*;

fn check(factors: &Factors) {
    let (text, spectrum) = (typed(factors), definition::spectrum(factors));
    let Some(found) = lspec::balanced_spectrum(&number(&text), &free()).unwrap() else {
        return assert!(!definition::kind(&spectrum).is_balanced(), "{text}");
    };
    let (odd, even) = definition::by_parity(&spectrum);
    let (m, set, indices) =
        (&odd[odd.len() - 1], found.exceptional_set(), found.excessive_indices());
    assert_eq!(set, definition::exceptional_set(&spectrum), "{text}");
    assert_eq!(indices, definition::excessive_indices(&spectrum), "{text}");
    assert_eq!((found.greatest_odd_length(), Some(found.greatest_even_length())), (m, even.last()));

    let (class, excessive_number) = (class(&text), found.excessive_number());
    assert_eq!(class.kind() == Kind::Excessive, !excessive_number.is_one());
    let members: Vec<_> = set.iter().map(|a| a * found.greatest_even_length() / 2u8).collect();
    assert_eq!(class.sporadic_members(), members, "Theorem 3.7");

    let plain: Vec<_> = indices.iter().filter(|(_, index)| *index == 0).map(|(q, _)| q).collect();
    for a in set {
        assert!(a.is_multiple_of(&excessive_number), "Lemma 4.1");
        for q in plain.iter().filter(|q| a.is_multiple_of(q)) {
            assert!(
                indices.iter().all(|(p, _)| p == *q || p.pow(valuation(m, p)) < **q),
                "Lemma 4.2"
            );
        }
        let (excessive, rest) = found.parts(a).unwrap();
        assert!(
            &excessive * &rest == *a && excessive.is_multiple_of(&excessive_number),
            "Proposition 4.3"
        );
        if !rest.is_one() {
            let q = plain[plain.len() - 1];
            assert!(
                rest == q.pow(valuation(&rest, q)) && excessive == excessive_number,
                "Propositions 4.3, 4.8"
            );
        }
    }
    let is_next_power = |a: &BigUint| indices.iter().any(|(q, _)| *a == q.pow(valuation(m, q) + 1));
    assert_eq!(
        class.kind() == Kind::NonExcessive,
        set.len() < 2 && set.iter().all(is_next_power),
        "Theorem 4.4"
    );
    let size = match (class.kind(), set.len()) {
        (Kind::NonExcessive, _) => ClassSize::Infinite,
        (_, 1) => ClassSize::One,
        (_, 2) => ClassSize::Two,
        _ => panic!("Theorem 4.5"),
    };
    assert_eq!(class.size(), size, "Theorem 4.6");
    assert!(excessive_number <= *m || set == [excessive_number], "Proposition 4.7");
    if size == ClassSize::Two {
        check_pair(&value(factors), &odd, set, indices);
    }
}

/// Proposition 4.9.
fn check_pair(n: &BigUint, odd: &[BigUint], set: &[BigUint], indices: &[(BigUint, u32)]) {
    let [others @ .., lower, upper] = indices else { panic!("a pair has two primes") };
    let ((p, epsilon), (q, index)) = if upper.1 > 0 { (upper, lower) } else { (lower, upper) };
    assert!(*index == 0 && others.iter().all(|(_, index)| *index == 0));
    let (gamma, beta) = (gamma(odd, p), valuation(&set[1], q));
    assert_eq!(set, [p.pow(gamma + 1), p.pow(*epsilon) * q.pow(beta)]);
    assert!(if p > q { *epsilon == gamma } else { beta == 1 });
    if n.bits() <= 64 {
        let row = lspec::table(&[Column::Beta, Column::Gamma], n.clone()..=n.clone(), &free())
            .unwrap()
            .next();
        assert_eq!(
            row.unwrap().unwrap().values,
            [beta, gamma].map(|e| Some(Value::Integer(e.into())))
        );
    }
}

#[test]
fn small_numbers() {
    (1..=60_000).chain([21_434_375]).for_each(|n| check(&definition::factor_by_trial(n)));
}

#[test]
fn every_small_product_of_two_prime_powers() {
    let (primes, mut pairs) = ([3u32, 5, 7, 11, 13, 17, 19, 23, 29, 47, 53, 113, 127, 131], 0);
    for (index, &u) in primes.iter().enumerate().take(4) {
        for &w in &primes[index + 1..] {
            for (twos, e, f) in
                (0..2).flat_map(|twos| (1..12).flat_map(move |e| (1..5).map(move |f| (twos, e, f))))
            {
                let factors = vec![(big(2), twos), (u.into(), e), (w.into(), f)];
                check(&factors);
                pairs += u32::from(class(typed(&factors)).size() == ClassSize::Two);
            }
        }
    }
    assert!(pairs > 50, "only {pairs} pairs were met");
}

#[test]
fn the_near_miss_of_350_and_490() {
    assert_ne!(lengths(350), lengths(490));
    assert_eq!(class(350).size(), ClassSize::One);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn large_numbers(factors in prop_oneof![3 => near_pairs(), 1 => near_border(), 1 => factored(100)]) {
        if definition::spectrum(&factors).len() <= 160 {
            check(&factors);
        }
    }
}
