//! Figures in SVG: shapes, text, and a canvas that places labels where they meet nothing else.
//!
//! Elements have classes and no styles, which are left to the caller's style sheet.

mod canvas;
mod element;
mod shape;
mod text;

pub use canvas::{Canvas, NEVER};
pub use element::{arrow, arrowhead, circle, path, polygon, spiked, stroke};
pub use shape::{Patch, RIGHT, Xy, tenths, xy};
pub use text::{TextStyle, escape, text};
