//! Where an answer is written.

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::failure::{Failure, Outcome, Status};
use super::meter::Meter;
use crate::base::Budget;

/// Text on its way to standard output. A reply made on another thread only gathers it.
#[derive(Default)]
pub(super) struct Reply {
    pub(super) text: Vec<u8>,
    pub(super) status: Status,
    /// Set if the text is printed as it grows: the budget by which Ctrl-C ends a long answer.
    pub(super) live: Option<Budget>,
    pub(super) meter: Option<Meter>,
}

impl Reply {
    /// The most text that is gathered before it is printed, or given up on.
    pub(super) const ROOM: usize = 1 << 20;

    #[inline]
    pub(super) fn str(&mut self, text: &str) -> &mut Self {
        self.text.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(super) fn number(&mut self, number: &impl Digits) -> &mut Self {
        match number.word() {
            Some(word) => self.str(itoa::Buffer::new().format(word)),
            None => self.show(number),
        }
    }

    pub(super) fn show(&mut self, value: &impl fmt::Display) -> &mut Self {
        write!(self, "{value}").expect("a buffer takes any text");
        self
    }

    /// Writes a value and ends the line.
    pub(super) fn line(&mut self, value: impl fmt::Display) -> Outcome {
        self.show(&value).end_line()
    }

    #[inline]
    pub(super) fn end_line(&mut self) -> Outcome {
        self.str("\n").spill()
    }

    /// Keeps the buffer small in the course of a long answer.
    #[inline]
    pub(super) fn spill(&mut self) -> Outcome {
        match self.text.len() {
            ..Self::ROOM => Ok(()),
            _ => self.flush().and_then(|()| Ok(self.live.iter().try_for_each(Budget::check)?)),
        }
    }

    pub(super) fn flush(&mut self) -> Outcome {
        if self.live.is_none() {
            return Err(Failure::Overflow);
        } else if self.text.is_empty() {
            return Ok(());
        }
        let written = self.aside(|| {
            let mut output = io::stdout().lock();
            output.write_all(&self.text).and_then(|()| output.flush())
        });
        self.text.clear();
        Ok(written?)
    }

    /// Prints without the progress bar in the way.
    pub(super) fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.meter {
            Some(meter) => meter.aside(print),
            None => print(),
        }
    }

    pub(super) fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }
}

impl fmt::Write for Reply {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.str(text);
        Ok(())
    }
}

/// A number to print, by the fast path if it fits a word.
pub(super) trait Digits: fmt::Display {
    fn word(&self) -> Option<u64>;
}

impl Digits for u64 {
    fn word(&self) -> Option<u64> {
        Some(*self)
    }
}

impl Digits for BigUint {
    fn word(&self) -> Option<u64> {
        self.to_u64()
    }
}
