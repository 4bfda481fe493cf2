1 ; projects: 2 3 4 full
(list (< 1 2 3) (< 1 3 2) (<= 1 1 2) (> 3 2 1) (>= 2 2 3) (= 1 1.0 1))
(define n 2)
(list (< 1 n) (<= n 2) (> 1 n) (>= 2.5 n) (= n n) (> n n) (>= n n))
(exit)
