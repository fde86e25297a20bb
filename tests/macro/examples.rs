//! Each example checks its own optimum, and has a test that runs it.

#[path = "../../examples/blending.rs"]
mod blending;
#[path = "../../examples/cutting_stock.rs"]
mod cutting_stock;
#[path = "../../examples/diet.rs"]
mod diet;
#[path = "../../examples/fit.rs"]
mod fit;
#[path = "../../examples/furniture.rs"]
mod furniture;
#[path = "../../examples/game.rs"]
mod game;
#[path = "../../examples/max_flow.rs"]
mod max_flow;
#[path = "../../examples/production.rs"]
mod production;
#[path = "../../examples/transport.rs"]
mod transport;
