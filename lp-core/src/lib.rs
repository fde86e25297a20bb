//! The models, exact solvers and verifier behind `exact-lp`.
