//! Branch and bound: split the region where a relaxation's optimum is fractional (Land and Doig,
//! 1960; Dakin, 1965).

use super::{Conclusion, MAX_NODES, admit, conclude_search, fractional_part, point_of, refusal};
use crate::answer::{Solution, SolveError};
use crate::geometry::Budget;
use crate::model::Model;
use crate::number::Rational;
use crate::steps::StepsError;
use crate::verify::Verdict;

/// Which open node is taken up next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeOrder {
    /// The newest, with the branch `<=` before the branch `>=`.
    #[default]
    DepthFirst,
    /// Both children are solved, and then the node with the best relaxation is split.
    BestBound,
}

/// What became of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeStatus {
    /// Its optimum is fractional, so it was split in two.
    Branched,
    /// Its optimum is whole, and the best so far.
    Integer,
    /// Its optimum is no better than a whole point.
    Pruned,
    /// Its relaxation has no feasible point.
    Infeasible,
    /// Its relaxation is unbounded. It is split if the ray starts at a fractional point.
    Unbounded,
    /// The run ended before it was split.
    Open,
}

/// The bound that a node adds to those of its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub(crate) position: usize,
    variable: String,
    is_upper: bool,
    value: Rational,
}

impl Branch {
    /// The name of the variable.
    #[must_use]
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// Whether it reads `variable <= value`, rather than `variable >= value`.
    #[must_use]
    pub fn is_upper(&self) -> bool {
        self.is_upper
    }

    /// The whole number that bounds the variable.
    #[must_use]
    pub fn value(&self) -> Rational {
        self.value.clone()
    }
}

/// One subproblem of the tree.
#[derive(Clone, Debug)]
pub struct Node {
    parent: Option<usize>,
    branch: Option<Branch>,
    status: NodeStatus,
    pub(crate) relaxation: Conclusion,
    /// The integer variable that is furthest from whole, if any is fractional.
    pub(crate) fractional: Option<usize>,
    /// The node of the best whole point when this one was closed.
    pub(crate) incumbent: Option<usize>,
}

impl Node {
    /// The parent's position in [`BranchAndBound::nodes`]. The root has none.
    #[must_use]
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }

    /// The bound that leads here from the parent.
    #[must_use]
    pub fn branch(&self) -> Option<&Branch> {
        self.branch.as_ref()
    }

    /// What became of it.
    #[must_use]
    pub fn status(&self) -> NodeStatus {
        self.status
    }

    /// Its linear relaxation: the model with every bound on the way from the root.
    pub(crate) fn relaxation(&self) -> &Model {
        &self.relaxation.model
    }

    /// The proved answer to that relaxation.
    pub fn result(&self) -> Result<Solution, SolveError> {
        self.relaxation.result()
    }

    /// The relaxation's optimal value, if it has one.
    pub(crate) fn bound(&self) -> Option<&Rational> {
        let Verdict::Optimal(optimum) = &self.relaxation.verdict else { return None };
        Some(optimum.point().objective())
    }

    pub(crate) fn point(&self) -> Option<Vec<Rational>> {
        point_of(&self.relaxation.verdict).map(|point| point.values().to_vec())
    }
}

/// A run of branch and bound. It prints as text.
///
/// ```
/// # use lp_core::{Model, methods::NodeOrder};
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.set_integer(x, true)?;
/// model.maximize(x)?;
/// model.add_row("", (2 * x).at_most(5))?;
///
/// let tree = model.branch_and_bound(NodeOrder::DepthFirst)?;
/// assert_eq!(tree.nodes().len(), 3);
/// assert_eq!(tree.result()?.objective(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BranchAndBound {
    pub(crate) conclusion: Conclusion,
    pub(crate) order: NodeOrder,
    nodes: Vec<Node>,
    is_complete: bool,
}

impl Model {
    /// Records branch and bound, which branches on the variable that is furthest from whole. See
    /// [`methods`](crate::methods) for the limits.
    pub fn branch_and_bound(&self, order: NodeOrder) -> Result<BranchAndBound, StepsError> {
        run(self, order).map_err(refusal)
    }
}

