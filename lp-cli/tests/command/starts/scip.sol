solution status: optimal solution found
objective value:                                   42
chairs                                              2 	(obj:5)
tables                                              4 	(obj:8)
