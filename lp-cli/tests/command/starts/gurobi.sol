# Solution for model obj
# Objective value = 42
chairs 2
tables 4
z 0
