//! The methods of `steps` and `plot` other than the simplex.

use crate::{FURNITURE, KNAPSACK, run};

const METHODS: [(&str, &str, &str); 6] = [
    ("branch-and-bound", KNAPSACK, "z = 5"),
    ("branch-and-bound --node-order best-bound", KNAPSACK, "z = 5"),
    ("gomory --notation dictionary --slacks numbered", KNAPSACK, "z = 5"),
    ("barrier", FURNITURE, "z = 90"),
    ("ellipsoid", FURNITURE, "z = 90"),
    ("lagrangian --dualise wood,c2", FURNITURE, "z = 90"),
];

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn every_method_comes_in_every_format() {
    for (method, model, optimum) in METHODS {
        for (format, sign) in [
            ("text", &*format!("The maximum is {optimum}")),
            ("markdown", "## Result"),
            ("latex", "\\end{document}"),
            ("html", "<figure>"),
            ("json", "\"status\": \"optimal\""),
        ] {
            let outcome =
                run(&words(&format!("steps - --method {method} --format {format}")), model);
            assert!(
                outcome.code == 0 && outcome.stderr.is_empty() && outcome.stdout.contains(sign),
                "{outcome:?}"
            );
        }
    }
}

#[test]
fn a_run_is_drawn() {
    for (flags, model, sign) in [
        ("barrier", FURNITURE, "central path"),
        ("lagrangian --dualise wood --chart", FURNITURE, "maximum 90"),
        ("branch-and-bound --chart", KNAPSACK, "node 3"),
    ] {
        let outcome = run(&words(&format!("plot - - --method {flags}")), model);
        assert!(outcome.stdout.starts_with("<svg") && outcome.stdout.contains(sign), "{outcome:?}");
    }
}

#[test]
fn no_flag_is_ignored() {
    for (line, model, code, reason) in [
        ("steps - --method barrier", KNAPSACK, 1, "add --relax"),
        ("steps - --method lagrangian", FURNITURE, 2, "add --dualise"),
        ("steps - --method lagrangian --dualise steel", FURNITURE, 1, "steel"),
        ("steps - --dualise wood", FURNITURE, 2, "needs --method lagrangian"),
        ("steps - --node-order best-bound", FURNITURE, 2, "needs --method branch-and-bound"),
        ("steps - --method ellipsoid --blank", FURNITURE, 2, "--blank needs the simplex method"),
        ("steps - --method barrier --pivot x1 s1", FURNITURE, 2, "needs the simplex method"),
        ("steps - --method barrier --rule bland", FURNITURE, 0, "have no effect"),
        ("plot - - --method barrier --chart", FURNITURE, 2, "--chart needs"),
    ] {
        let outcome = run(&words(line), model);
        assert!(outcome.code == code && outcome.stderr.contains(reason), "{line}: {outcome:?}");
    }
}

#[test]
fn an_integer_model_is_offered_the_methods_that_take_it() {
    run(&["steps", "-"], KNAPSACK).assert_fails(1, "help: --method branch-and-bound or gomory");
}
