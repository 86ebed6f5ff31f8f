//! The pruned tree against a scan of the definitions, and against the OEIS.

use std::collections::BTreeMap;
use std::sync::LazyLock;
use std::time::Duration;

use lspec::{BigUint, Column, Comparison, Condition, Error};
use proptest::prelude::*;

use crate::support::*;

const X: usize = 1_500_000;
const COLUMNS: [Column; 6] =
    [Column::Size, Column::Odd, Column::Even, Column::Middle, Column::Width, Column::Parts];

/// Those columns of each number up to `X`, from its divisors.
static VALUES: LazyLock<Vec<[u64; 6]>> = LazyLock::new(|| {
    let mut divisors = vec![Vec::new(); X + 1];
    (1..=X).for_each(|d| (d..=X).step_by(d).for_each(|n| divisors[n].push(d as u32)));
    let values = |(n, list): (usize, Vec<u32>)| {
        let n = n as u64;
        let count =
            |test: &dyn Fn(u64) -> bool| list.iter().filter(|&&d| test(d.into())).count() as u64;
        let (size, odd) = (count(&|d| d % 2 == 1), count(&|d| d % 2 == 1 && d * d < 2 * n));
        let within = |(index, &d): (usize, &u32)| {
            list[index..].iter().take_while(|&&e| e < 2 * d).count() as u64
        };
        let width = list.iter().enumerate().map(within).max().unwrap_or(0);
        let parts = 1 + list.windows(2).filter(|pair| pair[1] > 2 * pair[0]).count() as u64;
        [size, odd, size - odd, count(&|d| n <= 2 * d * d && d * d < 2 * n), width, parts]
    };
    divisors.into_iter().enumerate().map(values).collect()
});

fn least(
    column: &str,
    values: impl IntoIterator<Item = u64>,
    conditions: &[&str],
) -> Vec<Option<BigUint>> {
    let conditions: Vec<Condition> = conditions.iter().map(|text| text.parse().unwrap()).collect();
    let found = lspec::least_numbers(
        column.parse().unwrap(),
        Comparison::Equal,
        values,
        &conditions,
        &free(),
    );
    found.unwrap().collect::<Result<BTreeMap<_, _>, _>>().unwrap().into_values().collect()
}

#[test]
fn the_last_published_terms() {
    for (column, condition, index, term) in [
        ("parts", "size>0", 22, 61_773_745u64),      // A239663
        ("parts", "parity=even", 11, 10_236_350),    // A320521
        ("parts", "width=1", 18, 3_511_475),         // A318843
        ("middle", "size>0", 35, 21_344_400),        // A128605
        ("middle", "parity=odd", 29, 2_029_052_025), // A354385
        ("width", "size>0", 39, 9_979_200),          // A250070
        ("width", "parity=odd", 14, 2_297_295),      // A347980
    ] {
        assert_eq!(least(column, [index], &[condition]), [Some(term.into())]);
        assert_eq!(least(column, 1..=index, &[condition]).pop(), Some(Some(term.into())));
    }
}

#[test]
fn all_threads_find_the_same_least_numbers_as_one() {
    let terms = |threads| {
        let (even, budget) = ([Condition::even()], free().with_threads(threads));
        let found =
            lspec::least_numbers(Column::Parts, Comparison::Equal, 1..=30u8, &even, &budget);
        found.unwrap().collect::<Result<BTreeMap<_, _>, _>>().unwrap()
    };
    let shared = terms(0);
    assert_eq!(shared, terms(1));
    assert_eq!(shared[&big(30)], Some(big("21395530394604509938")));
}

#[test]
fn the_tree_agrees_with_the_search_for_sizes_at_any_height() {
    for size in [1000, 1009, 5040, 3125, 1 << 20] {
        let odd = lspec::least(size, &free()).unwrap().value().clone();
        assert_eq!(least("size", [size], &["parity=even"]), [Some(odd << 1u8)], "{size}");
    }
}

#[test]
fn other_columns_and_impossible_values() {
    let some = |numbers: &[u32]| {
        Vec::from_iter(numbers.iter().map(|&n| (n > 0).then(|| BigUint::from(n))))
    };
    assert_eq!(least("shortest", 0..=8, &[]), some(&[1, 0, 3, 6, 10, 20, 0, 28, 44]));
    assert_eq!(least("exceptional", 0..=3, &[]), some(&[3, 21, 175, 0]));
    assert_eq!(least("parts", 0..=3, &["balanced"]), some(&[0, 0, 3, 0]));
    assert_eq!(least("middle", [0, 1, 2], &["size=1"]), some(&[0, 1, 0]));
    assert_eq!(least("longest", [10u64.pow(12)], &[]), [Some(big("1e12*(1e12+1)/2"))]);
}

