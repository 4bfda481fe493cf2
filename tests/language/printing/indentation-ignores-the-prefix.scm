1 ; projects: 4 full
(begin (display-string "is ") (write '(1 (2))) 0)
(exit)
