1 ; projects: 2 3 4 full
(cons 1 2)
(list)
(list 1 '(2) "3")
(car '(1 . 2))
(cdr '(1))
(car nil)
(cdr "a")
(exit)
