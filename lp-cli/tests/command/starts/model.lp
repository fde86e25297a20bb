Maximize
 obj: 5 chairs + 8 tables + 0.5 z
Subject To
 hours: chairs + tables <= 6
 wood: 5 chairs + 9 tables + 3 z <= 46
General
 chairs tables
End
