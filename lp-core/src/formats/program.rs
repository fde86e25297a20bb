//! A model as a Rust program.

const OPENING: &str = "use exact_lp::lp;\n\nfn main() {\n    let model = lp! {\n";
const CLOSING: &str = r#"    };
    match model.solve() {
        Ok(plan) => println!("{plan}"),
        Err(reason) => println!("{reason}"),
    }
}
"#;

/// A program that solves the model with these statements, and prints the answer.
pub fn rust_program(statements: &str) -> String {
    let mut program = String::from(OPENING);
    for line in statements.lines() {
        program += &format!("        {line}\n");
    }
    program + CLOSING
}
