1 ; projects: 3 4 full
(if nil (let) 'fine)
(define (f) (cond) (define) (1 . 2) (car))
(f)
(or 1 (lambda))
(exit)
