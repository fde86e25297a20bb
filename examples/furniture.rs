//! A workshop makes chairs (`x1`) and tables (`x2`). How many of each earn the most?

use exact_lp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let model = lp! {
        max 20x1 + 30x2;
        x1 + x2 <= 4;
        -x1 + x2 <= 1;
        wood: 2x1 + 4x2 <= 10;

        assert objective == 90; // proved while compiling
    };
    let plan = model.solve()?;
    println!("{model}\n\n{plan}\n");
    println!("Make {} chairs and {} table.", plan.x1, plan.x2);
    println!("One more unit of wood is worth {}.", plan.duals().wood);
    Ok(())
}

#[test]
fn reaches_the_known_optimum() {
    main().unwrap();
}
