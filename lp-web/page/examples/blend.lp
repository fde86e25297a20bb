\ As other solvers write it.
Minimize
 cost: 1.3 hen + 0.8 beef + 0.1 gel
Subject To
 can:     hen + beef + gel = 100
 protein: 0.1 hen + 0.2 beef >= 8
 fat:     0.08 hen + 0.1 beef >= 6
 salt:    0.2 hen + 0.5 beef <= 28
Bounds
 gel <= 40
End
