//! Each mistake in `cases/` fails to compile with the message beside it. After changing a message,
//! run this with `TRYBUILD=overwrite` and read the difference.

mod fixes;

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
