Maximize
 x
Subject To
 x - y <= 1
 x >= 3
End
