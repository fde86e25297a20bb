//! The point at which a search stopped, as a report.

use std::fmt::{self, Debug, Display, Formatter};

use super::explain::write_certified;
use crate::answer::{Best, Shape};
use crate::model::Numerals;
use crate::number::Rational;

/// An optimum prints as its [`Solution`](crate::Solution) does, and any other point after what is
/// proved of it.
impl<S: Shape> Display for Best<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(solution) = self.solution() {
            Display::fmt(&solution, f)?;
        } else {
            match self.limit() {
                Some(limit) => Display::fmt(&limit, f)?,
                None => {
                    write_gap(f, self.bound(), self.gap())?;
                    write_certified(f, Some(self.is_bound_certified))?;
                }
            }
            f.write_str("\n\n")?;
            Display::fmt(&self.point, f)?;
        }
        self.notes.iter().try_for_each(|note| write!(f, "\n\nnote: {note}"))
    }
}

fn write_gap(f: &mut Formatter<'_>, bound: Option<Rational>, gap: Option<Rational>) -> fmt::Result {
    f.write_str("within the gap: this point is not proved optimal")?;
    if let Some(bound) = bound {
        write!(f, "\n  no point is better than {}", Numerals::FRACTIONS.under(f).write(&bound))?;
    }
    // Rounded up, so that "at most" is true.
    gap.map_or(Ok(()), |gap| {
        write!(f, "\n  the gap is at most {:.2}%", (gap * 10_000).ceil() / 100)
    })
}

impl<S: Shape> Debug for Best<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Best")
            .field("stop", &self.stop())
            .field("bound", &self.bound())
            .field("point", &self.point)
            .field("notes", &self.notes)
            .finish()
    }
}
