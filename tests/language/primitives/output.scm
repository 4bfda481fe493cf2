1 ; projects: 4 full
(write "a")
(display-string "a")
(newline)
(display-string 'a)
(list (symbol->string 'a) (number->string -1) (number->string 2.5))
(symbol->string nil)
(number->string "1")
(exit)
