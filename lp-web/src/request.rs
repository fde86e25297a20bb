//! What the page asks for.

use lp_core::__private::AnyMethod;
use lp_core::methods::NodeOrder;
use lp_core::steps::{Artificials, Notation, ObjectiveRow, Order, Rule, SlackNames};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
pub struct Request {
    pub text: String,
    pub language: Language,
    pub task: Task,
}

/// How the text is read first.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Language {
    Notation,
    /// LP or MPS, as its content shows.
    File,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Task {
    Answer,
    Steps {
        settings: Settings,
    },
    Plot,
    Dual {
        names: DualNames,
    },
    Ranges,
    Conflict,
    Export {
        target: Target,
        #[serde(default)]
        settings: Settings,
    },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DualNames {
    Numbered,
    Rows,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Target {
    Rust,
    Latex,
    StepsLatex,
    Lp,
    Mps,
    Certificate,
    Json,
}

/// The choices for a run. Their names and values are the flags of `exact-lp steps`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    /// Without one, the model decides.
    pub method: Option<MethodName>,
    #[serde(with = "RuleName")]
    pub rule: Rule,
    #[serde(with = "NotationName")]
    pub notation: Notation,
    #[serde(with = "ObjectiveRowName")]
    pub objective_row: ObjectiveRow,
    #[serde(with = "ArtificialsName")]
    pub artificials: Artificials,
    #[serde(with = "SlacksName")]
    pub slacks: SlackNames,
    pub order: Option<OrderName>,
    pub sign_rows: Option<SignRows>,
    pub objective_columns: bool,
    pub row_operations: bool,
    pub factors: bool,
    pub basis: Vec<String>,
    #[serde(with = "NodeOrderName")]
    pub node_order: NodeOrder,
    pub dualise: Vec<String>,
    /// If given, the run makes these moves and then waits for the next.
    pub moves: Option<Vec<Move>>,
}

/// A pivot, or a candidate whose ratio test decides the rest.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Move {
    Pivot(String, String),
    Candidate([String; 1]),
}

#[derive(Clone, Copy)]
pub struct MethodName(pub AnyMethod);

impl<'de> Deserialize<'de> for MethodName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        AnyMethod::named(&name).map(Self).ok_or_else(|| {
            let known = AnyMethod::ALL.map(AnyMethod::name).join(", ");
            D::Error::custom(format!("no method is named `{name}`; the methods are {known}"))
        })
    }
}

#[derive(Deserialize)]
#[serde(remote = "NodeOrder", rename_all = "kebab-case")]
enum NodeOrderName {
    DepthFirst,
    BestBound,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SignRows {
    Drop,
    Keep,
}

#[derive(Clone, Copy, Deserialize)]
pub struct OrderName(#[serde(with = "OrderWord")] pub Order);

#[derive(Deserialize)]
#[serde(remote = "Order", rename_all = "kebab-case")]
enum OrderWord {
    Written,
    Natural,
}

#[derive(Deserialize)]
#[serde(remote = "Rule", rename_all = "kebab-case")]
enum RuleName {
    Dantzig,
    Bland,
    #[serde(rename = "greatest")]
    GreatestImprovement,
    #[serde(rename = "steepest")]
    SteepestEdge,
    Lexicographic,
}

#[derive(Deserialize)]
#[serde(remote = "Notation", rename_all = "kebab-case")]
enum NotationName {
    Tableau,
    Table,
    Dictionary,
    Revised,
}

#[derive(Deserialize)]
#[serde(remote = "ObjectiveRow", rename_all = "kebab-case")]
enum ObjectiveRowName {
    Reduced,
    ZMinusC,
    CMinusZ,
}

#[derive(Deserialize)]
#[serde(remote = "Artificials", rename_all = "kebab-case")]
enum ArtificialsName {
    Needed,
    EveryRow,
    Single,
}

#[derive(Deserialize)]
#[serde(remote = "SlackNames", rename_all = "kebab-case")]
enum SlacksName {
    Lettered,
    #[serde(rename = "numbered")]
    NumberedOn,
}
