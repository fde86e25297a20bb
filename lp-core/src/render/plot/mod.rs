//! The graphical method for two variables, as SVG.
//!
//! `scene` and `window` decide exactly what is shown. `figure` draws it on a canvas, which
//! places the labels, and `sheet` puts the words around it.

mod figure;
mod legend;
mod scene;
mod sheet;
mod style;
mod window;
mod words;

use std::fmt::{self, Display, Formatter};

use crate::answer::SolveError;
use crate::model::{Model, ModelError, ModelErrorKind};
use crate::steps::{Steps, StepsError, StepsErrorKind};
use figure::Figure;
use scene::Scene;

/// A picture of a model with two variables. It prints as one self-contained `<svg>` element, and can
/// be given to `std::fs::write`.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(2 * x + y)?;
/// model.add_row("", (x + y).at_most(4))?;
/// assert!(model.plot()?.to_string().contains("The maximum is 8, at (4, 0)."));
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plot(String);

impl Display for Plot {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl AsRef<[u8]> for Plot {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl Model {
    /// Draws the graphical method: the region, the constraints, the basic solutions, the level lines,
    /// the path of the simplex method under Dantzig's rule, and the optimum or the ray.
    ///
    /// An infeasible or unbounded model is drawn too. An integer model is drawn as its relaxation, with
    /// the integer points in place of the path. The model must have exactly two variables; see
    /// [`geometry`](crate::geometry) for the other limits.
    pub fn plot(&self) -> Result<Plot, SolveError> {
        let mut scene = Scene::new(self)?;
        if !self.has_integers() {
            scene.follow(&self.steps().map_err(no_path)?);
        }
        Ok(Plot(sheet::svg(Figure::draw(&scene), "")))
    }
}

impl Steps {
    /// Draws the model as [`Model::plot`] does, with the path of this run.
    pub fn plot(&self) -> Result<Plot, SolveError> {
        Ok(Plot(sheet::svg(Figure::draw(&self.scene()?), "")))
    }

    /// The plot with a hidden ring round each step's point.
    pub(super) fn plot_for_page(&self) -> Result<String, SolveError> {
        let scene = self.scene()?;
        let figure = Figure::draw(&scene);
        let rings = figure.rings();
        Ok(sheet::svg(figure, &rings))
    }

    fn scene(&self) -> Result<Scene<'_>, SolveError> {
        let mut scene = Scene::new(self.model())?;
        scene.follow(self);
        Ok(scene)
    }
}

/// By then the model is known to be continuous and to hold no bad data.
fn no_path(error: StepsError) -> SolveError {
    match error.kind() {
        StepsErrorKind::Unproved => SolveError::Unproved(error.to_string()),
        _ => ModelError::new(ModelErrorKind::TooLarge, format!("cannot draw the path: {error}"))
            .into(),
    }
}
