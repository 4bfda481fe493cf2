1 ; projects: 2 3 4 full
(if 0 'yes 'no)
(if "" 'yes)
(if '() nope 'no)
(if nil 1)
(exit)
