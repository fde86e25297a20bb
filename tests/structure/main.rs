//! Rules on the project's own source and manual that the compiler does not hold.

mod manual;
