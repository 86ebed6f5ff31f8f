//! Staircases and plots, as text and as SVG.

mod plot;
mod staircases;
mod svg;

pub use plot::plot_census;
pub use staircases::{Staircases, draw};
