1 ; projects: 1 2 3 4 full
)
.
(12 (    . 3))
(1 . )
(1 . . 2)
')
(exit)
