//! The way in: from a path, a stream or bytes to a model.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use lp_formats::{Assumptions, Comparison, Finding, Format, NameList, NamedProblem, ProblemFile};
use lp_formats::{ReadError, ReadErrorKind, SizeLimit, Statement, Warning, quoted};

use super::notation;
use crate::answer::{Best, Solution, SolveError};
use crate::model::{Model, ModelData, Names, Relation, Stamp};
use crate::number::Rational;

/// What a file held.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelFile {
    /// The model.
    pub model: Model,
    /// The format that it was read as.
    pub format: Format,
    /// What may not have been read as its author meant. Show these to the user.
    pub warnings: Vec<Warning>,
    assumptions: Assumptions,
    /// That of a model in the notation.
    text: Option<Arc<str>>,
}

impl ModelFile {
    /// The warnings that only the result of solving [`model`](Self::model) can call for: it breaks
    /// a limit such as `1e20` that was read as infinite, or it turns on an MPS integer without
    /// bounds being read as binary.
    ///
    /// ```
    /// # use lp_core::formats;
    /// let file = formats::read("max x st 0.1 x <= 1e19 bounds x <= 1e20 end")?;
    /// assert!(file.warnings_about(&file.model.solve()).is_empty());
    /// let file = formats::read("max x st 0.1 x <= 2e19 bounds x <= 1e20 end")?;
    /// assert!(file.warnings_about(&file.model.solve())[0].message().contains("past its limit"));
    /// # Ok::<(), lp_core::formats::ReadError>(())
    /// ```
    #[must_use]
    pub fn warnings_about(&self, result: &Result<Solution, SolveError>) -> Vec<Warning> {
        self.warnings_at(result.as_ref().map(|solution| move || solution.as_slice()))
    }

    /// The same for the command, which always searches.
    #[doc(hidden)]
    #[must_use]
    pub fn warnings_about_search(&self, result: &Result<Best, SolveError>) -> Vec<Warning> {
        self.warnings_at(result.as_ref().map(|best| move || best.as_slice()))
    }

    /// For a model in the notation, the lines of an `lp!` that keeps its families and assertions.
    #[doc(hidden)]
    #[must_use]
    pub fn as_written(&self) -> Option<Vec<String>> {
        lp_syntax::text::to_rust(self.text.as_deref()?)
    }

    /// The values are asked for only if they matter, since lowest terms can be dear.
    fn warnings_at<'a>(
        &self,
        result: Result<impl Fn() -> &'a [Rational], &SolveError>,
    ) -> Vec<Warning> {
        if self.assumptions.is_empty() {
            return Vec::new();
        }
        let data = self.model.data();
        let about = |finding: Finding<'_>| self.assumptions.warnings(data, data, finding);
        match result {
            Ok(values) => about(Finding::Point(values())),
            Err(SolveError::Infeasible(_)) => about(Finding::Infeasible),
            Err(SolveError::Unbounded(proof)) => about(Finding::Ray(proof.ray().as_slice())),
            Err(SolveError::Limit(limit)) => limit
                .best()
                .map_or_else(Vec::new, |best| about(Finding::Point(best.values().as_slice()))),
            Err(_) => Vec::new(),
        }
    }
}

/// Reads a model from text or bytes, whose content decides the format.
pub fn read(content: impl AsRef<[u8]>) -> Result<ModelFile, ReadError> {
    Reader::new().read(content)
}

/// Reads a model from a file. One named `.lpm` is in the notation; else its content decides the format.
pub fn read_path(path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
    Reader::new().read_path(path)
}

/// Reads models from streams, in a forced format, or with another limit on size.
///
/// Input may be UTF-8, UTF-16 or Windows-1252, and with the `gzip` feature it may be gzipped.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    size_limit: SizeLimit,
}

impl Reader {
    /// The settings that [`read`] and [`read_path`] use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Refuses input of more than this many bytes, before or after unpacking. By default the limit
    /// is 512 MiB, and gzip may unpack to 16 MiB or 100 times its size, whichever is more. For the
    /// notation it is 32 MiB.
    pub fn size_limit(self, bytes: u64) -> Self {
        Self { size_limit: SizeLimit(Some(bytes)), ..self }
    }

    /// Reads a model from text or bytes.
    pub fn read(&self, content: impl AsRef<[u8]>) -> Result<ModelFile, ReadError> {
        self.read_bytes(content.as_ref())
    }

    /// Reads a model from a file. Unless a format is set, one named `.lpm` is in the notation.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
        self.read_file(path.as_ref())
    }

    /// Reads a model from a stream, to its end.
    pub fn read_from(&self, mut input: impl Read) -> Result<ModelFile, ReadError> {
        self.read_bytes(&self.limit().read_stream(&mut input)?)
    }

    fn limit(&self) -> SizeLimit {
        match self.format {
            Some(Format::Notation) => notation::size_limit(self.size_limit),
            _ => self.size_limit,
        }
    }

    fn read_file(&self, path: &Path) -> Result<ModelFile, ReadError> {
        let format = self.format.or(notation::is_named(path).then_some(Format::Notation));
        let reader = Self { format, ..self.clone() };
        reader.read_bytes(&reader.limit().read_path(path)?)
    }

    fn read_bytes(&self, bytes: &[u8]) -> Result<ModelFile, ReadError> {
        let bytes = self.limit().unpack(bytes)?;
        if self.format == Some(Format::Notation) {
            return self.read_notation(&bytes);
        }
        let ProblemFile { named, format, warnings, assumptions } =
            lp_formats::read(&bytes, self.format)
                .map_err(|error| notation::offer(error, &bytes))?;
        Ok(ModelFile { model: into_model(named)?, format, warnings, assumptions, text: None })
    }

    fn read_notation(&self, bytes: &[u8]) -> Result<ModelFile, ReadError> {
        let (text, mut warnings) = lp_formats::decoded(bytes)?;
        let model = notation::read(&text, self.limit())?;
        warnings.retain(|_| {
            model.variables().any(|variable| !variable.name().is_ascii())
                || model.constraints().any(|row| !row.name().is_ascii())
        });
        let (format, assumptions) = (Format::Notation, Assumptions::default());
        Ok(ModelFile { model, format, warnings, assumptions, text: Some(text.into()) })
    }
}

/// The numbers and the names are moved, not copied.
fn into_model(named: NamedProblem) -> Result<Model, ReadError> {
    let NamedProblem { problem, variable_names, row_names, comparisons, statements } = named;
    let relations =
        comparisons.into_iter().zip(&problem.rows).map(|(written, row)| match written {
            Some(Comparison::AtMost) => Relation::AtMost,
            Some(Comparison::AtLeast) => Relation::AtLeast,
            Some(Comparison::Equal) => Relation::Equal,
            None => Relation::of(&row.sides),
        });
    let (relations, stamp) = (relations.collect(), Stamp::fresh());
    let names = [variable_names, row_names]
        .map(|NameList { count, text, ends }| Names::from_parts(count, text, ends));
    let mut data = ModelData::from_parts(problem, names, relations, stamp);
    for Statement { name, logic } in statements {
        data.push_constraint(super::logic::constraint(&data, logic), stamp).map_err(|error| {
            ReadError::new(ReadErrorKind::Unsupported, format!("{}: {error}", quoted(&name)))
        })?;
        data.row_names.push(&name);
    }
    Ok(Model::from_data(data, stamp))
}
