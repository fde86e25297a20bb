//! A form's solution as a solution of the model that it came from.

use super::{Optimum, Solution, SolveError};
use crate::control::Halt;
use crate::form::Form;
use crate::model::{ModelError, ModelErrorKind};
use crate::verify::{Certificate, Verdict, verify, verify_point, verify_whole};

impl Form {
    /// Maps a solution of [`model`](Self::model) back, and verifies it against the original model.
    ///
    /// A solution of any other model, an edited copy included, is [`SolveError::Invalid`].
    #[inline]
    pub fn recover(&self, solution: &Solution) -> Result<Solution, SolveError> {
        if !std::ptr::eq(solution.data(), self.model.data()) {
            let message =
                "this solution is of another model; solve `form.model()` without editing it";
            return Err(ModelError::new(ModelErrorKind::ForeignHandle, message).into());
        }
        Ok(Solution::new(self.original.clone(), self.map_back(&solution.optimum)?))
    }

    #[inline]
    fn map_back(&self, optimum: &Optimum) -> Result<Optimum, Halt> {
        let (original, way_back) = (self.original.data(), &self.way_back);
        let values = optimum.point.values();
        let Ok(duals) = optimum.duals() else {
            let point = verify_point(original, way_back.values(values))?;
            verify_whole(original, &point)?;
            return Ok(Optimum::new(point, None, None));
        };
        let (values, duals) = if way_back.is_dual { (duals, values) } else { (values, duals) };
        let certificate =
            Certificate::Optimal { values: way_back.values(values), duals: way_back.duals(duals) };
        match verify(original, certificate)? {
            Verdict::Optimal { point, duals } => Ok(Optimum::new(point, duals, None)),
            _ => Err(Halt::Unproved("an optimum was mapped to another verdict".into())),
        }
    }
}
