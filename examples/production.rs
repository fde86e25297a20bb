//! Building sailboats over four quarters, with overtime and stock carried forward.
//! The data is Sailco's, from Winston's *Operations Research*, chapter 3.

use exact_lp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let demand = [40, 60, 75, 25];
    let quarters = 1..=demand.len();

    let mut model = lp! {
        var regular[q in quarters] <= 40;
        var overtime[q in quarters];
        var stock[q in 0..=demand.len()];
        min sum(400 regular[q] + 450 overtime[q] + 20 stock[q] for q in quarters);
        opening: stock[0] = 10;
        balance[q in quarters]: stock[q - 1] + regular[q] + overtime[q] - stock[q] = demand[q - 1];
    };
    let plan = model.solve()?;

    println!("The year costs ${}.", plan.objective());
    for q in quarters {
        let (regular, overtime, stock) = (&plan.regular[q], &plan.overtime[q], &plan.stock[q]);
        println!("  Q{q}: {regular} boats, {overtime} more in overtime, {stock} left in stock");
    }
    assert_eq!(plan.objective(), 78_450);

    // What if the third quarter's demand rose to 80?
    model.set_rhs(model.rows().balance[3], 80)?;
    let busier = model.solve()?;
    println!("Five more boats in Q3 cost ${}.", busier.objective() - plan.objective());
    assert_eq!(busier.objective() - plan.objective(), &plan.duals().balance[3] * 5);
    Ok(())
}

#[test]
fn reaches_the_known_optimum() {
    main().unwrap();
}
