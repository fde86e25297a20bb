//! Linear programs in textbook notation, solved exactly and proved.
