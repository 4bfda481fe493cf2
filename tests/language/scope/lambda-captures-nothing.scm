1 ; projects: 3 4
(define (adder n) (lambda (x) (+ x n)))
((adder 1) 2)
(define n 10)
((adder 1) 2)
(let ((k 1)) ((lambda () k)))
(exit)
