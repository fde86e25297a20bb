Model status
Optimal

# Primal solution values
Feasible
Objective 42
Objective_bound 42
MIP_rel_gap 0
# Columns -2 sparse
chairs 2 0
tables 4 1
