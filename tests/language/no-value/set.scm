1 ; projects: 4 full
(set! x (if nil 1))
(exit)
