1 ; projects: full
(define x 'global)
(let ((x 1)) (eval 'x))
(let ((x 1)) (eval '(set! x 2)) x)
x
(let ((y 1)) (eval 'y))
(exit)