impl BranchAndBound {
    /// The nodes in the order that they were solved. The first is the root.
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Whether the tree settles the model. If it reached [`MAX_NODES`], the solver did.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

fn run(model: &Model, order: NodeOrder) -> Result<BranchAndBound, SolveError> {
    let budget = admit(model, "show branch and bound")?;
    let mut search = Search { model, budget, nodes: Vec::new(), tasks: Vec::new(), best: None };
    search.solve(None)?;
    let mut is_complete = true;
    while let Some(task) = search.next_task(order) {
        match task {
            Task::Split(node) => search.split(node),
            Task::Solve(..) if search.nodes.len() == MAX_NODES => {
                is_complete = false;
                break;
            }
            Task::Solve(parent, branch) => search.solve(Some((parent, branch)))?,
        }
    }
    let Search { nodes, best, mut budget, .. } = search;
    let verdict = if is_complete {
        let found = best.and_then(|node| nodes[node].point());
        conclude_search(model.data(), &nodes[0].relaxation.verdict, found)?
    } else {
        budget.decide(model.data())?
    };
    let conclusion = Conclusion { model: model.clone(), verdict };
    Ok(BranchAndBound { conclusion, order, nodes, is_complete })
}

enum Task {
    /// A child of this node.
    Solve(usize, Branch),
    Split(usize),
}

struct Search<'a> {
    model: &'a Model,
    budget: Budget,
    nodes: Vec<Node>,
    tasks: Vec<Task>,
    /// The node of the best whole point so far.
    best: Option<usize>,
}

impl Search<'_> {
    fn next_task(&mut self, order: NodeOrder) -> Option<Task> {
        // Under an unbounded root, any whole point shows that the model is unbounded.
        if self.best.is_some() && self.nodes[0].status == NodeStatus::Unbounded {
            return None;
        }
        if order == NodeOrder::DepthFirst {
            return self.tasks.pop();
        }
        let urgency = |&at: &usize| match self.tasks[at] {
            Task::Solve(_, ref branch) => (false, None, usize::from(!branch.is_upper)),
            Task::Split(node) => (true, self.minimised_bound(node), node),
        };
        let next = (0..self.tasks.len()).min_by_key(urgency)?;
        Some(self.tasks.remove(next))
    }

    /// `None`, which sorts first, for an unbounded relaxation.
    fn minimised_bound(&self, node: usize) -> Option<Rational> {
        self.nodes[node].bound().map(|bound| self.model.sense().orient(bound))
    }

    fn is_beaten(&self, node: usize) -> bool {
        self.best.is_some_and(|best| self.minimised_bound(best) <= self.minimised_bound(node))
    }

    fn solve(&mut self, origin: Option<(usize, Branch)>) -> Result<(), SolveError> {
        let (parent, branch) = origin.unzip();
        let mut model = parent
            .map_or_else(|| self.model.relaxation(), |at| self.nodes[at].relaxation().clone());
        if let Some(Branch { position, is_upper, value, .. }) = &branch {
            let variable = &mut model.data_mut().variables[*position];
            let mut bounds = (*variable.bounds).clone();
            *(if *is_upper { &mut bounds.upper } else { &mut bounds.lower }) = Some(value.clone());
            variable.bounds = bounds.into();
        }
        let verdict = self.budget.decide(model.data())?;
        let fractional =
            point_of(&verdict).and_then(|point| self.most_fractional(&point.values().to_vec()));
        let status = match verdict {
            Verdict::Infeasible(_) => NodeStatus::Infeasible,
            Verdict::Unbounded(_) => NodeStatus::Unbounded,
            Verdict::Optimal(_) if fractional.is_some() => NodeStatus::Open,
            Verdict::Optimal(_) => NodeStatus::Integer,
        };
        let (at, relaxation) = (self.nodes.len(), Conclusion { model, verdict });
        let incumbent = self.best;
        self.nodes.push(Node { parent, branch, status, relaxation, fractional, incumbent });
        match status {
            NodeStatus::Infeasible => {}
            _ if self.is_beaten(at) => self.nodes[at].status = NodeStatus::Pruned,
            _ if fractional.is_some() => self.tasks.push(Task::Split(at)),
            _ => self.best = Some(at),
        }
        Ok(())
    }

    /// Ties go to the first variable.
    fn most_fractional(&self, point: &[Rational]) -> Option<usize> {
        let variables = &self.model.data().variables;
        let fractional =
            (0..point.len()).filter(|&at| variables[at].is_integer && !point[at].is_integer());
        fractional.min_by_key(|&at| (fractional_part(&point[at]) - Rational::small(1, 2)).abs())
    }

    fn split(&mut self, at: usize) {
        // A whole point may have been found while the node waited.
        let is_beaten = self.is_beaten(at);
        let node = &mut self.nodes[at];
        if is_beaten {
            (node.status, node.incumbent) = (NodeStatus::Pruned, self.best);
            return;
        }
        if node.status == NodeStatus::Open {
            node.status = NodeStatus::Branched;
        }
        let Some((position, point)) = node.fractional.zip(node.point()) else { return };
        for (is_upper, value) in [(false, point[position].ceil()), (true, point[position].floor())]
        {
            let variable = self.model.data().variable_names.get(position).into();
            self.tasks.push(Task::Solve(at, Branch { position, variable, is_upper, value }));
        }
    }
}
