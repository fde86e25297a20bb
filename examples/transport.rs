//! Dantzig's transport problem: ship cases from two canneries to three markets at the least cost.

use std::collections::HashMap;

use exact_lp::{Rational, SolveError, lp};

fn main() -> Result<(), SolveError> {
    let plants = ["Seattle", "San Diego"];
    let markets = ["New York", "Chicago", "Topeka"];
    let supply = HashMap::from([("Seattle", 350), ("San Diego", 600)]);
    let demand = HashMap::from([("New York", 325), ("Chicago", 300), ("Topeka", 275)]);
    // In thousands of miles. A case costs $90 per thousand miles.
    let miles = HashMap::from([
        (("Seattle", "New York"), 2.5),
        (("Seattle", "Chicago"), 1.7),
        (("Seattle", "Topeka"), 1.8),
        (("San Diego", "New York"), 2.5),
        (("San Diego", "Chicago"), 1.8),
        (("San Diego", "Topeka"), 1.4),
    ]);

    let model = lp! {
        var ship[p in plants, m in markets];
        min sum(0.09 * miles[&(p, m)] * ship[p, m] for p in plants, m in markets);
        supply[p in plants]: sum(ship[p, m] for m in markets) <= supply[p];
        demand[m in markets]: sum(ship[p, m] for p in plants) >= demand[m];
    };
    let plan = model.solve()?;

    println!("Shipping costs {:.3} thousand dollars.", plan.objective());
    for ((plant, market), cases) in plan.ship.iter().filter(|(_, cases)| !cases.is_zero()) {
        println!("  {plant} to {market}: {cases} cases");
    }
    println!("One more case for Topeka costs {:.3} thousand.", plan.duals().demand["Topeka"]);
    assert_eq!(plan.objective(), Rational::new(6147, 40));
    Ok(())
}

#[test]
fn reaches_the_known_optimum() {
    main().unwrap();
}
