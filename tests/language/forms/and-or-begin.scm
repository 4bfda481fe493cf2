1 ; projects: 2 3 4 full
(and 1 2 3)
(and 1 nil nope)
(or nil 2 nope)
(or nil nil)
(list (or (null? 1) (pair? '(1)) 2) (and (< 1 2) 'a))
(if (and (or nil 1) (not (or nil nil))) 'yes 'no)
(begin 1 2)
(exit)
