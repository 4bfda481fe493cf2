1 ; projects: 1 1-2017 2 3 4 full
nil
#f
()
(   )
t
#t
(exit)
