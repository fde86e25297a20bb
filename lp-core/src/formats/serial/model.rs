//! The saved form of a model. Loading goes through the builder, so it checks what the builder does.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::{VERSION, check_version};
use crate::formats::answer::{Ends, Entries};
use crate::model::{Expr, Interval, Model, ModelError, Relation, Sense};
use crate::number::Rational;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Model", deny_unknown_fields)]
struct SavedModel {
    #[serde(deserialize_with = "known_version")]
    version: u64,
    #[serde(with = "SavedSense")]
    sense: Sense,
    constant: Rational,
    variables: Vec<SavedVariable>,
    rows: Vec<SavedRow>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Sense", rename_all = "snake_case")]
enum SavedSense {
    Minimize,
    Maximize,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Variable", deny_unknown_fields)]
struct SavedVariable {
    name: String,
    cost: Rational,
    bounds: Ends,
    integer: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Row", deny_unknown_fields)]
struct SavedRow {
    name: String,
    terms: Entries,
    sides: Ends,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    check_version(u64::deserialize(deserializer)?).map(|()| VERSION)
}

impl SavedModel {
    fn of(model: &Model) -> Self {
        let ends = |Interval { lower, upper }| [lower, upper];
        let variables = model.variables().map(|variable| SavedVariable {
            name: variable.name().into(),
            cost: variable.cost(),
            bounds: ends(variable.bounds()),
            integer: variable.is_integer(),
        });
        let rows = model.constraints().map(|row| SavedRow {
            name: row.name().into(),
            terms: Entries(row.terms().map(|(variable, a)| (variable.name().into(), a)).collect()),
            sides: ends(row.sides()),
        });
        let (sense, constant) = (model.sense(), model.objective_constant());
        Self {
            version: VERSION,
            sense,
            constant,
            variables: variables.collect(),
            rows: rows.collect(),
        }
    }

    fn build(self) -> Result<Model, ModelError> {
        let mut model = Model::new();
        for SavedVariable { name, cost, bounds: [lower, upper], integer } in self.variables {
            let index = model.add_var(name)?.index;
            let variable = &mut model.data_mut().variables[index];
            (variable.cost, variable.is_integer) = (cost, integer);
            variable.bounds = Interval { lower, upper }.into();
        }
        for SavedRow { name, terms, sides: [lower, upper] } in self.rows {
            let mut sum = Expr::new();
            for (variable, coefficient) in terms.0 {
                sum += model.variable(variable)?.handle() * coefficient;
            }
            let index = model.add_row(name, sum.at_most(0))?.index;
            let (data, sides) = (model.data_mut(), Interval { lower, upper });
            data.relations[index] = Relation::of(&sides);
            data.rows[index].sides = sides.into();
        }
        let data = model.data_mut();
        (data.sense, data.constant) = (self.sense, self.constant);
        Ok(model)
    }
}

/// Writes every number exactly. A model that holds bad data is refused.
impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check().map_err(ser::Error::custom)?;
        SavedModel::of(self).serialize(serializer)
    }
}

/// Refuses a repeated or unknown name. The loaded model has handles of its own.
impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        SavedModel::deserialize(deserializer)?.build().map_err(de::Error::custom)
    }
}
