Model status
Optimal

# Primal solution values
Feasible
Objective 42
# Columns 3
chairs 2
tables 4
z 0
# Rows 2
hours 6
wood 46

# Dual solution values
Feasible
# Columns 3
chairs 0
tables 0
z -1.75
# Rows 2
hours 1.25
wood 0.75

# Basis
HiGHS_basis_file v2
Valid
# Columns 3
chairs 1
tables 1
z 0
# Rows 2
hours 2
wood 2
