Maximize
 a + b + c
Subject To
 all: a + b + c = 1
Bounds
 a <= 0.333333333
 b <= 0.333333333
 c <= 0.333333333
End
