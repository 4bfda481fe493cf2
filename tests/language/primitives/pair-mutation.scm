1 ; projects: full
(define p (list 1 2))
(set-car! p "one")
(set-cdr! (cdr p) (list 3))
p
(list p p)
(set-car! nil nope)
(exit)
