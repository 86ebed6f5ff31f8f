//! Numbers and input as they appear in messages.

use std::fmt::{self, Display};

use num_bigint::BigUint;

/// Writes `2^3 × 5`, which reads back as an expression; `1` for no factors.
pub(crate) fn write_product(f: &mut impl fmt::Write, factors: &[(BigUint, u32)]) -> fmt::Result {
    if factors.is_empty() {
        return f.write_str("1");
    }
    for (index, (base, exponent)) in factors.iter().enumerate() {
        write!(f, "{}{base}", if index == 0 { "" } else { " × " })?;
        if *exponent > 1 {
            write!(f, "^{exponent}")?;
        }
    }
    Ok(())
}

/// Digits in full if there is `room`, else their two ends.
pub(crate) fn ends(digits: &str, room: usize) -> String {
    let end = (room / 3).min(12);
    match digits.len() <= room {
        true => digits.into(),
        false => format!("{}…{}", &digits[..end], &digits[digits.len() - end..]),
    }
}

/// A number in full if there is `room`, else its two ends and its length.
pub(crate) fn abridged(number: &impl Display, room: usize) -> String {
    let digits = number.to_string();
    match digits.len() <= room {
        true => digits,
        false => {
            format!("{} ({} digits)", ends(&digits, room), digits.trim_start_matches('-').len())
        }
    }
}

/// Input made safe for a terminal: in quotes, cut short, control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    const ROOM: usize = 60;
    let mut shown = String::from("'");
    for character in text.chars().take(ROOM) {
        match character {
            '\'' | '"' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown + if text.chars().nth(ROOM).is_some() { "…'" } else { "'" }
}
