Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0          inf            2               Integer     chairs
        1                   0          inf            4               Integer     tables
        2                   0          inf            0               Continuous  z
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            6            6               hours
        1                -inf           46           46               wood

Model status: Optimal

Objective value: 42
Objective bound: 42
MIP rel gap: 0%
