Maximize
 5 x + 4 y
Subject To
 3 x + 2 y <= 4
Binary
 x y
End
