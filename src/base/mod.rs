//! What every computation shares: its budget, its limits and its errors.

mod budget;
mod error;
mod limit;
mod partial;
mod span;
mod text;

pub use budget::{Budget, Progress};
pub use error::{Error, Result};
pub use limit::Limit;
pub use partial::PartialFactorization;
pub(crate) use span::Span;
pub(crate) use text::{abridged, ends, quoted, write_product};
