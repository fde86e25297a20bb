//! The best mixed strategies in a zero-sum game. Each player shows one or two fingers; an even
//! total is paid to the first player, and an odd one to the second.

use exact_lp::{Rational, SolveError, lp};

fn main() -> Result<(), SolveError> {
    let fingers = 1..=2;
    let payoff = |mine: i32, theirs: i32| match mine + theirs {
        total if total % 2 == 0 => total,
        total => -total,
    };

    let plan = lp! {
        var chance[mine in fingers];
        var value free;
        max value;
        sum(chance[mine] for mine in fingers) = 1;
        reply[theirs in fingers]: value <= sum(payoff(mine, theirs) * chance[mine] for mine in fingers);
    }
    .solve()?;

    println!("The game is worth {} a round to the first player.", plan.value);
    println!("The first player's chances:  {:?}", plan.chance);
    // The duals solve the opponent's problem.
    println!("The second player's chances: {:?}", plan.duals().reply);
    assert_eq!(plan.value, Rational::new(-1, 12));
    assert_eq!(plan.chance[1], Rational::new(7, 12));
    Ok(())
}

#[test]
fn reaches_the_known_optimum() {
    main().unwrap();
}
