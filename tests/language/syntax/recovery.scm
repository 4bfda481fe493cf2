1 ; projects: 1 2 3 4 full
(1 . ) 2 3 "dropped
4
(1 . 2 3
5)
(exit)
