Model status
Optimal

# Primal solution values
Feasible
Objective 42
Objective_bound 42
MIP_rel_gap 0
# Columns 3
chairs 2
tables 4
z 0
# Rows 2
hours 6
wood 46

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
