1 ; projects: full
(define code (list '+ 1 2))
(define (run) (eval code))
(list (run) (set-car! code '*) (run))
(exit)
