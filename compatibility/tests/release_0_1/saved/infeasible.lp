Minimize
 x
Subject To
 spare: x - y <= 50
 room: 2 x + 3 y <= 8
 order: x >= 5
End
