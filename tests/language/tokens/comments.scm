1 ; projects: 1
a;b
; a whole line "(
(1 ; inside )
 2)
"s";after
(exit)
