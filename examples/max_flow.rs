//! The most that can flow through a network, with a minimum cut read from the duals.

use std::collections::BTreeMap;

use exact_lp::{SolveError, lp};

fn main() -> Result<(), SolveError> {
    let junctions = ['a', 'b', 'c', 'd'];
    let capacity = BTreeMap::from([
        (('s', 'a'), 16),
        (('s', 'b'), 13),
        (('a', 'c'), 12),
        (('b', 'a'), 4),
        (('b', 'd'), 14),
        (('c', 'b'), 9),
        (('c', 't'), 20),
        (('d', 'c'), 7),
        (('d', 't'), 4),
    ]);
    let arcs: Vec<(char, char)> = capacity.keys().copied().collect();

    let plan = lp! {
        var flow[(from, to) in arcs];
        max sum(flow[from, to] for (from, to) in arcs if from == 's');
        limit[arc in arcs]: flow[arc] <= capacity[&arc];
        conserve[j in junctions]:
            sum(flow[from, to] for (from, to) in arcs if to == j)
                = sum(flow[from, to] for (from, to) in arcs if from == j);
    }
    .solve()?;

    println!("The maximum flow is {}.", plan.objective());
    let mut cut = 0;
    for (arc @ (from, to), price) in &plan.duals().limit {
        let note = if price.is_positive() { ", in the minimum cut" } else { "" };
        println!("  {from} -> {to}: {} of {}{note}", plan.flow[arc], capacity[arc]);
        cut += if price.is_positive() { capacity[arc] } else { 0 };
    }
    assert_eq!(plan.objective(), 23);
    assert_eq!(plan.objective(), cut);
    Ok(())
}

#[test]
fn reaches_the_known_optimum() {
    main().unwrap();
}
