//! Models with a `model` header.

use std::fmt::Debug;

use exact_lp::{Model, Solution, SolveError, lp};

mod shop {
    exact_lp::lp! {
        /// What to make from the wood in stock.
        pub model Workshop(stock: u32, price: f64);
        /// How many to make.
        var chairs, tables;
        max 20chairs + price * tables;
        chairs + tables <= 4;
        wood: 2chairs + 4tables <= stock;
    }
}
use shop::Workshop;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Day {
    Monday,
    Tuesday,
}

impl Day {
    const ALL: [Self; 2] = [Self::Monday, Self::Tuesday];
}

lp! {
    model Rota(staff: &[String], arcs: &[(u8, char)], shifts: usize);
    var works[who: String in staff, day: Day in Day::ALL, shift in 0..shifts] bin;
    var extra[(from, to): (u8, char) in arcs] <= 1;
    var team[name: &str in ["red"]] <= 1;
    max sum(works[who, day, s] for who in staff, day in Day::ALL, s in 0..shifts)
        + sum(extra[arc] for arc in arcs) + team["red"];
    cover[day in Day::ALL]: sum(works[who, day, s] for who in staff, s in 0..shifts) <= 1;
}

lp! {
    pub(crate) model Borrowing<'a>(names: &'a [String]);
    var x[name: &'a str in names] <= name.len();
    max sum(x[name] for name in names);
}

lp! { model Fixed; max x; x <= 4; assert x == 4 }

fn best() -> Result<Solution<Workshop>, SolveError> {
    Workshop::build(10, 30.0).solve()
}

#[test]
fn a_model_can_be_stored_and_returned() {
    let plan = best().unwrap();
    assert_eq!(
        (plan.objective(), &plan.chairs, plan.duals().wood),
        (90.into(), &3.into(), 5.into())
    );
    let mut stored: Vec<Workshop> = vec![plan.model().clone()];
    let model = &mut stored[0];
    model.set_rhs(model.rows().wood, 12).unwrap();
    assert_eq!(model.solve().unwrap().tables, 2);
    assert!(Model::from(model.clone()).to_string().contains("<= 12"));
    assert_eq!(Fixed::build().solve().unwrap().x, 4);
}

#[test]
fn keys_are_usize_unless_annotated() {
    let plan = Rota::build(&["Ann".into()], &[(1, 'b')], 1).solve().unwrap();
    assert_eq!(plan.objective(), 4);
    assert_eq!(
        [&plan.works[("Ann", Day::Tuesday, 0)], &plan.extra[(1, 'b')], &plan.team["red"]],
        [1, 1, 1]
    );
    assert_eq!(plan.slacks().cover[Day::Monday], 0);
    let names = ["oak".to_owned()];
    assert_eq!(Borrowing::build(&names).solve().unwrap().x["oak"], 3);
}

#[test]
fn models_and_solutions_go_anywhere() {
    fn goes_anywhere<T: Clone + Debug + Send + Sync + 'static>(_: &T) {}
    let anonymous = lp! { var x[name in ["a".to_owned()]]; cap[i in 0..1]: x["a"] <= i };
    goes_anywhere(&anonymous);
    goes_anywhere(&anonymous.solve().unwrap());
    goes_anywhere(&anonymous.solve().unwrap().duals());
    goes_anywhere(&anonymous.vars());
    goes_anywhere(&Workshop::build(1, 1.0));
    goes_anywhere(&best().unwrap());
}
