//! Any text is a number whose factors multiply back and whose digits read back, or an error.
#![no_main]

use std::time::Duration;

use lspec::{Budget, Number};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget::unlimited().with_threads(1).with_timeout(Duration::from_millis(5));
    if let Ok(n) = Number::parse(text, &budget)
        && n.value().bits() < 4096
    {
        assert_eq!(n.to_string().parse().as_ref(), Ok(&n));
        match lspec::factor(&n, &budget) {
            Ok(factors) => assert_eq!(factors.to_string().parse(), Ok(n)),
            Err(error) => assert!(
                error
                    .partial_factorization()
                    .is_none_or(|partial| Number::from(partial.clone()) == n)
            ),
        }
    }
});
