//! Any text is a sorted set or an error, and a set that is solved is its solution's spectrum.
#![no_main]

use std::time::Duration;

use lspec::{Budget, Number, Solution};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget::unlimited().with_threads(1).with_timeout(Duration::from_millis(5));
    let Ok(set) = lspec::parse_set(text, &budget) else { return };
    assert!(set.is_sorted_by(|a, b| a < b));
    if let Ok(Solution::Class(class)) = lspec::solve(&set, &budget)
        && let Some(Ok(member)) = class.members(&budget).next()
        && let Ok(spectrum) = Number::new(member).and_then(|n| lspec::spectrum(&n, &budget))
    {
        assert_eq!(spectrum.lengths(), set);
    }
});