#[test]
fn a_time_out_leaves_a_true_bound() {
    let budget = free().with_timeout(Duration::from_millis(300));
    let mut search =
        lspec::least_numbers(Column::Parts, Comparison::Equal, [20u8, 90], &[], &budget).unwrap();
    let items: Vec<_> = search.by_ref().collect();
    assert!(matches!(items.last(), Some(Err(Error::TimedOut(_)))));
    assert!(
        search.bound(&big(90)) < big("2^100")
            && (items.len() == 1 || search.bound(&big(90)) > big(1000))
    );
}

#[test]
fn a_list_that_only_the_tree_could_find_times_out() {
    let budget = free().with_timeout(Duration::from_millis(100));
    let mut found = lspec::search(&["parts=99".parse().unwrap()], 1u8.., &budget).unwrap();
    assert!(matches!(found.next(), Some(Err(Error::TimedOut(_)))) && found.next().is_none());
}

#[test]
fn parts_of_huge_numbers() {
    let parts = |text: &str| lspec::parts(&number(text), &free()).unwrap();
    assert_eq!(
        [parts("1000!"), parts("3^100000"), parts("2^89-1"), parts("3^50000*2")],
        [1, 100_001, 2, 1]
    );
    // The gap between p and the prime after 2p is open by a hair, and that to the prime before is not.
    let p = next_prime("1e60");
    let (above, below) = (next_prime(&p * 2u8), next_prime(&p * 2u8 - 2000u32));
    assert_eq!([parts(&format!("{p}*{above}")), parts(&format!("{p}*{below}"))], [4, 3]);
}

/// A condition as text, with the test that it stands for.
fn condition() -> impl Strategy<Value = (String, usize, &'static str, u64)> {
    let operators = prop::sample::select(&["=", "=", ">=", ">", "<=", "!="][..]);
    (0..6usize, operators, 0..100u64).prop_map(|(column, operator, percent)| {
        let value = percent * [64, 40, 30, 22, 24, 15][column] / 100;
        (format!("{}{operator}{value}", COLUMNS[column]), column, operator, value)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 2, ..seeded() })]

    #[test]
    fn lists_and_least_numbers_equal_the_scan(
        tests in prop::collection::vec(condition(), 1..3),
        extra in prop::sample::select(&["size>0", "parity=odd", "parity=even", "has=5", "has=12"][..]),
        from in prop_oneof![Just(1), 1..X],
        column in 0..6usize,
        at_least: bool,
    ) {
        let holds = |&n: &usize| {
            let passes = |(_, column, operator, value): &(String, usize, &str, u64)| {
                let sign = ["<", "=", ">"][(VALUES[n][*column].cmp(value) as i8 + 1) as usize];
                operator.contains(sign) != operator.contains('!')
            };
            tests.iter().all(passes) && match extra {
                "parity=odd" => n % 2 == 1,
                "parity=even" => n % 2 == 0,
                "has=5" => n % 5 == 0 && n >= 15,
                "has=12" => n % 12 == 6 && n >= 78,
                _ => true,
            }
        };
        let conditions = tests.iter().map(|test| &*test.0).chain([extra]).map(str::parse).collect::<Result<Vec<Condition>, _>>()?;
        let found = lspec::search(&conditions, from..=X, &free())?.take(2000).collect::<Result<Vec<_>, _>>()?;
        prop_assert_eq!(found, Vec::from_iter((from..=X).filter(holds).take(2000).map(BigUint::from)));

        let mut expected = BTreeMap::new();
        for n in (1..=X).filter(holds) {
            let value = VALUES[n][column];
            if !expected.contains_key(&value) {
                (if at_least { 0 } else { value }..=value).for_each(|value| _ = expected.entry(value).or_insert(n));
            }
        }
        let comparison = if at_least { Comparison::AtLeast } else { Comparison::Equal };
        let found = lspec::least_numbers(COLUMNS[column], comparison, expected.keys().copied(), &conditions, &free())?;
        let expected = expected.iter().map(|(&value, &n)| (value.into(), Some(n.into())));
        prop_assert_eq!(found.collect::<Result<BTreeMap<_, _>, _>>()?, expected.collect());
    }
}
