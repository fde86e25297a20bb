c Problem:    k
c Rows:       3
c Columns:    3
c Non-zeros:  8
c Status:     INTEGER OPTIMAL
c Objective:  obj = 42 (MAXimum)
c
s mip 3 3 o 42
i 1 6
i 2 46
i 3 42
j 1 2
j 2 4
j 3 0
e o f
