Maximize
 obj: 2 x + y + 3 z + 4 w - 7 b
Subject To
 room: x + y + z + 2 w <= 12
 switch: b = 0 -> z + w <= 3
Bounds
 x <= 5
 y <= 5
 z <= 5
 3 <= w <= 4
Generals
 x y z w
Binaries
 b
Semi-continuous
 w
SOS
 one: S1 :: y:1 w:2
 two: S2 :: x:1 y:2 z:3
End
