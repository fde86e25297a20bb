//! Finding the mistake in an infeasible model: the conflict points at the few rows to reread.

use exact_lp::{Model, SolveError, lp};

/// A week at a bakery, in batches and kilograms. One of its numbers was mistyped.
pub fn model() -> Model {
    lp! {
        max 30 bread + 45 cakes + 25 rolls + 40 pies;
        flour:  12 bread + 5 cakes + 8 rolls + 6 pies <= 900;
        butter:   bread + 40 cakes + 2 rolls + 5 pies <= 260;
        sugar:             3 cakes +   rolls + 2 pies <= 120;
        oven:    2 bread + 3 cakes +   rolls + 2 pies <= 210;
        school: rolls >= 20;
        cafe: cakes + pies >= 25;
        wedding: cakes >= 4;
        shop: bread >= 30;
    }
    .into()
}

/// Prints the conflict, mends the mistake, and prints the plan.
pub fn main() -> Result<(), SolveError> {
    let mut model = model();
    if let Err(SolveError::Infeasible(proof)) = model.solve() {
        println!("{}\n", proof.conflict());
    }

    // Flour, sugar and the oven are not in the conflict. Among the rows that are, 40 kg of butter
    // for a batch of cakes stands out: it should be 4.
    model.set_coefficient("butter", "cakes", 4)?;
    println!("{}", model.solve()?);
    Ok(())
}
