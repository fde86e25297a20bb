Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0     BS            0          inf            2           -0  Integer     chairs
        1     BS            0          inf            4           -0  Integer     tables
        2     LB            0          inf            0        -1.75  Continuous  z
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     UB         -inf            6            6         1.25  hours
        1     UB         -inf           46           46         0.75  wood

Model status: Optimal

Objective value: 42
