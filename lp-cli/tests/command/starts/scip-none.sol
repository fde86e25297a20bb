solution status: unknown
no solution available
