Maximize
 20 x1 + 30 x2
Subject To
 x1 + x2 <= 4
 -x1 + x2 <= 1
 wood: 2 x1 + 4 x2 <= 10
End
