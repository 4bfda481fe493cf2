1 ; projects: 2
(list (if nil 1))
(if (if nil 1) 2)
(and 1 (if nil 1))
(exit)
