//! Numbers and sets from text.

use lspec::{BigInt, Error, Limit, Number};
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn numbers() {
    let cases: &[(&[&str], u64)] = &[
        (
            &[
                "45",
                "+45",
                "0045",
                "0x2d",
                "0X2D",
                "45.0",
                "45.",
                "4.5e1",
                "450e-1",
                " 45\u{a0}",
                "45,0",
            ],
            45,
        ),
        (
            &[
                "5*9",
                "5×9",
                "5·9",
                "50−5",
                "50 - 5",
                "3**2*5",
                "90/2",
                "10!/8!/2",
                "(2+3)*(10-1)",
                "-3^2*-5",
                "5#+15",
                "3-5+47",
            ],
            45,
        ),
        (
            &[
                "1_000_000",
                "1,000,000",
                "1.000.000",
                "1 000 000",
                "1'000'000",
                "10,00,000",
                "1,000,000.00",
                "1E+6",
            ],
            1_000_000,
        ),
        (&["12,345", "12\u{202f}345", "12.345,00"], 12_345),
        (&["2^3^2", "2^(3^2)", "(2^3)^3", "6^9/3^9"], 512),
        (&["0!", "1#", "7^0", "1^1e100", "(-1)^2", "1^-5", "0*9+1", "0e99999999999+1"], 1),
        (&["(3!)!", "3!#*24"], 720),
    ];
    for (texts, value) in cases {
        texts.iter().for_each(|text| assert_eq!(text.parse(), Number::new(*value), "{text}"));
    }
    let digits = "1234567890".repeat(2000);
    assert_eq!(number(&digits).to_string(), digits);
}

#[test]
fn errors_name_their_cause() {
    let cases = [
        ("7/2", "7/2 is not a whole number"),
        ("2.5", "'2.5' is not a whole number"),
        ("1e-3", "not a whole number"),
        ("0", "0 is not a natural number"),
        ("0-1e9", "-1000000000 is negative"),
        ("1/0", "division by zero"),
        ("2^-1", "negative exponent"),
        ("(-3)!", "negative number"),
        ("15 -3", "second number"),
        ("15 3", "more than one number"),
        ("1.000", "thousands separator"),
        ("3,4", "a list"),
        ("5!!", "double factorial"),
        ("7 #", "without a space"),
        ("2(3)", "operator is missing"),
        ("(2", "not closed"),
        ("2+", "missing at the end"),
        ("1__0", "underscore"),
        ("0x", "hexadecimal"),
        ("1e", "no digits"),
        ("", "no number"),
        ("4\u{1b}5", "unexpected '\\u{1b}'"),
    ];
    for (text, cause) in cases {
        let Err(Error::Invalid(message)) = text.parse::<Number>() else {
            panic!("{text} was accepted")
        };
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn limits_are_exact() {
    let nested = |depth| "(".repeat(depth) + "1" + &")".repeat(depth);
    for text in ["1e999999", "9*1e999999+(1e999999-1)", "2^3321928", "205022!", &nested(256)] {
        assert!(text.parse::<Number>().is_ok());
    }
    for text in [
        "1e1000000",
        "10^1000000/10",
        "9e999999+1e999999",
        "2^3321929",
        "205023!",
        "9^9^9^9",
        "1e9!",
        "1e9#",
        "1e99999999999",
    ] {
        assert_eq!(text.parse::<Number>().err(), Some(Error::Limit(Limit::Digits)), "{text}");
    }
    for text in [nested(257), "-".repeat(100_000), "1^".repeat(100_000)] {
        assert_eq!(text.parse::<Number>().err(), Some(Error::Limit(Limit::Nesting)));
    }
}

#[test]
fn sets() {
    let spellings = [
        "1,2,3",
        "{3; 2; 1; 1}",
        "[1 2 3]",
        "(1, 2, 3)",
        "1\r\n2\n\n3\n",
        "9: 1 2 3\n",
        "(1), (1+1), (3)",
        "1, 2^2 - 2, 3,",
        r#"["1","2","3"]"#,
    ];
    for text in spellings {
        assert_eq!(lspec::parse_set(text, &free()), Ok(bigs(&[1u8, 2, 3])), "{text}");
    }
    assert_eq!(lspec::parse_set("{}", &free()), Ok(Vec::new()));
    for text in ["1 15 -3", "1 0", "{1, 2", "1,002", "3: 1 2\n5: 1 2", "1 x", "{1} {2}"] {
        assert!(matches!(lspec::parse_set(text, &free()), Err(Error::Invalid(_))), "{text}");
    }
}

/// An expression with its value, or with `None` if some division in it is not exact.
fn expression() -> impl Strategy<Value = (String, Option<BigInt>)> {
    let leaf = (0..13u32).prop_map(|n| (n.to_string(), Some(BigInt::from(n))));
    leaf.prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), inner, 0..6usize, 0..4u32).prop_map(
            |((left, a), (right, b), operation, exponent)| {
                let value = a.zip(b).and_then(|(a, b)| match operation {
                    0 => Some(a + b),
                    1 => Some(a - b),
                    2 => Some(a * b),
                    3 => Some(a.pow(exponent) * b),
                    4 => (!b.is_zero() && (&a % &b).is_zero()).then(|| a / b),
                    _ => (!b.is_zero() && (&a * BigInt::from(5040) % &b).is_zero())
                        .then(|| a * 5040 / b),
                });
                let power = format!("^{exponent}*");
                (
                    format!("({left}){}({right})", ["+", "-", "*", &power, "/", "*7!/"][operation]),
                    value,
                )
            },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16 * seeded().cases, ..seeded() })]

    #[test]
    fn arithmetic_is_exact_and_its_factors_multiply_back((text, value) in expression()) {
        let factored = text.parse().and_then(|n| lspec::factor(&n, &free()));
        prop_assert_eq!(factored.ok().map(|factors| BigInt::from(factors.value().clone())), value.filter(BigInt::is_positive));
    }
}
